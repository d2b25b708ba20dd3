//! The forest is always one path. On the ring, each road closes a cycle through every city.

use crate::generators::blocks::Draft;
use crate::generators::blocks::order::{Ends, FileOrder, Labels};
use crate::generators::blocks::weights::{Stairs, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "long-path",
    about: "a staircase round a ring or along a path, in sorted order",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let lap = dice.in_turn(&[size.cities, size.cities - 1]);
    let stairs = Stairs::new(dice, size.roads);
    let step =
        |index| road((index % lap + 1, (index % lap + 1) % size.cities + 1), stairs.step(index));
    let roads = (0..size.roads).map(step).collect();
    let labels = dice.pick(&[Labels::AsBuilt, Labels::Reversed, Labels::Shuffled]);
    let ends = dice.pick(&[Ends::AsBuilt, Ends::Swapped]);
    let order = dice.in_turn(&[FileOrder::Rising, FileOrder::Falling]);
    Draft::new(size.cities, Stairs::prices(dice), roads).arranged(dice, labels, ends, order)
}
