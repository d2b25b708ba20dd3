//! Makes the inputs of one generation: fresh ones from the plan's families, and edits of the corpus.

use super::champions::Champion;
use super::corpus::{Best, Chooser, Corpus};
use super::features::{Feature, number_in};
use super::observer::Observer;
use super::phases::Phase;
use crate::engine::Context;
use crate::engine::plan::Plan;
use crate::problem::{Case, CaseResult, Kind, SearchSpace, unless_refused};
use crate::record::GENERATED;
use crate::rng::{SEEDS, SeededRng, choose};
use crate::runner::Cancel;
use crate::spec::{Growth, Hints, Strictness, Table};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// After this many attempts at an edit that is valid and new, a place stays empty.
const ATTEMPTS: usize = 12;
/// The plan's own seeds are below this.
const FIRST_FRESH_SEED: u64 = 1_000_000;

/// An input, and where it comes from.
pub(super) struct Proposal {
    pub(super) input: Table,
    pub(super) growth: Option<Growth>,
    /// The feature for whose sake it was made.
    pub(super) parent: Option<Feature>,
}

/// What the search starts from.
pub(super) struct Seeds {
    /// The user's tests.
    pub(super) tests: Vec<Table>,
    /// The kinds of fresh input for each phase.
    pub(super) kinds: [Vec<Kind>; 3],
}

impl Seeds {
    pub(super) fn new(plan: &Plan, space: &dyn SearchSpace, tests: &[Case]) -> Seeds {
        let read = |test: &Case| space.spec().read(test.input.bytes(), Strictness::Tolerant).ok();
        let stages: [&[&str]; 3] = [
            &["tiny", "tiny", "tiny", "small", GENERATED],
            &["small", "small", "medium", GENERATED],
            &["max"],
        ];
        let kinds = stages.map(|names| names.iter().flat_map(|name| plan.kinds_of(name)).collect());
        Seeds { tests: tests.iter().filter_map(read).collect(), kinds }
    }
}

pub(super) struct Proposer<'a> {
    pub(super) context: Context<'a>,
    pub(super) space: &'a dyn SearchSpace,
    pub(super) seeds: &'a Seeds,
    pub(super) corpus: &'a Corpus,
    pub(super) chooser: &'a Chooser,
    pub(super) observer: &'a Observer<'a>,
}

impl Proposer<'_> {
    /// An input of one of the plan's families, with a seed that the plan does not have.
    pub(super) fn fresh(
        &self,
        phase: Phase,
        rng: &mut SeededRng,
        cancel: Cancel,
    ) -> CaseResult<Option<Proposal>> {
        let Some(kind) = self.seeds.kinds[phase as usize].choose(rng) else { return Ok(None) };
        let seed = rng.random_range(FIRST_FRESH_SEED..SEEDS);
        let made = unless_refused(self.context.problem.inputs().generate(kind, seed, cancel))?;
        let input =
            made.and_then(|it| self.space.spec().read(it.bytes(), Strictness::Tolerant).ok());
        let input =
            input.filter(|input| input.cells() <= Phase::Hunt.most_cells().max(phase.most_cells()));
        Ok(input.map(|input| Proposal { input, growth: None, parent: None }))
    }

    /// An edit of a kept input, which `is_new` accepts.
    pub(super) fn edited(
        &self,
        phase: Phase,
        rng: &mut SeededRng,
        is_new: &dyn Fn(&Table) -> bool,
    ) -> Option<Proposal> {
        (0..ATTEMPTS).find_map(|_| {
            let best = self.corpus.choose(self.chooser, rng)?;
            let (entry, spec) = (&best.entry, self.space.spec());
            let most_cells = phase.most_cells().max(entry.cells);
            let grows = rng.random_ratio(if phase == Phase::Hunt { 10 } else { 1 }, 30);
            let (input, growth) = if grows {
                let (growth, factor) =
                    (Growth::any(rng), choose(rng, &[2, 2, 3, 4, 8, 1_024, 1_024]));
                (spec.grow(&entry.input, growth, factor, most_cells)?, Some(growth))
            } else {
                (self.mutated(best, phase, most_cells, rng)?, None)
            };
            is_new(&input).then_some(Proposal { input, growth, parent: Some(best.feature) })
        })
    }

    fn mutated(
        &self,
        best: &Best,
        phase: Phase,
        most: usize,
        rng: &mut SeededRng,
    ) -> Option<Table> {
        let (entry, donor) = (&best.entry, &self.corpus.choose(self.chooser, rng)?.entry);
        let answers = entry.answer.iter().chain(&donor.answer);
        let (mut numbers, mut words) = (Vec::new(), Vec::new());
        let uses_answers = rng.random_ratio(1, 3);
        if uses_answers || self.observer.numbers.is_empty() {
            numbers.extend(answers.clone().filter_map(|token| number_in(token)));
        }
        if uses_answers || self.observer.words.is_empty() {
            words.extend(answers.map(|token| token.clone().into_bytes()));
        }
        let aimed = entry.operands_of(best.feature).filter(|_| rng.random_ratio(3, 4));
        let hints = Hints {
            numbers: if numbers.is_empty() { &self.observer.numbers } else { &numbers },
            words: if words.is_empty() { &self.observer.words } else { &words },
            operands: aimed.as_ref().map_or(&entry.operands, std::slice::from_ref),
            donor: Some(&donor.input),
            favours_patterns: phase == Phase::Hunt,
        };
        self.space.spec().mutate(&entry.input, hints, most, rng)
    }

    pub(super) fn largest(&self, champion: &Champion, rng: &mut SeededRng) -> Option<Proposal> {
        let ways = champion.growth.into_iter().chain((0..3).map(|_| Growth::any(rng)));
        let (input, most) = (&champion.entry.input, Phase::Grow.most_cells());
        let mut grown = ways.filter_map(|way| self.space.spec().grow(input, way, most, most));
        grown.next().map(|input| Proposal { input, growth: None, parent: None })
    }
}
