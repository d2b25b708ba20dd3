//! As many roads as the seed says share one value, for counts that go wrong from a threshold on.
//!
//! Three groups of equal roads, the herds, span the same links: one asks for little gold and much
//! silver, one the reverse, and the best lies between. So a sweep along either metal holds a forest
//! of one value, and has to replace all of it.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let count = rng.aim_up_to(size.roads);
    let spare = size.roads - (size.cities - 1);
    let shape = Shape::any(rng);
    let parts = Parts::new(rng, size.cities, shape, count.min(spare / 2).max(1));
    let (low, is_parallel) = (rng.log_between(1, MAX_VALUE / 8), rng.one_in(2));
    let best = low + rng.log_between(1, low);
    let high = 2 * best + rng.log_between(1, MAX_VALUE / 4);
    let mut herds = [(best, best), (low, high), (high, low)];

    let mut roads: Vec<Road> = parts.links.iter().map(|&pair| road(pair, herds[0])).collect();
    roads.extend(parts.inner.iter().map(|&pair| road(pair, (rng.between(1, low), low))));
    for &coins in &herds[1..] {
        roads.extend(parts.links.iter().map(|&pair| road(pair, coins)));
    }
    // A herd that is larger than a forest goes on beside it, if there is room for all of it.
    herds.rotate_left((rng.repetition() % 3) as usize);
    let rest = count as usize - parts.links.len();
    for coins in herds {
        if roads.len() + rest <= size.roads as usize {
            let link = rng.index(parts.links.len());
            let mut pair =
                || if is_parallel { parts.links[link] } else { distinct_pair(rng, size.cities) };
            roads.extend((0..rest).map(|_| road(pair(), coins)));
        }
    }
    roads.resize_with(size.roads as usize, || {
        let coins = (rng.between(high + 1, MAX_VALUE), rng.between(high + 1, MAX_VALUE));
        road(distinct_pair(rng, size.cities), coins)
    });
    let price = rng.log_between(1, MAX_VALUE);
    let prices = Prices { gold: price, silver: price };
    let draft = Draft::new(size.cities, prices, roads).with_optimum((best, best));
    let (ends, order) = (rng.pick(&Ends::ALL), rng.pick(&FileOrder::ALL));
    draft.arranged(rng, Labels::Shuffled, ends, order)
}
