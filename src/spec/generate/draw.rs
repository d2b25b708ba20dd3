//! The distributions that the generator draws from.

use crate::rng::{SeededRng, choose};
use crate::spec::model::Interval;
use rand::prelude::*;

impl Interval {
    pub(super) fn any(self, rng: &mut SeededRng) -> i128 {
        rng.random_range(self.low..=self.high.max(self.low))
    }

    /// Each order of magnitude of the distance from the value nearest zero is equally likely.
    pub(super) fn spread(self, rng: &mut SeededRng) -> i128 {
        let centre = self.nearest(0);
        if centre == self.high || (centre > self.low && rng.random()) {
            centre - spread(rng, centre - self.low)
        } else {
            centre + spread(rng, self.high - centre)
        }
    }
}

/// From 0 to `most`, with each order of magnitude equally likely.
pub(super) fn spread(rng: &mut SeededRng, most: i128) -> i128 {
    let bits = rng.random_range(0..=i128::BITS - most.max(0).leading_zeros());
    let top = (i128::MAX >> (127 - bits)).min(most.max(0));
    Interval::new((top + 1) / 2, top).any(rng)
}

/// Draws 0 half of the time, and otherwise 1 or -1.
pub(super) fn nudge(rng: &mut SeededRng) -> i128 {
    choose(rng, &[0, 0, 1, -1])
}

/// Each option comes as often as its weight says.
pub(super) fn weighted<T: Copy>(rng: &mut SeededRng, options: &[(u32, T)]) -> T {
    options.choose_weighted(rng, |(weight, _)| *weight).expect("some weight is positive").1
}
