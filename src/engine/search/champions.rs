//! Chooses the kept inputs that are grown to the largest size.

use super::corpus::{Best, Corpus, Entry};
use super::features::Feature;
use crate::spec::Growth;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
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
    /// The higher the better, or `None` for a feature that takes no part.
    fn rank(self, best: &Best) -> Option<(i128, i128)> {
        Some(match (self, best.feature) {
            (Contest::HottestBlock, Feature::Work { block: Some(_), size }) => {
                (size.into(), best.score)
            }
            (Contest::MostWork, Feature::Work { block: None, size })
            | (Contest::LargestAnswer, Feature::LargestAnswer { size })
            | (Contest::SmallestAnswer, Feature::SmallestAnswer { size }) => (size.into(), 0),
            (Contest::LargestSmallAnswer, Feature::LargestAnswer { size }) => {
                (-i128::from(size.abs_diff(BEST_EDITED_SIZE)), 0)
            }
            _ => return None,
        })
    }
}

impl Champions {
    /// The contests take turns. Within one, an input drops a few places each time that it is grown.
    pub(super) fn next(&mut self, corpus: &Corpus) -> Option<Champion> {
        let contest = TURNS[self.turn % TURNS.len()];
        self.turn += 1;
        let ranked = corpus.all().iter().filter_map(|best| Some((contest.rank(best)?, best)));
        let mut ranked: Vec<((i128, i128), &Best)> = ranked.collect();
        ranked.sort_by_key(|(rank, _)| Reverse(*rank));
        let times = |best: &Best| self.times_grown.get(&(best.feature, best.score)).copied();
        let place = |(place, (_, best)): &(u32, (_, &Best))| place + 8 * times(best).unwrap_or(0);
        let (_, (_, best)) = (0..).zip(ranked).min_by_key(place)?;
        let usual = match best.feature {
            Feature::Work { .. } => Growth::KEEPING_SHAPE,
            _ => Growth::KEEPING_VALUES,
        };
        let growth = best.entry.growth.map_or(usual, Growth::in_every_size);
        let champion =
            Champion { entry: best.entry.clone(), growth: times(best).is_none().then_some(growth) };
        for other in corpus.all().iter().filter(|other| Arc::ptr_eq(&other.entry, &best.entry)) {
            *self.times_grown.entry((other.feature, other.score)).or_default() += 1;
        }
        Some(champion)
    }
}
