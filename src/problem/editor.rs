//! How one valid input is turned into another: by shrinking, mutating or halving it.

use super::{Case, CaseResult, Input, SearchSpace};
use crate::record::{Failure, Verdict};
use crate::rng::SeededRng;
use crate::runner::Cancel;
use crate::spec::Spec;
use rand::RngExt;
use std::sync::Arc;

/// How many of the slowest inputs a hunt keeps and mutates.
pub(crate) const CORPUS_SIZE: usize = 4;
/// How often a slow input is halved, to see how the time grows.
pub(crate) const HALVINGS: u32 = 6;

pub(crate) trait Editor: Sync {
    /// Applies the problem's passes, in their order, to the shrinker's failing case.
    fn shrink(&self, shrinker: &mut dyn Shrinker) -> CaseResult<()>;
    /// The input for this step of a hunt: a new one, or a mutation of one in the corpus, which has
    /// the slowest first. It keeps the name of the generated case that it descends from.
    fn hunt_input(&self, step: u64, seed: u64, corpus: &[Case], cancel: Cancel)
    -> CaseResult<Case>;
    fn comparison_inputs(&self, case: &Case, cancel: Cancel) -> ComparisonInputs;
    /// Adds what the parts of the input show: which of its tests fails, and the graph in it. `cases`
    /// are the one that is shown and the one that was found, `inferred` is the description that
    /// shrinking inferred, and `run` gives the failing program's verdict on another case.
    fn dissect(
        &self,
        _failure: &mut Failure,
        _cases: [&Case; 2],
        _inferred: Option<&Spec>,
        _run: &dyn Fn(&Case) -> Option<Verdict>,
        _cancel: Cancel,
    ) {
    }
    /// `None` if nothing says which edits are valid. The user's `tests` may help to infer that.
    fn search_space(&self, _tests: &[Case]) -> Option<Box<dyn SearchSpace + '_>> {
        None
    }
}

/// Chooses the input that a hunt builds on. The lower of two draws favours the slowest ones. While
/// the corpus is not full, the choice may fall on none.
pub(crate) fn choose_parent<'a>(rng: &mut SeededRng, corpus: &'a [Case]) -> Option<&'a Case> {
    corpus.get(rng.random_range(..CORPUS_SIZE).min(rng.random_range(..CORPUS_SIZE)))
}

/// Valid inputs that show whether the size or the shape of another makes a program slow.
#[derive(Default)]
pub(crate) struct ComparisonInputs {
    /// A half of the slow input, a quarter, and so on.
    pub(crate) halves: Vec<Arc<dyn Input>>,
    /// A uniformly random input of the same size.
    pub(crate) uniform: Option<Arc<dyn Input>>,
}

/// The engine's side of shrinking. Passes only propose; this owns the test and the best so far.
pub(crate) trait Shrinker {
    fn best(&self) -> &Case;
    /// Runs one pass to its end, or until the work done in all reaches `most_work`, and says
    /// whether it made progress. After a success, the pass goes on from `advance` steps later.
    fn apply(&mut self, pass: Pass, most_work: usize, advance: usize) -> CaseResult<bool>;
    /// Gives the report a remark, such as why the input is no smaller.
    fn remark(&mut self, remark: String);
    /// Keeps the description that was inferred for shrinking, which the report uses too.
    fn keep_inferred(&mut self, spec: Spec);
}

/// Given the best case so far, the proposal with this number, or `None` after the last.
pub(crate) type Pass<'a, 'b> = &'a dyn Fn(&Case, usize) -> Option<Proposal<'b>>;

pub(crate) enum Proposal<'a> {
    /// The input would not be valid, or no simpler.
    Skip,
    /// Makes the case, in parallel with others. It may still turn out that there is none.
    Try(Box<dyn FnOnce(Cancel) -> Option<Case> + Send + 'a>),
}
