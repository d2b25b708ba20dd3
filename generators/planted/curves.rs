//! Families whose cost over gold has a chosen shape, with one lowest point.

use crate::gift::generators::prelude::*;

fn with_profile(rng: &mut SeededRng, size: Dimensions, profile: Profile) -> Draft {
    let curve = Curve::any(rng, profile);
    Ladder::any(rng, size, curve).plant(rng, size).scrambled(rng)
}

/// A flat cost curve gives a search no slope to follow and a bound nothing to cut.
pub(crate) fn plateau(rng: &mut SeededRng, size: Dimensions) -> Draft {
    with_profile(rng, size, Profile::Flat)
}

/// Waves of every length, of which one trough is a little deeper than the rest.
pub(crate) fn rugged(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let profile = Profile::Waves(rng.log_between(1, size.roads.div_ceil(4)));
    with_profile(rng, size, profile)
}

/// The cost falls smoothly to the second-best gift, and may climb far before the best.
pub(crate) fn decoy(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let profile = Profile::Bowl(rng.in_turn(&[1_400, 2, 500, 30]));
    with_profile(rng, size, profile)
}

/// No cost between two gifts reaches twice the higher of theirs; this one comes close, to defeat
/// sweeps that stop once the cost has risen by some share.
pub(crate) fn ridge(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let curve = Curve { height: 0, ..Curve::any(rng, Profile::Ridge) };
    Ladder::any(rng, size, curve).plant(rng, size).scrambled(rng)
}

/// Costs that a double cannot tell apart: trading a silver coin for a gold one costs exactly 1.
pub(crate) fn near_ties(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let gold = rng.between(MAX_VALUE - 1_000, MAX_VALUE);
    let curve = Curve {
        prices: Prices { gold, silver: gold - 1 },
        profile: Profile::Flat,
        tight: true,
        height: rng.between(5, 8),
    };
    Ladder::any(rng, size, curve).plant(rng, size).scrambled(rng)
}

/// Bundles of parallel roads of which a program cannot keep just the best few.
pub(crate) fn parallel(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let profile = rng.in_turn(&[Profile::Flat, Profile::Waves(3), Profile::Bowl(300)]);
    let ladder =
        Ladder { curve: Curve::any(rng, profile), links: rng.in_turn(&[1, 2]), parallel: true };
    ladder.plant(rng, size).scrambled(rng)
}
