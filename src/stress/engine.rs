//! Runs a plan against several subjects at once.
//!
//! Cases run in parallel in blocks, and each is generated and solved once for all subjects. The
//! results of a block are then taken in the plan's order, with nothing else running. So neither
//! the number of jobs nor the length of a block changes what is reported.

use super::Context;
use super::plan::Plan;
use super::record::Judged;
use super::standing::Standing;
use super::subject::Subject;
use super::verdict::Trial;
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
struct Row {
    index: u64,
    roads: usize,
    trials: Vec<Option<Trial>>,
}

struct Engine<'a> {
    context: Context<'a>,
    plan: &'a Plan,
    deadline: Option<Instant>,
}

/// Adds to each record what its subject does on the plan. The records stay valid on an error.
pub(super) fn run(
    context: Context,
    plan: &Plan,
    time: Option<Duration>,
    entrants: &mut [(Subject, &mut Judged)],
) -> Result<()> {
    let engine =
        Engine { context, plan, deadline: time.and_then(|time| Instant::now().checked_add(time)) };
    let mut standings: Vec<Standing> = entrants
        .iter_mut()
        .map(|(subject, record)| Standing::new(context, plan, subject, record))
        .collect();
    let shortest = 16 * context.settings.jobs as u64;
    let (mut length, mut stage) = (shortest, "");
    while let Some(start) = standings.iter().map(|standing| standing.next).min()
        && start < plan.end()
        && !engine.is_over()
    {
        let slot = plan.slot(start);
        if std::mem::replace(&mut stage, slot.stage) != slot.stage {
            length = shortest;
        }
        let block = start..slot.stage_end.min(plan.end()).min(start + length);
        let began = Instant::now();
        let rows = engine.run_block(block.clone(), &standings)?;
        if began.elapsed() < BRISK {
            length = (2 * length).min(LONGEST_BLOCK.max(shortest));
        }
        for (column, standing) in standings.iter_mut().enumerate() {
            let trial_at = |index| {
                let row = &rows[rows.binary_search_by_key(&index, |row| row.index).ok()?];
                Some((row.trials[column].as_ref()?, row.roads))
            };
            standing.subject.or_withdraw(standing.advance(block.end, trial_at))?;
            if standing.subject.withdrawal.get().is_some() {
                standing.next = u64::MAX;
            }
        }
    }
    standings.into_iter().try_for_each(|standing| standing.subject.or_withdraw(standing.finish()))
}

impl Engine<'_> {
    fn is_over(&self) -> bool {
        (self.context.interrupted)()
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// A subject's first suspect ends its part in the block; what is left comes in the next.
    fn run_block(&self, block: Range<u64>, standings: &[Standing]) -> Result<Vec<Row>> {
        let suspects: Vec<AtomicU64> = standings.iter().map(|_| AtomicU64::new(u64::MAX)).collect();
        let run_case = |index: u64| -> Result<Option<Row>> {
            let slot = self.plan.slot(index);
            let is_wanted = |column: usize| {
                index < suspects[column].load(Relaxed) && standings[column].wants(index, &slot)
            };
            if self.is_over() || !(0..standings.len()).any(is_wanted) {
                return Ok(None);
            }
            self.context.host.progress(slot.stage, index, self.plan.length);
            let case = self.context.load(&self.context.source(&slot.entry))?;
            let mut trials = Vec::with_capacity(standings.len());
            for (column, standing) in standings.iter().enumerate() {
                let cancel = || (self.context.interrupted)() || !is_wanted(column);
                let subject = standing.subject;
                let mut trial =
                    subject.or_withdraw(subject.try_quickly(&case, slot.needs_exec, &cancel))?;
                match &mut trial {
                    Some(trial) if trial.passed() => trial.stderr = String::new(),
                    Some(_) => _ = suspects[column].fetch_min(index, Relaxed),
                    None => {}
                }
                trials.push(trial);
            }
            Ok(Some(Row { index, roads: case.offer.roads.len(), trials }))
        };
        // The bridge hands the cases out in order, so little is run beyond a failure.
        let mut rows = block
            .par_bridge()
            .filter_map(|index| run_case(index).transpose())
            .collect::<Result<Vec<Row>>>()?;
        rows.sort_unstable_by_key(|row| row.index);
        Ok(rows)
    }
}
