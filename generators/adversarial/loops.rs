//! Loops connect nothing, wherever they sort.

use crate::generators::blocks::Draft;
use crate::generators::blocks::shape::Shape;
use crate::generators::blocks::weights::{Palette, Stairs, any_prices, road};
use crate::generators::size::{Dimensions, Roads};
use crate::generators::{Dice, Family, Kind};
use crate::gift::offer::Road;
use crate::gift::offer::limits::MAX_VALUE as TOP;

pub(crate) static FAMILY: Family = Family {
    name: "loops",
    about: "a tree among loops that are cheaper, dearer or mixed in",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build,
};

fn build(dice: &mut Dice, size: Dimensions) -> Draft {
    let range = dice.in_turn(&[3, TOP / 3]);
    let (middle, stairs) = (Palette::Between(range, 2 * range), Stairs::new(dice, size.roads));
    let tree = Shape::any(dice).tree(dice, size.cities);
    let mut roads: Vec<Road> =
        tree.into_iter().map(|pair| road(pair, middle.coins(dice))).collect();
    let (gold, silver) =
        roads.iter().fold((0, 0), |most, road| (road.gold.max(most.0), road.silver.max(most.1)));
    let palette = dice.in_turn(&[
        Some(Palette::Between(1, range)),
        Some(Palette::Between(1, 3 * range)),
        None,
        Some(Palette::Between(2 * range, 3 * range)),
    ]);
    let busy_cities = dice.pick(&[1, size.cities]);
    for index in size.cities - 1..size.roads {
        let city = dice.between(1, busy_cities);
        let coins = palette.map_or(stairs.step(index), |palette| palette.coins(dice));
        roads.push(road((city, city), coins));
    }
    let prices = any_prices(dice);
    Draft::new(size.cities, prices, roads)
        .answering(prices.cost(gold, silver) as i64)
        .scrambled(dice)
}
