//! The problem's limits, stated once.

use std::time::Duration;

/// The fewest cities of an offer.
pub(crate) const MIN_CITIES: u32 = 2;
/// The largest price, and the most coins that a road asks for.
pub(crate) const MAX_VALUE: u32 = 1_000_000_000;
/// The contest's time limit.
pub(crate) const TIME: Duration = Duration::from_secs(2);
/// The contest's memory limit, in bytes.
pub(crate) const MEMORY: u64 = 256 << 20;

/// How large an offer may be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Capacity {
    pub(crate) cities: u32,
    pub(crate) roads: u32,
}

impl Capacity {
    pub(crate) fn holds(self, cities: u32, roads: usize) -> bool {
        (MIN_CITIES..=self.cities).contains(&cities) && (1..=self.roads as usize).contains(&roads)
    }
}

/// What the statement allows, and so all that a candidate is ever given.
pub(crate) const CONTEST: Capacity = Capacity { cities: 200, roads: 50_000 };
/// What the built-in solvers and generators accept.
pub(crate) const EXTENDED: Capacity = Capacity { cities: 1_000_000, roads: 10_000_000 };
