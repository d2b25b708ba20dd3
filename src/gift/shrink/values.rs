//! Proposals with smaller values and prices.

use crate::gift::offer::{Offer, Prices, Road};

type Metal = fn(&mut Road) -> &mut u32;

const METALS: [Metal; 2] = [|road| &mut road.gold, |road| &mut road.silver];
/// `lowered` has this many attempts for each value.
const TRIES: usize = 74;

/// Replaces each value by what `change` makes of it and of the sorted distinct values of its metal.
fn remapped(offer: &Offer, metals: &[Metal], change: impl Fn(u32, &[u32]) -> u32) -> Offer {
    let mut changed = offer.clone();
    for metal in metals {
        let mut values: Vec<u32> = changed.roads.iter_mut().map(|road| *metal(road)).collect();
        values.sort_unstable();
        values.dedup();
        changed.roads.iter_mut().map(metal).for_each(|value| *value = change(*value, &values));
    }
    changed
}

fn rank_of(value: u32, values: &[u32]) -> u32 {
    values.partition_point(|&other| other <= value) as u32
}

/// The same order of golds and of silvers, with the values 1, 2, 3 and so on.
pub(crate) fn compress_values(offer: &Offer) -> Offer {
    remapped(offer, &METALS, rank_of)
}

pub(super) fn all_at_once(offer: &Offer, step: usize) -> Option<Offer> {
    let (ones, Prices { gold, silver }) = (Prices { gold: 1, silver: 1 }, offer.prices);
    let halved = Prices { gold: gold.div_ceil(2), silver: silver.div_ceil(2) };
    Some(match step {
        0 => Offer { prices: ones, ..compress_values(offer) },
        1 => compress_values(offer),
        2 => Offer { prices: ones, ..offer.clone() },
        3 | 4 => remapped(offer, &METALS[step - 3..step - 2], rank_of),
        5 | 6 => {
            remapped(offer, &METALS[step - 5..step - 4], |value, values| value - values[0] + 1)
        }
        7 => remapped(offer, &METALS, |value, _| value.div_ceil(10)),
        8 => remapped(offer, &METALS, |value, _| value.div_ceil(2)),
        9 => Offer { prices: halved, ..offer.clone() },
        _ => return None,
    })
}

/// Tries round numbers first, and then a binary search downwards. The result may not be lower.
fn lowered(value: u32, attempt: usize) -> u32 {
    match attempt as u32 {
        small @ 0..3 => small + 1,
        power @ 3..11 => 10_u32.pow(power - 2),
        11..15 => value.div_ceil(2),
        // Each share comes twice, so that together they can reach any value in between.
        later => value - (value >> (later.div_ceil(2) - 6).min(31)),
    }
}

/// Lowers each price, then each value together with its equals, then each value alone.
pub(super) fn one_by_one(offer: &Offer, step: usize) -> Option<Offer> {
    let (place, attempt) = (step / TRIES, step % TRIES);
    let mut changed = offer.clone();
    let lower = |value: &mut u32| *value = lowered(*value, attempt);
    let Some(place) = place.checked_sub(2) else {
        lower(if place == 0 { &mut changed.prices.gold } else { &mut changed.prices.silver });
        return Some(changed);
    };
    let (metal, count) = (METALS[place % 2], offer.roads.len());
    if place / 2 < count {
        let chosen = *metal(&mut changed.roads[place / 2]);
        changed.roads.iter_mut().map(metal).filter(|value| **value == chosen).for_each(lower);
    } else {
        lower(metal(changed.roads.get_mut(place / 2 - count)?));
    }
    Some(changed)
}
