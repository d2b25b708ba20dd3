//! Costs that a double cannot tell apart: trading a silver coin for a gold one costs exactly 1.

use crate::gift::generators::prelude::*;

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
