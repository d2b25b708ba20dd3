//! The one list of the solvers.

use super::{Gift, brute, fast, incremental_forest, link_cut, naive, sorted_insertion};
use crate::gift::offer::Offer;
use crate::names::NameError;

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

static SOLVERS: [Solver; 6] = [
    Solver {
        name: "brute",
        complexity: "O(M^3 N)",
        idea: "every pair of thresholds, then a graph search",
        reach: Reach::CitiesAndRoads(60),
        solve: brute::solve,
    },
    Solver {
        name: "naive",
        complexity: "O(M^2)",
        idea: "Kruskal over all affordable roads, for each gold threshold",
        reach: Reach::CitiesAndRoads(5_000),
        solve: naive::solve,
    },
    Solver {
        name: "incremental-forest",
        complexity: "O(M N)",
        idea: "keep a minimum spanning forest; a new cycle loses its heaviest road",
        reach: Reach::CitiesTimesRoads(20_000_000),
        solve: incremental_forest::solve,
    },
    Solver {
        name: "sorted-insertion",
        complexity: "O(M N)",
        idea: "keep at most N-1 roads sorted by silver; insert and rerun Kruskal",
        reach: Reach::CitiesTimesRoads(20_000_000),
        solve: sorted_insertion::solve,
    },
    Solver {
        name: "link-cut",
        complexity: "O(M log N)",
        idea: "the minimum spanning forest in a link-cut tree",
        reach: Reach::Any,
        solve: link_cut::solve,
    },
    Solver {
        name: "fast",
        complexity: "about O(M log N)",
        idea: "the forest as a weighted union-find, after pruning by cost",
        reach: Reach::Any,
        solve: fast::solve,
    },
];

/// The source of expected answers.
pub(crate) static FAST: &Solver = &SOLVERS[SOLVERS.len() - 1];

impl Solver {
    /// Every solver, from the most literal to the fastest.
    pub fn all() -> impl Iterator<Item = &'static Solver> {
        SOLVERS.iter()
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

    /// The most literal solver that is practical here. It is never `fast` or `sorted-insertion`, and
    /// so shares no algorithmic code with `fast`.
    pub(crate) fn witness_for(offer: &Offer) -> &'static Solver {
        Solver::all().find(|solver| solver.is_practical(offer)).expect("link-cut takes any size")
    }
}

/// The cheapest gift that connects all cities, or `None` where a submission prints `-1`.
pub fn solve(offer: &Offer) -> Option<Gift> {
    FAST.solve(offer)
}
