//! What the several runs on one package share: the time limit, and the choice of the reference.

use crate::custom::definition::ProgramSource;
use crate::custom::{CustomProblem, Definition};
use crate::engine::{Host, Settings, judge};
use crate::package::model::{Package, Submission, TimeLimitRule};
use crate::problem::CaseRef;
use crate::record::{Run, Selection, Verdict};
use crate::runner::{Builder, Candidate, Program};
use anyhow::{Result, ensure};
use std::time::Duration;

/// The time limit under which submissions are timed, where the true one follows from their times.
const PROVISIONAL_LIMIT: Duration = Duration::from_secs(30);

/// The record of a run, and the program of each candidate that was built.
pub(super) type Judgement = (Run, Vec<Option<Program>>);

pub(crate) struct Judging<'a> {
    pub(super) package: &'a Package,
    pub(super) settings: Settings,
    definition: Definition,
    host: &'a dyn Host,
    builder: Builder,
}

pub(super) fn runnable<'a>(all: impl IntoIterator<Item = &'a Submission>) -> Vec<Candidate> {
    let programs = all.into_iter().map(|each| &each.program);
    programs.filter(|it| it.unavailable.is_none()).map(|it| it.candidate.clone()).collect()
}

pub(super) fn verdict_of(run: &Run, name: &str) -> Option<Verdict> {
    run.candidates.iter().find(|judged| judged.name == name).map(|judged| judged.verdict)
}

impl<'a> Judging<'a> {
    pub(crate) fn new(
        package: &'a Package,
        settings: &Settings,
        host: &'a dyn Host,
        builder: &Builder,
    ) -> Self {
        let definition = package.definition.clone();
        Judging { package, settings: settings.clone(), definition, host, builder: builder.clone() }
    }

    /// The reference, if it is one of the package's submissions and not the user's own.
    pub(super) fn reference(&mut self) -> Option<&mut ProgramSource> {
        let Definition { reference, policy, .. } = &mut self.definition;
        reference.as_mut().filter(|_| policy.reference_is_full_solution)
    }

    pub(super) fn time_limit(&self) -> Duration {
        self.builder.rules().limits.time
    }

    /// The limit that the package or the user states, or else the derived one.
    pub(crate) fn into_time_limit(mut self) -> Result<Duration> {
        let failure = self.derive_time_limit()?.and_then(|run| run.helper_failure);
        failure.map_or(Ok(self.time_limit()), |failure| Err(failure.into()))
    }

    pub(super) fn run(&self, all: &[Candidate], settings: &Settings) -> Result<Judgement> {
        let problem = CustomProblem::new(&self.definition)?;
        judge::judge(&problem, settings, self.host, &self.builder, all)
    }

    /// Runs only the listed cases, however long they take.
    pub(super) fn run_tests(&self, all: &[Candidate], mut settings: Settings) -> Result<Judgement> {
        settings.selection.only_listed = true;
        settings.selection.seconds_limit = None;
        self.run(all, &settings)
    }

    /// Runs the package's own programs, whose failures are expected and so are not investigated.
    pub(super) fn run_quietly(
        &self,
        candidates: &[Candidate],
        listed: Vec<CaseRef>,
        keep_going: bool,
    ) -> Result<Run> {
        let names = listed.iter().map(CaseRef::name).collect();
        let settings = Settings {
            selection: Selection { listed: names, keep_going, ..Selection::default() },
            listed,
            shrink_time: None,
            tries_windows_build: false,
            tries_sanitizer_build: false,
            announces: false,
            ..self.settings.clone()
        };
        Ok(self.run_tests(candidates, settings)?.0)
    }

    /// If no time limit is stated, derives one, and returns the run that timed the submissions.
    pub(super) fn derive_time_limit(&mut self) -> Result<Option<Run>> {
        let rule = self.package.time_limit_rule.filter(|_| self.definition.time_limit.is_none());
        let Some(TimeLimitRule { factor, resolution }) = rule else { return Ok(None) };
        let timed = self.package.submissions.iter().filter(|it| it.declaration.sets_time_limit);
        let tests = self.definition.suite.given().cloned().map(CaseRef::Given).collect();
        self.builder = self.builder.with_time_limit(PROVISIONAL_LIMIT);
        let run = self.run_quietly(&runnable(timed), tests, false)?;
        let in_time = run.candidates.iter().filter(|judged| judged.verdict != Verdict::TimeLimit);
        let slowest = in_time
            .filter_map(|judged| Some((judged.worst_time.as_ref()?.cpu_ms / 1e3, &judged.name)))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        ensure!(
            slowest.is_some() || run.is_cut_short(),
            "the package states no time limit, and has no accepted submission that runs here to derive one from; add --time-limit"
        );
        if let Some((seconds, name)) = slowest {
            let steps = (seconds * factor / resolution).ceil().max(1.0);
            let limit = Duration::from_secs_f64(steps * resolution);
            self.builder = self.builder.with_time_limit(limit);
            self.settings.warnings.push(format!("the package states no time limit; {limit:?} is {factor} times the {seconds:.2} s of {name}, rounded up"));
        }
        Ok(Some(run))
    }
}
