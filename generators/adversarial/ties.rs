//! Each road copies part of an earlier one, so that any key short of the whole road collides.

use crate::generators::blocks::Draft;
use crate::generators::blocks::shape::{Shape, distinct_pair};
use crate::generators::blocks::weights::{Palette, any_prices, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};
use crate::gift::offer::Road;

pub(crate) static FAMILY: Family = Family {
    name: "ties",
    about: "roads that repeat an earlier road's values, cities or both",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let palette = dice.in_turn(&[Palette::Between(1, 3), Palette::Between(1, 12), Palette::FULL]);
    let mut pairs = Shape::any(dice).tree(dice, size.cities);
    pairs.resize_with(size.roads as usize, || distinct_pair(dice, size.cities));
    let mut roads: Vec<Road> = Vec::with_capacity(pairs.len());
    for pair in pairs {
        let fresh = road(pair, palette.coins(dice));
        let old = if roads.is_empty() { fresh } else { dice.pick(&roads) };
        let is_in_tree = roads.len() + 1 < size.cities as usize;
        roads.push(match dice.between(0, if is_in_tree { 4 } else { 8 }) {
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
    Draft::new(size.cities, any_prices(dice), roads).scrambled(dice)
}
