//! Plants one gift as the only optimum, however the other roads compare with it.
//!
//! The gift makes a spanning tree safe, in which one link sets the gold and one the silver. Any
//! other road across the gold's link asks for more gold, or costs more than the gift on its own;
//! likewise for the silver. So no other gift at that cost crosses both. Roads inside a part are
//! free to be anything, and decide where the links rank among all roads.

use super::draft::Draft;
use super::parts::{Pair, Parts, distinct_pair};
use super::weights::{Coins, Palette, any_prices, road};
use crate::gift::generators::size::Dimensions;
use crate::gift::offer::Prices;
use crate::gift::offer::limits::MAX_VALUE;
use crate::rng::SeededRng;
use crate::shapes::Shape;

/// Where the other roads stand against the gift, in one metal.
#[derive(Clone, Copy)]
pub(crate) enum Stance {
    Below,
    Level,
    Above,
    Around,
}

impl Stance {
    /// These pairs put the decisive road last, anywhere or first in the order of each metal.
    pub(crate) fn any_pair(rng: &mut SeededRng) -> (Stance, Stance) {
        use Stance::*;
        rng.in_turn(&[
            (Below, Below),
            (Around, Around),
            (Below, Above),
            (Above, Above),
            (Above, Below),
            (Below, Around),
        ])
    }

    fn value(self, rng: &mut SeededRng, mark: u32, spread: u32) -> u32 {
        let (low, high) = (mark.saturating_sub(spread).max(1), (mark + spread).min(MAX_VALUE));
        match self {
            Stance::Below => rng.between(low, (mark - 1).max(1)),
            Stance::Level => mark,
            Stance::Above => rng.between((mark + 1).min(MAX_VALUE), high),
            Stance::Around => rng.between(low, high),
        }
    }
}

pub(crate) struct Needle {
    pub(crate) prices: Prices,
    pub(crate) gift: Coins,
    /// How many roads of the tree have no substitute.
    pub(crate) links: u32,
    /// Where the tree's other roads stand: `Below` or `Level`.
    pub(crate) tree: Stance,
    /// Where the roads outside the tree stand, in gold and in silver.
    pub(crate) others: (Stance, Stance),
    /// How far from the gift the values stray.
    pub(crate) spread: u32,
    /// Whether the other roads run parallel to the links wherever they may.
    pub(crate) parallel: bool,
}

impl Needle {
    /// A needle with every choice left to chance, for a family to override.
    pub(crate) fn any(rng: &mut SeededRng, size: Dimensions) -> Needle {
        use Palette::*;
        let (roomy, anywhere) =
            (Between(size.roads, 4 * size.roads), Between(MAX_VALUE / 8, MAX_VALUE));
        let palette = rng.in_turn(&[roomy, anywhere, Extremes, anywhere, Powers]);
        let some = rng.log_between(1, size.cities);
        Needle {
            prices: any_prices(rng),
            gift: palette.coins(rng),
            links: rng.in_turn(&[2, size.cities, some]),
            tree: Stance::Below,
            others: Stance::any_pair(rng),
            spread: rng.pick(&[MAX_VALUE, MAX_VALUE, MAX_VALUE, size.roads]),
            parallel: rng.one_in(4),
        }
    }

    pub(crate) fn plant(&self, rng: &mut SeededRng, size: Dimensions) -> Draft {
        let shape = Shape::any(rng);
        let parts = Parts::new(rng, size.cities, shape, self.links);
        let gold_link = rng.index(parts.links.len());
        let silver_link = if rng.one_in(4) { gold_link } else { rng.index(parts.links.len()) };

        let mut roads = Vec::with_capacity(size.roads as usize);
        for &pair in parts.links.iter().chain(&parts.inner) {
            roads.push(road(pair, self.coins(rng, (self.tree, self.tree))));
        }
        if rng.one_in(3) {
            // Each decisive road is then the very first in the other metal's order.
            (roads[gold_link].silver, roads[silver_link].gold) = (1, 1);
        }
        (roads[gold_link].gold, roads[silver_link].silver) = self.gift;
        roads.swap(0, rng.pick(&[gold_link, silver_link]));
        while roads.len() < size.roads as usize {
            let coins = self.coins(rng, self.others);
            let pair = self.harmless_pair(rng, size, &parts, (gold_link, silver_link), coins);
            roads.push(road(pair, coins));
        }
        Draft::new(size.cities, self.prices, roads).with_optimum(self.gift)
    }

    fn coins(&self, rng: &mut SeededRng, (gold, silver): (Stance, Stance)) -> Coins {
        (gold.value(rng, self.gift.0, self.spread), silver.value(rng, self.gift.1, self.spread))
    }

    /// Two cities between which a road with these coins opens no gift as cheap as the planted one.
    fn harmless_pair(
        &self,
        rng: &mut SeededRng,
        size: Dimensions,
        parts: &Parts,
        (gold_link, silver_link): (usize, usize),
        (gold, silver): Coins,
    ) -> Pair {
        let any_link = rng.index(parts.links.len());
        let link = rng.pick(&[gold_link, silver_link, any_link]);
        let too_costly =
            self.prices.cost(gold, silver) > self.prices.cost(self.gift.0, self.gift.1);
        let may_cross = too_costly
            || (gold > self.gift.0 && link != silver_link)
            || (silver > self.gift.1 && link != gold_link);
        match (may_cross, self.parallel) {
            (false, _) => parts.pair_inside(rng),
            (true, true) => parts.links[link],
            (true, false) if too_costly && rng.one_in(2) => distinct_pair(rng, size.cities),
            (true, false) => parts.pair_across(rng, link),
        }
    }
}
