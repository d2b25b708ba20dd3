//! The order in which simpler offers are proposed.

mod structure;
mod values;

pub(super) use values::compress_values;

use super::case::{case_of, offer_of};
use super::offer::limits::CONTEST;
use super::offer::{Offer, Road};
use crate::problem::{Case, CaseResult, Proposal, Shrinker};

/// Shrinking may run the candidate on this many roads in all.
const WORK: usize = 14_000_000;
/// Values are lowered one by one only in an offer of at most this many roads.
const READABLE: usize = 30;

/// A pass gives the proposal with a number, or `None` after its last.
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
            && self.apply(&structure::small_substitute, WORK * 3 / 4, 0)?
        {
            self.reduce_structure(WORK)?;
        }
        // Two values that must stay close can only creep down in turns, so the rounds are few.
        for _ in 0..3 {
            let mut changed = self.apply(&values::all_at_once, WORK, 0)?;
            if self.best().roads.len() <= READABLE {
                // A step that is repeated after a success could take off one coin a billion times.
                changed |= self.apply(&values::one_by_one, WORK, 1)?;
            }
            if !changed {
                break;
            }
            self.reduce_structure(WORK)?;
        }
        self.apply(&structure::tidy, WORK, 0).map(drop)
    }

    fn reduce_structure(&mut self, most_work: usize) -> CaseResult<()> {
        loop {
            let before = (self.best().roads.len(), self.best().cities);
            self.apply(&structure::essentials, most_work, 0)?;
            let mut chunk = self.longest_list();
            while chunk > 1 {
                chunk = chunk.min(self.longest_list()).div_ceil(2);
                for pass in structure::CHUNKED {
                    self.apply(&|offer, step| pass(offer, chunk, step), most_work, 0)?;
                }
            }
            if self.best().roads.len() <= READABLE {
                self.apply(&structure::merge_two_cities, most_work, 0)?;
                self.apply(&structure::delete_two_roads, most_work, 0)?;
            }
            if before == (self.best().roads.len(), self.best().cities) {
                return Ok(());
            }
        }
    }

    /// Runs one pass to its end, and says whether it made progress. After a success it goes on
    /// `advance` steps later. That is mostly 0, since the same step then means the next road or city.
    fn apply(&mut self, pass: Pass, most_work: usize, advance: usize) -> CaseResult<bool> {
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

    fn longest_list(&self) -> usize {
        self.best().roads.len().max(self.best().cities as usize)
    }

    fn best(&self) -> &Offer {
        offer_of(self.0.best())
    }
}

/// The lesser offer is simpler: it has fewer roads, fewer cities, smaller numbers or tidier lines.
fn rank(offer: &Offer) -> (usize, u32, u64, &[Road]) {
    let coins = offer.roads.iter().flat_map(|road| [road.gold, road.silver]);
    let sum = coins.chain([offer.prices.gold, offer.prices.silver]).map(u64::from).sum();
    (offer.roads.len(), offer.cities, sum, &offer.roads)
}
