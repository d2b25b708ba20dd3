//! One road decides everything, however many cheaper ones lie on either side of it.

use crate::generators::blocks::Draft;
use crate::generators::blocks::needle::Needle;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "bridge",
    about: "two parts, barely connected by one road",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    Needle { links: 1, ..Needle::any(dice, size) }.plant(dice, size).scrambled(dice)
}
