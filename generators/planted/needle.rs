//! The decisive roads stand first, last or anywhere in each order that a program may sort by.

use crate::gift::generators::prelude::*;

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
