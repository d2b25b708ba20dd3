//! Notices when large values, and not large sizes, make the programs slow, so that the `tiny` stage
//! can keep to small ones.

use crate::problem::Case;
use std::ops::RangeInclusive;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// A tiny input is slow if it takes this long, and many times as long as is usual with small values.
const SLOW: Duration = Duration::from_millis(30);
const TIMES_THE_USUAL: u32 = 10;
/// Values with no more digits than this are small.
const FEW_DIGITS: usize = 3;
/// What is usual follows from this many times.
const USUAL_TIMES: RangeInclusive<usize> = 4..=64;

#[derive(Default)]
pub(super) struct SlowValues(Mutex<Timings>);

#[derive(Default)]
struct Timings {
    /// The first times with small values, in rising order.
    usual: Vec<Duration>,
    /// Each other time above `SLOW`, with the digits of the largest value.
    long: Vec<(usize, Duration)>,
    /// How many inputs had a largest value with each number of digits.
    counts: Vec<usize>,
}

/// The digits before the point in the longest number of an input.
fn digits_in(case: &Case) -> usize {
    let digits = |token: &[u8]| {
        let whole = token.strip_prefix(b"-").unwrap_or(token).split(|&byte| byte == b'.').next()?;
        whole.iter().all(u8::is_ascii_digit).then_some(whole.len())
    };
    case.input.bytes().split(u8::is_ascii_whitespace).filter_map(digits).fold(0, usize::max)
}

impl SlowValues {
    pub(super) fn note(&self, case: &Case, time: Duration) {
        let digits = digits_in(case);
        let Timings { usual, long, counts } =
            &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if digits > FEW_DIGITS {
            long.extend((time > SLOW).then_some((digits, time)));
            counts.resize(counts.len().max(digits + 1), 0);
            counts[digits] += 1;
        } else if usual.len() < *USUAL_TIMES.end() {
            usual.insert(usual.partition_point(|&other| other < time), time);
        }
    }

    /// Whether inputs with values as large as this one's were slow, at least two of them and one
    /// in four. A larger value is taken to be no quicker than a smaller one.
    pub(super) fn rules_out(&self, case: &Case) -> bool {
        let Timings { usual, long, counts } =
            &*self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !USUAL_TIMES.contains(&usual.len()) {
            return false;
        }
        // Half of the times are the reference's, so the upper quartile is the slower program's.
        let limit = usual[usual.len() * 3 / 4] * TIMES_THE_USUAL;
        let slow = || long.iter().filter(|(_, time)| *time > limit).map(|(digits, _)| *digits);
        let is_slow_from = |&least: &usize| {
            let count = slow().filter(|&digits| digits >= least).count();
            count >= 2 && 4 * count >= counts.iter().skip(least).sum()
        };
        slow().filter(is_slow_from).min().is_some_and(|least| digits_in(case) >= least)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::tests::case_of;

    /// Small values have taken `usual` milliseconds, and then each of these values its own.
    fn after(usual: u64, timings: &[(u64, u64)]) -> SlowValues {
        let slow = SlowValues::default();
        for (value, ms) in [(5, 0), (5, usual)].repeat(4).iter().chain(timings) {
            slow.note(&case_of(*value), Duration::from_millis(*ms));
        }
        slow
    }

    #[test]
    fn values_as_large_as_two_slow_ones_are_ruled_out() {
        let slow = after(1, &[(40_000, 2), (10_u64.pow(12), 90), (10_u64.pow(17), 800)]);
        let values = [7, 10_u64.pow(11), 10_u64.pow(12), 10_u64.pow(18)];
        assert_eq!(values.map(|it| slow.rules_out(&case_of(it))), [false, false, true, true]);
    }

    #[test]
    fn noise_and_a_slow_start_rule_nothing_out() {
        let large = 10_u64.pow(9);
        let noisy = [[(large, 1); 20].as_slice(), &[(large, 90); 2]].concat();
        for (usual, timings) in [(1, &noisy[..]), (200, &[(large, 400); 9]), (1, &[(large, 900)])] {
            assert!(!after(usual, timings).rules_out(&case_of(large)), "{timings:?}");
        }
    }
}
