//! Shrinks a failing offer to a small one with the same verdict.
//!
//! Passes only propose. The [`Shrinker`] owns the predicate, the order and the best so far. It
//! tries proposals in parallel but always takes the first that fails, and counts only the work
//! that one job would have done, so the result is the same for any number of jobs.

mod structure;
mod values;

pub(super) use values::compress_values;

use super::Context;
use super::case::Case;
use super::record::Shrinking;
use super::subject::Subject;
use super::verdict::Verdict;
use crate::offer::limits::CONTEST;
use crate::offer::{Offer, Road};
use anyhow::Result;
use rayon::prelude::*;
use std::time::{Duration, Instant};

/// The work allowed, in roads; starting a program counts as `RUN_COST` of them. Unlike the clock,
/// this ends a long search at the same point every time.
const WORK: usize = 14_000_000;
const RUN_COST: usize = 1_000;
/// A failure with more roads than this is also looked for among small generated offers.
const FEW_ROADS: usize = 5;
/// Lowering values one by one is for offers that a person might read.
const READABLE: usize = 30;

/// The proposal with this number, or `None` after the last.
type Pass<'a> = &'a dyn Fn(&Offer, usize) -> Option<Offer>;

/// What a smaller offer has to do, and how long to look for one.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) verdict: Verdict,
    /// The runs in which the verdict must show once.
    pub(super) tries: u32,
    pub(super) time: Duration,
}

pub(super) fn shrink(
    context: Context,
    subject: &Subject,
    offer: &Offer,
    goal: Goal,
) -> Result<(Offer, Shrinking)> {
    let started = Instant::now();
    let mut shrinker =
        Shrinker { context, subject, goal, started, best: offer.clone(), work: 0, runs: 0 };
    shrinker.reduce()?;
    let effort = Shrinking {
        runs: shrinker.runs,
        seconds: started.elapsed().as_secs_f64(),
        cut_short: shrinker.is_late(),
    };
    Ok((shrinker.best, effort))
}

struct Shrinker<'a> {
    context: Context<'a>,
    subject: &'a Subject<'a>,
    goal: Goal,
    started: Instant,
    best: Offer,
    work: usize,
    runs: u64,
}

impl Shrinker<'_> {
    fn reduce(&mut self) -> Result<()> {
        // A fault that needs many roads must leave work for the later steps.
        self.reduce_structure(WORK / 2)?;
        if self.best.roads.len() > FEW_ROADS
            && self.apply(&structure::small_stand_in, WORK * 3 / 4)?
        {
            self.reduce_structure(WORK)?;
        }
        // Two values that must stay close can only creep down in turns, so the rounds are few.
        for _ in 0..3 {
            let mut changed = self.apply(&values::all_at_once, WORK)?;
            if self.best.roads.len() <= READABLE {
                // Asked for again, a step of one coin could succeed a billion times.
                changed |= self.apply_advancing(&values::one_by_one, WORK, 1)?;
            }
            if !changed {
                break;
            }
            self.reduce_structure(WORK)?;
        }
        self.apply(&structure::tidy, WORK).map(drop)
    }

    fn reduce_structure(&mut self, most_work: usize) -> Result<()> {
        loop {
            let before = (self.best.roads.len(), self.best.cities);
            self.apply(&structure::essentials, most_work)?;
            let mut chunk = self.best.roads.len().max(self.best.cities as usize);
            while chunk > 1 {
                chunk = chunk.min(self.best.roads.len().max(self.best.cities as usize)).div_ceil(2);
                for pass in structure::CHUNKED {
                    self.apply(&|offer, step| pass(offer, chunk, step), most_work)?;
                }
            }
            if self.best.roads.len() <= READABLE {
                self.apply(&structure::merge_two_cities, most_work)?;
                self.apply(&structure::delete_two_roads, most_work)?;
            }
            if before == (self.best.roads.len(), self.best.cities) {
                return Ok(());
            }
        }
    }

    /// Runs one pass to its end, and says whether it made progress. After a success the same
    /// number is asked for again, since it now stands for the next road or city.
    fn apply(&mut self, pass: Pass, most_work: usize) -> Result<bool> {
        self.apply_advancing(pass, most_work, 0)
    }

    fn apply_advancing(&mut self, pass: Pass, most_work: usize, advance: usize) -> Result<bool> {
        let (mut next, mut has_improved) = (0, false);
        while self.work < most_work && !self.is_late() {
            let doing = format!("shrinking {}: {} roads", self.subject.name, self.best.roads.len());
            self.context.host.progress(&doing, self.runs, None);
            let batch: Vec<(usize, Offer)> = (next..)
                .map_while(|step| Some((step, pass(&self.best, step)?)))
                .filter(|(_, offer)| {
                    CONTEST.holds(offer.cities, offer.roads.len()) && rank(offer) < rank(&self.best)
                })
                .take(rayon::current_num_threads())
                .collect();
            if batch.is_empty() {
                break;
            }
            let fails = batch
                .par_iter()
                .enumerate()
                .map(|(at, (_, offer))| self.fails(offer, self.runs + at as u64))
                .collect::<Result<Vec<bool>>>()?;
            for ((step, offer), fails) in batch.into_iter().zip(fails) {
                (self.runs, self.work, next) =
                    (self.runs + 1, self.work + RUN_COST + offer.roads.len(), step + 1);
                if fails {
                    (self.best, next, has_improved) = (offer, step + advance, true);
                }
                if fails || self.work >= most_work {
                    break;
                }
            }
        }
        Ok(has_improved)
    }

    /// Some runs are checked by exec, since a server that hides the fault ends the search early.
    fn fails(&self, offer: &Offer, run: u64) -> Result<bool> {
        let case = Case::new(String::new(), offer.clone());
        let needs_exec = run < 16 || run.is_multiple_of(32);
        for _ in 0..self.goal.tries {
            let trial = self.subject.try_quickly(&case, needs_exec, &|| self.is_late())?;
            if trial.is_some_and(|trial| trial.verdict == self.goal.verdict) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_late(&self) -> bool {
        self.started.elapsed() > self.goal.time || (self.context.interrupted)()
    }
}

/// Lower is simpler: fewer roads, fewer cities, smaller numbers, then tidier lines.
fn rank(offer: &Offer) -> (usize, u32, u64, &[Road]) {
    let coins = offer.roads.iter().flat_map(|road| [road.gold, road.silver]);
    let sum = coins.chain([offer.prices.gold, offer.prices.silver]).map(u64::from).sum();
    (offer.roads.len(), offer.cities, sum, &offer.roads)
}
