//! Families that leave the answer to chance.

use crate::gift::generators::prelude::*;

/// This is what the first random generator that anyone writes gives.
pub(crate) fn uniform(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let any_road = |_| road(any_pair(rng, size.cities), Palette::FULL.coins(rng));
    let roads = (0..size.roads).map(any_road).collect();
    Draft::new(size.cities, Palette::FULL.prices(rng), roads)
}

/// Connected, with few enough roads that most of them matter.
pub(crate) fn sparse(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let palette = Palette::any(rng);
    let mut pairs = Shape::any(rng).tree(rng, size.cities);
    pairs.resize_with(size.roads as usize, || distinct_pair(rng, size.cities));
    let roads = pairs.into_iter().map(|pair| road(pair, palette.coins(rng))).collect();
    Draft::new(size.cities, any_prices(rng), roads).scrambled(rng)
}

/// A complete graph, or as much of one or as many copies of one as the roads allow.
pub(crate) fn dense(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let palette = Palette::any(rng);
    let pairs = (1..size.cities).flat_map(|a| (a + 1..=size.cities).map(move |b| (a, b)));
    let pairs = pairs.cycle().take(size.roads as usize);
    let roads = pairs.map(|pair| road(pair, palette.coins(rng))).collect();
    Draft::new(size.cities, any_prices(rng), roads).scrambled(rng)
}

/// Long runs of equal keys, which trouble sorts and sets.
pub(crate) fn few_values(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let palette = Palette::any(rng);
    let golds: Vec<u32> = (0..rng.in_turn(&[1, 2, 3, 5])).map(|_| palette.value(rng)).collect();
    let silvers: Vec<u32> = (0..rng.between(1, 5)).map(|_| palette.value(rng)).collect();
    let any_road = |_| road(any_pair(rng, size.cities), (rng.pick(&golds), rng.pick(&silvers)));
    let roads = (0..size.roads).map(any_road).collect();
    Draft::new(size.cities, any_prices(rng), roads).scrambled(rng)
}

/// A long frontier with no planned optimum, so the forest changes often and unpredictably.
pub(crate) fn trade_off(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let range = rng.in_turn(&[2 * size.roads, MAX_VALUE / 2, 20 * size.roads]);
    let noise = rng.log_between(1, range);
    // Nearby cities make long cycles; any two cities make short ones.
    let reach = rng.in_turn(&[size.cities, 3]).min(size.cities - 1);
    let any_road = |_| {
        let (from, gold) = (rng.between(1, size.cities), rng.between(1, range));
        let to = (from - 1 + rng.between(1, reach)) % size.cities + 1;
        road((from, to), (gold, range - gold + rng.between(1, noise)))
    };
    let roads = (0..size.roads).map(any_road).collect();
    let unit = rng.pick(&[1, MAX_VALUE / 10]);
    let prices = Palette::Between(7 * unit, 10 * unit).prices(rng);
    Draft::new(size.cities, prices, roads).scrambled(rng)
}
