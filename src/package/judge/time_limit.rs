//! Derives a time limit from the submissions' times, where a package states none.

use super::judging::Judging;
use crate::engine::{Host, Settings};
use crate::package::model::TimeLimitRule;
use crate::problem::{Case, CaseRef};
use crate::record::{Run, Verdict};
use crate::runner::Candidate;
use anyhow::{Result, ensure};
use std::collections::BTreeMap;
use std::time::Duration;

/// The time limit under which the submissions are timed.
const PROVISIONAL_LIMIT: Duration = Duration::from_secs(30);

/// A host that saves no failure, since no report shows those of a timing.
struct Unsaved<'a>(&'a dyn Host);

impl Host for Unsaved<'_> {
    fn keep(&self, _owner: &str, case: &Case) -> String {
        case.name.clone()
    }

    fn is_interrupted(&self) -> bool {
        self.0.is_interrupted()
    }

    fn progress(&self, doing: &str, done: u64, total: Option<u64>) {
        self.0.progress(doing, done, total);
    }
}

impl Judging<'_> {
    /// If no time limit is stated, derives one, and returns the runs that timed the submissions.
    pub(super) fn derive_time_limit(&mut self) -> Result<Vec<Run>> {
        let rule = self.package.time_limit_rule.filter(|_| self.definition.time_limit.is_none());
        let Some(TimeLimitRule { factor, resolution }) = rule else { return Ok(Vec::new()) };
        self.builder = self.builder.with_time_limit(PROVISIONAL_LIMIT);
        let mut runs = self.time_submissions()?;
        let in_time = runs.iter().flat_map(|run| &run.candidates).filter(|judged| {
            judged.failures().all(|failure| failure.verdict != Verdict::TimeLimit)
        });
        let slowest = in_time
            .filter_map(|judged| Some((judged.worst_time.as_ref()?.cpu_ms / 1e3, &judged.name)))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((seconds, name)) = slowest {
            let steps = (seconds * factor / resolution).ceil().max(1.0);
            let limit = Duration::from_secs_f64(steps * resolution);
            self.builder = self.builder.with_time_limit(limit);
            self.definition.time_limit = Some(limit);
            self.settings.warnings.push(format!("the package states no time limit; {limit:?} is {factor} times the {seconds:.2} s of {name}, rounded up"));
        } else if let Some(run) = runs.first_mut() {
            self.report_unmade_tests(run);
        }
        ensure!(
            self.definition.time_limit.is_some() || runs.iter().any(Run::is_cut_short),
            "the package states no time limit, and has no accepted submission that runs here to derive one from; add --time-limit"
        );
        self.settings.warnings.extend(runs.iter().flat_map(|run| run.warnings.clone()));
        Ok(runs)
    }

    /// Runs each submission on all the tests on which it must be in time, whatever else it gets.
    fn time_submissions(&self) -> Result<Vec<Run>> {
        let tests = &self.definition.suite.tests;
        let mut by_tests: BTreeMap<Vec<usize>, Vec<Candidate>> = BTreeMap::new();
        for each in self.package.submissions.iter().filter(|it| it.program.unavailable.is_none()) {
            let timed = (0..tests.len())
                .filter(|&at| each.declaration.sets_time_limit_on(&tests[at].given.name));
            by_tests.entry(timed.collect()).or_default().push(each.program.candidate.clone());
        }
        let mut runs: Vec<Run> = Vec::new();
        for (timed, candidates) in by_tests.into_iter().filter(|(timed, _)| !timed.is_empty()) {
            if !runs.iter().any(Run::is_cut_short) {
                let listed =
                    timed.iter().map(|&at| CaseRef::Given(tests[at].given.clone())).collect();
                let settings = Settings {
                    ends_at_timeout: true,
                    doubts_answers: false,
                    ..self.quiet_settings(listed, true)
                };
                runs.push(self.run_and_learn(&candidates, &settings, &Unsaved(self.host))?.0);
            }
        }
        Ok(runs)
    }
}
