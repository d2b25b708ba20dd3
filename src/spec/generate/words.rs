//! Words, and the rows of grids.

use super::draw::{spread, weighted};
use crate::rng::{SeededRng, choose};
use rand::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spelling {
    Random,
    /// One letter, with at most one other.
    Constant,
    /// Mostly one letter, as in a grid with few walls.
    Sparse,
    Runs,
    Periodic,
    Palindrome,
    /// Nearly all or part of the word before it.
    NearCopy,
    /// The word on which hashes modulo 2^64 collide, or its complement.
    ThueMorse,
    Fibonacci,
    /// The first letter opens, and the second closes.
    Balanced,
    /// The rows of a grid in which one long way winds between walls.
    Corridor,
}

impl Spelling {
    pub(super) fn any(rng: &mut SeededRng) -> Spelling {
        use Spelling::*;
        #[rustfmt::skip]
        let weights = [
            (8, Random), (2, Constant), (5, Sparse), (2, Runs), (2, Periodic), (1, Palindrome), (3, NearCopy),
            (1, ThueMorse), (1, Fibonacci), (1, Balanced),
        ];
        weighted(rng, &weights)
    }
}

/// How the words of one name are made.
pub(super) struct WordStyle {
    spelling: Spelling,
    pub(super) letters: Vec<u8>,
    /// The length of a period or of a run. In a sparse word, one letter in this many is random.
    rarity: u32,
}

/// Where a word stands in its table, which matters for the rows of a grid.
pub(super) struct RowPlace {
    pub(super) row: usize,
    pub(super) rows: usize,
}

/// Chooses one, two, three or all of the letters, mostly from the start or the end of the alphabet.
pub(super) fn some_letters(rng: &mut SeededRng, all: &[u8]) -> Vec<u8> {
    let mut letters = all.to_vec();
    match rng.random_range(0..=3) {
        0 => letters.shuffle(rng),
        1 => letters.reverse(),
        2 if all.len() > 2 && rng.random() => letters.swap(1, all.len() - 1),
        _ => {}
    }
    letters.truncate(weighted(rng, &[(1, 1), (9, 2), (3, 3), (3, all.len())]));
    letters
}

impl WordStyle {
    pub(super) fn new(rng: &mut SeededRng, spelling: Spelling, letters: Vec<u8>) -> WordStyle {
        WordStyle {
            spelling,
            letters,
            rarity: 2 + spread(rng, 6) as u32 * choose(rng, &[1, 1, 1, 8, 200]),
        }
    }

    /// The first letter is the floor, which is a dot or a zero where there is one.
    pub(super) fn of_corridor(rng: &mut SeededRng, all: &[u8]) -> WordStyle {
        let mut letters = all.to_vec();
        letters.shuffle(rng);
        if rng.random_ratio(4, 5) {
            letters.sort_by_key(|letter| (!b".0".contains(letter), !b"#1".contains(letter)));
        }
        WordStyle::new(rng, Spelling::Corridor, letters)
    }

    /// `before` is an earlier word of the input, and `all` are the letters that this one may have.
    pub(super) fn word(
        &self,
        rng: &mut SeededRng,
        length: usize,
        RowPlace { row, rows }: RowPlace,
        before: &[u8],
        all: &[u8],
    ) -> Vec<u8> {
        let letters = &self.letters[..];
        let (first, second) = (letters[0], letters[1 % letters.len()]);
        let random = |rng: &mut SeededRng, length: usize| -> Vec<u8> {
            (0..length).map(|_| choose(rng, letters)).collect()
        };
        let cycled = |start: &[u8], from: usize| -> Vec<u8> {
            start.iter().copied().cycle().skip(from).take(length).collect()
        };
        let can_copy =
            !before.is_empty() && before.iter().all(|letter| all.binary_search(letter).is_ok());
        let mut word = match self.spelling {
            Spelling::Constant => vec![first; length],
            Spelling::Sparse => {
                let letter =
                    |_| if rng.random_ratio(1, self.rarity) { choose(rng, letters) } else { first };
                (0..length).map(letter).collect()
            }
            Spelling::Runs => {
                let mut word = random(rng, length);
                let run = if rng.random() { length } else { 3 * self.rarity as usize };
                word.chunks_mut(run).for_each(<[u8]>::sort_unstable);
                word
            }
            Spelling::Periodic if can_copy && rng.random() => cycled(before, rng.random_range(..2)),
            Spelling::Periodic => {
                cycled(&random(rng, length.div_ceil(2).min(self.rarity as usize)), 0)
            }
            Spelling::Palindrome => {
                let half = random(rng, length.div_ceil(2));
                (0..length).map(|at| half[at.min(length - 1 - at)]).collect()
            }
            Spelling::NearCopy if can_copy => {
                let spare = before.len().saturating_sub(length);
                let starts =
                    [0, spare, rng.random_range(..spare + 1), rng.random_range(..before.len())];
                let mut word = cycled(before, choose(rng, &starts));
                if rng.random_ratio(1, 8) {
                    word.reverse();
                }
                word
            }
            Spelling::ThueMorse => {
                let flip = rng.random_range(0..=1);
                let letter = |at: usize| [first, second][(at.count_ones() + flip) as usize % 2];
                (0..length).map(letter).collect()
            }
            Spelling::Fibonacci => {
                let (mut word, mut earlier) = (vec![first, second], 1);
                while word.len() < length {
                    let known = word.len();
                    word.extend_from_within(..earlier);
                    earlier = known;
                }
                cycled(&word, 0)
            }
            Spelling::Balanced => {
                let (open, close, mut depth) = (first.min(second), first.max(second), 0);
                let next = |at: usize| {
                    let opens = depth == 0
                        || (depth + 1 < length - at && !rng.random_ratio(1, self.rarity));
                    depth = if opens { depth + 1 } else { depth - 1 };
                    if opens { open } else { close }
                };
                (0..length).map(next).collect()
            }
            Spelling::Corridor => {
                let is_wall = |across: usize, along: usize, long: usize| {
                    across % 2 == 1 && along != if across % 4 == 1 { long - 1 } else { 0 }
                };
                let is_upright = self.rarity.is_multiple_of(2);
                let cell = |at: usize| {
                    if is_upright { is_wall(at, row, rows) } else { is_wall(row, at, length) }
                };
                let is_goal = |at: usize| (row + 1, at + 1) == (rows, length);
                let letter = |at: usize| if cell(at) && !is_goal(at) { second } else { first };
                return (0..length).map(letter).collect();
            }
            Spelling::Random | Spelling::NearCopy => random(rng, length),
        };
        if !matches!(self.spelling, Spelling::Random | Spelling::Sparse | Spelling::ThueMorse)
            && rng.random_ratio(1, 3)
        {
            let places = [0, length - 1, length - 1, length / 2, rng.random_range(..length)];
            let at = choose(rng, &places);
            word[at] = if word[at] == second { first } else { second };
        }
        word
    }
}

/// The words that a column has so far, if its words must differ.
#[derive(Default)]
pub(super) struct UsedWords {
    words: FxHashSet<Vec<u8>>,
    by_length: FxHashMap<i128, u64>,
}

impl UsedWords {
    /// `narrowed` has the number of letters for each place that allows only some.
    pub(super) fn is_full(&self, length: i128, letters: usize, narrowed: &[u64]) -> bool {
        let free =
            (letters as u64).saturating_pow((length - narrowed.len() as i128).clamp(0, 64) as u32);
        let room = narrowed.iter().copied().fold(free, u64::saturating_mul);
        self.by_length.get(&length).is_some_and(|&count| count >= room)
    }

    /// Changes the word, from its end, until it is a new one once `fit` has made it meet the rules.
    pub(super) fn renew(
        &mut self,
        rng: &mut SeededRng,
        word: &mut [u8],
        all: &[u8],
        fit: impl Fn(&mut SeededRng, &mut [u8]) -> Option<()>,
    ) -> Option<()> {
        let length = word.len();
        if self.is_full(length as i128, all.len(), &[]) {
            return None;
        }
        // The rules may allow fewer words than the letters do, and then no try finds a new one.
        for tried in 1..=length + 1_000 + 30 * self.words.len() {
            fit(rng, word)?;
            if self.words.insert(word.to_vec()) {
                *self.by_length.entry(length as i128).or_default() += 1;
                return Some(());
            }
            let changed = &mut word[length.saturating_sub(tried)..];
            changed.iter_mut().for_each(|letter| *letter = choose(rng, all));
        }
        None
    }
}
