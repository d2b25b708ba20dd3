//! The decisive roads stand first, last or anywhere in each order that a program may sort by.

use crate::generators::blocks::Draft;
use crate::generators::blocks::needle::Needle;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "needle",
    about: "one road sets the gold and one the silver, at any rank",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    Needle::any(dice, size).plant(dice, size).scrambled(dice)
}
