//! Chooses the kept inputs that are grown to the largest size.

use super::corpus::{Best, Corpus, Entry};
use super::features::Feature;
use crate::spec::Growth;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The edits make the most of inputs of this class of size, which has 16 to 31 values.
const BEST_EDITED_SIZE: u8 = 4;

pub(super) struct Champion {
    pub(super) entry: Arc<Entry>,
    /// `None` leaves the way to chance, for an input that has been grown before.
    pub(super) growth: Option<Growth>,
}

/// What a champion is the best at.
#[derive(Clone, Copy)]
enum Contest {
    HottestBlock,
    MostWork,
    LargestAnswer,
    /// The same among small inputs, whose pattern is purer.
    LargestSmallAnswer,
    SmallestAnswer,
}

const TURNS: [Contest; 8] = {
    use Contest::*;
    [
        HottestBlock,
        LargestSmallAnswer,
        MostWork,
        LargestAnswer,
        HottestBlock,
        SmallestAnswer,
        HottestBlock,
        LargestSmallAnswer,
    ]
};

#[derive(Default)]
pub(super) struct Champions {
    turn: usize,
    /// How often the input of each feature has been grown with this score.
    times_grown: FxHashMap<(Feature, i128), u32>,
}

impl Contest {
    /// The higher the better, or `None` for a feature that takes no part. A step of one stands for
    /// twice the work, or twice the size.
    fn rank(self, best: &Best) -> Option<f64> {
        Some(match (self, best.feature) {
            (Contest::HottestBlock, Feature::Work { block: Some(_), .. }) => {
                (best.score as f64).log2()
            }
            (Contest::MostWork, Feature::Work { block: None, size })
            | (Contest::LargestAnswer, Feature::LargestAnswer { size })
            | (Contest::SmallestAnswer, Feature::SmallestAnswer { size }) => size.into(),
            (Contest::LargestSmallAnswer, Feature::LargestAnswer { size }) => {
                -f64::from(size.abs_diff(BEST_EDITED_SIZE))
            }
            _ => return None,
        })
    }
}

impl Champions {
    /// The contests take turns. Within one, an input loses rank each time that it is grown.
    pub(super) fn next(&mut self, corpus: &Corpus) -> Option<Champion> {
        let contest = TURNS[self.turn % TURNS.len()];
        self.turn += 1;
        let times =
            |best: &Best| self.times_grown.get(&(best.feature, best.score)).map_or(0, |it| *it);
        let rank = |best| Some((contest.rank(best)? - 1.5 * f64::from(times(best)), best));
        let (_, best) = corpus.all().iter().filter_map(rank).max_by(|a, b| a.0.total_cmp(&b.0))?;
        let own = best.entry.growth.map(Growth::in_every_size);
        let growth = match (best.feature, times(best)) {
            (Feature::Work { .. }, 0) => Some(Growth::KEEPING_SHAPE),
            (Feature::Work { .. }, 1) => own,
            (_, 0) => own.or(Some(Growth::KEEPING_VALUES)),
            _ => None,
        };
        for other in corpus.all().iter().filter(|other| Arc::ptr_eq(&other.entry, &best.entry)) {
            *self.times_grown.entry((other.feature, other.score)).or_default() += 1;
        }
        Some(Champion { entry: best.entry.clone(), growth })
    }
}
