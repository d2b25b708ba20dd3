//! What the families are composed of: a shape, weights, a planted optimum and an order.

pub(super) mod curve;
pub(super) mod keys;
pub(super) mod ladder;
pub(super) mod needle;
pub(super) mod order;
pub(super) mod probes;
pub(super) mod shape;
pub(super) mod weights;

use crate::gift::offer::{Offer, Prices, Road};

/// An offer under construction.
pub(crate) struct Draft {
    /// Until the roads are put in order, the first of them is one that decides the answer.
    pub(super) offer: Offer,
    /// The answer, where the construction gives it.
    pub(super) answer: Option<i64>,
}

impl Draft {
    pub(super) fn new(cities: u32, prices: Prices, roads: Vec<Road>) -> Draft {
        Draft { offer: Offer { cities, prices, roads }, answer: None }
    }

    pub(super) fn answering(self, answer: i64) -> Draft {
        Draft { answer: Some(answer), ..self }
    }
}
