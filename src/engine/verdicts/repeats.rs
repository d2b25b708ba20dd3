//! Counts distinct inputs and answers, and notices a generator that repeats itself.

use crate::record::MOST_ANSWERS;
use std::collections::{BTreeMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Past this many hashes, every input is taken for new, so that memory stays bounded.
const MOST_HASHES: usize = 1 << 18;
/// An input of this many bytes that comes twice in a row is no coincidence.
const LONG: usize = 1_000;

#[derive(Clone, Copy)]
pub(super) struct InputHash {
    hash: u64,
    is_long: bool,
}

impl InputHash {
    pub(super) fn of(input: &[u8]) -> InputHash {
        InputHash { hash: hash(input), is_long: input.len() >= LONG }
    }
}

pub(super) fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

#[derive(Default)]
pub(super) struct Repeats {
    seen: HashSet<u64>,
    answers: HashSet<u64>,
    /// The families of the user's generators.
    families: BTreeMap<String, Tally>,
}

#[derive(Default)]
struct Tally {
    made: u64,
    distinct: u64,
    /// The number of repeats since the last new input.
    streak: u64,
    is_exhausted: bool,
}

impl Repeats {
    /// Says whether an answer is new. Past a number of them, none is.
    pub(super) fn add_answer(&mut self, hash: Option<u64>) -> bool {
        (self.answers.len() as u64) < MOST_ANSWERS && hash.is_some_and(|it| self.answers.insert(it))
    }

    /// Says whether this input is new to the run. `generator` is the family of the one that made it.
    pub(super) fn add(&mut self, generator: Option<&str>, input: InputHash) -> bool {
        let mut is_new = |hash: u64| {
            if self.seen.len() < MOST_HASHES {
                self.seen.insert(hash)
            } else {
                !self.seen.contains(&hash)
            }
        };
        let Some(family) = generator else { return is_new(input.hash) };
        let (is_new_here, is_new) = (is_new(hash((family, input.hash))), is_new(input.hash));
        let tally = self.families.entry(family.to_owned()).or_default();
        tally.made += 1;
        tally.distinct += u64::from(is_new_here);
        tally.streak = if is_new_here { 0 } else { tally.streak + 1 };
        // Of N equally likely inputs, the last takes 8N draws once in 3,000 times.
        let patience =
            if input.is_long && tally.distinct == 1 { 3 } else { (8 * tally.distinct).max(30) };
        tally.is_exhausted = tally.streak >= patience;
        is_new
    }

    /// Whether nothing new is to be expected of a family.
    pub(super) fn is_exhausted(&self, family: &str) -> bool {
        self.families.get(family).is_some_and(|tally| tally.is_exhausted)
    }

    pub(super) fn are_all_exhausted(&self) -> bool {
        !self.families.is_empty() && self.families.values().all(|tally| tally.is_exhausted)
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let repeating = self.families.iter().filter(|(_, tally)| tally.made >= 4 * tally.distinct);
        let warning = |(family, Tally { made, distinct, .. }): (&String, &Tally)| {
            let (plural, advice) = match distinct {
                1 => ("", "unless it is meant to be constant, seed it from its last argument"),
                _ => ("s", "larger values would give it more"),
            };
            format!(
                "the generator {family} repeats itself: {distinct} distinct input{plural} in {made} runs; {advice}"
            )
        };
        repeating.map(warning).collect()
    }
}
