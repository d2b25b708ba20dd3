//! A complete graph, or as much of one or as many copies of one as the roads allow.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "dense",
    about: "every pair of cities before any pair twice",
    kind: Kind::Random,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let palette = Palette::any(rng);
    let pairs = (1..size.cities).flat_map(|a| (a + 1..=size.cities).map(move |b| (a, b)));
    let pairs = pairs.cycle().take(size.roads as usize);
    let roads = pairs.map(|pair| road(pair, palette.coins(rng))).collect();
    Draft::new(size.cities, any_prices(rng), roads).scrambled(rng)
}
