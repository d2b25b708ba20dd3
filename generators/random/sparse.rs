//! Connected, with few enough roads that most of them matter.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "sparse",
    about: "a random tree and at most as many roads again",
    kind: Kind::Random,
    roads: Roads::Few,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let palette = Palette::any(rng);
    let mut pairs = Shape::any(rng).tree(rng, size.cities);
    pairs.resize_with(size.roads as usize, || distinct_pair(rng, size.cities));
    let roads = pairs.into_iter().map(|pair| road(pair, palette.coins(rng))).collect();
    Draft::new(size.cities, any_prices(rng), roads).scrambled(rng)
}
