//! No gift works, although there are enough roads and often every city has one.

use crate::generators::blocks::Draft;
use crate::generators::blocks::shape::{Parts, Shape};
use crate::generators::blocks::weights::{Palette, Stairs, any_prices, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};

pub(crate) static FAMILY: Family = Family {
    name: "disconnected",
    about: "two or more parts that no road joins",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build,
};

pub(crate) static CYCLE: Family = Family {
    name: "cycle",
    about: "exactly N-1 roads, with a cycle among them",
    kind: Kind::Adversarial,
    roads: Roads::Tree,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let (shape, some) = (Shape::any(dice), dice.log_between(1, size.cities));
    let links = dice.in_turn(&[1, 1, some]);
    let parts = Parts::new(dice, size.cities, shape, links);
    let mut pairs = parts.inner.clone();
    pairs.resize_with(size.roads as usize, || parts.pair_inside(dice));
    let (palette, stairs) = (Palette::any(dice), Stairs::new(dice, size.roads));
    let on_stairs = dice.in_turn(&[false, true]);
    let weigh = |(index, pair)| {
        road(pair, if on_stairs { stairs.step(index) } else { palette.coins(dice) })
    };
    let roads = (0..).zip(pairs).map(weigh).collect();
    Draft::new(size.cities, any_prices(dice), roads).answering(-1).scrambled(dice)
}
