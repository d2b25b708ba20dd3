//! The coins that roads ask for, and the prices of the coins.

use super::parts::Pair;
use crate::gift::offer::limits::MAX_VALUE;
use crate::gift::offer::{Prices, Road};
use crate::rng::SeededRng;

/// Gold and silver.
pub(crate) type Coins = (u32, u32);

pub(crate) fn road((from, to): Pair, (gold, silver): Coins) -> Road {
    Road::new(from, to, gold, silver)
}

/// A way to draw values.
#[derive(Clone, Copy)]
pub(crate) enum Palette {
    Between(u32, u32),
    /// Every number of digits is equally likely.
    Magnitudes,
    /// The limits and their neighbours.
    Extremes,
    /// Powers of two and their neighbours.
    Powers,
    /// Multiples of a number, which share their low bits or a hash table's bucket.
    Multiples(u32),
}

impl Palette {
    pub(crate) const FULL: Palette = Palette::Between(1, MAX_VALUE);

    pub(crate) fn any(rng: &mut SeededRng) -> Palette {
        use Palette::*;
        let stride = rng.pick(&[1 << 8, 1 << 16, 1 << 24, 85_229, 1_000_000]);
        rng.in_turn(&[
            Between(1, 10),
            Between(1, MAX_VALUE),
            Between(1, 100),
            Between(MAX_VALUE - 100, MAX_VALUE),
            Between(1, 100_000),
            Magnitudes,
            Powers,
            Multiples(stride),
        ])
    }

    pub(crate) fn value(self, rng: &mut SeededRng) -> u32 {
        match self {
            Palette::Between(low, high) => rng.between(low, high),
            Palette::Magnitudes => rng.log_between(1, MAX_VALUE),
            Palette::Extremes => rng.pick(&[1, 1, 2, MAX_VALUE - 1, MAX_VALUE, MAX_VALUE]),
            Palette::Powers => (1 << rng.between(1, MAX_VALUE.ilog2())) + rng.between(0, 2) - 1,
            Palette::Multiples(stride) => stride * rng.between(1, MAX_VALUE / stride),
        }
    }

    pub(crate) fn coins(self, rng: &mut SeededRng) -> Coins {
        (self.value(rng), self.value(rng))
    }

    pub(crate) fn prices(self, rng: &mut SeededRng) -> Prices {
        let (gold, silver) = self.coins(rng);
        Prices { gold, silver }
    }
}

/// Prices of any kind, mostly close enough to each other that both metals matter.
pub(crate) fn any_prices(rng: &mut SeededRng) -> Prices {
    use Palette::*;
    let (small, large) = (Between(1, 10), Between(MAX_VALUE / 2, MAX_VALUE));
    rng.in_turn(&[Between(1, 1), small, Palette::FULL, Extremes, large, Magnitudes]).prices(rng)
}

/// Steps on which more gold always buys less silver.
#[derive(Clone, Copy)]
pub(crate) struct Stairs {
    steps: u32,
    rise: u32,
}

impl Stairs {
    /// Stairs over either the smallest values or the whole range.
    pub(crate) fn new(rng: &mut SeededRng, steps: u32) -> Stairs {
        Stairs { steps, rise: rng.pick(&[1, MAX_VALUE / steps, MAX_VALUE / steps]) }
    }

    pub(crate) fn step(self, index: u32) -> Coins {
        (1 + index * self.rise, (self.steps - index) * self.rise)
    }

    /// Prices at which gold never gets so expensive that a program can stop climbing.
    pub(crate) fn prices(rng: &mut SeededRng) -> Prices {
        let (gold, silver) = rng.in_turn(&[(MAX_VALUE, MAX_VALUE), (1, MAX_VALUE), (2, 3)]);
        Prices { gold, silver }
    }
}
