//! Sweep the roads in order of gold through a [`Bottleneck`], after dropping those that are too
//! expensive to matter.
//!
//! No gift makes safe a road whose own cost is above the gift's. So the cheapest roads are solved
//! first: if their best gift costs no more than the costliest of them, it is the best of all, and
//! otherwise it bounds the roads that the second sweep needs.
//!
//! Every gift also pays for some road at each city, which puts a floor under both metals. Roads
//! below that floor are free, so their ends are merged before anything is sorted.

use super::bottleneck::Bottleneck;
use super::{Gift, radix};
use crate::gift::offer::{Offer, Road};
use crate::shapes::UnionFind;

/// The number of roads sampled to choose the first sweep's share.
const SAMPLE: usize = 512;
/// Sorted roads are fetched this many at a time, so that their cache misses overlap.
const BATCH: usize = 256;

pub(super) fn solve(offer: &Offer) -> Option<Gift> {
    let Some(limit) = first_limit(offer) else { return sweep(offer, u64::MAX) };
    match sweep(offer, limit) {
        Some(gift) if gift.cost <= limit => Some(gift),
        found => sweep(offer, found.map_or(u64::MAX, |gift| gift.cost)),
    }
}

/// An own cost below which lie about as many roads as a random offer needs, unless that would be
/// so large a share of the roads that a first sweep could not pay.
fn first_limit(offer: &Offer) -> Option<u64> {
    let wanted = offer.cities as usize * (offer.cities.ilog2() as usize + 3);
    let step = offer.roads.len() / SAMPLE;
    if step == 0 || wanted > offer.roads.len() / 4 {
        return None;
    }
    let mut costs: Vec<u64> =
        offer.roads.iter().step_by(step).map(|road| offer.prices.own_cost(road)).collect();
    costs.sort_unstable();
    let limit = costs[wanted / step];
    (limit < costs[costs.len() / 3]).then_some(limit)
}

/// The best gift that uses only roads with an own cost of at most `limit`.
fn sweep(offer: &Offer, limit: u64) -> Option<Gift> {
    // A key has a road's gold in its upper half, and its index in the lower.
    let road_of = |key: &u64| &offer.roads[*key as u32 as usize];
    let mut keys: Vec<u64> = Vec::with_capacity(offer.roads.len());
    for (index, road) in offer.roads.iter().enumerate() {
        if offer.prices.own_cost(road) <= limit && !road.is_loop() {
            keys.push(u64::from(road.gold) << 32 | index as u64);
        }
    }

    let floor = floor(offer, keys.iter().map(road_of))?;
    let mut free = UnionFind::new(offer.cities);
    for road in keys.iter().map(road_of) {
        if road.gold.saturating_sub(floor.gold) | road.silver.saturating_sub(floor.silver) == 0 {
            free.join(road.from, road.to);
        }
    }
    if free.is_connected() {
        return Some(floor);
    }
    let any_free = free.count() < offer.cities;
    let mut bottleneck = Bottleneck::new(free);
    if any_free {
        keys.retain(|key| bottleneck.is_between_groups(road_of(key)));
    }
    radix::sort(&mut keys);

    let gift = |gold: u32, silver: u32| {
        Gift::new(offer.prices, gold.max(floor.gold), silver.max(floor.silver))
    };
    let mut best: Option<Gift> = None;
    let mut batch: Vec<Road> = Vec::new();
    for keys in keys.chunks(BATCH) {
        batch.clear();
        batch.extend(keys.iter().map(road_of));
        for road in &batch {
            let too_costly =
                best.is_some_and(|best| gift(road.gold, road.silver).cost >= best.cost);
            if too_costly || road.silver >= bottleneck.silver() {
                continue;
            }
            bottleneck.add(road);
            if bottleneck.silver() != u32::MAX {
                gift(road.gold, bottleneck.silver()).improve(&mut best);
            }
        }
    }
    best
}

/// The coins that every gift holds, since each city needs a road; `None` if a city has none.
fn floor<'a>(offer: &Offer, roads: impl Iterator<Item = &'a Road>) -> Option<Gift> {
    let mut least = vec![(u32::MAX, u32::MAX); offer.cities as usize + 1];
    for road in roads {
        for city in [road.from, road.to] {
            let (gold, silver) = &mut least[city as usize];
            (*gold, *silver) = (road.gold.min(*gold), road.silver.min(*silver));
        }
    }
    let (gold, silver) = least[1..].iter().fold((0, 0), |a, b| (b.0.max(a.0), b.1.max(a.1)));
    (gold != u32::MAX).then(|| Gift::new(offer.prices, gold, silver))
}
