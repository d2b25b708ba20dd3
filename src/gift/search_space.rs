//! The search edits offers as it does any other input, within a description.

use super::case::input_of;
use super::offer::Offer;
use super::offer::limits::{CONTEST, MAX_VALUE, MIN_CITIES};
use crate::problem::{Input, SearchSpace};
use crate::spec::{Spec, Table};
use std::sync::Arc;

pub(super) struct Offers(Spec);

impl Offers {
    pub(super) fn new() -> Offers {
        let text = format!(
            "n m; G S; repeat m {{ x y g s }}; where; {MIN_CITIES} <= n <= {}; 1 <= m <= {}; \
             1 <= x, y <= n; 1 <= G, S, g, s <= {MAX_VALUE}",
            CONTEST.cities, CONTEST.roads
        );
        Offers(Spec::parse(&text).expect("the description of Gift is well formed"))
    }
}

impl SearchSpace for Offers {
    fn spec(&self) -> &Spec {
        &self.0
    }

    fn input_of(&self, table: &Table) -> Arc<dyn Input> {
        let offer = Offer::read(&*self.0.write(table));
        input_of(offer.expect("an input that meets the description is an offer"), None)
    }
}
