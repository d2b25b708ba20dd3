//! Plants one gift as the only optimum, however the other roads compare with it.
//!
//! The gift makes a spanning tree safe, in which one link sets the gold and one the silver. Any
//! other road across the gold's link asks for more gold, or costs more than the gift on its own;
//! likewise for the silver. So no other gift at that cost crosses both. Roads inside a part are
//! free to be anything, and decide where the links rank among all roads.

use super::Draft;
use super::shape::{Pair, Parts, Shape, distinct_pair};
use super::weights::{Coins, Palette, any_prices, road};
use crate::generators::Dice;
use crate::generators::size::Dimensions;
use crate::gift::offer::Prices;
use crate::gift::offer::limits::MAX_VALUE as TOP;

/// Where the other roads stand against the gift, in one metal.
#[derive(Clone, Copy)]
pub(crate) enum Stance {
    Below,
    Level,
    Above,
    Around,
}

impl Stance {
    /// The decisive road is then last, anywhere or first in each of the two orders.
    pub(crate) fn any_pair(dice: &mut Dice) -> (Stance, Stance) {
        use Stance::*;
        dice.in_turn(&[
            (Below, Below),
            (Around, Around),
            (Below, Above),
            (Above, Above),
            (Above, Below),
            (Below, Around),
        ])
    }

    fn value(self, dice: &mut Dice, mark: u32, spread: u32) -> u32 {
        let (low, high) = (mark.saturating_sub(spread).max(1), (mark + spread).min(TOP));
        match self {
            Stance::Below => dice.between(low, (mark - 1).max(1)),
            Stance::Level => mark,
            Stance::Above => dice.between((mark + 1).min(TOP), high),
            Stance::Around => dice.between(low, high),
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
    /// A needle with every choice left to the dice, for a family to override.
    pub(crate) fn any(dice: &mut Dice, size: Dimensions) -> Needle {
        use Palette::*;
        let (roomy, anywhere) = (Between(size.roads, 4 * size.roads), Between(TOP / 8, TOP));
        let palette = dice.in_turn(&[roomy, anywhere, Extremes, anywhere, Powers]);
        let some = dice.log_between(1, size.cities);
        Needle {
            prices: any_prices(dice),
            gift: palette.coins(dice),
            links: dice.in_turn(&[2, size.cities, some]),
            tree: Stance::Below,
            others: Stance::any_pair(dice),
            spread: dice.pick(&[TOP, TOP, TOP, size.roads]),
            parallel: dice.one_in(4),
        }
    }

    pub(crate) fn plant(&self, dice: &mut Dice, size: Dimensions) -> Draft {
        let shape = Shape::any(dice);
        let parts = Parts::new(dice, size.cities, shape, self.links);
        let gold_link = dice.index(parts.links.len());
        let silver_link = if dice.one_in(4) { gold_link } else { dice.index(parts.links.len()) };

        let mut roads = Vec::with_capacity(size.roads as usize);
        for &pair in parts.links.iter().chain(&parts.inner) {
            roads.push(road(pair, self.coins(dice, (self.tree, self.tree))));
        }
        if dice.one_in(3) {
            // Each decisive road is then the very first in the other metal's order.
            (roads[gold_link].silver, roads[silver_link].gold) = (1, 1);
        }
        (roads[gold_link].gold, roads[silver_link].silver) = self.gift;
        roads.swap(0, dice.pick(&[gold_link, silver_link]));
        while roads.len() < size.roads as usize {
            let coins = self.coins(dice, self.others);
            let pair = self.harmless_pair(dice, size, &parts, (gold_link, silver_link), coins);
            roads.push(road(pair, coins));
        }
        Draft::new(size.cities, self.prices, roads).answering(self.cost() as i64)
    }

    fn cost(&self) -> u64 {
        self.prices.cost(self.gift.0, self.gift.1)
    }

    fn coins(&self, dice: &mut Dice, (gold, silver): (Stance, Stance)) -> Coins {
        (gold.value(dice, self.gift.0, self.spread), silver.value(dice, self.gift.1, self.spread))
    }

    /// Two cities between which a road with these coins opens no gift as cheap as the planted one.
    fn harmless_pair(
        &self,
        dice: &mut Dice,
        size: Dimensions,
        parts: &Parts,
        (gold_link, silver_link): (usize, usize),
        (gold, silver): Coins,
    ) -> Pair {
        let any_link = dice.index(parts.links.len());
        let link = dice.pick(&[gold_link, silver_link, any_link]);
        let too_dear = self.prices.cost(gold, silver) > self.cost();
        let may_cross = too_dear
            || (gold > self.gift.0 && link != silver_link)
            || (silver > self.gift.1 && link != gold_link);
        match (may_cross, self.parallel) {
            (false, _) => parts.pair_inside(dice),
            (true, true) => parts.links[link],
            (true, false) if too_dear && dice.one_in(2) => distinct_pair(dice, size.cities),
            (true, false) => parts.pair_across(dice, link),
        }
    }
}
