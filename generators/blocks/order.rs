//! How an offer is written down. Nothing here changes its answer.

use super::draft::Draft;
use crate::gift::offer::{Offer, Road};
use crate::rng::SeededRng;

/// How the cities are numbered.
#[derive(Clone, Copy)]
pub(crate) enum Labels {
    AsBuilt,
    Reversed,
    Shuffled,
}

impl Labels {
    pub(crate) fn apply(self, rng: &mut SeededRng, offer: &mut Offer) {
        let mut labels: Vec<u32> = (1..=offer.cities).collect();
        match self {
            Labels::AsBuilt => return,
            Labels::Reversed => labels.reverse(),
            Labels::Shuffled => rng.shuffle(&mut labels),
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

    pub(crate) fn apply(self, rng: &mut SeededRng, offer: &mut Offer) {
        for road in &mut offer.roads {
            let swap = match self {
                Ends::AsBuilt => false,
                Ends::Swapped => true,
                Ends::LowFirst => road.from > road.to,
                Ends::HighFirst => road.from < road.to,
                Ends::Either => rng.one_in(2),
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
    /// Gold rises to the middle of the file and falls again, which is bad for a middle pivot.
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
    pub(crate) fn apply(self, rng: &mut SeededRng, offer: &mut Offer) {
        let (prices, roads) = (offer.prices, &mut offer.roads);
        match self {
            FileOrder::Shuffled => rng.shuffle(roads),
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
        rng: &mut SeededRng,
        labels: Labels,
        ends: Ends,
        order: FileOrder,
    ) -> Draft {
        labels.apply(rng, &mut self.offer);
        ends.apply(rng, &mut self.offer);
        order.apply(rng, &mut self.offer);
        self
    }

    /// Varies the labels, the ends, the order, which metal is which, and the decisive road's place.
    pub(crate) fn scrambled(mut self, rng: &mut SeededRng) -> Draft {
        let offer = &mut self.offer;
        if rng.in_turn(&[false, true]) {
            offer.swap_metals();
        }
        let labels = [Labels::AsBuilt, Labels::Shuffled, Labels::Reversed, Labels::Shuffled];
        rng.in_turn(&labels).apply(rng, offer);
        rng.in_turn(&Ends::ALL).apply(rng, offer);
        let decisive = offer.roads[0];
        FileOrder::Shuffled.apply(rng, offer);
        if rng.one_in(2) {
            rng.pick(&FileOrder::ALL).apply(rng, offer);
        }
        let at = offer.roads.iter().position(|road| *road == decisive).unwrap_or(0);
        match rng.in_turn(&[Place::Last, Place::First, Place::AsOrdered, Place::AsOrdered]) {
            Place::First => offer.roads[..=at].rotate_right(1),
            Place::Last => offer.roads[at..].rotate_left(1),
            Place::AsOrdered => {}
        }
        self
    }
}
