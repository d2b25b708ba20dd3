//! The one list of the solvers.

use super::{Gift, Solver, brute, fast, incremental_forest, link_cut, naive, sorted_insertion};
use crate::gift::offer::Offer;
use crate::names::NameError;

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

    /// The most literal solver that is practical here. It is never `fast` or `sorted-insertion`, and
    /// so shares no algorithmic code with `fast`.
    pub(crate) fn witness_for(offer: &Offer) -> &'static Solver {
        Solver::all().find(|solver| solver.is_practical(offer)).unwrap_or(&link_cut::SOLVER)
    }
}

/// The cheapest gift that connects all cities, or `None` where a submission prints `-1`.
pub fn solve(offer: &Offer) -> Option<Gift> {
    FAST.solve(offer)
}
