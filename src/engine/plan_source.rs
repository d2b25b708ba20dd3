//! A plan as a source of cases. Where a stage allows it, an input that is refused or that the run
//! has had already is drawn again with another seed, so that it does not use up the stage.

use super::Context;
use super::driver::{CancelAt, Source, while_quick};
use super::plan::Plan;
use super::slow_values::SlowValues;
use crate::problem::{Case, CaseError, CaseRef, CaseResult, Redraw};
use crate::rng::SEEDS;
use crate::runner::Cancel;
use std::collections::{HashMap, HashSet};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// A place of the plan is given up after this many refused inputs, or this many bytes of them.
const MOST_REFUSALS: u64 = 32;
const MOST_REFUSED_BYTES: usize = 8 << 20;
/// After this many repeated inputs, a place keeps its first.
const MOST_REPEATS: u64 = 8;
/// When this many places in a row have found nothing new, the stage has no more inputs to give.
const PATIENCE: u32 = 100;
/// A longer input ends the search for new ones in its stage, since those are made one at a time.
const LONGEST_REMEMBERED: usize = 32 << 10;
/// A seed that is drawn again is one of a run whose own seed is this much larger.
const SEED_STEP: u64 = 1_000;

pub(crate) struct PlanSource<'a> {
    context: Context<'a>,
    plan: &'a Plan,
    asks_oracle: bool,
    history: Mutex<History>,
    /// If it is given, a tiny input is drawn again where its values would make the programs slow.
    pub(super) slow_values: Option<&'a SlowValues>,
}

/// The inputs so far. They are chosen in the order of the plan, for the cases of other shards too,
/// so the choice depends on neither the jobs nor the shard.
#[derive(Default)]
struct History {
    next: u64,
    seen: HashSet<blake3::Hash>,
    /// The draw that each place takes, unless that is its first.
    draws: HashMap<u64, u64>,
    places_in_vain: u32,
}

impl<'a> PlanSource<'a> {
    pub(crate) fn new(context: Context<'a>, plan: &'a Plan) -> PlanSource<'a> {
        PlanSource {
            context,
            plan,
            asks_oracle: true,
            history: Mutex::default(),
            slow_values: None,
        }
    }

    /// A source whose cases have no answers, since it does not ask the oracle.
    pub(crate) fn unanswered(context: Context<'a>, plan: &'a Plan) -> PlanSource<'a> {
        PlanSource { asks_oracle: false, ..PlanSource::new(context, plan) }
    }

    /// The draws count from 0. A seed keeps its last digits, which an aimed family builds on.
    fn draw(&self, index: u64, draw: u64, cancel: Cancel) -> CaseResult<Case> {
        let mut case = self.plan.case_ref(index, &self.context.settings.listed);
        if let (CaseRef::Generated(_, seed), 1..) = (&mut case, draw) {
            *seed = (*seed / SEEDS + draw * SEED_STEP) % (u64::MAX / SEEDS) * SEEDS + *seed % SEEDS;
        }
        self.context.load_unanswered(&case, cancel)
    }

    /// The number of the draw that a place takes unless it is refused, and its case.
    fn first_input(&self, index: u64, cancel: Cancel) -> CaseResult<(u64, Case)> {
        match self.plan.slot(index).redraw {
            Redraw::RefusedOrRepeated => self.first_new(index, cancel),
            _ => Ok((0, self.draw(index, 0, cancel)?)),
        }
    }

    fn answered(&self, index: u64, input: (u64, Case), cancel: Cancel) -> CaseResult<Case> {
        let (slot, (first, mut case)) = (self.plan.slot(index), input);
        let slow_values = self.slow_values.filter(|_| slot.avoids_slow_values);
        if !self.asks_oracle {
            return Ok(case);
        }
        let (mut refusals, mut bytes) = (0, 0);
        loop {
            bytes += case.input.bytes().len();
            refusals += 1;
            let may_redraw = slot.redraw != Redraw::Never
                && refusals < MOST_REFUSALS
                && bytes < MOST_REFUSED_BYTES;
            let began = Instant::now();
            let answered = match slow_values.is_some_and(|slow| slow.rules_out(&case)) {
                true => Err(CaseError::Refused),
                false => self.context.problem.oracle().answer(case, cancel),
            };
            slow_values
                .iter()
                .zip(&answered)
                .for_each(|(slow, case)| slow.note(case, began.elapsed()));
            match answered {
                Err(CaseError::Refused) if may_redraw => {}
                result => return result,
            }
            case = self.draw(index, first + refusals, cancel)?;
        }
    }

    /// The number of the first draw that gives a new input, and its case.
    fn first_new(&self, index: u64, cancel: Cancel) -> CaseResult<(u64, Case)> {
        let mut history = self.history.lock().unwrap_or_else(PoisonError::into_inner);
        while history.next <= index {
            let (place, slot) = (history.next, self.plan.slot(history.next));
            let is_open =
                slot.redraw == Redraw::RefusedOrRepeated && history.places_in_vain < PATIENCE;
            let found = if is_open { self.find_new(place, &mut history)? } else { None };
            history.next = if is_open { place + 1 } else { slot.stage_end };
            if history.next == slot.stage_end {
                history.places_in_vain = 0;
            }
            if let Some(found) = found.filter(|_| place == index) {
                return Ok(found);
            }
        }
        let draw = history.draws.get(&index).copied().unwrap_or(0);
        drop(history);
        Ok((draw, self.draw(index, draw, cancel)?))
    }

    fn find_new(&self, index: u64, history: &mut History) -> CaseResult<Option<(u64, Case)>> {
        for draw in 0..MOST_REPEATS {
            let case = self.draw(index, draw, &|| false)?;
            if case.input.bytes().len() > LONGEST_REMEMBERED {
                history.places_in_vain = PATIENCE;
                return Ok(Some((draw, case)).filter(|_| draw == 0));
            } else if history.seen.insert(blake3::hash(case.input.bytes())) {
                history.draws.extend((draw > 0).then_some((index, draw)));
                history.places_in_vain = 0;
                return Ok(Some((draw, case)));
            }
        }
        history.places_in_vain += 1;
        Ok(None)
    }
}

impl<T> Source<T> for PlanSource<'_> {
    fn stage(&self, index: u64) -> Option<(&'static str, u64)> {
        let slot = (index < self.plan.end()).then(|| self.plan.slot(index))?;
        Some((slot.stage, slot.stage_end.min(self.plan.end())))
    }

    fn case(&self, index: u64, cancel: Cancel) -> CaseResult<Case> {
        self.answered(index, self.first_input(index, cancel)?, cancel)
    }

    fn cases(&self, indices: &[u64], cancel: CancelAt) -> Vec<CaseResult<Case>> {
        let inputs = while_quick(indices.iter().map(|&at| self.first_input(at, &|| cancel(at))));
        let oracle = self.context.problem.oracle();
        if self.asks_oracle && inputs.len() > 1 {
            oracle.expect(&inputs.iter().flatten().map(|(_, case)| case).collect::<Vec<_>>());
        }
        let answered =
            |(&at, input): (&u64, CaseResult<_>)| self.answered(at, input?, &|| cancel(at));
        let cases = while_quick(indices.iter().zip(inputs).map(answered));
        oracle.expect(&[]);
        cases
    }
}
