//! A tree. Given more roads than N-1, it adds only ones that replace none.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "tree",
    about: "exactly N-1 roads, all of them needed",
    kind: Kind::Planted,
    roads: Roads::Tree,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let tree = rng.in_turn(&[Stance::Below, Stance::Below, Stance::Level]);
    Needle { links: size.cities, tree, ..Needle::any(rng, size) }.plant(rng, size).scrambled(rng)
}
