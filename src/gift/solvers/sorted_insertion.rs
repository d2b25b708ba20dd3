//! Add the roads in order of gold to a list sorted by silver, and rerun Kruskal on the list.
//!
//! A road that Kruskal rejects is the heaviest on a cycle and is never needed again, so the list
//! stays shorter than N.

use super::Gift;
use crate::gift::offer::{Offer, Road};
use crate::shapes::UnionFind;

pub(super) fn solve(offer: &Offer) -> Option<Gift> {
    let mut by_gold = offer.roads.clone();
    by_gold.sort_by_key(|road| road.gold);

    let mut kept: Vec<Road> = Vec::new();
    let mut best = None;
    for road in by_gold {
        kept.insert(kept.partition_point(|other| other.silver <= road.silver), road);
        let mut groups = UnionFind::new(offer.cities);
        kept.retain(|road| groups.join(road.from, road.to));
        if let (true, Some(heaviest)) = (groups.is_connected(), kept.last()) {
            Gift::new(offer.prices, road.gold, heaviest.silver).improve(&mut best);
        }
    }
    best
}
