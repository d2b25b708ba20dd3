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
    let top = u64::from(TOP);
    let rest = top - answer % top;
    let (prices, gold, silver) = if answer <= top {
        ((1, 1), answer / 2, answer - answer / 2)
    } else if answer <= top * top + top {
        ((TOP, 1), (answer - 1) / top, (answer - 1) % top + 1)
    } else {
        ((TOP, TOP - 1), (answer + rest) / top - rest, rest)
    };
    if gold > top {
        return (Prices { gold: TOP, silver: TOP }, (TOP, TOP));
    }
    (Prices { gold: prices.0, silver: prices.1 }, (gold as u32, silver as u32))
}
