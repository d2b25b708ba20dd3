//! An offer under construction.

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

    pub(crate) fn answering(self, answer: i64) -> Draft {
        Draft { answer: Some(answer), ..self }
    }
}
