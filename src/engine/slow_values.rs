//! Notices when large values, and not large sizes, make the programs slow, so that the `tiny` stage
//! can keep to small ones.

use crate::problem::Case;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// A tiny input is slow if it takes this long, and many times as long as the quickest.
const SLOW: Duration = Duration::from_millis(30);
const TIMES_THE_QUICKEST: u32 = 20;
/// Values with no more digits than this are never blamed.
const FEW_DIGITS: usize = 3;

#[derive(Default)]
pub(super) struct SlowValues(Mutex<Timings>);

#[derive(Default)]
struct Timings {
    quickest: Option<Duration>,
    /// The digits of the largest value in each slow input.
    slow: Vec<usize>,
    /// How many quick inputs had a largest value with each number of digits.
    quick: Vec<usize>,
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
        let timings = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let quickest = *timings.quickest.insert(timings.quickest.map_or(time, |it| it.min(time)));
        if time > SLOW && time > quickest * TIMES_THE_QUICKEST {
            timings.slow.push(digits);
        } else {
            timings.quick.resize(timings.quick.len().max(digits + 1), 0);
            timings.quick[digits] += 1;
        }
    }

    /// Whether inputs with values as large as this one's were slow, at least two of them and one
    /// in four. A larger value is taken to be no quicker than a smaller one.
    pub(super) fn rules_out(&self, case: &Case) -> bool {
        let timings = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let is_slow_from = |least: usize| {
            let slow = timings.slow.iter().filter(|&&digits| digits >= least).count();
            slow >= 2 && 3 * slow >= timings.quick.iter().skip(least).sum()
        };
        let is_cause = |&digits: &usize| digits > FEW_DIGITS && is_slow_from(digits);
        let least = timings.slow.iter().copied().filter(is_cause).min();
        least.is_some_and(|least| digits_in(case) >= least)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::tests::case_of;

    fn after(timings: &[(u64, u64)]) -> SlowValues {
        let slow = SlowValues::default();
        timings
            .iter()
            .for_each(|&(value, ms)| slow.note(&case_of(value), Duration::from_millis(ms)));
        slow
    }

    #[test]
    fn values_as_large_as_two_slow_ones_are_ruled_out() {
        let slow = after(&[(5, 1), (40_000, 2), (10_u64.pow(12), 90), (10_u64.pow(17), 800)]);
        let ruled_out = [7, 10_u64.pow(11), 10_u64.pow(12), 10_u64.pow(18)]
            .map(|it| slow.rules_out(&case_of(it)));
        assert_eq!(ruled_out, [false, false, true, true]);
    }

    #[test]
    fn noise_and_a_slow_start_rule_nothing_out() {
        let large = 10_u64.pow(9);
        let noisy = [[(large, 1); 20].as_slice(), &[(large, 90); 2]].concat();
        for timings in
            [&noisy[..], &[(5, 200), (large, 210), (large, 220)], &[(5, 1), (large, 900)]]
        {
            assert!(!after(timings).rules_out(&case_of(large)), "{timings:?}");
        }
    }
}
