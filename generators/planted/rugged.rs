//! Waves of every length, of which one trough is a little deeper than the rest.

use crate::generators::blocks::Draft;
use crate::generators::blocks::curve::{Curve, Profile};
use crate::generators::blocks::ladder::Ladder;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "rugged",
    about: "a cost curve with many local minima",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let profile = Profile::Waves(dice.log_between(1, size.roads.div_ceil(4)));
    let curve = Curve::any(dice, profile);
    Ladder::any(dice, size, curve).plant(dice, size).scrambled(dice)
}
