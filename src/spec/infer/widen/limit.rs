//! Finds the largest number that is accepted. Limits are round as a rule, so it tries powers of ten
//! and then settles one digit after another, which takes few probes and few large inputs.

/// A validator that refuses only what is beyond one of these just reads the number into 32 bits.
const TYPE_LIMITS: [i128; 3] = [(1 << 31) - 1, 1 << 31, (1 << 32) - 1];

/// `start` is known to be accepted. `None` if nothing up to `most` is refused, or if a probe gives
/// no verdict.
pub(super) fn find_limit(
    start: i128,
    most: i128,
    accepts: &dyn Fn(i128) -> Option<bool>,
) -> Option<i128> {
    if !accepts(start + 1)? {
        return Some(start);
    }
    let powers = std::iter::successors(Some(1_i128), |power| Some(power * 10));
    let rungs = [0].into_iter().chain(powers.take_while(|power| *power <= most)).chain([most + 1]);
    let (mut accepted, mut refused) = (start + 1, None);
    for rung in rungs.filter(|rung| *rung > start + 1) {
        if !accepts(rung)? {
            refused = Some(rung);
            break;
        }
        accepted = rung;
    }
    let mut refused = refused?;
    while accepted + 1 < refused && accepts(accepted + 1)? {
        accepted += 1;
        let step = 10_i128.pow((refused - accepted).ilog10());
        // The limit lies between two neighbouring multiples of `step`, which this loop finds.
        loop {
            let (first, last) = (accepted.div_euclid(step) + 1, (refused - 1).div_euclid(step));
            if first > last {
                break;
            }
            let middle = (first + last).div_euclid(2) * step;
            *(if accepts(middle)? { &mut accepted } else { &mut refused }) = middle;
        }
    }
    (!TYPE_LIMITS.contains(&accepted)).then_some(accepted)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    const MOST: i128 = 1_000_000_000_000;

    #[test]
    fn a_round_limit_takes_few_probes_and_a_types_limit_is_none() {
        let probes = Cell::new(0);
        let up_to = |limit: i128| {
            probes.set(0);
            find_limit(7, MOST, &|value| {
                probes.set(probes.get() + 1);
                Some(value <= limit)
            })
        };
        assert_eq!((up_to(7), probes.get()), (Some(7), 1));
        assert_eq!((up_to(200_000), probes.get()), (Some(200_000), 12));
        assert_eq!([up_to(i32::MAX.into()), up_to(i128::MAX)], [None; 2]);
        assert_eq!(find_limit(7, MOST, &|value| (value < 50).then_some(true)), None);
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded(500))]
        #[test]
        fn any_limit_is_found(start in -3_000_i128..3_000, room in 0_i128..2_000_000) {
            let found = find_limit(start, MOST, &|value| Some(value <= start + room));
            assert_eq!(found, Some(start + room));
        }
    }
}
