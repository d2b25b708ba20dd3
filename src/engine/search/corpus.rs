//! The inputs that the search keeps, which are the best one for each feature, and how likely each
//! is to be edited next.

use super::features::{Feature, Scored, Side};
use crate::rng::SeededRng;
use crate::runner::{Comparison, Trace};
use crate::spec::{Growth, Table};
use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use rustc_hash::FxHashMap;
use std::cmp::{Ordering, Reverse};
use std::sync::Arc;

/// New features past this many are ignored, so that memory is bounded.
const MOST_FEATURES: usize = 20_000;
/// After this many edits in vain, a feature is half as likely to be chosen.
const PATIENCE: f64 = 30.0;
/// An input that takes more work than this is chosen less often, in proportion.
const USUAL_WORK: f64 = 50_000.0;
/// An entry keeps this many pairs of operands from libraries. Those that are no further apart than
/// this are mostly a library's own lengths and indexes.
const LIBRARY_OPERANDS: usize = 8;
const LIBRARY_DISTANCE: u64 = 16;
/// The share of the edits for each `Interest`.
const SHARES: [f64; 4] = [0.3, 0.3, 0.2, 0.2];

/// An input that was kept.
#[derive(Default)]
pub(super) struct Entry {
    pub(super) input: Table,
    pub(super) cells: usize,
    /// The largest share of its limit that a size has.
    pub(super) scale: f64,
    /// The work of the traced programs together.
    pub(super) work: u64,
    /// The operands of the comparisons that were not equal.
    pub(super) operands: Vec<[i64; 2]>,
    /// The comparisons in the programs' own code.
    pub(super) comparisons: Vec<(Side, Comparison)>,
    /// The first tokens of its answer.
    pub(super) answer: Vec<String>,
    /// How it was grown, if that was the last edit.
    pub(super) growth: Option<Growth>,
}

impl Entry {
    pub(super) fn add_trace(&mut self, side: Side, trace: &Trace) {
        let (own, of_libraries): (Vec<Comparison>, Vec<Comparison>) =
            trace.comparisons.iter().partition(|comparison| comparison.is_own);
        let unequal = own.iter().map(|it| it.operands).filter(|[a, b]| a != b);
        let distant = of_libraries
            .iter()
            .map(|it| it.operands)
            .filter(|[a, b]| a.abs_diff(*b) > LIBRARY_DISTANCE);
        self.operands.extend(unequal.chain(distant.rev().take(LIBRARY_OPERANDS)));
        self.comparisons.extend(own.into_iter().map(|comparison| (side, comparison)));
        self.work += trace.work;
    }

    /// The operands for which it has this feature, if they are not equal yet.
    pub(super) fn operands_of(&self, feature: Feature) -> Option<[i64; 2]> {
        let is_it =
            |(side, comparison): &&(Side, Comparison)| Feature::of(*side, comparison) == feature;
        self.comparisons.iter().find(is_it).map(|(_, it)| it.operands).filter(|[a, b]| a != b)
    }
}

/// The best input for one feature.
pub(super) struct Best {
    pub(super) feature: Feature,
    pub(super) score: i128,
    pub(super) entry: Arc<Entry>,
    /// The inputs that have had the feature.
    hits: u64,
    /// The edits of its input since the score last rose.
    tries: u64,
}

impl Best {
    /// Small gains in a block's count come from details that do not survive growing the input. So
    /// only a leap counts there, and the input that made it stays as regular as it was.
    fn score_to_beat(&self) -> i128 {
        match self.feature {
            Feature::Work { block: Some(_), .. } => self.score.saturating_add(self.score / 2),
            _ => self.score,
        }
    }
}

/// Why an input is worth editing.
#[derive(Clone, Copy)]
enum Interest {
    /// It is the closest to making a comparison equal that never was.
    OpenComparison,
    /// It takes a branch, the more so if few others do.
    Branch,
    AnswerKind,
    /// Its answer is the largest or the smallest for its size.
    Extreme,
}

#[derive(Default)]
pub(super) struct Corpus {
    /// They stay in the order in which they were found, so that no choice depends on a hash.
    all: Vec<Best>,
    by_feature: FxHashMap<Feature, usize>,
    inputs: u64,
}

/// A way to choose among a corpus's features, which holds until more are added.
pub(super) struct Chooser(Option<WeightedIndex<f64>>);

impl Corpus {
    fn best(&self, feature: Feature) -> Option<&Best> {
        self.by_feature.get(&feature).map(|&at| &self.all[at])
    }

    /// Whether an input with these features shows anything new.
    pub(super) fn is_improved_by(&self, features: &[Scored]) -> bool {
        features.iter().any(|&(feature, score)| match self.best(feature) {
            Some(best) => score > best.score_to_beat(),
            None => self.all.len() < MOST_FEATURES,
        })
    }

    /// An input that is as good and no longer takes the place of the old one, so that the search
    /// drifts where nothing guides it. `parent` is the feature for whose sake it was made.
    pub(super) fn add(&mut self, entry: Entry, features: &[Scored], parent: Option<Feature>) {
        let entry = Arc::new(entry);
        self.inputs += 1;
        if let Some(&at) = parent.and_then(|feature| self.by_feature.get(&feature)) {
            self.all[at].tries += 1;
        }
        for &(feature, score) in features {
            if let Some(&at) = self.by_feature.get(&feature) {
                let best = &mut self.all[at];
                best.hits += 1;
                best.tries = if score > best.score { best.tries / 2 } else { best.tries };
                if (score, Reverse(entry.cells))
                    >= (best.score_to_beat(), Reverse(best.entry.cells))
                {
                    (best.score, best.entry) = (score, entry.clone());
                }
            } else if self.all.len() < MOST_FEATURES {
                self.by_feature.insert(feature, self.all.len());
                self.all.push(Best { feature, score, entry: entry.clone(), hits: 1, tries: 0 });
            }
        }
    }

    fn interest(&self, feature: Feature) -> Interest {
        match feature {
            Feature::Order { side, place, .. }
                if self.best(Feature::Order { side, place, order: Ordering::Equal }).is_none() =>
            {
                Interest::OpenComparison
            }
            Feature::Order { .. } | Feature::Block { .. } => Interest::Branch,
            Feature::AnswerKind { .. } => Interest::AnswerKind,
            _ => Interest::Extreme,
        }
    }

    /// Chooses among the inputs of up to `most_cells`, for edits that look for a wrong answer.
    pub(super) fn chooser_for_answers(&self, most_cells: usize) -> Chooser {
        let weighted = |best: &Best| {
            let interest = self.interest(best.feature);
            let rarity = match (interest, best.feature) {
                (_, Feature::Work { .. }) => 0.05,
                (Interest::Branch | Interest::AnswerKind, _) => {
                    (self.inputs as f64 / best.hits as f64).powf(0.75)
                }
                _ => 1.0,
            };
            let length = (best.entry.cells as f64 / most_cells as f64).max(1.0);
            let cost = (best.entry.work as f64 / USUAL_WORK).max(1.0) * length * length;
            (interest as usize, rarity / cost / (1.0 + best.tries as f64 / PATIENCE))
        };
        let weights: Vec<(usize, f64)> = self.all.iter().map(weighted).collect();
        let mut totals = [0.0; SHARES.len()];
        weights.iter().for_each(|&(interest, weight)| totals[interest] += weight);
        // An interest whose features have all been tried at length gives up a part of its share.
        let share = |&(interest, weight): &(usize, f64)| {
            SHARES[interest] * weight / (totals[interest] + 0.2)
        };
        Chooser(WeightedIndex::new(weights.iter().map(share)).ok())
    }

    /// Chooses among the inputs with the most work or the most extreme answers, the larger the likelier.
    pub(super) fn chooser_for_work(&self) -> Chooser {
        let blocks =
            self.all.iter().filter(|it| matches!(it.feature, Feature::Work { .. })).count();
        let weight = |best: &Best| {
            let (share, size) = match best.feature {
                Feature::Work { block: Some(_), size } => (30.0 / blocks as f64, size),
                Feature::Work { size, .. } | Feature::LargestAnswer { size } => (1.0, size),
                Feature::SmallestAnswer { size } => (0.3, size),
                _ => (0.0, 0),
            };
            share * f64::from(size).powi(2)
                / (best.entry.work as f64 / (10.0 * USUAL_WORK)).max(1.0)
        };
        Chooser(WeightedIndex::new(self.all.iter().map(weight)).ok())
    }

    pub(super) fn choose(&self, chooser: &Chooser, rng: &mut SeededRng) -> Option<&Best> {
        self.all.get(chooser.0.as_ref()?.sample(rng))
    }

    pub(super) fn all(&self) -> &[Best] {
        &self.all
    }
}
