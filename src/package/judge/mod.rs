//! Judges programs on a package: on its tests first, and those that pass them on fresh cases.

mod fresh;
mod judging;
mod submissions;
mod time_limit;

pub(crate) use judging::Judging;

use crate::custom::Definition;
use crate::problem::CaseRef;
use crate::record::{NotJudged, Run};
use crate::report::text::{counted, listed};
use crate::runner::Candidate;
use anyhow::{Result, ensure};
use judging::Judgement;
use std::time::{Duration, Instant};

impl Judging<'_> {
    /// With no candidates, the package's own submissions are judged, and no program is returned.
    pub(crate) fn judge(mut self, candidates: &[Candidate]) -> Result<Judgement> {
        ensure!(
            self.settings.shard.is_none(),
            "a package cannot be judged in shards, since its fresh cases depend on the verdicts on all its tests"
        );
        let (started, package) = (Instant::now(), self.package);
        let own = package.submissions.iter().map(|each| each.program.candidate.clone());
        let mut judged: Vec<Candidate> =
            if candidates.is_empty() { own.collect() } else { candidates.to_vec() };
        ensure!(
            !judged.is_empty(),
            "the package has no submission; name a candidate, as in `giftbench stress sol.cpp --problem DIR`"
        );
        let objection = |it: &Candidate| {
            Some(NotJudged { reason: package.objection_to(it)?, name: it.name.clone() })
        };
        let not_judged: Vec<NotJudged> = judged.iter().filter_map(objection).collect();
        judged.retain(|candidate| not_judged.iter().all(|other| other.name != candidate.name));

        let timed = self.derive_time_limit()?;
        if let Some(run) = timed.iter().find(|run| run.is_cut_short()) {
            return Ok((Run { candidates: Vec::new(), ..run.clone() }, Vec::new()));
        }
        if self.settings.listed.iter().any(|case| matches!(case, CaseRef::Generated(..))) {
            self.prepare_fresh_inputs()?;
        }
        let (mut run, programs) = match candidates {
            [] => (submissions::judge(&self, &judged, timed)?, Vec::new()),
            _ => self.run_tests(&judged, self.settings.clone())?,
        };
        self.report_unmade_tests(&mut run);
        let has_every_test = self.has_run_every_test(&run);
        let tests = run.selection.listed.len() as u64;
        if let Some(limit) = run.selection.case_limit.filter(|limit| *limit < tests) {
            run.warnings
                .push(format!("--cases allows only the first {limit} of the {tests} tests"));
        }
        if !run.is_cut_short() && !self.settings.selection.only_listed {
            fresh::judge(&mut self, &mut run, &judged)?;
        }
        if candidates.is_empty() {
            submissions::compare_with_declarations(package, &mut run, has_every_test);
        }
        run.not_judged.extend(not_judged);
        run.selection = self.settings.selection;
        run.warnings.sort();
        run.warnings.dedup();
        run.seconds = started.elapsed().as_secs_f64();
        Ok((run, programs))
    }

    /// For a command that runs the package's inputs without judging by its rules: the time limit,
    /// which is derived only if it `is_timed`, the definition with its fresh inputs, and the warnings.
    pub(crate) fn complete(
        mut self,
        is_timed: bool,
    ) -> Result<(Duration, Definition, Vec<String>)> {
        self.settings.warnings.clear();
        let timed = if is_timed { self.derive_time_limit()? } else { Vec::new() };
        if let Some(failure) = timed.into_iter().find_map(|run| run.helper_failure) {
            return Err(failure.into());
        }
        self.prepare_fresh_inputs()?;
        Ok((self.time_limit(), self.definition, self.settings.warnings))
    }

    /// The other tests have been run, but no OK is earned without these.
    fn report_unmade_tests(&self, run: &mut Run) {
        let unmade = self.definition.suite.unmade();
        if let Some(first) = unmade.first().filter(|_| !run.is_cut_short()) {
            let names =
                listed(unmade.iter().map(|failure| failure.case.as_deref().unwrap_or_default()), 5);
            run.warnings.push(format!(
                "{} could not be made, and only the others were run: {names}",
                counted(unmade.len() as u64, "test")
            ));
            run.helper_failure = Some(first.clone());
        }
    }
}
