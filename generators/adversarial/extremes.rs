//! Each of gold, silver and the two prices is at its least, at its most, or a mix of both.

use crate::generators::blocks::Draft;
use crate::generators::blocks::shape::{Shape, any_pair};
use crate::generators::blocks::weights::{Palette, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};
use crate::gift::offer::limits::MAX_VALUE as TOP;

pub(crate) static FAMILY: Family = Family {
    name: "extremes",
    about: "values and prices at their limits, alone and together",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let (least, most) = (Palette::Between(1, 1), Palette::Between(TOP, TOP));
    let mixed = Palette::Extremes;
    let [gold, silver, prices] = dice.in_turn(&[
        [most, most, most],
        [mixed, mixed, mixed],
        [least, least, least],
        [most, mixed, mixed],
        [mixed, mixed, most],
        [least, most, mixed],
        [mixed, mixed, least],
        [mixed, Palette::FULL, mixed],
    ]);
    let mut pairs = Shape::any(dice).tree(dice, size.cities);
    pairs.resize_with(size.roads as usize, || any_pair(dice, size.cities));
    let weigh = |pair| road(pair, (gold.value(dice), silver.value(dice)));
    let roads = pairs.into_iter().map(weigh).collect();
    Draft::new(size.cities, prices.prices(dice), roads).scrambled(dice)
}
