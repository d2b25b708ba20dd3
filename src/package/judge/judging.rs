//! What the several runs on one package share: the time limit, and what is known of its programs.

use crate::custom::definition::Standing;
use crate::custom::{CustomProblem, Definition};
use crate::engine::{Context, Host, RunError, Settings, judge};
use crate::package::model::Package;
use crate::problem::{CaseRef, Problem, unless_cancelled};
use crate::record::{Failure, Run, Selection, Verdict};
use crate::runner::{Builder, Candidate, Program};
use anyhow::Result;
use std::collections::HashSet;
use std::time::Duration;

/// The record of a run, and the program of each candidate that was built.
pub(super) type Judgement = (Run, Vec<Option<Program>>);

pub(crate) struct Judging<'a> {
    pub(super) package: &'a Package,
    pub(super) settings: Settings,
    pub(super) definition: Definition,
    pub(super) host: &'a dyn Host,
    pub(super) builder: Builder,
    has_prepared_fresh_inputs: bool,
}

pub(super) fn verdict_of(run: &Run, name: &str) -> Option<Verdict> {
    run.candidates.iter().find(|judged| judged.name == name).map(|judged| judged.verdict)
}

/// Adds what another run on the package found, apart from its candidates' results.
pub(super) fn add_findings(run: &mut Run, other: &Run) {
    run.take_ending(other);
    run.warnings.extend(
        other
            .warnings
            .iter()
            .filter(|it| !run.warnings.contains(it))
            .cloned()
            .collect::<Vec<String>>(),
    );
    run.has_run_cases |= other.has_run_cases;
    if let Some((own, other)) = run.problem.as_mut().zip(other.problem.clone()) {
        for helper in other.helpers {
            match own.helpers.iter_mut().find(|it| it.role == helper.role && it.name == helper.name)
            {
                Some(known) if known.digest.is_empty() => *known = helper,
                Some(_) => {}
                None => own.helpers.push(helper),
            }
        }
    }
}

impl<'a> Judging<'a> {
    /// `definition` is the package's own, or one that [`Judging::complete`] gave.
    pub(crate) fn new(
        package: &'a Package,
        definition: &Definition,
        settings: &Settings,
        host: &'a dyn Host,
        builder: &Builder,
    ) -> Self {
        let (definition, settings, builder) =
            (definition.clone(), settings.clone(), builder.clone());
        Judging { package, settings, definition, host, builder, has_prepared_fresh_inputs: false }
    }

    pub(super) fn time_limit(&self) -> Duration {
        self.builder.rules().limits.time
    }

    pub(super) fn run(
        &self,
        definition: &Definition,
        all: &[Candidate],
        settings: &Settings,
        host: &dyn Host,
    ) -> Result<Judgement> {
        judge::judge(&CustomProblem::new(definition)?, settings, host, &self.builder, all)
    }

    /// Runs only the listed cases, however long they take.
    pub(super) fn run_tests(&self, all: &[Candidate], mut settings: Settings) -> Result<Judgement> {
        settings.selection.only_listed = true;
        settings.selection.seconds_limit = None;
        // The fresh cases check these two, once it is known which families there are.
        (settings.selection.families, settings.selection.sizes) = Default::default();
        self.run_and_learn(all, &settings, self.host)
    }

    /// The settings for the package's own programs, whose failures are expected and so are not investigated.
    pub(super) fn quiet_settings(&self, listed: Vec<CaseRef>, keep_going: bool) -> Settings {
        let names = listed.iter().map(CaseRef::name).collect();
        Settings {
            selection: Selection {
                listed: names,
                keep_going,
                only_listed: true,
                ..Selection::default()
            },
            listed,
            shrink_time: None,
            tries_windows_build: false,
            tries_sanitizer_build: false,
            announces: false,
            ..self.settings.clone()
        }
    }

    /// Makes a run on tests, and keeps a submission that is seen to be wrong from giving answers.
    pub(super) fn run_and_learn(
        &self,
        all: &[Candidate],
        settings: &Settings,
        host: &dyn Host,
    ) -> Result<Judgement> {
        let (mut run, programs) = self.run(&self.definition, all, settings, host)?;
        // A description that is only inferred has had no part in it.
        if let Some(problem) = &mut run.problem {
            problem.description.take_if(|used| used.inferred);
        }
        // A difference from an answer that another submission gave may be that one's fault.
        let is_proof = |failure: &Failure| {
            let test = self.definition.suite.test(&failure.case);
            test.is_some_and(|test| match failure.verdict {
                Verdict::WrongAnswer => test.given.answer.is_some(),
                verdict => verdict == Verdict::RuntimeError,
            })
        };
        for solution in
            self.definition.solutions.iter().flatten().filter(|it| it.is_accepted_submission)
        {
            let judged = run.candidates.iter().find(|judged| judged.name == solution.program.name);
            if judged.is_some_and(|it| it.compile_error.is_some() || it.failures().any(is_proof)) {
                solution.raise_standing(Standing::Dropped);
            } else if judged.is_some_and(|it| it.verdict == Verdict::Ok)
                && self.has_run_every_test(&run)
            {
                solution.raise_standing(Standing::PassesAllTests);
            }
        }
        Ok((run, programs))
    }

    pub(super) fn has_run_every_test(&self, run: &Run) -> bool {
        let Selection { listed, case_limit, .. } = &run.selection;
        let reached: HashSet<&String> =
            listed.iter().take(case_limit.unwrap_or(u64::MAX) as usize).collect();
        !run.is_cut_short()
            && self.definition.suite.given().all(|test| reached.contains(&test.name))
    }

    /// Builds the generators that take a seed, and infers the description. A second call does nothing.
    pub(super) fn prepare_fresh_inputs(&mut self) -> Result<()> {
        if std::mem::replace(&mut self.has_prepared_fresh_inputs, true) {
            return Ok(());
        }
        let (problem, definition) = (CustomProblem::new(&self.definition)?, &mut self.definition);
        self.host.progress("preparing fresh cases", 0, None);
        let prepared = Context::enter(&problem, &self.settings, self.host, |context| {
            let set_up = problem.set_up(&self.builder, context.interrupted);
            unless_cancelled(
                set_up.and_then(|()| problem.prepare_fresh_inputs(definition, context.interrupted)),
            )
        });
        match prepared {
            Ok(warnings) => self
                .settings
                .warnings
                .extend(warnings.into_iter().flatten().chain(problem.warnings())),
            // The next run meets the same failure, and records it.
            Err(RunError::Helper(_)) => {}
            Err(error) => return Err(error.into()),
        }
        self.settings.warnings.dedup();
        Ok(())
    }
}
