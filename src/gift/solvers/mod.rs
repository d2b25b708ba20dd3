//! The solver variants, and the one list of them.

mod bottleneck;
mod brute;
pub(crate) mod explain;
mod fast;
mod incremental_forest;
mod link_cut;
mod naive;
mod radix;
mod sorted_insertion;
pub(crate) mod union_find;

use crate::gift::offer::{Offer, Prices};
use crate::names::NameError;

/// A number of gold and silver coins, and what they cost together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gift {
    /// The gold coins.
    pub gold: u32,
    /// The silver coins.
    pub silver: u32,
    /// The cost, which is what a submission prints.
    pub cost: u64,
}

impl Gift {
    pub(crate) fn new(prices: Prices, gold: u32, silver: u32) -> Gift {
        Gift { gold, silver, cost: prices.cost(gold, silver) }
    }

    /// Replaces `best` if this gift is cheaper, so that the first of equal gifts stays.
    fn improve(self, best: &mut Option<Gift>) {
        if best.is_none_or(|best| self.cost < best.cost) {
            *best = Some(self);
        }
    }
}

/// What a submission prints for this result.
pub(crate) fn answer(gift: Option<Gift>) -> i64 {
    gift.map_or(-1, |gift| gift.cost as i64)
}

/// One way to solve the problem.
#[derive(Debug)]
pub struct Solver {
    pub(crate) name: &'static str,
    pub(crate) complexity: &'static str,
    pub(crate) idea: &'static str,
    pub(crate) reach: Reach,
    pub(crate) solve: fn(&Offer) -> Option<Gift>,
}

/// The size up to which a solver is practical.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reach {
    CitiesAndRoads(u64),
    CitiesTimesRoads(u64),
    Any,
}

impl std::fmt::Display for Reach {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Reach::CitiesAndRoads(most) => write!(f, "N, M <= {most}"),
            Reach::CitiesTimesRoads(most) => write!(f, "N*M <= {most}"),
            Reach::Any => write!(f, "any size"),
        }
    }
}

static SOLVERS: [&Solver; 6] = [
    &brute::SOLVER,
    &naive::SOLVER,
    &incremental_forest::SOLVER,
    &sorted_insertion::SOLVER,
    &link_cut::SOLVER,
    &fast::SOLVER,
];

/// The source of expected answers.
pub(crate) static FAST: &Solver = &fast::SOLVER;

impl Solver {
    /// Every solver, from the most literal to the fastest.
    pub fn all() -> impl Iterator<Item = &'static Solver> {
        SOLVERS.iter().copied()
    }

    /// The solver of that name, as `giftbench list` shows it.
    pub fn named(name: &str) -> Result<&'static Solver, NameError> {
        let found = Solver::all().find(|solver| solver.name == name);
        found.ok_or_else(|| NameError::unknown("solver", name, Solver::all().map(Solver::name)))
    }

    /// The solver's name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Whether the solver is quick enough to be run on an offer of this size.
    pub fn is_practical(&self, offer: &Offer) -> bool {
        let roads = offer.roads.len() as u64;
        match self.reach {
            Reach::CitiesAndRoads(most) => roads.max(offer.cities.into()) <= most,
            Reach::CitiesTimesRoads(most) => u64::from(offer.cities) * roads <= most,
            Reach::Any => true,
        }
    }

    /// The cheapest gift that connects all cities, with the least gold among equally cheap ones.
    pub fn solve(&self, offer: &Offer) -> Option<Gift> {
        (self.solve)(offer)
    }

    /// The most literal solver that is practical here. None but `fast` shares code with `fast`.
    pub(crate) fn witness_for(offer: &Offer) -> &'static Solver {
        Solver::all().find(|solver| solver.is_practical(offer)).unwrap_or(&link_cut::SOLVER)
    }
}

/// The cheapest gift that connects all cities, or `None` where a submission prints `-1`.
pub fn solve(offer: &Offer) -> Option<Gift> {
    FAST.solve(offer)
}

#[cfg(test)]
mod tests;
