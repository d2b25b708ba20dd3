//! Stars, which a union-find without compression or rank turns into one long chain.
//!
//! Whether it does depends on which end is named first or has the lower number, so each kind comes
//! in both forms: hub 1 named first, and hub N named second.

use crate::generators::blocks::Draft;
use crate::generators::blocks::order::{Ends, FileOrder, Labels};
use crate::generators::blocks::shape::distinct_pair;
use crate::generators::blocks::weights::{Palette, Stairs, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};
use crate::gift::offer::limits::MAX_VALUE as TOP;
use crate::gift::offer::{Prices, Road};

pub(crate) static STAR_OUT: Family = Family {
    name: "star-out",
    about: "a cheap star with the hub named first, then random roads",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build: |dice, size| outward(cheap_star(dice, size), dice),
};

pub(crate) static STAR_IN: Family = Family {
    name: "star-in",
    about: "a cheap star with the hub named second, then random roads",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build: |dice, size| inward(cheap_star(dice, size), dice),
};

pub(crate) static FAN_OUT: Family = Family {
    name: "fan-out",
    about: "a staircase in which every road starts at one hub",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build: |dice, size| outward(fan(dice, size), dice),
};

pub(crate) static FAN_IN: Family = Family {
    name: "fan-in",
    about: "a staircase in which every road ends at one hub",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build: |dice, size| inward(fan(dice, size), dice),
};

fn outward(draft: Draft, dice: &mut Dice) -> Draft {
    draft.arranged(dice, Labels::AsBuilt, Ends::AsBuilt, FileOrder::Shuffled)
}

fn inward(draft: Draft, dice: &mut Dice) -> Draft {
    draft.arranged(dice, Labels::Reversed, Ends::Swapped, FileOrder::OrganPipe)
}

/// The star stays the tree for good, and is rebuilt for each later road.
fn cheap_star(dice: &mut Dice, size: Dimensions) -> Draft {
    let mut roads: Vec<Road> =
        (1..size.cities).map(|spoke| road((1, spoke + 1), (spoke, spoke))).collect();
    // With silver this dear, no bound on the gold alone ends a sweep early.
    let prices = Prices { gold: 1, silver: dice.between(TOP / 2, TOP) };
    let dear = Palette::Between(size.cities, TOP);
    roads.resize_with(size.roads as usize, || {
        road(distinct_pair(dice, size.cities), dear.coins(dice))
    });
    let answer = prices.cost(size.cities - 1, size.cities - 1) as i64;
    Draft::new(size.cities, prices, roads).answering(answer)
}

/// Every road replaces a spoke, so none can be skipped.
fn fan(dice: &mut Dice, size: Dimensions) -> Draft {
    let stairs = Stairs::new(dice, size.roads);
    let step = |index| road((1, size.cities - index % (size.cities - 1)), stairs.step(index));
    Draft::new(size.cities, Stairs::prices(dice), (0..size.roads).map(step).collect())
}
