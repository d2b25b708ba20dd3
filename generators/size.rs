//! How many cities and roads a case has.

use crate::gift::offer::limits::{CONTEST, EXTENDED, MIN_CITIES};
use crate::names::NameError;
use crate::rng::SeededRng;
use std::fmt;
use std::str::FromStr;

/// The size of a generated offer. It is written `tiny`, `small`, `medium`, `max` or `200x199`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Size {
    /// At most 6 cities and 10 roads.
    Tiny,
    /// At most 20 cities and 60 roads.
    Small,
    /// At most 200 cities and 2,000 roads.
    Medium,
    /// 200 cities and 50,000 roads, or as many roads as the family's idea allows.
    Max,
    /// Exactly this many cities and roads; see [`Size::exact`].
    #[non_exhaustive]
    Exact {
        /// From 2 to 10^6.
        cities: u32,
        /// From 1 to 10^7.
        roads: u32,
    },
}

/// How many roads a family takes at a named size.
#[derive(Clone, Copy, Debug)]
pub(super) enum Roads {
    AsSized,
    /// At most two for each city.
    Few,
    /// Exactly N-1.
    Tree,
}

#[derive(Clone, Copy)]
pub(crate) struct Dimensions {
    pub(super) cities: u32,
    pub(super) roads: u32,
}

const NAMED: [(&str, Size); 4] =
    [("tiny", Size::Tiny), ("small", Size::Small), ("medium", Size::Medium), ("max", Size::Max)];

impl Size {
    /// Exactly this many cities (2 to 10^6) and roads (1 to 10^7).
    pub fn exact(cities: u32, roads: u32) -> Result<Size, NameError> {
        if EXTENDED.holds(cities, roads as usize) {
            return Ok(Size::Exact { cities, roads });
        }
        Err(NameError(format!(
            "a size has {MIN_CITIES} to {} cities and 1 to {} roads, not {cities} and {roads}",
            EXTENDED.cities, EXTENDED.roads
        )))
    }

    /// The most cities and the most roads of this size.
    pub(crate) fn most(self) -> (u32, u32) {
        match self {
            Size::Tiny => (6, 10),
            Size::Small => (20, 60),
            Size::Medium => (CONTEST.cities, 2_000),
            Size::Max => (CONTEST.cities, CONTEST.roads),
            Size::Exact { cities, roads } => (cities, roads),
        }
    }

    /// Refuses a size on which no candidate may be blamed.
    pub(crate) fn within_contest(self) -> Result<Size, NameError> {
        let (cities, roads) = self.most();
        if CONTEST.holds(cities, roads as usize) {
            return Ok(self);
        }
        Err(NameError(format!(
            "a stress test keeps to the contest's {} cities and {} roads",
            CONTEST.cities, CONTEST.roads
        )))
    }

    pub(super) fn draw(self, preferred: Roads, rng: &mut SeededRng) -> Dimensions {
        let (most_cities, most_roads) = self.most();
        let cities = match self {
            Size::Exact { cities, roads } => return Dimensions { cities, roads },
            Size::Tiny => rng.between(MIN_CITIES, most_cities),
            Size::Small => rng.between(3, most_cities),
            Size::Medium if !rng.one_in(3) => rng.log_between(8, most_cities),
            Size::Medium | Size::Max => most_cities,
        };
        let most_roads = match preferred {
            Roads::AsSized => most_roads,
            Roads::Few => most_roads.min(2 * cities),
            Roads::Tree => cities - 1,
        };
        let roads = match self {
            Size::Max => most_roads,
            Size::Tiny if matches!(preferred, Roads::AsSized) && rng.one_in(10) => {
                rng.between(1, most_roads)
            }
            _ => rng.between(cities - 1, most_roads),
        };
        Dimensions { cities, roads }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (cities, roads) = self.most();
        match NAMED.iter().find(|(_, size)| size == self) {
            Some((name, _)) => f.write_str(name),
            None => write!(f, "{cities}x{roads}"),
        }
    }
}

impl FromStr for Size {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Size, NameError> {
        if let Some((cities, roads)) = text.split_once('x')
            && let (Ok(cities), Ok(roads)) = (cities.parse(), roads.parse())
        {
            return Size::exact(cities, roads);
        }
        let names = NAMED.iter().map(|(name, _)| *name).chain(["CITIESxROADS"]);
        let named = NAMED.iter().find(|(name, _)| *name == text);
        named.map(|(_, size)| *size).ok_or_else(|| NameError::unknown("size", text, names))
    }
}
