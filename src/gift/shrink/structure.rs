//! Proposals with fewer roads or fewer cities.

use crate::gift::generators::{CaseId, Family, Size};
use crate::gift::offer::{Offer, Road};
use crate::gift::solvers::{Gift, explain, solve};
use crate::shapes::UnionFind;
use std::ops::Range;

/// On a large offer, more chunks than this are too small to be worth their runs.
const MAX_CHUNKS: usize = 64;
/// Up to this many roads, every chunk is tried.
const THOROUGH: usize = 600;
/// A failure with more roads than this is also looked for among small generated offers.
pub(super) const FEW_ROADS: usize = 5;

type ChunkedPass = fn(&Offer, usize, usize) -> Option<Offer>;

/// Passes that remove `chunk` things at a time.
pub(super) const CHUNKED: [ChunkedPass; 3] = [contract_roads, delete_roads, delete_cities];

fn chunk_of(offer: &Offer, length: usize, chunk: usize, step: usize) -> Option<Range<usize>> {
    let is_worthwhile = offer.roads.len() <= THOROUGH || length.div_ceil(chunk) <= MAX_CHUNKS;
    (is_worthwhile && step * chunk < length).then(|| step * chunk..length.min((step + 1) * chunk))
}

fn keeping(offer: &Offer, is_kept: impl Fn(usize, &Road) -> bool) -> Offer {
    let roads = offer.roads.iter().enumerate().filter(|(index, road)| is_kept(*index, road));
    Offer { roads: roads.map(|(_, road)| *road).collect(), ..*offer }
}

/// Makes one city of each joined group, and drops the roads that this turns into loops.
fn merging(offer: &Offer, pairs: impl Iterator<Item = (u32, u32)>) -> Offer {
    let mut groups = UnionFind::new(offer.cities);
    for (a, b) in pairs {
        groups.join(a, b);
    }
    let numbers = groups.numbering();
    let label = |city: u32| numbers[city as usize] + 1;
    let mut merged = keeping(offer, |_, road| road.is_loop() || label(road.from) != label(road.to));
    merged.cities = groups.count();
    merged.relabel(label);
    merged
}

/// The optimal tree or, where there is none, a spanning forest.
fn skeleton(offer: &Offer) -> Vec<usize> {
    let everything = Gift { gold: u32::MAX, silver: u32::MAX, cost: 0 };
    explain::tree(offer, solve(offer).unwrap_or(everything))
}

/// Keeps only the roads that are most likely to matter.
pub(super) fn essentials(offer: &Offer, step: usize) -> Option<Offer> {
    let tree = skeleton(offer);
    let is_in_tree = |index: usize| tree.binary_search(&index).is_ok();
    Some(match step {
        0 => keeping(offer, |index, _| is_in_tree(index)),
        1 => keeping(offer, |_, road| !road.is_loop()),
        // The tree stays, so that the answer does, and ever smaller shares of the rest go.
        2..=15 if offer.roads.len() > 2 * tree.len() => {
            let shares = 1 << step.ilog2();
            keeping(offer, |index, _| {
                is_in_tree(index) || index * shares / offer.roads.len() != step - shares
            })
        }
        _ => return None,
    })
}

fn delete_roads(offer: &Offer, chunk: usize, step: usize) -> Option<Offer> {
    let deleted = chunk_of(offer, offer.roads.len(), chunk, step)?;
    Some(keeping(offer, |index, _| !deleted.contains(&index)))
}

/// Deleting a road of the tree disconnects the cities; contracting it does not.
fn contract_roads(offer: &Offer, chunk: usize, step: usize) -> Option<Offer> {
    let tree = skeleton(offer);
    let roads =
        tree[chunk_of(offer, tree.len(), chunk, step)?].iter().map(|&index| offer.roads[index]);
    Some(merging(offer, roads.map(|road| (road.from, road.to))))
}

fn delete_cities(offer: &Offer, chunk: usize, step: usize) -> Option<Offer> {
    let gone = chunk_of(offer, offer.cities as usize, chunk, step)?;
    let is_gone = |city: u32| gone.contains(&(city as usize - 1));
    let mut rest = keeping(offer, |_, road| !is_gone(road.from) && !is_gone(road.to));
    rest.cities -= gone.len() as u32;
    rest.relabel(|city| if city as usize > gone.end { city - gone.len() as u32 } else { city });
    Some(rest)
}

/// The pair with this number among the pairs of `0..count`, if there are few enough to try all.
fn pair(count: usize, step: usize) -> Option<(usize, usize)> {
    (0..count).flat_map(|b| (0..b).map(move |a| (a, b))).nth(step).filter(|_| count <= 20)
}

pub(super) fn merge_two_cities(offer: &Offer, step: usize) -> Option<Offer> {
    let (a, b) = pair(offer.cities as usize, step)?;
    Some(merging(offer, [(a as u32 + 1, b as u32 + 1)].into_iter()))
}

pub(super) fn delete_two_roads(offer: &Offer, step: usize) -> Option<Offer> {
    let (a, b) = pair(offer.roads.len(), step)?;
    Some(keeping(offer, |index, _| index != a && index != b))
}

/// Generated offers of a few roads. Where no single step leads down from a large failure, the
/// same verdict often shows on one of these.
pub(super) fn small_substitute(offer: &Offer, step: usize) -> Option<Offer> {
    const SIZES: [(u32, u32); 10] =
        [(2, 2), (3, 3), (2, 3), (3, 4), (4, 4), (2, 5), (3, 5), (4, 5), (5, 5), (6, 5)];
    const SEEDS: usize = 10;
    let (families, (cities, roads)) = (Family::all().count(), SIZES[step % SIZES.len()]);
    let (family, seed) =
        (Family::all().nth(step / SIZES.len() % families)?, step / SIZES.len() / families);
    let id = CaseId::new(family, Size::Exact { cities, roads }, seed as u64);
    (seed < SEEDS && offer.roads.len() > FEW_ROADS).then(|| id.generate())
}

/// Numbers the cities as they appear, puts the lower end of each road first, and sorts the lines.
pub(super) fn tidy(offer: &Offer, step: usize) -> Option<Offer> {
    let mut tidied = offer.clone();
    match step {
        0 => {
            let ends = || offer.roads.iter().flat_map(|road| [road.from, road.to]);
            let mut cities: Vec<u32> = (1..=offer.cities).collect();
            cities.sort_by_cached_key(|&city| {
                ends().position(|end| end == city).unwrap_or(usize::MAX)
            });
            let mut labels = vec![0; cities.len() + 1];
            (1..).zip(cities).for_each(|(label, city)| labels[city as usize] = label);
            tidied.relabel(|city| labels[city as usize]);
        }
        1 => tidied.roads.iter_mut().for_each(|road| *road = road.reversed().min(*road)),
        2 => tidied.roads.sort(),
        _ => return None,
    }
    Some(tidied)
}
