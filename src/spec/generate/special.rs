//! Numbers that are known to trouble programs.

use super::draw::{nudge, spread};
use crate::generators::Dice;
use crate::spec::expr::{LARGEST_PRIME, is_prime};
use crate::spec::span::Span;

/// The numbers of buckets through which libstdc++'s hash tables grow.
const BUCKETS: [i128; 16] =
    [1, 13, 29, 59, 127, 257, 541, 1109, 2357, 5087, 10273, 20753, 42043, 85229, 172_933, 351_061];
/// Where types end, and the usual moduli.
const LANDMARKS: [i128; 10] = [
    1 << 7,
    1 << 8,
    1 << 15,
    1 << 16,
    1 << 31,
    1 << 32,
    1 << 53,
    1 << 63,
    998_244_353,
    1_000_000_007,
];

/// The first of a few tries that is in the span, with either sign.
fn within(dice: &mut Dice, span: Span, mut make: impl FnMut(&mut Dice, i128) -> i128) -> i128 {
    let largest = span.abs().high.max(1);
    for _ in 0..6 {
        let near = match dice.between(0, 2) {
            0 => largest - spread(dice, largest / 2),
            _ => 1 + spread(dice, largest - 1),
        };
        let value = make(dice, near);
        let value = if span.holds(-value) && (!span.holds(value) || dice.one_in(2)) {
            -value
        } else {
            value
        };
        if span.holds(value) {
            return value;
        }
    }
    span.any(dice)
}

/// A power of two or ten, a square, or a landmark; or a neighbour of one.
pub(super) fn power(dice: &mut Dice, span: Span, kind: u32) -> i128 {
    within(dice, span, |dice, near| {
        nudge(dice)
            + match kind % 8 {
                0 => 10_i128.pow(near.ilog10()),
                1 => near.isqrt().pow(2),
                2 => dice.pick(&LANDMARKS),
                _ => 1 << near.ilog2(),
            }
    })
}

/// A prime, a prime's square, a product of two, or a number with very many divisors.
pub(super) fn prime(dice: &mut Dice, span: Span, kind: u32) -> i128 {
    let below =
        |most: i128| (2..=most.min(LARGEST_PRIME)).rfind(|&number| is_prime(number)).unwrap_or(2);
    within(dice, span, |dice, near| match kind % 8 {
        0 => below(near.isqrt()).pow(2),
        1 => below(near.isqrt()) * below(near.isqrt() - 1 - spread(dice, near.isqrt() / 2)),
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

/// A column whose keys collide in libstdc++'s tables, in tables that mask, or in CPython's dict.
pub(super) fn colliding(dice: &mut Dice, span: Span, rows: usize) -> Vec<i128> {
    let (first, rows_wide) = (span.nearest(0), rows as i128);
    let room = span.high - first;
    let keys = |step: i128| rows_wide.min(room / step).max(1);
    let (step, keys) = match dice.in_turn(&[0, 1, 0, 2]) {
        // A table has this many buckets while its keys are more than the size before.
        0 => {
            let buckets = BUCKETS
                .windows(2)
                .rfind(|sizes| keys(sizes[1]) > sizes[0])
                .map_or(1, |sizes| sizes[1]);
            (buckets, keys(buckets).min(buckets))
        }
        1 if span.holds(1) && room >= 64 && rows >= 32 => return long_probe(room, rows),
        _ => {
            let step = 1 << (room / rows_wide.max(1)).max(room.isqrt()).max(1).ilog2();
            (step, keys(step))
        }
    };
    let start = first + (-first).rem_euclid(step);
    (0..rows_wide).map(|row| span.nearest(start + row % keys * step)).collect()
}

/// Keys in every slot that CPython's dict tries for the key 1, which then fills the column.
fn long_probe(largest: i128, rows: usize) -> Vec<i128> {
    // A dict has this many slots while it has from a third to two thirds as many keys.
    let slots: i128 = 1 << (3 * rows as i128 / 2).min(largest / 2).ilog2();
    let (mut keys, mut slot) = (vec![slots + 1], 1);
    while keys.len() as i128 <= slots / 3 + 1 {
        slot = (5 * slot + 1) % slots;
        keys.push(if slot == 0 { slots } else { slot });
    }
    keys.resize(rows, 1);
    keys
}
