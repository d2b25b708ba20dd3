//! The usual ways to make one key of two numbers, and pairs that they cannot tell apart.

use crate::rng::SeededRng;

/// These come from Java's and Kotlin's own hashes, from polynomial hashes, and from packings with
/// too little room.
const MULTIPLIERS: [i128; 16] = [
    31, 1, 33, 37, 131, 17, 256, 1_000, 10_007, 13_331, 50_000, 65_536, 100_000, 1_000_000,
    1_000_003, 1_048_576,
];

/// A function of the pair (a, b).
#[derive(Clone, Copy)]
pub(crate) enum Key {
    /// m a + b.
    Linear(i128),
    /// m a + b, in 32 bits.
    Wrapped(i128),
    /// (a << shift) ^ b.
    Xor(u32),
    /// Each number modulo this one.
    Remainders(i128),
    /// The digits of a, followed by those of b.
    Digits,
    Product,
}

impl Key {
    pub(crate) fn any(rng: &mut SeededRng) -> Key {
        match rng.between(0, 15) {
            0..=2 => Key::Linear(rng.pick(&MULTIPLIERS[..2])),
            3..=7 => Key::Linear(rng.pick(&MULTIPLIERS)),
            8 | 9 => Key::Xor(0),
            10 => Key::Xor(rng.pick(&[1, 8, 16, 20])),
            11 => Key::Wrapped(rng.pick(&[1_000_000_000, 1_000_000_001, 1_000_000_007, 1 << 30])),
            12 | 13 => Key::Remainders(rng.pick(&[1 << 16, 1 << 20, 1 << 24, 1_000_003])),
            14 => Key::Digits,
            _ => Key::Product,
        }
    }

    /// The second number that gives `other` the key of (a, b), if the key says which.
    pub(crate) fn partner(self, (a, b): (i128, i128), other: i128) -> Option<i128> {
        let linear = |multiplier: i128| b.checked_sub((other - a).checked_mul(multiplier)?);
        match self {
            Key::Linear(multiplier) => linear(multiplier),
            Key::Wrapped(multiplier) => Some(linear(multiplier)?.rem_euclid(1 << 32)),
            Key::Xor(shift) => Some(b ^ (a ^ other).checked_mul(1 << shift)?),
            Key::Remainders(_) | Key::Digits | Key::Product => None,
        }
    }

    /// A pair with the same key, which is usually a different pair. Its numbers may have any size and sign.
    pub(crate) fn twin(self, rng: &mut SeededRng, (a, b): (i128, i128)) -> (i128, i128) {
        let step = i128::from(rng.log_between(1, 8)) * rng.pick(&[1, -1]);
        match self {
            Key::Remainders(modulus) => (a + step * modulus, b - rng.pick(&[0, step]) * modulus),
            Key::Digits if a >= 10 && b > 0 => (a / 10, a % 10 * 10_i128.pow(b.ilog10() + 1) + b),
            Key::Product if a % step == 0 => (a / step.abs(), b * step.abs()),
            _ => self.partner((a, b), a + step).map_or((b, a), |second| (a + step, second)),
        }
    }
}
