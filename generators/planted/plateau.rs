//! A flat cost curve gives a search no slope to follow and a bound nothing to cut.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "plateau",
    about: "every gift costs almost the same; one costs less",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let curve = Curve::any(rng, Profile::Flat);
    Ladder::any(rng, size, curve).plant(rng, size).scrambled(rng)
}
