//! Long runs of equal keys, which trouble sorts and sets.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "few-values",
    about: "random roads over one to five distinct values",
    kind: Kind::Random,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let palette = Palette::any(rng);
    let golds: Vec<u32> = (0..rng.in_turn(&[1, 2, 3, 5])).map(|_| palette.value(rng)).collect();
    let silvers: Vec<u32> = (0..rng.between(1, 5)).map(|_| palette.value(rng)).collect();
    let any_road = |_| road(any_pair(rng, size.cities), (rng.pick(&golds), rng.pick(&silvers)));
    let roads = (0..size.roads).map(any_road).collect();
    Draft::new(size.cities, any_prices(rng), roads).scrambled(rng)
}
