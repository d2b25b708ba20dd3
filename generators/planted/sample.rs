//! The statement's example, which `sample-3x3` is to the byte. Other sizes add what changes nothing.

use crate::generators::blocks::Draft;
use crate::generators::blocks::shape::{Shape, distinct_pair};
use crate::generators::blocks::weights::road;
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};
use crate::gift::offer::{Prices, Road};

pub(crate) static FAMILY: Family = Family {
    name: "sample",
    about: "the statement's example, with cities and roads added that change nothing",
    kind: Kind::Planted,
    roads: Roads::Few,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let mut roads = vec![Road::new(1, 2, 10, 15), Road::new(1, 2, 4, 20), Road::new(1, 3, 5, 1)];
    roads.retain(|road| road.to <= size.cities);
    if size.roads < size.cities {
        roads.remove(0);
    }
    for pair in Shape::Random.tree(dice, size.cities).into_iter().skip(2) {
        roads.push(road(pair, (dice.between(1, 4), dice.between(1, 15))));
    }
    roads.resize_with(size.roads as usize, || {
        road(distinct_pair(dice, size.cities), (dice.between(10, 30), dice.between(15, 30)))
    });
    let answer = if size.cities == 2 { 28 } else { 30 };
    Draft::new(size.cities, Prices { gold: 2, silver: 1 }, roads).answering(answer)
}
