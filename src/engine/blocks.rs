//! Runs a plan against several subjects at once.
//!
//! Cases run in parallel in blocks, and each is generated and solved once for all subjects. The
//! results of a block are then taken in the plan's order, with nothing else running. So neither
//! the number of jobs nor the length of a block changes what is reported.

use super::Context;
use super::plan::Plan;
use super::progress::{Progress, Ran};
use super::repeats::Print;
use super::subject::Subject;
use super::trial::Trial;
use crate::problem::{Case, unless_cancelled, unless_refused};
use crate::record::Judged;
use anyhow::Result;
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Bounds the memory of a run, whatever its number of cases.
const LONGEST_BLOCK: u64 = 2048;
/// A block that is quicker than this is doubled, since jobs idle at the end of each.
const BRISK: Duration = Duration::from_millis(200);

/// The trials of one case, with `None` for each subject that did not run it.
#[derive(Default)]
struct Row {
    trials: Vec<Option<Trial>>,
    /// Kept if a trial failed, since not every case can be made again.
    case: Option<Case>,
    is_checked: bool,
    /// Where inputs may repeat.
    print: Option<Print>,
    /// The time that making the case and its answer took.
    cost: Duration,
    is_refused: bool,
}

struct Engine<'a> {
    context: Context<'a>,
    plan: &'a Plan,
    deadline: Option<Instant>,
}

/// Adds to each record what its subject does on the plan, and returns any warnings about the
/// plan itself. The records stay valid on an error. `ended` is told of each subject that is done.
pub(super) fn run(
    context: Context,
    plan: &Plan,
    time: Option<Duration>,
    subjects: &mut [(Subject, &mut Judged)],
    ended: &dyn Fn(&Subject, &mut Judged),
) -> Result<Vec<String>> {
    let deadline = time.and_then(|time| Instant::now().checked_add(time));
    let mut engine = Engine { context, plan, deadline };
    let mut all: Vec<Progress> = subjects
        .iter_mut()
        .map(|(subject, record)| Progress::new(context, plan, subject, record))
        .collect();
    let mut warnings = Vec::new();
    let mut finish = |mut progress: Progress| {
        warnings.push(progress.repeats.warnings());
        progress.subject.or_withdraw(progress.finish())?;
        ended(progress.subject, progress.record);
        anyhow::Ok(())
    };
    let shortest = 16 * context.settings.jobs as u64;
    let (mut length, mut stage) = (shortest, "");
    while let Some(start) = all.iter().map(|progress| progress.next).min()
        && start < plan.end()
        && !engine.is_over(start)
    {
        let slot = plan.slot(start);
        if std::mem::replace(&mut stage, slot.stage) != slot.stage {
            length = shortest;
        }
        let block = start..slot.stage_end.min(plan.end()).min(start + length);
        let began = Instant::now();
        let rows = engine.run_block(block.clone(), &all);
        if began.elapsed() < BRISK {
            length = (2 * length).min(LONGEST_BLOCK.max(shortest));
        }
        let began = Instant::now();
        settle(rows, block.end, &mut all)?;
        for progress in all.extract_if(.., |progress| progress.next >= plan.end()) {
            finish(progress)?;
        }
        if plan.usual_time.is_some() {
            // Shrinking one candidate's failure must not use up the others' time.
            engine.deadline = engine.deadline.map(|deadline| deadline + began.elapsed());
        }
    }
    all.into_iter().try_for_each(finish)?;
    Ok(warnings.into_iter().max_by_key(Vec::len).unwrap_or_default())
}

/// An error counts only once a subject has come as far as its case, so what is before it is kept.
fn settle(rows: Vec<(u64, Result<Row>)>, end: u64, all: &mut [Progress]) -> Result<()> {
    for (column, progress) in all.iter_mut().enumerate() {
        let ran_at = |index| {
            let row = rows[rows.binary_search_by_key(&index, |row| row.0).ok()?].1.as_ref().ok()?;
            Some(Ran {
                trial: if row.is_refused { None } else { Some(row.trials[column].as_ref()?) },
                cost: row.cost,
                case: row.case.as_ref(),
                is_checked: row.is_checked,
                print: row.print,
            })
        };
        progress.subject.or_withdraw(progress.advance(end, ran_at))?;
        if progress.subject.withdrawal.get().is_some() {
            progress.next = u64::MAX;
        }
    }
    let next = all.iter().map(|progress| progress.next).min();
    rows.into_iter()
        .filter(|(index, _)| Some(*index) == next)
        .try_for_each(|(_, row)| row.map(drop))
}

impl Engine<'_> {
    fn is_over(&self, index: u64) -> bool {
        let is_owed = self.plan.usual_time.is_some() && index < self.plan.first_round_end();
        (self.context.interrupted)()
            || (!is_owed && self.deadline.is_some_and(|deadline| Instant::now() >= deadline))
    }

    /// A subject's first suspect ends its part in the block; what is left comes in the next.
    fn run_block(&self, block: Range<u64>, all: &[Progress]) -> Vec<(u64, Result<Row>)> {
        let suspects: Vec<AtomicU64> = all.iter().map(|_| AtomicU64::new(u64::MAX)).collect();
        let run_case = |index: u64| {
            let row = self.run_case(index, all, &suspects).transpose()?;
            for suspect in suspects.iter().filter(|_| row.is_err()) {
                suspect.fetch_min(index, Relaxed);
            }
            Some((index, row))
        };
        // The bridge hands the cases out in order, so little is run beyond a failure.
        let mut rows: Vec<(u64, Result<Row>)> = block.par_bridge().filter_map(run_case).collect();
        rows.sort_unstable_by_key(|row| row.0);
        rows
    }

    fn run_case(
        &self,
        index: u64,
        all: &[Progress],
        suspects: &[AtomicU64],
    ) -> Result<Option<Row>> {
        let slot = self.plan.slot(index);
        let is_wanted = |column: usize| {
            index < suspects[column].load(Relaxed) && all[column].wants(index, &slot)
        };
        // The clock stops no case that has begun: a failure after it would be lost.
        let is_needless = || (self.context.interrupted)() || !(0..all.len()).any(is_wanted);
        if self.is_over(index) || is_needless() {
            return Ok(None);
        }
        self.context.host.progress(slot.stage, index, self.plan.length);
        let began = Instant::now();
        let loaded = unless_refused(self.context.load(self.plan, index, &is_needless));
        let cost = began.elapsed();
        let case = match unless_cancelled(loaded)? {
            None => return Ok(None),
            Some(None) => return Ok(Some(Row { cost, is_refused: true, ..Row::default() })),
            Some(Some(case)) => case,
        };
        let mut trials = Vec::with_capacity(all.len());
        for (column, progress) in all.iter().enumerate() {
            let cancel = || (self.context.interrupted)() || !is_wanted(column);
            let subject = progress.subject;
            let mut trial =
                subject.or_withdraw(subject.try_quickly(&case, slot.needs_exec, &cancel))?;
            match &mut trial {
                Some(trial) if trial.passed() => {
                    (trial.stderr, trial.dialogue) = (String::new(), None);
                    progress.offer_as_worst(index, &case, trial);
                }
                Some(_) => _ = suspects[column].fetch_min(index, Relaxed),
                None => {}
            }
            trials.push(trial);
        }
        let is_suspect = trials.iter().flatten().any(|trial| !trial.passed());
        let print = (!self.plan.is_repeatable).then(|| Print::of(case.input.bytes()));
        Ok(Some(Row {
            trials,
            is_checked: case.is_checked,
            print,
            case: is_suspect.then_some(case),
            cost,
            is_refused: false,
        }))
    }
}
