//! Offers to compare a slow one with.

use super::input_of;
use super::offer::{Offer, Road};
use super::solvers::{explain, solve};
use crate::generators::{CaseId, Size, UNIFORM};
use crate::problem::{Foils, HALVINGS};

pub(super) fn of(offer: &Offer) -> Foils {
    // The optimum's own roads stay, or a program could stop at finding the cities apart.
    let mut is_needed = vec![false; offer.roads.len()];
    for index in solve(offer).into_iter().flat_map(|gift| explain::tree(offer, gift)) {
        is_needed[index] = true;
    }
    let thinned = |halvings: u32| {
        let is_kept =
            |&(index, _): &(usize, &Road)| is_needed[index] || index % (1 << halvings) == 0;
        let roads = offer.roads.iter().enumerate().filter(is_kept).map(|(_, road)| *road);
        input_of(Offer { roads: roads.collect(), ..*offer }, None)
    };
    let size = Size::Exact { cities: offer.cities, roads: offer.roads.len() as u32 };
    Foils {
        halves: (1..=HALVINGS).map(thinned).collect(),
        uniform: Some(input_of(CaseId::new(UNIFORM, size, 0).generate(), None)),
    }
}
