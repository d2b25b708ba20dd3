//! Numbers that are known to trouble programs.

use super::draw::{nudge, spread};
use crate::rng::{SeededRng, choose};
use crate::shapes::{Container, Key};
use crate::spec::model::{Interval, LARGEST_PRIME, is_prime};
use rand::prelude::*;

/// The numbers of buckets through which libstdc++'s hash tables grow.
const BUCKETS: [i128; 16] =
    [1, 13, 29, 59, 127, 257, 541, 1109, 2357, 5087, 10273, 20753, 42043, 85229, 172_933, 351_061];
/// The integer types and a double's exact integers end at these powers of two.
const TYPE_BITS: [u32; 8] = [7, 8, 15, 16, 31, 32, 53, 63];
const MODULI: [i128; 2] = [998_244_353, 1_000_000_007];

/// Draws with `make`, which is given a magnitude to stay near, until the number or its negative is
/// in the range. After a few misses it draws uniformly.
fn within(
    rng: &mut SeededRng,
    range: Interval,
    mut make: impl FnMut(&mut SeededRng, i128) -> i128,
) -> i128 {
    let largest = range.abs().high.max(1);
    for _ in 0..6 {
        let near = match rng.random_range(0..=2) {
            0 => largest - spread(rng, largest / 2),
            _ => 1 + spread(rng, largest - 1),
        };
        let value = make(rng, near);
        let is_negated = range.contains(-value) && (!range.contains(value) || rng.random());
        let value = if is_negated { -value } else { value };
        if range.contains(value) {
            return value;
        }
    }
    range.any(rng)
}

/// A power of two or ten, a square, a type's limit or a usual modulus; or a neighbour of one.
pub(super) fn power(rng: &mut SeededRng, range: Interval, kind: u32) -> i128 {
    within(rng, range, |rng, near| {
        nudge(rng)
            + match kind % 8 {
                0 => 10_i128.pow(near.ilog10()),
                1 => near.isqrt().pow(2),
                2 => choose(rng, &[&TYPE_BITS.map(|bits| 1 << bits)[..], &MODULI].concat()),
                _ => 1 << near.ilog2(),
            }
    })
}

/// A prime, a prime's square, a product of two, or a number with very many divisors.
pub(super) fn prime(rng: &mut SeededRng, range: Interval, kind: u32) -> i128 {
    let below =
        |most: i128| (2..=most.min(LARGEST_PRIME)).rfind(|&number| is_prime(number)).unwrap_or(2);
    within(rng, range, |rng, near| match kind % 8 {
        0 => below(near.isqrt()).pow(2),
        1 => below(near.isqrt()) * below(near.isqrt() - 1 - spread(rng, near.isqrt() / 2)),
        2 => {
            let factors =
                [2, 3, 2, 5, 7, 3, 2, 11, 13, 2, 5, 17, 19, 3, 23, 2, 29, 7, 31, 37, 2, 41];
            factors.iter().fold(1, |product, factor| {
                if product * factor <= near { product * factor } else { product }
            })
        }
        _ => below(near),
    })
}

/// A column whose keys collide in libstdc++'s tables, or in tables that mask.
pub(super) fn colliding(rng: &mut SeededRng, range: Interval, rows: usize) -> Vec<i128> {
    let (first, rows_wide) = (range.nearest(0), rows as i128);
    let room = range.high - first;
    let keys = |step: i128| rows_wide.min(room / step).max(1);
    let (step, keys) = match rng.in_turn(&[0, 1]) {
        // A table has this many buckets while its keys are more than the size before.
        0 => {
            let sizes = BUCKETS.windows(2).rfind(|sizes| keys(sizes[1]) > sizes[0]);
            let buckets = sizes.map_or(1, |sizes| sizes[1]);
            (buckets, keys(buckets).min(buckets))
        }
        _ => {
            let step = 1 << (room / rows_wide.max(1)).max(room.isqrt()).max(1).ilog2();
            (step, keys(step))
        }
    };
    let start = first + (-first).rem_euclid(step);
    (0..rows_wide).map(|row| range.nearest(start + row % keys * step)).collect()
}

/// A column whose last value CPython's dict or set finds only after passing the others.
pub(super) fn probing(rng: &mut SeededRng, range: Interval, rows: usize) -> Vec<i128> {
    let container = rng.in_turn(&[Container::Dict, Container::Set]);
    let keys = container.long_probe(rows, range.high.clamp(0, 1 << 32) as u64);
    match keys.filter(|_| range.contains(1)) {
        Some(keys) => keys.into_iter().map(i128::from).collect(),
        None => colliding(rng, range, rows),
    }
}

/// Gives rows that are neighbours by their values in `before` the same key, two at a time.
pub(super) fn twin(rng: &mut SeededRng, range: Interval, before: &[i128], column: &mut [i128]) {
    let mut rows: Vec<usize> = (0..column.len()).collect();
    rows.sort_by_key(|&row| before[row]);
    for pair in rows.chunks_exact(2) {
        let partner = Key::any(rng).partner((before[pair[0]], column[pair[0]]), before[pair[1]]);
        column[pair[1]] = partner.filter(|&value| range.contains(value)).unwrap_or(column[pair[1]]);
    }
}

/// Makes `aim`, or the next number, the count of one value or the place of the one extreme value.
pub(super) fn aimed(rng: &mut SeededRng, aim: u32, range: Interval, column: &mut [i128]) {
    let count = (aim + rng.random_range(0..=1)) as usize;
    if !(1..=column.len()).contains(&count) {
        return;
    }
    let value = column[0];
    if rng.random() {
        let other = range.nearest(if value == range.high { value - 1 } else { value + 1 });
        column.iter_mut().filter(|own| **own == value).for_each(|own| *own = other);
        column[..count].fill(value);
        if rng.random_ratio(1, 3) {
            column.shuffle(rng);
        }
    } else {
        let (extreme, next) =
            choose(rng, &[(range.high, range.high - 1), (range.low, range.low + 1)]);
        column.iter_mut().filter(|own| **own == extreme).for_each(|own| *own = range.nearest(next));
        column[count - 1] = extreme;
    }
}
