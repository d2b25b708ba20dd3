//! The inputs of a hunt: every family that can have the most roads, then other seeds and sizes of
//! the slowest families, and mutations of the slowest inputs.

use super::case::{case_of, offer_of};
use super::generators::{CaseId, Ends, Family, FileOrder, Kind, Labels, Size};
use super::offer::limits::{CONTEST, MAX_VALUE};
use super::offer::{Offer, Prices};
use crate::problem::{Case, choose_parent};
use crate::rng::{SeededRng, choose};
use anyhow::Result;
use rand::RngExt;

pub(super) fn input(step: u64, seed: u64, corpus: &[Case]) -> Result<Case> {
    let mut families: Vec<&Family> =
        Family::all().filter(|family| family.takes_any_roads()).collect();
    families.sort_by_key(|family| family.kind != Kind::Adversarial);
    if let Some(family) = families.get(step as usize) {
        return Ok(generated(family, Size::Max, seed));
    }
    let rng = &mut SeededRng::new(&format!("hunt-{seed}"), step);
    let parent = choose_parent(rng, corpus);
    // A family draws its parameters from its seed, so a new seed is a new choice of them.
    let seed = rng.random_range(1..=1_000_000);
    let fewer_cities =
        Size::Exact { cities: rng.log_between(2, CONTEST.cities), roads: CONTEST.roads };
    let size = if rng.random_ratio(2, 3) { Size::Max } else { fewer_cities };
    Ok(match (rng.random_range(0..6), parent) {
        (0, _) | (_, None) => generated(choose(rng, &families), size, seed),
        (1, Some(parent)) => generated(parent.name.parse::<CaseId>()?.family, size, seed),
        (_, Some(parent)) => {
            let (name, mutate) = choose(rng, &MUTATIONS);
            let mut offer = offer_of(parent).clone();
            mutate(rng, &mut offer);
            let mutations = [&parent.mutations[..], &[name]].concat();
            Case { mutations, ..case_of(parent.name.clone(), offer) }
        }
    })
}

fn generated(family: &'static Family, size: Size, seed: u64) -> Case {
    let id = CaseId::new(family, size, seed);
    case_of(id.to_string(), id.generate())
}

type Mutation = fn(&mut SeededRng, &mut Offer);

/// Each mutation keeps an offer valid.
const MUTATIONS: [(&str, Mutation); 8] = [
    ("ends", |rng, offer| choose(rng, &Ends::ALL[1..]).apply(rng, offer)),
    ("labels", |rng, offer| choose(rng, &[Labels::Reversed, Labels::Shuffled]).apply(rng, offer)),
    ("file order", |rng, offer| choose(rng, &FileOrder::ALL).apply(rng, offer)),
    ("metals swapped", |_, offer| offer.swap_metals()),
    ("prices", |rng, offer| {
        offer.prices =
            Prices { gold: rng.log_between(1, MAX_VALUE), silver: rng.log_between(1, MAX_VALUE) };
    }),
    ("silver reversed", |_, offer| {
        offer.roads.iter_mut().for_each(|road| road.silver = MAX_VALUE + 1 - road.silver)
    }),
    ("coarser values", |rng, offer| {
        let grain = rng.log_between(2, MAX_VALUE / 1000);
        offer.roads.iter_mut().for_each(|road| road.gold = road.gold.div_ceil(grain));
    }),
    ("drawn to a hub", |rng, offer| {
        let (hub, share) = (rng.random_range(1..=offer.cities), rng.random_range(1..=4));
        let drawn = offer.roads.iter_mut().filter(|_| rng.random_ratio(1, share));
        drawn.for_each(|road| road.from = hub);
    }),
];
