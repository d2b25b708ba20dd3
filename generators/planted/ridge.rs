//! No cost between two gifts reaches twice the dearer of them; this one comes close, to defeat
//! sweeps that stop once the cost has risen by some share.

use crate::gift::generators::blocks::Draft;
use crate::gift::generators::blocks::curve::{Curve, Profile};
use crate::gift::generators::blocks::ladder::Ladder;
use crate::gift::generators::size::{Dimensions, Roads};
use crate::gift::generators::{Family, Kind};
use crate::rng::SeededRng;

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
