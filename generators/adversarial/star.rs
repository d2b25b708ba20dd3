//! Stars, which a union-find without compression or rank turns into one long chain.
//!
//! Whether it does depends on which end is named first or has the lower number, so each kind comes
//! in both forms: hub 1 named first, and hub N named second.

use crate::gift::generators::prelude::*;

pub(crate) fn star_out(rng: &mut SeededRng, size: Dimensions) -> Draft {
    outward(cheap_star(rng, size), rng)
}

pub(crate) fn star_in(rng: &mut SeededRng, size: Dimensions) -> Draft {
    inward(cheap_star(rng, size), rng)
}

pub(crate) fn fan_out(rng: &mut SeededRng, size: Dimensions) -> Draft {
    outward(fan(rng, size), rng)
}

pub(crate) fn fan_in(rng: &mut SeededRng, size: Dimensions) -> Draft {
    inward(fan(rng, size), rng)
}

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
    let prices = Prices { gold: 1, silver: rng.between(MAX_VALUE / 2, MAX_VALUE) };
    let costly = Palette::Between(size.cities, MAX_VALUE);
    roads.resize_with(size.roads as usize, || {
        road(distinct_pair(rng, size.cities), costly.coins(rng))
    });
    Draft::new(size.cities, prices, roads).with_optimum((size.cities - 1, size.cities - 1))
}

/// Every road replaces a spoke, so none can be skipped.
fn fan(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let stairs = Stairs::new(rng, size.roads);
    let step = |index| road((1, size.cities - index % (size.cities - 1)), stairs.step(index));
    Draft::new(size.cities, Stairs::prices(rng), (0..size.roads).map(step).collect())
}
