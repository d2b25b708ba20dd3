//! The order in which simpler offers are proposed.

mod structure;
mod values;

pub(super) use values::compress_values;

use super::case::{case_of, offer_of};
use super::offer::limits::CONTEST;
use super::offer::{Offer, Road};
use crate::problem::{Case, CaseResult, Proposal, Shrinker};

/// The work allowed, in roads.
const WORK: usize = 14_000_000;
/// Lowering values one by one is for offers that a person might read.
const READABLE: usize = 30;

/// The proposal with this number, or `None` after the last.
type Pass<'a> = &'a dyn Fn(&Offer, usize) -> Option<Offer>;

pub(super) fn shrink(shrinker: &mut dyn Shrinker) -> CaseResult<()> {
    Passes(shrinker).reduce()
}

struct Passes<'a>(&'a mut dyn Shrinker);

impl Passes<'_> {
    fn reduce(&mut self) -> CaseResult<()> {
        // A fault that needs many roads must leave work for the later steps.
        self.reduce_structure(WORK / 2)?;
        if self.best().roads.len() > structure::FEW_ROADS
            && self.apply(&structure::small_stand_in, WORK * 3 / 4)?
        {
            self.reduce_structure(WORK)?;
        }
        // Two values that must stay close can only creep down in turns, so the rounds are few.
        for _ in 0..3 {
            let mut changed = self.apply(&values::all_at_once, WORK)?;
            if self.best().roads.len() <= READABLE {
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

    fn reduce_structure(&mut self, most_work: usize) -> CaseResult<()> {
        loop {
            let before = (self.best().roads.len(), self.best().cities);
            self.apply(&structure::essentials, most_work)?;
            let mut chunk = self.best().roads.len().max(self.best().cities as usize);
            while chunk > 1 {
                chunk =
                    chunk.min(self.best().roads.len().max(self.best().cities as usize)).div_ceil(2);
                for pass in structure::CHUNKED {
                    self.apply(&|offer, step| pass(offer, chunk, step), most_work)?;
                }
            }
            if self.best().roads.len() <= READABLE {
                self.apply(&structure::merge_two_cities, most_work)?;
                self.apply(&structure::delete_two_roads, most_work)?;
            }
            if before == (self.best().roads.len(), self.best().cities) {
                return Ok(());
            }
        }
    }

    /// Runs one pass to its end, and says whether it made progress. After a success the same
    /// number is asked for again, since it now stands for the next road or city.
    fn apply(&mut self, pass: Pass, most_work: usize) -> CaseResult<bool> {
        self.apply_advancing(pass, most_work, 0)
    }

    fn apply_advancing(
        &mut self,
        pass: Pass,
        most_work: usize,
        advance: usize,
    ) -> CaseResult<bool> {
        let propose = |best: &Case, step: usize| {
            let offer = pass(offer_of(best), step)?;
            if !CONTEST.holds(offer.cities, offer.roads.len())
                || rank(&offer) >= rank(offer_of(best))
            {
                return Some(Proposal::Skip);
            }
            Some(Proposal::Try(Box::new(|_| Some(case_of(String::new(), offer)))))
        };
        self.0.apply(&propose, most_work, advance)
    }

    fn best(&self) -> &Offer {
        offer_of(self.0.best())
    }
}

/// Lower is simpler: fewer roads, fewer cities, smaller numbers, then tidier lines.
fn rank(offer: &Offer) -> (usize, u32, u64, &[Road]) {
    let coins = offer.roads.iter().flat_map(|road| [road.gold, road.silver]);
    let sum = coins.chain([offer.prices.gold, offer.prices.silver]).map(u64::from).sum();
    (offer.roads.len(), offer.cities, sum, &offer.roads)
}
