//! Why an offer has its answer, in the form that records hold and reports show.

use super::as_text;
use crate::offer::{Offer, Prices, Road};
use crate::solvers::{Gift, explain};
use serde::{Deserialize, Serialize};

/// The most gifts of a frontier that a record keeps, beside the best one and the last.
const GIFTS_KEPT: usize = 150;
/// An offer with more cities or roads than these is summarised, not drawn.
const DRAWN: (u32, usize) = (16, 30);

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
    #[serde(flatten, with = "RoadFields")]
    pub(crate) road: Road,
}

/// Keeps serde out of the public interface of `Road`.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Road")]
struct RoadFields {
    from: u32,
    to: u32,
    gold: u32,
    silver: u32,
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
    pub(crate) fn of(offer: &Offer) -> Analysis {
        let point = |gift: &Gift| Point { gold: gift.gold, silver: gift.silver, cost: gift.cost };
        let numbered = |index: usize| Numbered { number: index + 1, road: offer.roads[index] };
        let frontier = explain::frontier(offer);
        let best = frontier.iter().min_by_key(|gift| gift.cost);
        let is_small = offer.cities <= DRAWN.0 && offer.roads.len() <= DRAWN.1;
        Analysis {
            prices: offer.prices,
            gift: best.map(point),
            tree: best.iter().flat_map(|gift| explain::tree(offer, **gift)).map(numbered).collect(),
            frontier: frontier.iter().map(point).collect(),
            frontier_size: frontier.len(),
            groups: if best.is_none() { explain::groups(offer) } else { Vec::new() },
            drawing: (0..if is_small { offer.roads.len() } else { 0 }).map(numbered).collect(),
        }
    }

    pub(super) fn abridged(mut self) -> Analysis {
        let (step, size) = (self.frontier_size.div_ceil(GIFTS_KEPT), self.frontier_size);
        let is_kept = |(at, point): &(usize, Point)| {
            at % step == 0 || at + 1 == size || Some(*point) == self.gift
        };
        self.frontier = self
            .frontier
            .iter()
            .copied()
            .enumerate()
            .filter(is_kept)
            .map(|(_, point)| point)
            .collect();
        self
    }

    /// The roads of the tree that ask for the most gold and for the most silver.
    pub(crate) fn setters(&self) -> Option<(Numbered, Numbered)> {
        let gold = self.tree.iter().max_by_key(|numbered| numbered.road.gold)?;
        Some((*gold, *self.tree.iter().max_by_key(|numbered| numbered.road.silver)?))
    }
}
