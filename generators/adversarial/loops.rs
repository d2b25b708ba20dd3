//! Loops connect nothing, wherever they sort.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let range = rng.in_turn(&[3, MAX_VALUE / 3]);
    let (middle, stairs) = (Palette::Between(range, 2 * range), Stairs::new(rng, size.roads));
    let tree = Shape::any(rng).tree(rng, size.cities);
    let mut roads: Vec<Road> = tree.into_iter().map(|pair| road(pair, middle.coins(rng))).collect();
    let (gold, silver) =
        roads.iter().fold((0, 0), |most, road| (road.gold.max(most.0), road.silver.max(most.1)));
    let palette = rng.in_turn(&[
        Some(Palette::Between(1, range)),
        Some(Palette::Between(1, 3 * range)),
        None,
        Some(Palette::Between(2 * range, 3 * range)),
    ]);
    let busy_cities = rng.pick(&[1, size.cities]);
    for index in size.cities - 1..size.roads {
        let city = rng.between(1, busy_cities);
        let coins = palette.map_or(stairs.step(index), |palette| palette.coins(rng));
        roads.push(road((city, city), coins));
    }
    Draft::new(size.cities, any_prices(rng), roads).with_optimum((gold, silver)).scrambled(rng)
}
