//! A long frontier with no planned optimum, so the forest changes often and unpredictably.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "trade-off",
    about: "random roads on which less gold tends to mean more silver",
    kind: Kind::Random,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let range = rng.in_turn(&[2 * size.roads, TOP / 2, 20 * size.roads]);
    let noise = rng.log_between(1, range);
    // Nearby cities make long cycles; any two cities make short ones.
    let reach = rng.in_turn(&[size.cities, 3]).min(size.cities - 1);
    let any_road = |_| {
        let (from, gold) = (rng.between(1, size.cities), rng.between(1, range));
        let to = (from - 1 + rng.between(1, reach)) % size.cities + 1;
        road((from, to), (gold, range - gold + rng.between(1, noise)))
    };
    let roads = (0..size.roads).map(any_road).collect();
    let unit = rng.pick(&[1, TOP / 10]);
    let prices = Palette::Between(7 * unit, 10 * unit).prices(rng);
    Draft::new(size.cities, prices, roads).scrambled(rng)
}
