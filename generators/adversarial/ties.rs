//! Each road copies part of an earlier one, so that any key short of the whole road collides.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let palette = rng.in_turn(&[Palette::Between(1, 3), Palette::Between(1, 12), Palette::FULL]);
    let mut pairs = Shape::any(rng).tree(rng, size.cities);
    pairs.resize_with(size.roads as usize, || distinct_pair(rng, size.cities));
    let mut roads: Vec<Road> = Vec::with_capacity(pairs.len());
    for pair in pairs {
        let fresh = road(pair, palette.coins(rng));
        let old = if roads.is_empty() { fresh } else { rng.pick(&roads) };
        let is_in_tree = roads.len() + 1 < size.cities as usize;
        roads.push(match rng.between(0, if is_in_tree { 4 } else { 8 }) {
            0 => fresh,
            1 => Road { gold: old.gold, ..fresh },
            2 => Road { silver: old.silver, ..fresh },
            3 => Road { gold: old.gold, silver: old.silver, ..fresh },
            4 => Road { gold: old.silver, silver: old.gold, ..fresh },
            5 => Road { to: fresh.to, ..old },
            6 => Road { gold: fresh.gold, ..old },
            7 => Road { silver: fresh.silver, ..old.reversed() },
            _ => old,
        });
    }
    Draft::new(size.cities, any_prices(rng), roads).scrambled(rng)
}
