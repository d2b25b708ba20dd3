//! The objective of a stress run: a verdict for each of several subjects, which share the cases.

mod progress;
mod repeats;
mod worst;

use super::driver::{Objective, Row, drive};
use super::plan::Plan;
use super::subject::Subject;
use super::trial::Trial;
use super::{Context, PlanSource};
use crate::problem::{Case, CaseError, CaseResult};
use crate::record::Judged;
use crate::runner::Cancel;
use progress::{Progress, Ran};
use repeats::InputHash;
use std::time::{Duration, Instant};

/// Is told of each subject whose run has ended.
type Ended<'a> = &'a (dyn Fn(&Subject, &mut Judged) + Sync);

/// Adds to each record what its subject does on the plan, and returns any warnings about the
/// plan itself. The records stay valid on an error.
pub(super) fn run(
    context: Context,
    plan: &Plan,
    time: Option<Duration>,
    subjects: &mut [(Subject, &mut Judged)],
    ended: Ended,
) -> CaseResult<Vec<String>> {
    let deadline = time.and_then(|time| Instant::now().checked_add(time));
    let open = subjects
        .iter_mut()
        .map(|(subject, record)| Progress::new(context, plan, subject, record))
        .collect();
    let mut verdicts = Verdicts { context, plan, deadline, open, ended, warnings: Vec::new() };
    drive(context, &mut PlanSource::new(context, plan), &mut verdicts)?;
    verdicts.finish(|_| true)?;
    Ok(verdicts.warnings)
}

struct Verdicts<'a> {
    context: Context<'a>,
    plan: &'a Plan,
    deadline: Option<Instant>,
    /// The subjects that have no verdict yet.
    open: Vec<Progress<'a>>,
    ended: Ended<'a>,
    warnings: Vec<String>,
}

/// What the open subjects did on one case.
struct Trials {
    /// It has `None` for each subject that did not run the case.
    trials: Vec<Option<Trial>>,
    /// The case is kept if a trial failed, since not every case can be made again.
    case: Option<Case>,
    is_judgeable: bool,
    /// It is there if the plan's inputs may repeat.
    hash: Option<InputHash>,
}

impl Objective for Verdicts<'_> {
    type Output = Trials;

    fn wants(&self, index: u64) -> bool {
        let slot = self.plan.slot(index);
        self.open.iter().any(|progress| progress.wants_now(index, &slot))
    }

    fn is_late(&self, index: u64) -> bool {
        let is_owed = self.plan.usual_time.is_some() && index < self.plan.first_round_end();
        !is_owed && self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn evaluate(&self, index: u64, case: Case, cancel: Cancel) -> CaseResult<Trials> {
        let slot = self.plan.slot(index);
        self.context.host.progress(slot.stage, index, self.plan.length);
        let run = |progress: &Progress| progress.run(index, &slot, &case, cancel);
        let trials: Vec<Option<Trial>> = self.open.iter().map(run).collect::<CaseResult<_>>()?;
        Ok(Trials {
            is_judgeable: case.is_judgeable,
            hash: (!self.plan.is_repeatable).then(|| InputHash::of(case.input.bytes())),
            case: trials.iter().flatten().any(|trial| !trial.passed()).then_some(case),
            trials,
        })
    }

    /// A subject's first failed trial ends its part in a block, so the next block may overlap it.
    fn settle(&mut self, rows: Vec<Row<Trials>>, end: u64) -> CaseResult<Option<u64>> {
        let began = Instant::now();
        for (column, progress) in self.open.iter_mut().enumerate() {
            progress.advance(end, |index| {
                ran(&rows[rows.binary_search_by_key(&index, |row| row.index).ok()?], column)
            })?;
        }
        // An error counts only once a subject has come as far as its case.
        let next = self.open.iter().map(|progress| progress.next).min();
        for row in rows.into_iter().filter(|row| Some(row.index) == next) {
            row.result?;
        }
        let plan_end = self.plan.end();
        self.finish(|progress| progress.next >= plan_end)?;
        if self.plan.usual_time.is_some() {
            // Shrinking one candidate's failure must not use up the others' time.
            self.deadline = self.deadline.map(|deadline| deadline + began.elapsed());
        }
        Ok(next)
    }
}

impl Verdicts<'_> {
    fn finish(&mut self, is_done: impl Fn(&Progress) -> bool) -> CaseResult<()> {
        for mut progress in self.open.extract_if(.., |progress| is_done(progress)) {
            let warnings = progress.repeats.warnings();
            if warnings.len() >= self.warnings.len() {
                self.warnings = warnings;
            }
            progress.subject.unless_stopped(progress.finish())?;
            (self.ended)(progress.subject, progress.record);
        }
        Ok(())
    }
}

/// What the subject in this column did on a case, unless it has still to run it.
fn ran(row: &Row<Trials>, column: usize) -> Option<Ran<'_>> {
    match &row.result {
        Ok(Trials { trials, case, is_judgeable, hash }) => Some(Ran {
            cost: row.cost,
            trial: Some(trials[column].as_ref()?),
            case: case.as_ref(),
            is_judgeable: *is_judgeable,
            hash: *hash,
        }),
        Err(CaseError::Refused) => Some(Ran { cost: row.cost, ..Ran::default() }),
        Err(_) => None,
    }
}
