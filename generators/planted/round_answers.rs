//! Answers that a program may take for "none", or that just fit or just overflow a type.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let answer = rng.in_turn(&LANDMARKS);
    let answer = if rng.one_in(3) { answer - 1 + u64::from(rng.between(0, 2)) } else { answer };
    let (prices, gift) = costing(answer.clamp(2, LANDMARKS[0]));
    Needle { prices, gift, ..Needle::any(rng, size) }.plant(rng, size).scrambled(rng)
}

const LANDMARKS: [u64; 16] = [
    2_000_000_000_000_000_000,
    1_000_000_000_000_000_000,
    1 << 60,
    (1 << 53) + 1,
    1 << 32,
    (1 << 32) - 1,
    1 << 31,
    (1 << 31) - 1,
    1 << 30,
    0x3f3f_3f3f,
    0x7f7f_7f7f,
    1_000_000_000,
    1_000_000_007,
    2_000_000_000,
    1_000_000_000_000_007,
    2,
];

/// Prices and a gift that cost `answer`, or failing that the largest answer.
fn costing(answer: u64) -> (Prices, Coins) {
    let max_value = u64::from(MAX_VALUE);
    let rest = max_value - answer % max_value;
    let (prices, gold, silver) = if answer <= max_value {
        ((1, 1), answer / 2, answer - answer / 2)
    } else if answer <= max_value * max_value + max_value {
        ((MAX_VALUE, 1), (answer - 1) / max_value, (answer - 1) % max_value + 1)
    } else {
        ((MAX_VALUE, MAX_VALUE - 1), (answer + rest) / max_value - rest, rest)
    };
    if gold > max_value {
        return (Prices { gold: MAX_VALUE, silver: MAX_VALUE }, (MAX_VALUE, MAX_VALUE));
    }
    (Prices { gold: prices.0, silver: prices.1 }, (gold as u32, silver as u32))
}
