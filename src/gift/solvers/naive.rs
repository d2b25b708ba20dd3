//! For each gold threshold, Kruskal's algorithm over all the roads that the gold affords.
//!
//! With the roads in order of silver, the one that completes the tree sets the silver. This solver
//! is a witness for `fast`, so it keeps its own disjoint sets and does not share `UnionFind`.

use super::Gift;
use crate::gift::offer::Offer;

pub(super) fn solve(offer: &Offer) -> Option<Gift> {
    let mut by_silver = offer.roads.clone();
    by_silver.sort_by_key(|road| road.silver);
    let mut thresholds: Vec<u32> = offer.roads.iter().map(|road| road.gold).collect();
    thresholds.sort_unstable();
    thresholds.dedup();

    let mut best = None;
    for gold in thresholds {
        let (mut parent, mut groups) = (Vec::from_iter(0..=offer.cities), offer.cities);
        for road in by_silver.iter().filter(|road| road.gold <= gold) {
            let (a, b) = (root(&mut parent, road.from), root(&mut parent, road.to));
            parent[a.max(b) as usize] = a.min(b);
            groups -= u32::from(a != b);
            if groups == 1 {
                Gift::new(offer.prices, gold, road.silver).improve(&mut best);
                break;
            }
        }
    }
    best
}

fn root(parent: &mut [u32], mut city: u32) -> u32 {
    while parent[city as usize] != city {
        parent[city as usize] = parent[parent[city as usize] as usize];
        city = parent[city as usize];
    }
    city
}
