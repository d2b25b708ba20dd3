//! No cost between two gifts reaches twice the dearer of them; this one comes close, to defeat
//! sweeps that stop once the cost has risen by some share.

use crate::generators::blocks::Draft;
use crate::generators::blocks::curve::{Curve, Profile};
use crate::generators::blocks::ladder::Ladder;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "ridge",
    about: "the cost almost doubles before it drops to the optimum",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let curve = Curve { height: 0, ..Curve::any(dice, Profile::Ridge) };
    Ladder::any(dice, size, curve).plant(dice, size).scrambled(dice)
}
