//! How an offer is written down. Nothing here changes its answer.

use super::Draft;
use crate::generators::Dice;
use crate::gift::offer::{Offer, Road};

/// How the cities are numbered.
#[derive(Clone, Copy)]
pub(crate) enum Labels {
    AsBuilt,
    Reversed,
    Shuffled,
}

impl Labels {
    pub(crate) fn apply(self, dice: &mut Dice, offer: &mut Offer) {
        let mut labels: Vec<u32> = (1..=offer.cities).collect();
        match self {
            Labels::AsBuilt => return,
            Labels::Reversed => labels.reverse(),
            Labels::Shuffled => dice.shuffle(&mut labels),
        }
        offer.relabel(|city| labels[city as usize - 1]);
    }
}

/// Which end of a road is named first.
#[derive(Clone, Copy)]
pub(crate) enum Ends {
    AsBuilt,
    Swapped,
    LowFirst,
    HighFirst,
    Either,
}

impl Ends {
    pub(crate) const ALL: [Ends; 5] =
        [Ends::AsBuilt, Ends::Swapped, Ends::LowFirst, Ends::HighFirst, Ends::Either];

    pub(crate) fn apply(self, dice: &mut Dice, offer: &mut Offer) {
        for road in &mut offer.roads {
            let swap = match self {
                Ends::AsBuilt => false,
                Ends::Swapped => true,
                Ends::LowFirst => road.from > road.to,
                Ends::HighFirst => road.from < road.to,
                Ends::Either => dice.one_in(2),
            };
            if swap {
                *road = road.reversed();
            }
        }
    }
}

/// The order of the roads in the file.
#[derive(Clone, Copy)]
pub(crate) enum FileOrder {
    Shuffled,
    Rising,
    Falling,
    /// Gold rises to the middle of the file and falls again: bad for a middle pivot.
    OrganPipe,
    BySilver,
    ByOwnCost,
    ByCities,
}

impl FileOrder {
    pub(crate) const ALL: [FileOrder; 7] = {
        use FileOrder::*;
        [Shuffled, Rising, Falling, OrganPipe, BySilver, ByOwnCost, ByCities]
    };

    /// Uses stable sorts only, since an unstable one may change between Rust releases.
    pub(crate) fn apply(self, dice: &mut Dice, offer: &mut Offer) {
        let (prices, roads) = (offer.prices, &mut offer.roads);
        match self {
            FileOrder::Shuffled => dice.shuffle(roads),
            FileOrder::Rising => roads.sort_by_key(|road| road.gold),
            FileOrder::Falling => roads.sort_by_key(|road| std::cmp::Reverse(road.gold)),
            FileOrder::OrganPipe => {
                roads.sort_by_key(|road| road.gold);
                let (up, down) = (roads.iter().step_by(2), roads[1..].iter().step_by(2).rev());
                *roads = up.chain(down).copied().collect::<Vec<Road>>();
            }
            FileOrder::BySilver => roads.sort_by_key(|road| road.silver),
            FileOrder::ByOwnCost => roads.sort_by_key(|road| prices.own_cost(road)),
            FileOrder::ByCities => roads.sort_by_key(|road| (road.from, road.to)),
        }
    }
}

/// Where the decisive road stands in the file.
#[derive(Clone, Copy)]
enum Place {
    First,
    Last,
    AsOrdered,
}

impl Draft {
    pub(crate) fn arranged(
        mut self,
        dice: &mut Dice,
        labels: Labels,
        ends: Ends,
        order: FileOrder,
    ) -> Draft {
        labels.apply(dice, &mut self.offer);
        ends.apply(dice, &mut self.offer);
        order.apply(dice, &mut self.offer);
        self
    }

    /// Varies everything in this file, which metal is which, and the decisive road's place.
    pub(crate) fn scrambled(mut self, dice: &mut Dice) -> Draft {
        let offer = &mut self.offer;
        if dice.in_turn(&[false, true]) {
            offer.swap_metals();
        }
        let labels = [Labels::AsBuilt, Labels::Shuffled, Labels::Reversed, Labels::Shuffled];
        dice.in_turn(&labels).apply(dice, offer);
        dice.in_turn(&Ends::ALL).apply(dice, offer);
        let decisive = offer.roads[0];
        FileOrder::Shuffled.apply(dice, offer);
        if dice.one_in(2) {
            dice.pick(&FileOrder::ALL).apply(dice, offer);
        }
        let at = offer.roads.iter().position(|road| *road == decisive).unwrap_or(0);
        match dice.in_turn(&[Place::Last, Place::First, Place::AsOrdered, Place::AsOrdered]) {
            Place::First => offer.roads[..=at].rotate_right(1),
            Place::Last => offer.roads[at..].rotate_left(1),
            Place::AsOrdered => {}
        }
        self
    }
}
