//! One road decides everything, however many cheaper ones lie on either side of it.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "bridge",
    about: "two parts, barely connected by one road",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    Needle { links: 1, ..Needle::any(rng, size) }.plant(rng, size).scrambled(rng)
}
