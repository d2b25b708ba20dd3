//! The inputs of a hunt: every family that can have the most roads, then other seeds and sizes of
//! the slowest families, and mutations of the slowest inputs.

use super::offer::limits::{CONTEST, MAX_VALUE};
use super::offer::{Offer, Prices};
use super::{case_of, offer_of};
use crate::generators::{CaseId, Dice, Ends, Family, FileOrder, Kind, Labels, Size};
use crate::problem::{LEADERS, Lead};
use anyhow::Result;

pub(super) fn lead(step: u64, seed: u64, slowest: &[Lead]) -> Result<Lead> {
    let mut families: Vec<&Family> =
        Family::all().filter(|family| family.takes_any_roads()).collect();
    families.sort_by_key(|family| family.kind != Kind::Adversarial);
    if let Some(family) = families.get(step as usize) {
        return Ok(generated(family, Size::Max, seed));
    }
    let dice = &mut Dice::new(&format!("hunt-{seed}"), step);
    let parent = slowest.get(dice.index(LEADERS).min(dice.index(LEADERS)));
    // A family draws its parameters from its seed, so a new seed is a new choice of them.
    let seed = u64::from(dice.between(1, 1_000_000));
    let fewer_cities =
        Size::Exact { cities: dice.log_between(2, CONTEST.cities), roads: CONTEST.roads };
    let size = dice.pick(&[Size::Max, Size::Max, fewer_cities]);
    Ok(match (dice.between(0, 5), parent) {
        (0, _) | (_, None) => generated(dice.pick(&families), size, seed),
        (1, Some(parent)) => generated(parent.case.name.parse::<CaseId>()?.family, size, seed),
        (_, Some(parent)) => {
            let (name, mutate) = dice.pick(&MUTATIONS);
            let mut offer = offer_of(&parent.case).clone();
            mutate(dice, &mut offer);
            let mutations = [&parent.mutations[..], &[name]].concat();
            Lead { case: case_of(parent.case.name.clone(), offer), mutations }
        }
    })
}

fn generated(family: &'static Family, size: Size, seed: u64) -> Lead {
    let id = CaseId::new(family, size, seed);
    Lead { case: case_of(id.to_string(), id.generate()), mutations: Vec::new() }
}

type Mutation = fn(&mut Dice, &mut Offer);

/// Each keeps an offer valid.
const MUTATIONS: [(&str, Mutation); 8] = [
    ("ends", |dice, offer| dice.pick(&Ends::ALL[1..]).apply(dice, offer)),
    ("labels", |dice, offer| dice.pick(&[Labels::Reversed, Labels::Shuffled]).apply(dice, offer)),
    ("file order", |dice, offer| dice.pick(&FileOrder::ALL).apply(dice, offer)),
    ("metals swapped", |_, offer| offer.swap_metals()),
    ("prices", |dice, offer| {
        offer.prices =
            Prices { gold: dice.log_between(1, MAX_VALUE), silver: dice.log_between(1, MAX_VALUE) };
    }),
    ("silver reversed", |_, offer| {
        offer.roads.iter_mut().for_each(|road| road.silver = MAX_VALUE + 1 - road.silver)
    }),
    ("coarser values", |dice, offer| {
        let grain = dice.log_between(2, MAX_VALUE / 1000);
        offer.roads.iter_mut().for_each(|road| road.gold = road.gold.div_ceil(grain));
    }),
    ("drawn to a hub", |dice, offer| {
        let (hub, share) = (dice.between(1, offer.cities), dice.between(1, 4));
        offer.roads.iter_mut().filter(|_| dice.one_in(share)).for_each(|road| road.from = hub);
    }),
];
