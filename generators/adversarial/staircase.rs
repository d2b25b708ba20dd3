//! The most changes to the forest, and no road that can be skipped.

use crate::gift::generators::blocks::Draft;
use crate::gift::generators::blocks::order::{Ends, FileOrder, Labels};
use crate::gift::generators::blocks::shape::distinct_pair;
use crate::gift::generators::blocks::weights::{Stairs, road};
use crate::gift::generators::size::{Dimensions, Roads};
use crate::gift::generators::{Family, Kind};
use crate::rng::SeededRng;

pub(crate) static FAMILY: Family = Family {
    name: "staircase",
    about: "more gold always buys less silver, so every road improves the tree",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let stairs = Stairs::new(rng, size.roads);
    let step = |index| road(distinct_pair(rng, size.cities), stairs.step(index));
    let roads = (0..size.roads).map(step).collect();
    Draft::new(size.cities, Stairs::prices(rng), roads).arranged(
        rng,
        Labels::AsBuilt,
        Ends::AsBuilt,
        FileOrder::Shuffled,
    )
}
