//! Shows each verdict as it is settled, keeps the record on disk up to date, and resumes from it.

use super::Context;
use crate::fingerprint::fingerprint;
use crate::record::{Judged, PLAN_EDITION, Run};
use crate::runner::Program;
use serde_json::json;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

pub(super) struct ResultWriter<'a> {
    context: Context<'a>,
    /// A digest of all that the results depend on, beside the programs.
    conditions: String,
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
        let conditions = fingerprint(&(
            json!([run.version, PLAN_EDITION, run.selection, run.shard, run.conditions, helpers]),
            (settings.shrink_time, settings.tries_sanitizer_build),
            settings.saving.as_ref().map(|saving| &saving.files_digest),
        ));
        // Until the run ends, its record is that of one which was cut short.
        let run = Run { interrupted: true, problem, ..run.clone() };
        ResultWriter { context, conditions, started, total, state: Mutex::new((run, 0)) }
    }

    fn fingerprint(&self, program: &Program) -> String {
        let toolchain = program.build_info.as_ref().map(|build| &build.toolchain_digest);
        let all = (&self.conditions, &program.arguments, &program.digest, toolchain);
        fingerprint(&all)
    }

    /// The earlier result of this very program under these conditions, if its saved inputs are still there.
    pub(super) fn earlier(&self, program: &Program) -> Option<Judged> {
        let fingerprint = Some(self.fingerprint(program));
        let earlier = &self.context.settings.saving.as_ref()?.earlier;
        let judged = earlier.iter().find(|judged| judged.fingerprint == fingerprint)?;
        let findings = judged.undefined_behaviour.iter().map(|found| &found.failure);
        let mut inputs = judged.failures().chain(findings).map(|failure| &failure.shown.input);
        inputs
            .all(|path| Path::new(path).is_file())
            .then(|| Judged { resumed: true, ..judged.clone() })
    }

    /// Nothing that ends after an interruption is final.
    fn is_open(&self) -> bool {
        self.context.settings.saving.is_some() && !(self.context.interrupted)()
    }

    /// A lone candidate's report follows at once, unless its sanitizer build is still to run.
    pub(super) fn show(&self, judged: &Judged, awaits_sanitizer: bool) {
        if self.is_open() && (self.total > 1 || awaits_sanitizer) {
            let shown = &mut self.state.lock().unwrap_or_else(PoisonError::into_inner).1;
            *shown += 1;
            self.context.host.show_verdict(judged, *shown, self.total);
            if self.total == 1 {
                self.context.host.explain_wait(
                    "looking for undefined behaviour in a second build; --no-checked-build skips this",
                );
            }
        }
    }

    /// Marks a program's result as final, and saves it.
    pub(super) fn settle(&self, program: &Program, judged: &mut Judged) {
        if self.is_open() {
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
            // The last run's record stays until there is something to put in its place.
            if run.candidates.len() > before {
                self.context.host.save(run);
            }
        }
    }
}
