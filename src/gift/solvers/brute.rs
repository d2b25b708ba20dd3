//! The statement taken literally: try every pair of thresholds, and search the safe roads.
//!
//! A coin that no road asks for can be left out, so only the values on roads are tried.
//! It shares no algorithmic code with the other solvers.

use super::Gift;
use crate::gift::offer::Offer;

pub(super) fn solve(offer: &Offer) -> Option<Gift> {
    let pairs = offer.roads.iter().flat_map(|a| offer.roads.iter().map(|b| (a.gold, b.silver)));
    let mut search = Search::default();
    pairs
        .filter(|&(gold, silver)| search.reaches_all(offer, gold, silver))
        .map(|(gold, silver)| Gift::new(offer.prices, gold, silver))
        .min_by_key(|gift| (gift.cost, gift.gold))
}

#[derive(Default)]
struct Search {
    reached: Vec<bool>,
    pending: Vec<u32>,
}

impl Search {
    fn reaches_all(&mut self, offer: &Offer, gold: u32, silver: u32) -> bool {
        self.reached.clear();
        self.reached.resize(offer.cities as usize + 1, false);
        self.reached[1] = true;
        self.pending.push(1);
        while let Some(city) = self.pending.pop() {
            for road in offer.roads.iter().filter(|r| r.gold <= gold && r.silver <= silver) {
                for (here, there) in [(road.from, road.to), (road.to, road.from)] {
                    if here == city && !self.reached[there as usize] {
                        self.reached[there as usize] = true;
                        self.pending.push(there);
                    }
                }
            }
        }
        self.reached[1..].iter().all(|&reached| reached)
    }
}
