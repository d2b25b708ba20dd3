//! Bundles of parallel roads of which a program cannot keep just the best few.

use crate::generators::blocks::Draft;
use crate::generators::blocks::curve::{Curve, Profile};
use crate::generators::blocks::ladder::Ladder;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "parallel",
    about: "nearly all roads join the same few pairs, and none dominates another",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let profile = dice.in_turn(&[Profile::Flat, Profile::Waves(3), Profile::Bowl(300)]);
    let ladder =
        Ladder { curve: Curve::any(dice, profile), links: dice.in_turn(&[1, 2]), parallel: true };
    ladder.plant(dice, size).scrambled(dice)
}
