//! The decisive roads stand first, last or anywhere in each order that a program may sort by.

use crate::gift::generators::blocks::Draft;
use crate::gift::generators::blocks::needle::Needle;
use crate::gift::generators::size::{Dimensions, Roads};
use crate::gift::generators::{Family, Kind};
use crate::rng::SeededRng;

pub(crate) static FAMILY: Family = Family {
    name: "needle",
    about: "one road sets the gold and one the silver, at any rank",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    Needle::any(rng, size).plant(rng, size).scrambled(rng)
}
