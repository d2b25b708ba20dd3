//! The stages of the default plan, as a table.

use crate::generators::{Family, Kind, Size};
use crate::offer::limits::CONTEST;
use crate::runner::Pace;
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// How many rounds of each stage are run. Every depth covers every family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Depth {
    Full,
    /// Fewer large cases, for programs that start at once but run slowly.
    Reduced,
    /// Fewer cases of every size, for programs that start slowly.
    Light,
    /// The suite that `export` writes.
    Suite,
}

impl Depth {
    pub(super) fn for_pace(pace: Pace) -> Depth {
        match pace {
            Pace::Native => Depth::Full,
            Pace::Interpreted => Depth::Reduced,
            Pace::SlowStart => Depth::Light,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        ["full", "reduced", "light", "suite"][self as usize]
    }
}

/// A round is one case of each of the stage's families at each of its sizes.
pub(super) struct Stage {
    pub(super) name: &'static str,
    pub(super) sizes: &'static [Size],
    pub(super) families: Families,
    /// For each `Depth`, in order.
    pub(super) rounds: [u64; 4],
    /// After this much of a candidate's time, the stage's later rounds are left out.
    pub(super) allowance: Duration,
}

pub(super) enum Families {
    All,
    Planted,
    Named(&'static [&'static str]),
}

impl Families {
    pub(super) fn contains(&self, family: &Family) -> bool {
        match self {
            Families::All => true,
            Families::Planted => family.kind == Kind::Planted && family.takes_any_roads(),
            Families::Named(names) => names.contains(&family.name),
        }
    }
}

const N: u32 = CONTEST.cities;
const M: u32 = CONTEST.roads;
const SHORT: Duration = Duration::from_secs(45);
const LONG: Duration = Duration::from_secs(60);

const fn exact(cities: u32, roads: u32) -> Size {
    Size::Exact { cities, roads }
}

pub(super) static STAGES: [Stage; 8] = [
    Stage {
        name: "boundary",
        sizes: &[exact(2, 1)],
        families: Families::Named(&["extremes", "round-answers"]),
        rounds: [64, 64, 16, 8],
        allowance: SHORT,
    },
    Stage {
        name: "boundary",
        sizes: &[exact(2, 2), exact(N, N - 1), exact(N, N), exact(N, N - 2), exact(N, 1)],
        families: Families::Named(&["needle", "disconnected", "tree"]),
        rounds: [9, 9, 2, 1],
        allowance: SHORT,
    },
    Stage {
        name: "tiny",
        sizes: &[Size::Tiny],
        families: Families::All,
        rounds: [120, 120, 9, 1],
        allowance: SHORT,
    },
    Stage {
        name: "small",
        sizes: &[Size::Small],
        families: Families::All,
        rounds: [90, 90, 7, 1],
        allowance: SHORT,
    },
    Stage {
        name: "medium",
        sizes: &[Size::Medium],
        families: Families::All,
        rounds: [36, 12, 4, 1],
        allowance: SHORT,
    },
    // Every road that the limits allow, on so few cities that an O(M N) program is quick.
    Stage {
        name: "wide",
        sizes: &[exact(2, M), exact(12, M)],
        families: Families::Planted,
        rounds: [8, 1, 1, 1],
        allowance: SHORT,
    },
    Stage {
        name: "max",
        sizes: &[Size::Max],
        families: Families::All,
        rounds: [2, 1, 1, 1],
        allowance: LONG,
    },
    Stage {
        name: "max",
        sizes: &[Size::Max],
        families: Families::Planted,
        rounds: [4, 1, 1, 0],
        allowance: SHORT,
    },
];
