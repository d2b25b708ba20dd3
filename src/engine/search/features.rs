//! What an input can show. Each feature comes with a score, and the input with the best is kept.

use crate::runner::{Comparison, Trace};
use rustc_hash::FxHasher;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// Only this many lines of an answer are looked at, and this many tokens of each.
const MOST_LINES: usize = 32;
const MOST_TOKENS: usize = 3;
/// These words are kinds of answer even where no source spells them out.
const USUAL_WORDS: [&str; 2] = ["yes", "no"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Candidate,
    Reference,
}

/// A `size` is the binary logarithm of the number of values and letters in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Feature {
    /// A block was run, about two to the power of `times` times.
    Block {
        side: Side,
        block: u32,
        times: u8,
    },
    /// The operands of a comparison were in this order. The closer they were, the higher the score.
    Order {
        side: Side,
        place: u32,
        order: Ordering,
    },
    /// A line of the answer had this shape, such as "Yes, and then a number of three digits".
    AnswerKind {
        kind: u64,
        size: u8,
    },
    LargestAnswer {
        size: u8,
    },
    SmallestAnswer {
        size: u8,
    },
    /// The candidate ran one block, or all of them, so often.
    Work {
        block: Option<u32>,
        size: u8,
    },
}

impl Feature {
    pub(super) fn of(
        side: Side,
        &Comparison { place, operands: [a, b], .. }: &Comparison,
    ) -> Feature {
        Feature::Order { side, place, order: a.cmp(&b) }
    }
}

pub(super) type Scored = (Feature, i128);

pub(super) fn size_of(cells: usize) -> u8 {
    cells.max(1).ilog2() as u8
}

pub(super) fn of_branches(trace: &Trace, side: Side) -> impl Iterator<Item = Scored> {
    let blocks = trace.blocks.iter().map(move |&(block, count)| {
        (Feature::Block { side, block, times: count.max(1).ilog2().min(5) as u8 }, 0)
    });
    let orders = trace.comparisons.iter().filter(|it| it.is_own).map(move |comparison| {
        let [a, b] = comparison.operands;
        (Feature::of(side, comparison), -i128::from(a.abs_diff(b)))
    });
    blocks.chain(orders)
}

/// `scale` is the largest share of its limit that a size has. The score is the work at the limits if
/// it grew with the square of that, so an input does best with its sizes in the limits' proportions.
pub(super) fn of_work(trace: &Trace, cells: usize, scale: f64) -> impl Iterator<Item = Scored> {
    // Reading an input runs a block about once for each value, so that shows nothing.
    let often = trace.blocks.iter().filter(move |(_, count)| *count as usize > cells);
    let counts = often.map(|&(block, count)| (Some(block), u64::from(count)));
    counts.chain([(None, trace.work)]).map(move |(block, count)| {
        // Without the last factor, work that grows only linearly would favour the smallest inputs.
        let score = count as f64 / (scale * scale) * cells as f64;
        (Feature::Work { block, size: size_of(cells) }, score as i128)
    })
}

/// `words` are those of the sources. Any other word of an answer counts only by its length.
pub(super) fn of_answer(answer: &str, words: &[Vec<u8>], cells: usize) -> Vec<Scored> {
    let size = size_of(cells);
    let kind_of = |line: &str| {
        let mut hasher = FxHasher::default();
        for token in line.split_ascii_whitespace().take(MOST_TOKENS) {
            let is_known = words.iter().any(|word| word == token.as_bytes())
                || USUAL_WORDS.iter().any(|word| word.eq_ignore_ascii_case(token));
            match number_in(token) {
                Some(small @ -1..=1) => small.hash(&mut hasher),
                Some(number) => (number < 0, token.len().ilog2()).hash(&mut hasher),
                None if is_known => token.hash(&mut hasher),
                None => token.len().ilog2().hash(&mut hasher),
            }
        }
        (Feature::AnswerKind { kind: hasher.finish(), size }, 0)
    };
    let mut features: Vec<Scored> = Vec::new();
    for kind in answer.lines().take(MOST_LINES).map(kind_of) {
        features.extend((!features.contains(&kind)).then_some(kind));
    }
    let amounts =
        answer.split_ascii_whitespace().map(|it| number_in(it).unwrap_or(it.len() as i128));
    features.extend(amounts.clone().max().map(|most| (Feature::LargestAnswer { size }, most)));
    features.extend(amounts.min().map(|least| (Feature::SmallestAnswer { size }, -least)));
    features
}

/// The whole part of a number, if that is small enough to do arithmetic with.
pub(super) fn number_in(token: &str) -> Option<i128> {
    token.split('.').next().filter(|whole| whole.len() <= 30)?.parse().ok()
}
