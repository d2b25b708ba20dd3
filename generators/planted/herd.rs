//! As many roads as the seed says share one value, for counts that go wrong from a threshold on.
//!
//! Three herds span the same links: one asks for little gold and much silver, one the reverse, and
//! the best lies between. So a sweep along either metal holds a forest of one value, and has to
//! replace all of it.

use crate::generators::blocks::Draft;
use crate::generators::blocks::order::{Ends, FileOrder, Labels};
use crate::generators::blocks::shape::{Parts, Shape, distinct_pair};
use crate::generators::blocks::weights::road;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};
use crate::gift::offer::limits::MAX_VALUE as TOP;
use crate::gift::offer::{Prices, Road};

pub(crate) static FAMILY: Family = Family {
    name: "herd",
    about: "as many roads as the seed names share one value, and are all replaced",
    kind: Kind::Aimed,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let count = dice.aim_up_to(size.roads);
    let spare = size.roads - (size.cities - 1);
    let shape = Shape::any(dice);
    let parts = Parts::new(dice, size.cities, shape, count.min(spare / 2).max(1));
    let (low, is_parallel) = (dice.log_between(1, TOP / 8), dice.one_in(2));
    let best = low + dice.log_between(1, low);
    let high = 2 * best + dice.log_between(1, TOP / 4);
    let mut herds = [(best, best), (low, high), (high, low)];

    let mut roads: Vec<Road> = parts.links.iter().map(|&pair| road(pair, herds[0])).collect();
    roads.extend(parts.inner.iter().map(|&pair| road(pair, (dice.between(1, low), low))));
    for &coins in &herds[1..] {
        roads.extend(parts.links.iter().map(|&pair| road(pair, coins)));
    }
    // A herd that is larger than a forest goes on beside it, if there is room for all of it.
    herds.rotate_left((dice.shot() % 3) as usize);
    let rest = count as usize - parts.links.len();
    for coins in herds {
        if roads.len() + rest <= size.roads as usize {
            let link = dice.index(parts.links.len());
            let mut pair =
                || if is_parallel { parts.links[link] } else { distinct_pair(dice, size.cities) };
            roads.extend((0..rest).map(|_| road(pair(), coins)));
        }
    }
    roads.resize_with(size.roads as usize, || {
        let coins = (dice.between(high + 1, TOP), dice.between(high + 1, TOP));
        road(distinct_pair(dice, size.cities), coins)
    });
    let price = dice.log_between(1, TOP);
    let prices = Prices { gold: price, silver: price };
    let draft = Draft::new(size.cities, prices, roads).answering(prices.cost(best, best) as i64);
    let (ends, order) = (dice.pick(&Ends::ALL), dice.pick(&FileOrder::ALL));
    draft.arranged(dice, Labels::Shuffled, ends, order)
}
