//! What a solver consists of.

use super::gift::Gift;
use crate::gift::offer::Offer;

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

impl Solver {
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
}
