//! What a first random generator writes.

use crate::gift::generators::blocks::Draft;
use crate::gift::generators::blocks::shape::any_pair;
use crate::gift::generators::blocks::weights::{Palette, road};
use crate::gift::generators::size::{Dimensions, Roads};
use crate::gift::generators::{Family, Kind};
use crate::rng::SeededRng;

pub(crate) static FAMILY: Family = Family {
    name: "uniform",
    about: "every number uniformly at random",
    kind: Kind::Random,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let any_road = |_| road(any_pair(rng, size.cities), Palette::FULL.coins(rng));
    let roads = (0..size.roads).map(any_road).collect();
    Draft::new(size.cities, Palette::FULL.prices(rng), roads)
}
