//! Builds an offer whose frontier is a given [`Curve`].
//!
//! The rungs cross the K links of a tree in turn, each asking for more gold and no more silver
//! than the one before. So a gift needs K rungs in a row: the newest sets its gold, and the oldest
//! its silver. The roads inside the parts are cheaper than every gift.

use super::curve::Curve;
use super::draft::Draft;
use super::parts::{Parts, distinct_pair};
use super::weights::road;
use crate::gift::generators::size::Dimensions;
use crate::gift::offer::Road;
use crate::gift::offer::limits::MAX_VALUE;
use crate::rng::SeededRng;
use crate::shapes::Shape;

pub(crate) struct Ladder {
    pub(crate) curve: Curve,
    /// The number of links, K. It is lowered to N-1 if it is more.
    pub(crate) links: u32,
    /// Whether all the rungs across a link join the same two cities.
    pub(crate) parallel: bool,
}

impl Ladder {
    pub(crate) fn any(rng: &mut SeededRng, size: Dimensions, curve: Curve) -> Ladder {
        let some = rng.log_between(2, size.cities);
        Ladder { curve, links: rng.in_turn(&[some, 1, size.cities]), parallel: false }
    }

    pub(crate) fn plant(&self, rng: &mut SeededRng, size: Dimensions) -> Draft {
        let shape = Shape::any(rng);
        let parts = Parts::new(rng, size.cities, shape, self.links);
        let extra = parts.links.len() - 1;
        let most = size.roads - (size.cities - 2);
        let count = if rng.one_in(4) { rng.log_between(1, most) } else { most };
        let (gifts, best) = self.curve.gifts(rng, count, size.cities);
        let (least_gold, least_silver) = (gifts[0].0, gifts[gifts.len() - 1].1);

        let golds = (least_gold - extra as u32..least_gold).chain(gifts.iter().map(|gift| gift.0));
        let below = (1..=extra as u32).map(|less| least_silver.saturating_sub(less).max(1));
        let silvers = gifts.iter().map(|gift| gift.1).chain(below);
        let mut roads: Vec<Road> = Vec::with_capacity(size.roads as usize);
        for (rung, coins) in golds.zip(silvers).enumerate() {
            let link = rung % parts.links.len();
            let pair = if self.parallel { parts.links[link] } else { parts.pair_across(rng, link) };
            roads.push(road(pair, coins));
        }
        roads.swap(0, best + rng.pick(&[0, extra]));
        for &pair in &parts.inner {
            roads.push(road(pair, (rng.between(1, least_gold), rng.between(1, least_silver))));
        }
        // A road that asks for more than some gift holds cannot be part of a cheaper one.
        while roads.len() < size.roads as usize {
            let (gold, silver) = rng.pick(&gifts);
            let coins = (
                rng.log_between((gold + 1).min(MAX_VALUE), MAX_VALUE),
                rng.log_between(silver, MAX_VALUE),
            );
            roads.push(road(distinct_pair(rng, size.cities), coins));
        }
        Draft::new(size.cities, self.curve.prices, roads).with_optimum(gifts[best])
    }
}
