//! Tells each verdict as it is settled, keeps the record on disk up to date, and resumes from it.

use super::Context;
use crate::record::{Judged, PLAN_EDITION, Run};
use crate::runner::Program;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// What a run needs in order to keep its results, and to take those of an earlier one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Keeping {
    /// What the results depend on that the settings and the helpers' digests do not show.
    pub(crate) terms: String,
    pub(crate) earlier: Vec<Judged>,
}

pub(super) struct Ledger<'a> {
    context: Context<'a>,
    /// All that the results depend on, beside the programs.
    conditions: String,
    started: Instant,
    total: usize,
    /// The record so far, and the number of verdicts told.
    state: Mutex<(Run, usize)>,
}

impl<'a> Ledger<'a> {
    /// `run` has no candidate yet, and will have `total`. The problem must be set up.
    pub(super) fn new(
        context: Context<'a>,
        run: &Run,
        started: Instant,
        total: usize,
    ) -> Ledger<'a> {
        let (settings, problem) = (context.settings, context.problem.describe());
        let conditions = format!(
            "{:?}",
            (
                (&run.version, PLAN_EDITION, &run.selection, run.shard, &run.conditions),
                (settings.shrink_time, settings.checks_behaviour),
                settings.keeping.as_ref().map(|keeping| &keeping.terms),
                problem.as_ref().map(|problem| (&problem.helpers, &problem.families)),
            )
        );
        // Until the run ends, its record is that of one which was cut short.
        let run = Run { interrupted: true, problem, ..run.clone() };
        Ledger { context, conditions, started, total, state: Mutex::new((run, 0)) }
    }

    fn fingerprint(&self, program: &Program) -> String {
        let setting = program.origin.as_ref().map(|origin| &origin.setting);
        let all = (&self.conditions, &program.arguments, &program.digest, setting);
        blake3::hash(format!("{all:?}").as_bytes()).to_hex()[..32].to_owned()
    }

    /// The earlier result of this very program under these conditions, if its saved inputs are still there.
    pub(super) fn earlier(&self, program: &Program) -> Option<Judged> {
        let fingerprint = Some(self.fingerprint(program));
        let earlier = &self.context.settings.keeping.as_ref()?.earlier;
        let judged = earlier.iter().find(|judged| judged.fingerprint == fingerprint)?;
        let findings = judged.undefined_behaviour.iter().map(|found| &found.failure);
        let mut inputs = judged.failures().chain(findings).map(|failure| &failure.shown.input);
        inputs
            .all(|path| Path::new(path).is_file())
            .then(|| Judged { resumed: true, ..judged.clone() })
    }

    /// Nothing that ends after an interruption is final.
    fn is_open(&self) -> bool {
        self.context.settings.keeping.is_some() && !(self.context.interrupted)()
    }

    /// A lone candidate's report follows at once, unless it is still `to_be_checked`.
    pub(super) fn tell(&self, judged: &Judged, to_be_checked: bool) {
        if self.is_open() && (self.total > 1 || to_be_checked) {
            let told = &mut self.state.lock().unwrap_or_else(PoisonError::into_inner).1;
            *told += 1;
            self.context.host.tell(judged, *told, self.total);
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
