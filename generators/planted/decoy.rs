//! The cost falls smoothly to the second-best gift, and may climb far before the best.

use crate::generators::blocks::Draft;
use crate::generators::blocks::curve::{Curve, Profile};
use crate::generators::blocks::ladder::Ladder;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "decoy",
    about: "a wide false minimum, and a narrow dip far from it",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let profile = Profile::Bowl(dice.in_turn(&[1_400, 2, 500, 30]));
    let curve = Curve::any(dice, profile);
    Ladder::any(dice, size, curve).plant(dice, size).scrambled(dice)
}
