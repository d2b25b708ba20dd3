//! Random numbers from spans, which may be wider than 64 bits.

use crate::generators::Dice;
use crate::spec::span::Span;

impl Span {
    pub(in crate::spec) fn any(self, dice: &mut Dice) -> i128 {
        self.low
            + match u64::try_from(self.width()) {
                Ok(width) => i128::from(dice.up_to(width)),
                Err(_) => {
                    let bits =
                        u128::from(dice.up_to(u64::MAX)) << 64 | u128::from(dice.up_to(u64::MAX));
                    (bits % (self.width().unsigned_abs() + 1)) as i128
                }
            }
    }

    /// Each order of magnitude of the distance from the value nearest zero is equally likely.
    pub(super) fn spread(self, dice: &mut Dice) -> i128 {
        let centre = self.nearest(0);
        if centre == self.high || (centre > self.low && dice.one_in(2)) {
            centre - spread(dice, centre - self.low)
        } else {
            centre + spread(dice, self.high - centre)
        }
    }
}

/// From 0 to `most`, with each order of magnitude equally likely.
pub(super) fn spread(dice: &mut Dice, most: i128) -> i128 {
    let bits = dice.between(0, i128::BITS - most.max(0).leading_zeros());
    let top = (i128::MAX >> (127 - bits)).min(most.max(0));
    Span::new((top + 1) / 2, top).any(dice)
}

/// Mostly 0, and otherwise 1 or -1.
pub(super) fn nudge(dice: &mut Dice) -> i128 {
    dice.pick(&[0, 0, 1, -1])
}

/// Each option comes as often as its weight says.
pub(super) fn weighted<T: Copy>(dice: &mut Dice, options: &[(u32, T)]) -> T {
    let mut left = dice.between(1, options.iter().map(|(weight, _)| weight).sum());
    let is_reached = |(weight, _): &&(u32, T)| {
        left = left.saturating_sub(*weight);
        left == 0
    };
    options.iter().find(is_reached).unwrap_or(&options[0]).1
}
