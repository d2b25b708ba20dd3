//! The ways in which one offer is turned into another.

use super::case::{input_of, offer_of};
use super::generators::{CaseId, Size, UNIFORM};
use super::offer::{Offer, Road};
use super::search_space::Offers;
use super::solvers::{explain, solve};
use super::{hunt, shrink};
use crate::problem::{Case, CaseResult, ComparisonInputs, Editor, HALVINGS, SearchSpace, Shrinker};
use crate::runner::Cancel;

pub(super) struct GiftEditor;

impl Editor for GiftEditor {
    fn shrink(&self, shrinker: &mut dyn Shrinker) -> CaseResult<()> {
        shrink::shrink(shrinker)
    }

    fn hunt_input(&self, step: u64, seed: u64, corpus: &[Case], _: Cancel) -> CaseResult<Case> {
        Ok(hunt::input(step, seed, corpus)?)
    }

    fn comparison_inputs(&self, case: &Case, _: Cancel) -> ComparisonInputs {
        comparison_inputs(offer_of(case))
    }

    fn search_space(&self, _tests: &[Case]) -> Option<Box<dyn SearchSpace>> {
        Some(Box::new(Offers::new()))
    }
}

fn comparison_inputs(offer: &Offer) -> ComparisonInputs {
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
    ComparisonInputs {
        halves: (1..=HALVINGS).map(thinned).collect(),
        uniform: Some(input_of(CaseId::new(UNIFORM, size, 0).generate(), None)),
    }
}
