//! What a first random generator writes.

use crate::generators::blocks::Draft;
use crate::generators::blocks::shape::any_pair;
use crate::generators::blocks::weights::{Palette, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "uniform",
    about: "every number uniformly at random",
    kind: Kind::Random,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let any_road = |_| road(any_pair(dice, size.cities), Palette::FULL.coins(dice));
    let roads = (0..size.roads).map(any_road).collect();
    Draft::new(size.cities, Palette::FULL.prices(dice), roads)
}
