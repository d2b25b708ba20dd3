//! Families in which one or two roads decide the answer, among many that do not.

use crate::gift::generators::prelude::*;

/// The decisive roads stand first, last or anywhere in each order that a program may sort by.
pub(crate) fn needle(rng: &mut SeededRng, size: Dimensions) -> Draft {
    Needle::any(rng, size).plant(rng, size).scrambled(rng)
}

/// One road decides everything, however many cheaper ones lie on either side of it.
pub(crate) fn bridge(rng: &mut SeededRng, size: Dimensions) -> Draft {
    Needle { links: 1, ..Needle::any(rng, size) }.plant(rng, size).scrambled(rng)
}

/// A tree. Given more roads than N-1, it adds only ones that replace none.
pub(crate) fn tree(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let tree = rng.in_turn(&[Stance::Below, Stance::Below, Stance::Level]);
    Needle { links: size.cities, tree, ..Needle::any(rng, size) }.plant(rng, size).scrambled(rng)
}

/// Roads that tie with the decisive one in one metal or in both, beside it and elsewhere.
pub(crate) fn crowd(rng: &mut SeededRng, size: Dimensions) -> Draft {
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
        spread: rng.pick(&[1, 2, size.roads, MAX_VALUE]),
        parallel: rng.one_in(2),
        ..Needle::any(rng, size)
    };
    needle.plant(rng, size).scrambled(rng)
}
