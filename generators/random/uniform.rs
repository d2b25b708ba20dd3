//! This is what the first random generator that anyone writes gives.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "uniform",
    about: "every number uniformly at random",
    kind: Kind::Random,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let any_road = |_| road(any_pair(rng, size.cities), Palette::FULL.coins(rng));
    let roads = (0..size.roads).map(any_road).collect();
    Draft::new(size.cities, Palette::FULL.prices(rng), roads)
}
