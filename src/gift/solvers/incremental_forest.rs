//! Add the roads in order of gold to a minimum spanning forest by silver.
//!
//! A road that closes a cycle evicts the cycle's heaviest road, which may be the road itself.
//! The forest is held as parent pointers, so each step walks O(N) of them.

use super::Gift;
use crate::gift::offer::{Offer, Road};

pub(super) fn solve(offer: &Offer) -> Option<Gift> {
    let mut by_gold = offer.roads.clone();
    by_gold.sort_by_key(|road| road.gold);

    let mut forest = Forest { up: vec![None; offer.cities as usize + 1], roads: 0 };
    let mut best = None;
    for road in by_gold.iter().filter(|road| !road.is_loop()) {
        forest.add(road);
        if forest.roads + 1 == offer.cities
            && let Some(silver) = forest.up.iter().flatten().map(|link| link.silver).max()
        {
            Gift::new(offer.prices, road.gold, silver).improve(&mut best);
        }
    }
    best
}

#[derive(Clone, Copy)]
struct Link {
    parent: usize,
    silver: u32,
}

struct Forest {
    /// Each city's road to its parent; `None` at a root.
    up: Vec<Option<Link>>,
    roads: u32,
}

impl Forest {
    fn add(&mut self, road: &Road) {
        let (from, to) = (road.from as usize, road.to as usize);
        self.make_root(from);
        let (mut city, mut heaviest) = (to, (0, to));
        while let Some(link) = self.up[city] {
            heaviest = heaviest.max((link.silver, city));
            city = link.parent;
        }
        let (silver, below) = heaviest;
        if city != from {
            self.roads += 1;
        } else if silver > road.silver {
            self.up[below] = None;
        } else {
            return;
        }
        self.up[from] = Some(Link { parent: to, silver: road.silver });
    }

    /// Turns round the pointers between `city` and its root.
    fn make_root(&mut self, mut city: usize) {
        let mut turned = None;
        while let Some(link) = std::mem::replace(&mut self.up[city], turned) {
            turned = Some(Link { parent: city, silver: link.silver });
            city = link.parent;
        }
    }
}
