//! Shows each verdict as it is settled, keeps the record on disk up to date, and resumes from it.

use super::Context;
use crate::fingerprint::fingerprint;
use crate::record::{Judged, PLAN_EDITION, Run};
use crate::runner::{Dependencies, Program};
use serde_json::json;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

pub(super) struct ResultWriter<'a> {
    context: Context<'a>,
    /// A digest of all that the results depend on, beside the programs.
    conditions: String,
    /// What the problem's own programs depend on.
    helpers: Vec<Dependencies>,
    started: Instant,
    total: usize,
    /// The record so far, and the number of verdicts shown.
    state: Mutex<(Run, usize)>,
}

impl<'a> ResultWriter<'a> {
    /// `run` has no candidate yet, and will have `total`. The problem must be set up.
    pub(super) fn new(
        context: Context<'a>,
        run: &Run,
        started: Instant,
        total: usize,
    ) -> ResultWriter<'a> {
        let (settings, problem) = (context.settings, context.problem.describe());
        let helpers = problem.as_ref().map(|problem| (&problem.helpers, &problem.families));
        let dependencies = context.problem.dependencies();
        let conditions = fingerprint(&(
            json!([run.version, PLAN_EDITION, run.selection, run.shard, run.conditions, helpers]),
            (
                settings.shrink_time,
                settings.tries_sanitizer_build,
                settings.explores,
                &dependencies,
            ),
            settings.saving.as_ref().map(|saving| &saving.files_digest),
        ));
        context.host.begin(total);
        // Until the run ends, its record is that of one which was cut short.
        let run = Run { interrupted: true, problem, ..run.clone() };
        let state = Mutex::new((run, 0));
        ResultWriter { context, conditions, helpers: dependencies, started, total, state }
    }

    fn fingerprint(&self, program: &Program) -> String {
        fingerprint(&(&self.conditions, &program.arguments, &program.digest, &program.dependencies))
    }

    /// Takes the earlier result of this very program under these conditions, if its saved inputs
    /// are still there and all that it depends on is known.
    pub(super) fn resume(&self, program: &Program, judged: &mut Judged) {
        let fingerprint = Some(self.fingerprint(program));
        let all = self.context.settings.earlier().into_iter().flat_map(|run| &run.candidates);
        let Some(earlier) = all.into_iter().find(|it| it.fingerprint == fingerprint) else {
            return;
        };
        let findings = earlier.undefined_behaviour.iter().map(|found| &found.failure);
        let mut inputs = earlier.failures().chain(findings).map(|failure| &failure.shown.input);
        let mut dependencies = [&program.dependencies].into_iter().chain(&self.helpers);
        if let Some(name) = dependencies.find_map(|it| it.unknown_for.as_ref()) {
            judged
                .notes
                .push(format!("it was run again, since it is not known which files {name} reads"));
        } else if inputs.all(|path| Path::new(path).is_file()) {
            *judged = Judged { resumed: true, ..earlier.clone() };
        }
    }

    /// Nothing that ends after an interruption is final.
    fn is_open(&self) -> bool {
        self.context.settings.saving.is_some() && !(self.context.interrupted)()
    }

    /// A lone candidate's verdict is not shown, since its report follows at once.
    pub(super) fn show(&self, judged: &Judged) {
        if self.is_open() && self.total > 1 {
            let shown = &mut self.state.lock().unwrap_or_else(PoisonError::into_inner).1;
            *shown += 1;
            self.context.host.show_verdict(judged, *shown, self.total);
        }
    }

    pub(super) fn explain_checked_build(&self, judged: &Judged) {
        if self.is_open() && self.total == 1 {
            self.context.host.explain_wait(&format!(
                "{}: no failure so far; running its checked build, which --no-checked-build skips",
                judged.name
            ));
        }
    }

    /// Marks a program's result as final, and saves it.
    pub(super) fn settle(&self, program: &Program, judged: &mut Judged) {
        if self.is_open() {
            // A run that keeps this result must still give the warnings that bear on it.
            judged.warnings.extend(self.context.problem.warnings());
            judged.fingerprint = Some(self.fingerprint(program));
            self.save([judged.clone()]);
        }
    }

    pub(super) fn save(&self, settled: impl IntoIterator<Item = Judged>) {
        if self.is_open() {
            let run = &mut self.state.lock().unwrap_or_else(PoisonError::into_inner).0;
            let before = run.candidates.len();
            run.candidates.extend(settled);
            run.seconds = self.started.elapsed().as_secs_f64();
            run.problem = self.context.problem.describe();
            // The last run's record stays until there is something to put in its place.
            if run.candidates.len() > before && run.candidates.iter().any(|it| it.cases > 0) {
                self.context.host.save(run);
            }
        }
    }
}
