//! An offer under construction.

use super::weights::Coins;
use crate::gift::offer::{Offer, Prices, Road};

pub(crate) struct Draft {
    /// Until the roads are put in order, the first of them is one that decides the answer.
    pub(crate) offer: Offer,
    /// The answer, where the construction gives it.
    pub(crate) answer: Option<i64>,
}

impl Draft {
    pub(crate) fn new(cities: u32, prices: Prices, roads: Vec<Road>) -> Draft {
        Draft { offer: Offer { cities, prices, roads }, answer: None }
    }

    /// Records the gift that the construction makes the cheapest.
    pub(crate) fn with_optimum(self, (gold, silver): Coins) -> Draft {
        let cost = self.offer.prices.cost(gold, silver);
        self.answering(cost as i64)
    }

    pub(crate) fn answering(self, answer: i64) -> Draft {
        Draft { answer: Some(answer), ..self }
    }
}
