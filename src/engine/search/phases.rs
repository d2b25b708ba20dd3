//! The kinds of generation, and how they share the search's time.
//!
//! The shares go by an estimate of the work done, and not by the clock. So the sequence of inputs
//! is always the same, and the clock only decides where it ends.

use super::tracer::SMALL_INPUT_WORK;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Phase {
    /// Small inputs are edited, in search of a wrong answer.
    Edit,
    /// Inputs of middling size are edited and grown, in search of much work and extreme answers.
    Hunt,
    /// The best of those are grown to the largest size, for the plain build alone.
    Grow,
}

/// The share of each phase in a stress run, and in a hunt.
pub(super) const FOR_STRESS: [u64; 3] = [50, 22, 28];
pub(super) const FOR_HUNT: [u64; 3] = [5, 50, 45];
/// Each phase starts as if it had done this much, so that it has the earlier ones' inputs to build on.
const HEAD_STARTS: [u64; 3] = [0, 10_000_000, 50_000_000];

impl Phase {
    /// The inputs of one generation. All are made from the corpus as it was before them.
    pub(super) fn length(self) -> u64 {
        [128, 32, 2][self as usize]
    }

    /// The most values and letters that an edit may give an input.
    pub(super) fn most_cells(self) -> usize {
        [300, 1_000, usize::MAX >> 8][self as usize]
    }

    /// The work after which a traced run is stopped.
    pub(super) fn work(self) -> u64 {
        if self == Phase::Edit { SMALL_INPUT_WORK } else { 4 * SMALL_INPUT_WORK }
    }
}

pub(super) struct Phases {
    shares: [u64; 3],
    spent: [u64; 3],
}

impl Phases {
    /// A phase with no share never comes.
    pub(super) fn new(shares: [u64; 3]) -> Phases {
        Phases { shares, spent: HEAD_STARTS }
    }

    pub(super) fn charge(&mut self, phase: Phase, work: u64) {
        self.spent[phase as usize] += work;
    }

    /// The phase that is furthest behind its share.
    pub(super) fn next(&self) -> Phase {
        let lead = |phase: &Phase| {
            self.spent[*phase as usize]
                .checked_div(self.shares[*phase as usize])
                .unwrap_or(u64::MAX)
        };
        [Phase::Edit, Phase::Hunt, Phase::Grow].into_iter().min_by_key(lead).unwrap_or(Phase::Edit)
    }
}
