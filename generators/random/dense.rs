//! A complete graph, or as much of one or as many copies of one as the roads allow.

use crate::generators::blocks::Draft;
use crate::generators::blocks::weights::{Palette, any_prices, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "dense",
    about: "every pair of cities before any pair twice",
    kind: Kind::Random,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let palette = Palette::any(dice);
    let pairs = (1..size.cities).flat_map(|a| (a + 1..=size.cities).map(move |b| (a, b)));
    let pairs = pairs.cycle().take(size.roads as usize);
    let roads = pairs.map(|pair| road(pair, palette.coins(dice))).collect();
    Draft::new(size.cities, any_prices(dice), roads).scrambled(dice)
}
