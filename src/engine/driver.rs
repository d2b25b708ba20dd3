//! The one loop over cases. A [`Source`] says which cases there are, and an [`Objective`] says what
//! is done with each and when that is enough.
//!
//! Cases run in parallel, in blocks. The results of a block are then handed over in order, with
//! nothing else running. So the number of jobs does not change what is found, and an objective can
//! rerun a case alone.

use super::Context;
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::Cancel;
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The cases for each job in the first block of a stage.
const SHORTEST_BLOCK: u64 = 16;
/// This bounds the memory of a run, whatever its number of cases.
const LONGEST_BLOCK: u64 = 2048;
/// After a block that is quicker than this the next is twice as long, since jobs idle at its end.
const QUICK_BLOCK: Duration = Duration::from_millis(200);
/// Cases that took less than this each, in the last block, are handed to a job in batches.
const QUICK_CASE: Duration = Duration::from_millis(1);
const LARGEST_BATCH: u64 = 32;
/// Each job gets at least this many batches of a block, so that they end at about the same time.
const BATCHES_PER_JOB: u64 = 4;
/// A batch ends early if its inputs or its answers take this long, so that its first cases are run.
const LONGEST_BATCH: Duration = Duration::from_millis(50);

/// Says whether the case with this index is cancelled.
pub(super) type CancelAt<'a> = &'a (dyn Fn(u64) -> bool + Sync);

/// Cases that are numbered from 0. `T` is what the objective makes of one.
pub(crate) trait Source<T>: Sync {
    /// The name of the stage that holds this case, and the index at which that stage ends. No block
    /// crosses such an end. `None` means that there is no such case, and ends the run.
    fn stage(&self, index: u64) -> Option<(&'static str, u64)>;
    /// Makes a case. It is called in parallel.
    fn case(&self, index: u64, cancel: Cancel) -> CaseResult<Case>;
    /// Makes these cases in order. It may stop early, but makes at least the first.
    fn cases(&self, indices: &[u64], cancel: CancelAt) -> Vec<CaseResult<Case>> {
        vec![self.case(indices[0], &|| cancel(indices[0]))]
    }
    /// Takes note of a block's results. The length of a block depends on the clock, so a source that
    /// must give the same cases every time acts on them only when a stage has ended.
    fn learn(&mut self, _rows: &[Row<T>]) {}
    /// Is told that every case before this one is settled, and so will not be asked for again.
    fn move_to(&mut self, _index: u64) {}
}

pub(crate) trait Objective: Sync {
    type Output: Send;

    /// Runs a case. It is called in parallel.
    fn evaluate(&self, index: u64, case: Case, cancel: Cancel) -> CaseResult<Self::Output>;
    /// Takes the results of the block that ends at `end`, and returns the index at which the next
    /// block starts, or `None` if the run is over.
    fn settle(&mut self, rows: Vec<Row<Self::Output>>, end: u64) -> CaseResult<Option<u64>>;

    /// Whether it runs other processes. Batches speed those up, but slow down work in this process.
    fn takes_batches(&self) -> bool {
        false
    }
    /// Is told the cases that the calling thread will evaluate next, and then that there are none.
    fn expect(&self, _cases: &[(u64, &Case)]) {}
    /// Whether this result makes the rest of its block needless. An error always does.
    fn ends_block(&self, _output: &Self::Output) -> bool {
        false
    }
    /// Whether a case is of any use. One that stops being so is cancelled.
    fn wants(&self, _index: u64) -> bool {
        true
    }
    /// Whether it is too late to begin this case. Cases that have begun are finished.
    fn is_late(&self, _index: u64) -> bool {
        false
    }
}

/// The result of one case. A case that was left out or cancelled has no row.
pub(crate) struct Row<T> {
    pub(crate) index: u64,
    /// The time that the source took to make the case.
    pub(crate) cost: Duration,
    pub(crate) result: CaseResult<T>,
}

/// Runs the cases that belong to this shard, until the source or the objective ends the run, or it
/// is interrupted.
pub(crate) fn drive<O: Objective>(
    context: Context,
    source: &mut impl Source<O::Output>,
    objective: &mut O,
) -> CaseResult<()> {
    let jobs = context.settings.jobs as u64;
    let shortest = SHORTEST_BLOCK * jobs;
    let (mut next, mut length, mut is_batched, mut current) = (Some(0), shortest, false, "");
    while let Some(start) = next
        && let Some((stage, stage_end)) = source.stage(start)
        && !((context.interrupted)() || objective.is_late(start))
    {
        if std::mem::replace(&mut current, stage) != stage {
            (length, is_batched) = (shortest, false);
        }
        let (end, began) = (stage_end.min(start + length), Instant::now());
        let batch = if is_batched { (end - start) / jobs / BATCHES_PER_JOB } else { 1 };
        let batch = batch.clamp(1, LARGEST_BATCH);
        let rows = run_block(context, start..end, batch as usize, source, objective);
        if began.elapsed() < QUICK_BLOCK {
            length = (2 * length).min(LONGEST_BLOCK.max(shortest));
        }
        let are_quick = began.elapsed() * (jobs as u32) < QUICK_CASE * rows.len() as u32;
        is_batched = are_quick && objective.takes_batches();
        source.learn(&rows);
        next = objective.settle(rows, end)?;
        next.inspect(|&next| source.move_to(next));
    }
    Ok(())
}

fn run_block<O: Objective>(
    context: Context,
    block: Range<u64>,
    batch: usize,
    source: &impl Source<O::Output>,
    objective: &O,
) -> Vec<Row<O::Output>> {
    let last = AtomicU64::new(u64::MAX);
    let is_ours = |index: &u64| context.settings.shard.is_none_or(|shard| shard.owns(*index));
    let cancel = |index: u64| {
        index > last.load(Relaxed) || (context.interrupted)() || !objective.wants(index)
    };
    let may_begin = |index: u64| !(cancel(index) || objective.is_late(index));
    let run_case = |index: u64, case: CaseResult<Case>, cost: Duration| {
        let result = case.and_then(|case| objective.evaluate(index, case, &|| cancel(index)));
        match &result {
            Err(CaseError::Cancelled) => return None,
            Err(CaseError::Refused) => {}
            Ok(output) if !objective.ends_block(output) => {}
            _ => _ = last.fetch_min(index, Relaxed),
        }
        Some(Row { index, cost, result })
    };
    let run_alone = |&index: &u64| {
        let began = may_begin(index).then(Instant::now)?;
        let case = source.case(index, &|| cancel(index));
        run_case(index, case, began.elapsed())
    };
    let run_batch = |indices: &[u64]| {
        let (mut rest, mut rows) = (indices.to_vec(), Vec::new());
        loop {
            rest.retain(|&index| may_begin(index));
            if rest.is_empty() {
                return Some(rows);
            }
            let began = Instant::now();
            let cases = source.cases(&rest, &cancel);
            let (count, cost) = (cases.len(), began.elapsed() / cases.len() as u32);
            if count > 1 {
                let made = rest.iter().zip(&cases);
                let made = made.filter_map(|(&index, case)| Some((index, case.as_ref().ok()?)));
                objective.expect(&made.collect::<Vec<_>>());
            }
            for (at, (index, case)) in rest.drain(..count).zip(cases).enumerate() {
                // The first case has begun, so it is finished even if it is late by now.
                if at == 0 || may_begin(index) {
                    rows.extend(run_case(index, case, cost));
                }
            }
            objective.expect(&[]);
        }
    };
    let ours: Vec<u64> = block.filter(is_ours).collect();
    let mut rows = match batch {
        1 => in_parallel(ours.iter(), run_alone),
        _ => in_parallel(ours.chunks(batch), run_batch).into_iter().flatten().collect(),
    };
    rows.retain(|row| row.index <= last.load(Relaxed));
    rows
}

/// The results of a batch up to the first error that is no refusal, or until they have taken too long.
pub(super) fn while_quick<T>(results: impl Iterator<Item = CaseResult<T>>) -> Vec<CaseResult<T>> {
    let (began, mut taken) = (Instant::now(), Vec::new());
    for result in results {
        let has_failed = !matches!(result, Ok(_) | Err(CaseError::Refused));
        taken.push(result);
        if has_failed || began.elapsed() > LONGEST_BATCH {
            break;
        }
    }
    taken
}

/// The one function that runs cases in parallel. It hands the items out in order, so that little is
/// run beyond a failure, and returns the results in that order.
pub(super) fn in_parallel<I: Send, T: Send>(
    items: impl Iterator<Item = I> + Send,
    run: impl Fn(I) -> Option<T> + Sync,
) -> Vec<T> {
    let numbered = items.enumerate().par_bridge();
    let mut results: Vec<(usize, T)> =
        numbered.filter_map(|(place, item)| Some((place, run(item)?))).collect();
    results.sort_unstable_by_key(|(place, _)| *place);
    results.into_iter().map(|(_, result)| result).collect()
}
