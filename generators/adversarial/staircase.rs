//! The most changes to the forest, and no road that can be skipped.

use crate::generators::blocks::Draft;
use crate::generators::blocks::order::{Ends, FileOrder, Labels};
use crate::generators::blocks::shape::distinct_pair;
use crate::generators::blocks::weights::{Stairs, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "staircase",
    about: "more gold always buys less silver, so every road improves the tree",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let stairs = Stairs::new(dice, size.roads);
    let step = |index| road(distinct_pair(dice, size.cities), stairs.step(index));
    let roads = (0..size.roads).map(step).collect();
    Draft::new(size.cities, Stairs::prices(dice), roads).arranged(
        dice,
        Labels::AsBuilt,
        Ends::AsBuilt,
        FileOrder::Shuffled,
    )
}
