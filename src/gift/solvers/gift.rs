//! What a solver finds.

use crate::gift::offer::Prices;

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
    pub(super) fn improve(self, best: &mut Option<Gift>) {
        if best.is_none_or(|best| self.cost < best.cost) {
            *best = Some(self);
        }
    }
}

/// What a submission prints for this result.
pub(crate) fn answer(gift: Option<Gift>) -> i64 {
    gift.map_or(-1, |gift| gift.cost as i64)
}
