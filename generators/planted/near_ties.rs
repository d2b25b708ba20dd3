//! Costs that a double cannot tell apart: trading a silver coin for a gold one costs exactly 1.

use crate::generators::blocks::Draft;
use crate::generators::blocks::curve::{Curve, Profile};
use crate::generators::blocks::ladder::Ladder;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};
use crate::gift::offer::Prices;
use crate::gift::offer::limits::MAX_VALUE as TOP;

pub(crate) static FAMILY: Family = Family {
    name: "near-ties",
    about: "gifts whose costs differ by 1 above 10^18",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let gold = dice.between(TOP - 1_000, TOP);
    let curve = Curve {
        prices: Prices { gold, silver: gold - 1 },
        profile: Profile::Flat,
        tight: true,
        height: dice.between(5, 8),
    };
    Ladder::any(dice, size, curve).plant(dice, size).scrambled(dice)
}
