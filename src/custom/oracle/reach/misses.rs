//! The inputs that a reference did not answer, and which others they rule out.

use crate::spec::Peaks;
use std::time::Duration;

/// A name is given another chance at a value up to this, after a miss at three times as much.
const SMALL_VALUE: i128 = 100;
/// From this value on, half as much is taken to be about as hard.
const LARGE_VALUE: i128 = 1_000;

pub(super) struct Miss {
    pub(super) peaks: Peaks,
    pub(super) waited: Duration,
    /// A probe has small values and only the sizes that were raised, so it is known what was slow.
    pub(super) is_probe: bool,
}

#[derive(Default)]
pub(super) struct Misses {
    /// The largest value of each name in any input that was answered.
    pub(super) answered: Peaks,
    pub(super) all: Vec<Miss>,
}

impl Misses {
    /// The misses by which an input with these peaks would be missed too.
    pub(super) fn against(&self, peaks: &Peaks) -> impl Iterator<Item = &Miss> {
        self.all.iter().filter(|miss| self.rules_out(miss, peaks))
    }

    /// The blame falls on the names that were larger than in every answered input. That is only a
    /// guess, so an input in which another name is much smaller is still tried. If that one is
    /// answered, the blame is lifted.
    fn rules_out(&self, miss: &Miss, peaks: &Peaks) -> bool {
        if miss.is_probe {
            return peaks.covers(&miss.peaks);
        }
        let mut pairs = peaks.beside(&miss.peaks);
        match miss.peaks.above(&self.answered) {
            Some(blamed) => {
                peaks.covers(&blamed)
                    && !pairs.any(|(own, missed)| own <= SMALL_VALUE && missed > 3 * SMALL_VALUE)
            }
            None => pairs.all(|(own, missed)| own >= missed.min(LARGE_VALUE.max(missed / 2))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn peaks(n: i128, value: i128) -> Peaks {
        Peaks::from(vec![n, value])
    }

    fn after_a_miss_at(n: i128, value: i128, is_probe: bool) -> Misses {
        let miss = Miss { peaks: peaks(n, value), waited: Duration::ZERO, is_probe };
        Misses { answered: peaks(9, 200_000), all: vec![miss] }
    }

    #[test]
    fn a_size_is_tried_again_with_small_values_and_cleared_if_that_is_answered() {
        let mut misses = after_a_miss_at(50_000, 200_000, false);
        let is_out = |misses: &Misses, n, value| misses.against(&peaks(n, value)).count() > 0;
        assert!(is_out(&misses, 100_000, 5_000));
        assert!(!is_out(&misses, 100_000, 20) && !is_out(&misses, 40_000, 200_000));
        misses.answered.raise(&peaks(100_000, 20));
        assert!(!is_out(&misses, 100_000, 5_000) && is_out(&misses, 100_000, 150_000));
    }

    #[test]
    fn a_miss_with_small_values_rules_the_size_out_for_all_values() {
        for misses in [after_a_miss_at(50_000, 20, false), after_a_miss_at(23, 0, true)] {
            assert_eq!(misses.against(&peaks(100_000, 1)).count(), 1);
        }
    }
}
