//! The seeded random numbers behind every generated input.
//!
//! rand's ranges and shuffles may change value between its releases, but the raw ChaCha stream does
//! not. A Gift case id must give the same bytes in every release, so its families use only the
//! methods here, as do the ranges of a user's generator. Descriptions and mutators use rand's methods
//! on the same generator, wherever rand has one that fits.

use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng, TryRng};
use std::convert::Infallible;

/// The case seeds of two run seeds lie this far apart. The bytes of Gift's aimed cases depend on it.
pub(crate) const SEEDS: u64 = 1_000_000_000;

/// The last nine digits of a seed, which are the number that an aimed family builds its input around.
pub(crate) fn aim_of(seed: u64) -> u32 {
    (seed % SEEDS) as u32
}

/// One of the options, by rand's own choice. There must be at least one.
pub(crate) fn choose<T: Copy>(rng: &mut SeededRng, options: &[T]) -> T {
    *options.choose(rng).expect("there is something to choose from")
}

pub(crate) struct SeededRng {
    stream: ChaCha8Rng,
    key: [u8; 32],
    seed: u64,
    turns_taken: u64,
}

impl TryRng for SeededRng {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.stream.try_next_u32()
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.stream.try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.stream.try_fill_bytes(bytes)
    }
}

impl SeededRng {
    /// The numbers depend on nothing but `topic` and `seed`.
    pub(crate) fn new(topic: &str, seed: u64) -> SeededRng {
        let key = *blake3::hash(topic.as_bytes()).as_bytes();
        let mut stream = ChaCha8Rng::from_seed(key);
        stream.set_stream(seed);
        SeededRng { stream, key, seed, turns_taken: 0 }
    }

    pub(crate) fn aim(&self) -> u32 {
        aim_of(self.seed)
    }

    /// The aim, brought within 1 to `most`.
    pub(crate) fn aim_up_to(&self, most: u32) -> u32 {
        (self.aim() + most - 1) % most + 1
    }

    /// The rest of the seed, which counts the cases of one aim.
    pub(crate) fn repetition(&self) -> u64 {
        self.seed / SEEDS
    }

    /// A number from `low` to `high`, both included. The bias is below 2^-32.
    pub(crate) fn between(&mut self, low: u32, high: u32) -> u32 {
        low + self.up_to((high - low).into()) as u32
    }

    /// Like `between`, with each order of magnitude of the distance from `low` equally likely.
    pub(crate) fn log_between(&mut self, low: u32, high: u32) -> u32 {
        low + self.spread_up_to((high - low).into()) as u32
    }

    /// A number from 0 to `most`, both included.
    pub(crate) fn up_to(&mut self, most: u64) -> u64 {
        ((u128::from(self.stream.next_u64()) * (u128::from(most) + 1)) >> 64) as u64
    }

    /// Like `up_to`, with each order of magnitude equally likely.
    pub(crate) fn spread_up_to(&mut self, most: u64) -> u64 {
        let bits = self.between(0, u64::BITS - most.leading_zeros());
        let top = (((1_u128 << bits) - 1) as u64).min(most);
        top.div_ceil(2) + self.up_to(top / 2)
    }

    pub(crate) fn index(&mut self, length: usize) -> usize {
        self.between(0, length as u32 - 1) as usize
    }

    pub(crate) fn one_in(&mut self, chances: u32) -> bool {
        self.between(1, chances) == 1
    }

    pub(crate) fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.index(options.len())]
    }

    /// Like `pick`, but seeds 0 to `options.len() - 1` take every option once, as does each later
    /// run of that many seeds. Large cases are few, and chance alone would leave options out.
    pub(crate) fn in_turn<T: Copy>(&mut self, options: &[T]) -> T {
        let count = options.len() as u64;
        self.turns_taken += 1;
        let run = u128::from(self.turns_taken) << 64 | u128::from(self.seed / count);
        let [low, high, ..] = *blake3::keyed_hash(&self.key, &run.to_le_bytes()).as_bytes();
        let offset = u64::from(u16::from_le_bytes([low, high]));
        options[((self.seed % count + offset) % count) as usize]
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index(last + 1));
        }
    }
}
