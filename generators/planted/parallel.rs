//! Bundles of parallel roads of which a program cannot keep just the best few.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "parallel",
    about: "nearly all roads join the same few pairs, and none dominates another",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let profile = rng.in_turn(&[Profile::Flat, Profile::Waves(3), Profile::Bowl(300)]);
    let ladder =
        Ladder { curve: Curve::any(rng, profile), links: rng.in_turn(&[1, 2]), parallel: true };
    ladder.plant(rng, size).scrambled(rng)
}
