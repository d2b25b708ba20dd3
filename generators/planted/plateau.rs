//! A flat cost curve gives a search no slope to follow and a bound nothing to cut.

use crate::generators::blocks::Draft;
use crate::generators::blocks::curve::{Curve, Profile};
use crate::generators::blocks::ladder::Ladder;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "plateau",
    about: "every gift costs almost the same; one costs less",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let curve = Curve::any(dice, Profile::Flat);
    Ladder::any(dice, size, curve).plant(dice, size).scrambled(dice)
}
