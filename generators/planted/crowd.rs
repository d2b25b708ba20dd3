//! Roads that tie with the decisive one in one metal or in both, beside it and elsewhere.

use crate::gift::generators::prelude::*;

pub(crate) static FAMILY: Family = Family {
    name: "crowd",
    about: "the decisive road among many with equal or nearly equal values",
    kind: Kind::Planted,
    roads: Roads::AsSized,
    build,
};

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    use Stance::*;
    let others = rng.in_turn(&[
        (Level, Level),
        (Level, Around),
        (Around, Around),
        (Level, Below),
        (Level, Above),
    ]);
    let needle = Needle {
        others,
        tree: rng.in_turn(&[Level, Below]),
        spread: rng.pick(&[1, 2, size.roads, TOP]),
        parallel: rng.one_in(2),
        ..Needle::any(rng, size)
    };
    needle.plant(rng, size).scrambled(rng)
}
