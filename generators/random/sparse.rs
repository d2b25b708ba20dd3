//! Connected, with few enough roads that most of them matter.

use crate::generators::blocks::Draft;
use crate::generators::blocks::shape::{Shape, distinct_pair};
use crate::generators::blocks::weights::{Palette, any_prices, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "sparse",
    about: "a random tree and at most as many roads again",
    kind: Kind::Random,
    roads: Roads::Few,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let palette = Palette::any(dice);
    let mut pairs = Shape::any(dice).tree(dice, size.cities);
    pairs.resize_with(size.roads as usize, || distinct_pair(dice, size.cities));
    let roads = pairs.into_iter().map(|pair| road(pair, palette.coins(dice))).collect();
    Draft::new(size.cities, any_prices(dice), roads).scrambled(dice)
}
