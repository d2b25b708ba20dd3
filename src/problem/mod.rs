//! All that the engine may ask of a problem.

pub(crate) mod arithmetic;
mod case;
mod fault;
pub(crate) mod given;
mod schedule;

pub(crate) use case::{Case, HEAD, Input};
pub(crate) use fault::{Cancelled, Fault, Refused, unless_cancelled, unless_refused};
pub(crate) use schedule::{Kind, SEEDS, Schedule, Series, Stage, aims};

use crate::record::{Depth, Described, Failure, Selection, WrongAnswerFile};
use crate::runner::{Builder, Cancel, End, Mode, Outcome, Program, Session};
use anyhow::Result;
use given::GivenTest;
use std::sync::Arc;

/// Any method that takes a `Cancel` may fail with [`Cancelled`], [`Refused`] or a [`Fault`].
pub(crate) trait Problem: Sync {
    /// Builds the problem's own programs. It is called once, on the pool that will run them.
    fn set_up(&self, _builder: &Builder, _cancel: Cancel) -> Result<()> {
        Ok(())
    }
    /// What a record says of it; `None` for the built-in one.
    fn describe(&self) -> Option<Described> {
        None
    }
    /// What the user should know of how it was set up.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }
    /// The generated cases of a run. `hints` are the constants in the candidates' sources.
    fn schedule(&self, selection: &Selection, depth: Depth, hints: &[u32]) -> Result<Schedule>;
    /// Whether a case costs so much to make and answer that candidates should share it.
    fn has_dear_cases(&self) -> bool {
        true
    }
    /// The kind and the seed that a case id names.
    fn parse_id(&self, id: &str) -> Result<(Kind, u64)>;
    fn make(&self, kind: &Kind, seed: u64, cancel: Cancel) -> Result<Arc<dyn Input>>;
    fn read(&self, test: &GivenTest, cancel: Cancel) -> Result<Arc<dyn Input>>;
    /// Checks that an input is valid, and finds its answer if that can be done.
    fn prepare(&self, name: String, input: Arc<dyn Input>, cancel: Cancel) -> Result<Case>;
    /// Looks at one of the user's tests before the run, so that a bad one ends it at once.
    fn inspect(&self, test: &GivenTest) -> Result<Option<WrongAnswerFile>>;

    /// What is wrong with an output, if anything. `mode` is how the candidate was started.
    fn check(
        &self,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> Result<Option<Mismatch>>;
    /// Runs a program against the problem's interactor, if it has one. That takes the place of `check`.
    fn converse(
        &self,
        _program: &mut Session,
        _case: &Case,
        _mode: Mode,
        _cancel: Cancel,
    ) -> Result<Option<Conversation>> {
        Ok(None)
    }
    /// As much of an output or an answer as a report shows.
    fn quote(&self, output: &[u8]) -> String;
    /// Makes sure of the answer before anyone is blamed, and says by what.
    fn confirm(&self, case: &Case, cancel: Cancel) -> Result<String>;
    fn shrink(&self, search: &mut dyn Search) -> Result<()>;
    /// Adds what only the problem can say of a failure.
    fn explain(&self, failure: &mut Failure, case: &Case, passes: Probe) -> Result<()>;
    /// What to compare a case with, on which a program is over a limit.
    fn foils(&self, case: &Case, cancel: Cancel) -> Foils;
    /// What is special about the inputs of a family.
    fn about(&self, family: &str) -> Option<&'static str>;
    /// A note for a program that fails as if it were written for another problem.
    fn doubt(&self, _passes: Probe) -> Result<Option<String>> {
        Ok(None)
    }

    /// A small case on which to see how fast a program starts, if the plan depends on that.
    fn trial_case(&self) -> Option<Case> {
        None
    }
    /// The ordinary large input, against which a slow one is measured.
    fn typical(&self) -> Option<Kind>;
    /// The next input to try in a hunt, given the slowest so far, slowest first.
    fn lead(&self, step: u64, seed: u64, slowest: &[Lead], cancel: Cancel) -> Result<Lead>;
    /// The kinds of input on which programs are timed against each other.
    fn courses(&self, families: &[String]) -> Result<Vec<Kind>>;
    /// The problem's own programs, which are timed beside the candidates.
    fn rivals(&self) -> Result<Vec<Rival>>;
}

/// Whether the failing program passes another case.
pub(crate) type Probe<'a> = &'a dyn Fn(&Case) -> Result<bool>;

/// Valid inputs that show whether the size or the shape of another makes a program slow.
#[derive(Default)]
pub(crate) struct Foils {
    /// A half of it, a quarter, and so on.
    pub(crate) halves: Vec<Arc<dyn Input>>,
    /// Uniformly random, and as large as it.
    pub(crate) uniform: Option<Arc<dyn Input>>,
}

/// How often an input is halved.
pub(crate) const HALVINGS: u32 = 6;

/// A run against an interactor.
pub(crate) struct Conversation {
    /// It counts as having ended well if the interactor had rejected it by then.
    pub(crate) outcome: Outcome,
    pub(crate) mismatch: Option<Mismatch>,
    pub(crate) lines: Vec<String>,
    pub(crate) is_deadlock: bool,
}

impl Conversation {
    pub(crate) fn has_ended_well(&self) -> bool {
        self.mismatch.is_none() && self.outcome.end == End::Exited(0)
    }
}

/// A wrong output.
pub(crate) struct Mismatch {
    pub(crate) reason: String,
    /// The parts of the answer and of the output to show, if not their starts.
    pub(crate) shown: Option<(String, String)>,
    pub(crate) causes: Vec<String>,
}

impl Mismatch {
    pub(crate) fn because(reason: String) -> Mismatch {
        Mismatch { reason, shown: None, causes: Vec::new() }
    }
}

/// The engine's side of shrinking. Passes only propose; this owns the test and the best so far.
pub(crate) trait Search {
    fn best(&self) -> &Case;
    /// Runs one pass to its end, or until the work done in all reaches `most_work`, and says
    /// whether it made progress. After a success, the pass goes on from `advance` steps later.
    fn apply(&mut self, pass: Pass, most_work: usize, advance: usize) -> Result<bool>;
    /// Something for the report, such as why the input is no smaller.
    fn remark(&mut self, remark: String);
}

/// Given the best case so far, the proposal with this number, or `None` after the last.
pub(crate) type Pass<'a, 'b> = &'a dyn Fn(&Case, usize) -> Option<Proposal<'b>>;

pub(crate) enum Proposal<'a> {
    /// It is not valid, or no simpler.
    Skip,
    /// Makes the case, in parallel with others. It may still turn out that there is none.
    Try(Box<dyn FnOnce(Cancel) -> Option<Case> + Send + 'a>),
}

/// How many of the slowest inputs a hunt breeds from.
pub(crate) const LEADERS: usize = 4;

/// An input of a hunt.
#[derive(Clone)]
pub(crate) struct Lead {
    /// It has the name of the generated case that it is, or descends from.
    pub(crate) case: Case,
    pub(crate) mutations: Vec<&'static str>,
}

pub(crate) struct Rival {
    pub(crate) program: Program,
    /// Whether a case is within its reach.
    pub(crate) takes: Box<dyn Fn(&Case) -> bool + Send + Sync>,
}
