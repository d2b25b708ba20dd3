//! Each of gold, silver and the two prices is at its least, at its most, or a mix of both.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let (least, most) = (Palette::Between(1, 1), Palette::Between(MAX_VALUE, MAX_VALUE));
    let mixed = Palette::Extremes;
    let [gold, silver, prices] = rng.in_turn(&[
        [most, most, most],
        [mixed, mixed, mixed],
        [least, least, least],
        [most, mixed, mixed],
        [mixed, mixed, most],
        [least, most, mixed],
        [mixed, mixed, least],
        [mixed, Palette::FULL, mixed],
    ]);
    let mut pairs = Shape::any(rng).tree(rng, size.cities);
    pairs.resize_with(size.roads as usize, || any_pair(rng, size.cities));
    let weigh = |pair| road(pair, (gold.value(rng), silver.value(rng)));
    let roads = pairs.into_iter().map(weigh).collect();
    Draft::new(size.cities, prices.prices(rng), roads).scrambled(rng)
}
