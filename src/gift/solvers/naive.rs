//! For each gold threshold, Kruskal's algorithm over all the roads that the gold affords.
//!
//! With the roads in order of silver, the one that completes the tree sets the silver.

use super::union_find::UnionFind;
use super::{Gift, Reach, Solver};
use crate::gift::offer::Offer;

pub(super) static SOLVER: Solver = Solver {
    name: "naive",
    complexity: "O(M^2)",
    idea: "Kruskal over all affordable roads, for each gold threshold",
    reach: Reach::CitiesAndRoads(5_000),
    solve,
};

fn solve(offer: &Offer) -> Option<Gift> {
    let mut by_silver = offer.roads.clone();
    by_silver.sort_by_key(|road| road.silver);
    let mut thresholds: Vec<u32> = offer.roads.iter().map(|road| road.gold).collect();
    thresholds.sort_unstable();
    thresholds.dedup();

    let mut best = None;
    for gold in thresholds {
        let mut groups = UnionFind::new(offer.cities);
        for road in by_silver.iter().filter(|road| road.gold <= gold) {
            if groups.join(road.from, road.to) && groups.is_connected() {
                Gift::new(offer.prices, gold, road.silver).improve(&mut best);
                break;
            }
        }
    }
    best
}
