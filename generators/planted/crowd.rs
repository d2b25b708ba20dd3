//! Roads that tie with the decisive one in one metal or in both, beside it and elsewhere.

use crate::generators::blocks::Draft;
use crate::generators::blocks::needle::{Needle, Stance};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};
use crate::gift::offer::limits::MAX_VALUE as TOP;

pub(crate) static FAMILY: Family = Family {
    name: "crowd",
    about: "the decisive road among many with equal or nearly equal values",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    use Stance::*;
    let others = dice.in_turn(&[
        (Level, Level),
        (Level, Around),
        (Around, Around),
        (Level, Below),
        (Level, Above),
    ]);
    let needle = Needle {
        others,
        tree: dice.in_turn(&[Level, Below]),
        spread: dice.pick(&[1, 2, size.roads, TOP]),
        parallel: dice.one_in(2),
        ..Needle::any(dice, size)
    };
    needle.plant(dice, size).scrambled(dice)
}
