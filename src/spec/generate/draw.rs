//! The distributions that the generator draws from.

use crate::rng::SeededRng;
use crate::spec::model::Interval;

impl Interval {
    pub(in crate::spec) fn any(self, rng: &mut SeededRng) -> i128 {
        self.low
            + match u64::try_from(self.width()) {
                Ok(width) => i128::from(rng.up_to(width)),
                Err(_) => {
                    let bits =
                        u128::from(rng.up_to(u64::MAX)) << 64 | u128::from(rng.up_to(u64::MAX));
                    (bits % (self.width().unsigned_abs() + 1)) as i128
                }
            }
    }

    /// Each order of magnitude of the distance from the value nearest zero is equally likely.
    pub(super) fn spread(self, rng: &mut SeededRng) -> i128 {
        let centre = self.nearest(0);
        if centre == self.high || (centre > self.low && rng.one_in(2)) {
            centre - spread(rng, centre - self.low)
        } else {
            centre + spread(rng, self.high - centre)
        }
    }
}

/// From 0 to `most`, with each order of magnitude equally likely.
pub(super) fn spread(rng: &mut SeededRng, most: i128) -> i128 {
    let bits = rng.between(0, i128::BITS - most.max(0).leading_zeros());
    let top = (i128::MAX >> (127 - bits)).min(most.max(0));
    Interval::new((top + 1) / 2, top).any(rng)
}

/// Draws 0 half of the time, and otherwise 1 or -1.
pub(super) fn nudge(rng: &mut SeededRng) -> i128 {
    rng.pick(&[0, 0, 1, -1])
}

/// Each option comes as often as its weight says.
pub(super) fn weighted<T: Copy>(rng: &mut SeededRng, options: &[(u32, T)]) -> T {
    let mut left = rng.between(1, options.iter().map(|(weight, _)| weight).sum());
    let is_reached = |(weight, _): &&(u32, T)| {
        left = left.saturating_sub(*weight);
        left == 0
    };
    options.iter().find(is_reached).unwrap_or(&options[0]).1
}
