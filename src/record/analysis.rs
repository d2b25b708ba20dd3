//! Why an offer has its answer, in the form that records hold and reports show.

use super::as_text;
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Prices {
    pub(crate) gold: u32,
    pub(crate) silver: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Point {
    pub(crate) gold: u32,
    pub(crate) silver: u32,
    #[serde(with = "as_text")]
    pub(crate) cost: u64,
}

/// A road and its number in the input, from 1.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Numbered {
    pub(crate) number: usize,
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) gold: u32,
    pub(crate) silver: u32,
}

impl fmt::Display for Numbered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "road {}: {} {} {} {}", self.number, self.from, self.to, self.gold, self.silver)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Analysis {
    pub(crate) prices: Prices,
    pub(crate) gift: Option<Point>,
    /// The roads with which the gift connects the cities.
    pub(crate) tree: Vec<Numbered>,
    /// By rising gold. In a record, an even sample of `frontier_size` gifts.
    pub(crate) frontier: Vec<Point>,
    pub(crate) frontier_size: usize,
    /// Where there is no gift, the groups of cities that no road joins.
    pub(crate) groups: Vec<Vec<u32>>,
    /// Every road of an offer that is small enough to draw; otherwise none.
    pub(crate) drawing: Vec<Numbered>,
}

impl Analysis {
    /// The roads of the tree that ask for the most gold and for the most silver.
    pub(crate) fn setters(&self) -> Option<(Numbered, Numbered)> {
        let gold = self.tree.iter().max_by_key(|numbered| numbered.gold)?;
        Some((*gold, *self.tree.iter().max_by_key(|numbered| numbered.silver)?))
    }
}
