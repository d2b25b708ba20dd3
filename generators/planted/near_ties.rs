//! Costs that a double cannot tell apart: trading a silver coin for a gold one costs exactly 1.

use crate::gift::generators::blocks::Draft;
use crate::gift::generators::blocks::curve::{Curve, Profile};
use crate::gift::generators::blocks::ladder::Ladder;
use crate::gift::generators::size::{Dimensions, Roads};
use crate::gift::generators::{Family, Kind};
use crate::gift::offer::Prices;
use crate::gift::offer::limits::MAX_VALUE as TOP;
use crate::rng::SeededRng;

pub(crate) static FAMILY: Family = Family {
    name: "near-ties",
    about: "gifts whose costs differ by 1 above 10^18",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let gold = rng.between(TOP - 1_000, TOP);
    let curve = Curve {
        prices: Prices { gold, silver: gold - 1 },
        profile: Profile::Flat,
        tight: true,
        height: rng.between(5, 8),
    };
    Ladder::any(rng, size, curve).plant(rng, size).scrambled(rng)
}
