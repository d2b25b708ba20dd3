//! Long runs of equal keys, which trouble sorts and sets.

use crate::generators::blocks::Draft;
use crate::generators::blocks::shape::any_pair;
use crate::generators::blocks::weights::{Palette, any_prices, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "few-values",
    about: "random roads over one to five distinct values",
    kind: Kind::Random,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let palette = Palette::any(dice);
    let golds: Vec<u32> = (0..dice.in_turn(&[1, 2, 3, 5])).map(|_| palette.value(dice)).collect();
    let silvers: Vec<u32> = (0..dice.between(1, 5)).map(|_| palette.value(dice)).collect();
    let any_road = |_| road(any_pair(dice, size.cities), (dice.pick(&golds), dice.pick(&silvers)));
    let roads = (0..size.roads).map(any_road).collect();
    Draft::new(size.cities, any_prices(dice), roads).scrambled(dice)
}
