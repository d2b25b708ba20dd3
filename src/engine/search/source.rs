//! The search as a source of cases.
//!
//! Each input runs in the traced builds first. It becomes a case of the plain build only if it
//! looks like a failure there or shows something new, and any other counts as refused.

use super::champions::{Champion, Champions};
use super::corpus::{Chooser, Corpus, Entry};
use super::features::Feature;
use super::observer::{Observation, Observer};
use super::phases::{Phase, Phases};
use super::proposer::{Proposal, Proposer, Seeds};
use crate::engine::Context;
use crate::engine::driver::{CancelAt, Source, while_quick};
use crate::problem::{Case, CaseError, CaseResult, SearchSpace};
use crate::record::SEARCH;
use crate::rng::SeededRng;
use crate::runner::Cancel;
use crate::spec::Table;
use rand::RngExt;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// The first generation is short, since its runs have a high limit on work.
const FIRST_GENERATION: u64 = 16;
/// This many of the first inputs are fresh, and after them one in `LATER_FRESH`.
const FIRST_FRESH: u64 = 256;
const LATER_FRESH: u32 = 10;
/// Of the slow inputs that show nothing new, the plain build gets one in this many.
const SLOW_INPUTS_RUN: u64 = 16;
/// The inputs that were tried are forgotten at this many, so that memory is bounded.
const MOST_REMEMBERED: usize = 1 << 18;
/// These estimate the work of an input beside that of its traced runs, in blocks.
const WORK_PER_INPUT: u64 = 25_000;
const WORK_PER_CELL: u64 = 100;
const WORK_PER_LARGE_INPUT: u64 = 2_000_000;

pub(in crate::engine) struct Search<'a> {
    context: Context<'a>,
    space: &'a dyn SearchSpace,
    pub(super) observer: Observer<'a>,
    pub(super) seeds: Seeds,
    /// Every random choice follows from this text and the input's number.
    topic: String,
    /// The work that the plain programs are taken to do for each value of a large input.
    work_per_large_cell: u64,
    corpus: Corpus,
    phases: Phases,
    generation: Generation,
    seen: FxHashSet<u64>,
    champions: Champions,
    /// The inputs that have been tried, in the generations that have ended.
    tried: u64,
}

struct Generation {
    phase: Phase,
    indices: Range<u64>,
    chooser: Chooser,
    champions: Vec<Champion>,
    results: Mutex<BTreeMap<u64, Tried>>,
}

struct Tried {
    hash: u64,
    cells: usize,
    parent: Option<Feature>,
    /// An input of the largest size is not traced.
    observation: Option<Observation>,
}

fn hash_of(input: &Table) -> u64 {
    FxBuildHasher.hash_one(input)
}

impl<'a> Search<'a> {
    pub(super) fn new(
        context: Context<'a>,
        space: &'a dyn SearchSpace,
        observer: Observer<'a>,
        seeds: Seeds,
        shares: [u64; 3],
    ) -> Search<'a> {
        let (corpus, settings) = (Corpus::default(), context.settings);
        let shard = settings.shard.map_or(1, |shard| shard.index);
        let can_grow = !space.spec().sizes().is_empty();
        Search {
            context,
            space,
            topic: format!("search {} {shard}", settings.selection.seed),
            work_per_large_cell: if observer.is_all_native { 200 } else { 1_000 },
            phases: Phases::new(if can_grow { shares } else { [1, 0, 0] }),
            generation: Generation {
                phase: Phase::Edit,
                indices: 0..FIRST_GENERATION,
                chooser: corpus.chooser_for_work(),
                champions: Vec::new(),
                results: Mutex::default(),
            },
            observer,
            seeds,
            corpus,
            seen: FxHashSet::default(),
            champions: Champions::default(),
            tried: 0,
        }
    }

    /// Takes in the generation that was under way, and returns the number of inputs tried in all.
    pub(super) fn finish(&mut self) -> u64 {
        self.end_generation();
        self.tried
    }

    fn end_generation(&mut self) {
        let Generation { phase, ref indices, ref mut results, .. } = self.generation;
        let results = std::mem::take(results).into_inner().unwrap_or_else(PoisonError::into_inner);
        let least = if phase == Phase::Grow { WORK_PER_LARGE_INPUT } else { WORK_PER_INPUT };
        self.phases.charge(phase, least * (indices.end - indices.start));
        if self.seen.len() > MOST_REMEMBERED {
            self.seen.clear();
        }
        for Tried { hash, cells, parent, observation } in results.into_values() {
            self.tried += 1;
            self.seen.insert(hash);
            let Some(observation) = observation else {
                self.phases.charge(phase, cells as u64 * self.work_per_large_cell);
                continue;
            };
            self.phases.charge(phase, cells as u64 * WORK_PER_CELL + observation.entry.work);
            self.observer.learn(&observation);
            self.corpus.add(observation.entry, &observation.features, parent);
        }
    }

    fn begin_generation(&mut self) {
        let (phase, start) = (self.phases.next(), self.generation.indices.end);
        let count = if phase == Phase::Grow { phase.length() } else { 0 };
        let champions =
            (0..count).filter_map(|_| self.champions.next(&self.corpus)).collect::<Vec<_>>();
        let chooser = match phase {
            Phase::Edit => self.corpus.chooser_for_answers(phase.most_cells()),
            _ => self.corpus.chooser_for_work(),
        };
        let (indices, results) = (start..start + phase.length(), Mutex::default());
        self.generation = Generation { phase, indices, chooser, champions, results };
    }

    fn propose(&self, index: u64, cancel: Cancel) -> CaseResult<Option<Proposal>> {
        let Search { context, space, seeds, corpus, observer, generation, .. } = self;
        let Generation { phase, ref chooser, .. } = *generation;
        let proposer =
            Proposer { context: *context, space: *space, seeds, corpus, chooser, observer };
        let rng = &mut SeededRng::new(&self.topic, index);
        let is_new = |input: &Table| !self.seen.contains(&hash_of(input));
        let is_fresh = index < FIRST_FRESH || rng.random_ratio(1, LATER_FRESH);
        let proposal = if let Some(test) = seeds.tests.get(index as usize) {
            Some(Proposal { input: test.clone(), growth: None, parent: None })
        } else if phase == Phase::Grow {
            let champion = generation.champions.get((index - generation.indices.start) as usize);
            champion.and_then(|champion| proposer.largest(champion, rng))
        } else if is_fresh && !seeds.kinds[phase as usize].is_empty() {
            None
        } else {
            proposer.edited(phase, rng, &is_new)
        };
        let proposal = match proposal.filter(|proposal| is_new(&proposal.input)) {
            None => proposer.fresh(phase, rng, cancel)?,
            proposal => proposal,
        };
        Ok(proposal.filter(|proposal| is_new(&proposal.input)))
    }

    /// A valid input, which has not been run yet.
    fn prepare(&self, index: u64, cancel: Cancel) -> CaseResult<(Case, Proposal)> {
        let proposal = self.propose(index, cancel)?.ok_or(CaseError::Refused)?;
        let case =
            Case::unanswered(format!("{SEARCH}-{index}"), self.space.input_of(&proposal.input));
        self.space.accepts(&case, cancel)?.then_some((case, proposal)).ok_or(CaseError::Refused)
    }

    fn run(
        &self,
        index: u64,
        (mut case, proposal): (Case, Proposal),
        cancel: Cancel,
    ) -> CaseResult<Case> {
        let (phase, Proposal { input, growth, parent }) = (self.generation.phase, proposal);
        let (hash, cells) = (hash_of(&input), input.cells());
        let scale = self.space.spec().scale_of(&input);
        let entry = Entry { input, cells, scale, growth, ..Entry::default() };
        let observe = || self.observer.observe(&mut case, entry, phase.work(), cancel);
        let observation = (phase != Phase::Grow).then(observe).transpose()?;
        let is_case = observation.as_ref().is_none_or(|seen| {
            seen.is_suspect
                || (seen.is_slow && index.is_multiple_of(SLOW_INPUTS_RUN))
                || self.corpus.is_improved_by(&seen.features)
        });
        let tried = Tried { hash, cells, parent, observation };
        self.generation.results.lock().unwrap_or_else(PoisonError::into_inner).insert(index, tried);
        match is_case {
            false => Err(CaseError::Refused),
            true if case.is_judgeable || !self.observer.wants_answers => Ok(case),
            true => self.context.problem.oracle().answer(case, cancel),
        }
    }
}

impl<T> Source<T> for Search<'_> {
    fn stage(&self, index: u64) -> Option<(&'static str, u64)> {
        let indices = &self.generation.indices;
        indices.contains(&index).then_some((SEARCH, indices.end))
    }

    fn case(&self, index: u64, cancel: Cancel) -> CaseResult<Case> {
        self.run(index, self.prepare(index, cancel)?, cancel)
    }

    fn cases(&self, indices: &[u64], cancel: CancelAt) -> Vec<CaseResult<Case>> {
        let prepared: Vec<_> = indices.iter().map(|&at| self.prepare(at, &|| cancel(at))).collect();
        let (work, valid) = (self.generation.phase.work(), prepared.iter().flatten());
        self.observer.expect(&valid.map(|(case, _)| case).collect::<Vec<&Case>>(), work);
        let run = |(&at, it): (&u64, CaseResult<_>)| self.run(at, it?, &|| cancel(at));
        let cases = while_quick(indices.iter().zip(prepared).map(run));
        self.observer.expect(&[], work);
        cases
    }

    fn move_to(&mut self, index: u64) {
        if index == self.generation.indices.end {
            self.end_generation();
            self.observer.drop_useless_tracers();
            self.begin_generation();
        }
    }
}
