//! Works out why an offer has its answer.

use super::offer::{Offer, Road};
use super::solvers::{Gift, explain};
use crate::record::analysis::{Analysis, Numbered, Point, Prices};

/// The most gifts of a frontier that a record keeps, beside the best one and the last.
const GIFTS_KEPT: usize = 150;
/// An offer with more cities or roads than these is summarised, not drawn.
const DRAWN: (u32, usize) = (16, 30);

pub(crate) fn of(offer: &Offer) -> Analysis {
    let point = |gift: &Gift| Point { gold: gift.gold, silver: gift.silver, cost: gift.cost };
    let numbered = |index: usize| {
        let Road { from, to, gold, silver } = offer.roads[index];
        Numbered { number: index + 1, from, to, gold, silver }
    };
    let frontier = explain::frontier(offer);
    let best = frontier.iter().min_by_key(|gift| gift.cost);
    let is_small = offer.cities <= DRAWN.0 && offer.roads.len() <= DRAWN.1;
    Analysis {
        prices: Prices { gold: offer.prices.gold, silver: offer.prices.silver },
        gift: best.map(point),
        tree: best.iter().flat_map(|gift| explain::tree(offer, **gift)).map(numbered).collect(),
        frontier: frontier.iter().map(point).collect(),
        frontier_size: frontier.len(),
        groups: if best.is_none() { explain::groups(offer) } else { Vec::new() },
        drawing: (0..if is_small { offer.roads.len() } else { 0 }).map(numbered).collect(),
    }
}

pub(super) fn abridged(mut analysis: Analysis) -> Analysis {
    let (step, size) = (analysis.frontier_size.div_ceil(GIFTS_KEPT), analysis.frontier_size);
    let is_kept = |(at, point): &(usize, Point)| {
        at % step == 0 || at + 1 == size || Some(*point) == analysis.gift
    };
    analysis.frontier = analysis
        .frontier
        .iter()
        .copied()
        .enumerate()
        .filter(is_kept)
        .map(|(_, point)| point)
        .collect();
    analysis
}
