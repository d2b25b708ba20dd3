//! The cost falls smoothly to the second-best gift, and may climb far before the best.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "decoy",
    about: "a wide false minimum, and a narrow dip far from it",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let profile = Profile::Bowl(rng.in_turn(&[1_400, 2, 500, 30]));
    let curve = Curve::any(rng, profile);
    Ladder::any(rng, size, curve).plant(rng, size).scrambled(rng)
}
