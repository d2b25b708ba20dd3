//! Stars, which a union-find without compression or rank turns into one long chain.
//!
//! Whether it does depends on which end is named first or has the lower number, so each kind comes
//! in both forms: hub 1 named first, and hub N named second.

use crate::gift::generators::prelude::*;

pub(crate) static STAR_OUT: Family = Family {
    name: "star-out",
    about: "a cheap star with the hub named first, then random roads",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build: |rng, size| outward(cheap_star(rng, size), rng),
};

pub(crate) static STAR_IN: Family = Family {
    name: "star-in",
    about: "a cheap star with the hub named second, then random roads",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build: |rng, size| inward(cheap_star(rng, size), rng),
};

pub(crate) static FAN_OUT: Family = Family {
    name: "fan-out",
    about: "a staircase in which every road starts at one hub",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build: |rng, size| outward(fan(rng, size), rng),
};

pub(crate) static FAN_IN: Family = Family {
    name: "fan-in",
    about: "a staircase in which every road ends at one hub",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build: |rng, size| inward(fan(rng, size), rng),
};

fn outward(draft: Draft, rng: &mut SeededRng) -> Draft {
    draft.arranged(rng, Labels::AsBuilt, Ends::AsBuilt, FileOrder::Shuffled)
}

fn inward(draft: Draft, rng: &mut SeededRng) -> Draft {
    draft.arranged(rng, Labels::Reversed, Ends::Swapped, FileOrder::OrganPipe)
}

/// The star stays the tree for good, and is rebuilt for each later road.
fn cheap_star(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let mut roads: Vec<Road> =
        (1..size.cities).map(|spoke| road((1, spoke + 1), (spoke, spoke))).collect();
    // With silver this expensive, no bound on the gold alone ends a sweep early.
    let prices = Prices { gold: 1, silver: rng.between(TOP / 2, TOP) };
    let costly = Palette::Between(size.cities, TOP);
    roads.resize_with(size.roads as usize, || {
        road(distinct_pair(rng, size.cities), costly.coins(rng))
    });
    let answer = prices.cost(size.cities - 1, size.cities - 1) as i64;
    Draft::new(size.cities, prices, roads).answering(answer)
}

/// Every road replaces a spoke, so none can be skipped.
fn fan(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let stairs = Stairs::new(rng, size.roads);
    let step = |index| road((1, size.cities - index % (size.cities - 1)), stairs.step(index));
    Draft::new(size.cities, Stairs::prices(rng), (0..size.roads).map(step).collect())
}
