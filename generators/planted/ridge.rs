//! No cost between two gifts reaches twice the higher of theirs; this one comes close, to defeat
//! sweeps that stop once the cost has risen by some share.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "ridge",
    about: "the cost almost doubles before it drops to the optimum",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let curve = Curve { height: 0, ..Curve::any(rng, Profile::Ridge) };
    Ladder::any(rng, size, curve).plant(rng, size).scrambled(rng)
}
