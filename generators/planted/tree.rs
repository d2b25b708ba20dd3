//! A tree. Given more roads than N-1, it adds only ones that replace none.

use crate::generators::blocks::Draft;
use crate::generators::blocks::needle::{Needle, Stance};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "tree",
    about: "exactly N-1 roads, all of them needed",
    kind: Kind::Planted,
    roads: Roads::Tree,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let tree = dice.in_turn(&[Stance::Below, Stance::Below, Stance::Level]);
    Needle { links: size.cities, tree, ..Needle::any(dice, size) }.plant(dice, size).scrambled(dice)
}
