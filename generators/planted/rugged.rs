//! Waves of every length, of which one trough is a little deeper than the rest.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "rugged",
    about: "a cost curve with many local minima",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let profile = Profile::Waves(rng.log_between(1, size.roads.div_ceil(4)));
    let curve = Curve::any(rng, profile);
    Ladder::any(rng, size, curve).plant(rng, size).scrambled(rng)
}
