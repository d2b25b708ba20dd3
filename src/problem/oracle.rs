//! Who judges an output.

use super::given::GivenTest;
use super::{Case, CaseResult};
use crate::record::{Judged, WrongAnswerFile};
use crate::runner::{Cancel, End, Mode, Outcome, Program, Session};
use std::time::Duration;

pub(crate) trait Oracle: Sync {
    /// Validates the input of an unanswered case, and adds the answer if that can be found.
    fn answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case>;
    /// Tries again to answer a case that has no answer, if a wait this long has not been tried.
    fn answer_within(&self, _case: &Case, _wait: Duration, _: Cancel) -> CaseResult<Option<Case>> {
        Ok(None)
    }
    /// Whether an answer that a package's submission gave needs a vote even if every program agrees with it.
    fn doubts_answer(&self, _case: &Case) -> bool {
        false
    }
    /// Has the package's other accepted submissions vote on an answer that one of them gave. `None`
    /// if that leaves the case as it is.
    fn put_to_vote(&self, _case: &Case, _: Mode, _: Cancel) -> CaseResult<Option<Case>> {
        Ok(None)
    }
    /// Looks at one of the user's tests before the run, so that a bad one ends the run at once.
    fn inspect(&self, test: &GivenTest) -> CaseResult<Option<WrongAnswerFile>>;
    /// What is wrong with an output, if anything. `mode` is how the candidate was started.
    fn check(
        &self,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Mismatch>>;
    /// What is wrong with an output, as far as that can be said without the answer.
    fn check_unanswered(
        &self,
        _: &Case,
        _output: &[u8],
        _: Cancel,
    ) -> CaseResult<Option<Mismatch>> {
        Ok(None)
    }
    /// How an output that passed `check` differs from the answer for a judge that goes by lines.
    fn layout_difference(&self, _: &Case, _output: &[u8]) -> Option<String> {
        None
    }
    /// Whether two outputs differ on a case for which nobody is there to give an answer.
    fn differ_unjudged(&self, _: &Case, _outputs: [&[u8]; 2]) -> bool {
        false
    }
    /// From now on the answers come from a vote among these candidates, except those that fail the
    /// answer file of one of `tests`. It is called on their thread pool.
    fn start_vote(
        &self,
        _: &[&Program],
        _tests: &mut dyn Iterator<Item = Case>,
        _: Cancel,
    ) -> CaseResult<()> {
        Ok(())
    }
    /// The programs that have a vote.
    fn voters(&self) -> Vec<&Program> {
        Vec::new()
    }
    /// A case on which the candidate with this name was outvoted.
    fn lost_vote(&self, _name: &str) -> Option<Case> {
        None
    }
    /// Warns if the program that gives the answers seems to read other inputs than it is given.
    fn misreading(&self, _: Cancel) -> Option<String> {
        None
    }
    /// Is told the cases that the calling thread will ask it to answer next, and then that there are none.
    fn expect(&self, _cases: &[&Case]) {}
    /// Builds what `distrusts_answer` needs. Until this is called, every answer is trusted.
    fn start_doubting(&self, _: Cancel) {}
    /// Whether the program that gave this case's answer is at fault on its input.
    fn distrusts_answer(&self, _case: &Case, _: Cancel) -> CaseResult<bool> {
        Ok(false)
    }
    /// Why a run without a failure is no OK, with the remedy. It fails if a helper is the cause.
    fn missing_evidence(&self, _judged: &Judged, _: Cancel) -> CaseResult<Option<String>> {
        Ok(None)
    }
    /// Runs a program against the interactor, if there is one. That takes the place of `check`.
    fn converse(
        &self,
        _program: &mut Session,
        _case: &Case,
        _mode: Mode,
        _cancel: Cancel,
    ) -> CaseResult<Option<Conversation>> {
        Ok(None)
    }
    /// Makes sure of the answer before anyone is blamed, and returns the name of what confirmed it.
    fn confirm(&self, case: &Case, cancel: Cancel) -> CaseResult<String>;
    /// As much of an output or an answer as a report shows.
    fn quote(&self, output: &[u8]) -> String;
}

/// An output that is not the answer.
pub(crate) struct Mismatch {
    pub(crate) reason: String,
    /// The parts of the answer and of the output to show, if not their starts.
    pub(crate) shown: Option<(String, String)>,
    pub(crate) causes: Vec<String>,
    /// Whether several answers are right, and nothing can tell if this is one of them.
    pub(crate) may_be_right: bool,
}

impl Mismatch {
    pub(crate) fn because(reason: String) -> Mismatch {
        Mismatch { reason, shown: None, causes: Vec::new(), may_be_right: false }
    }
}

/// A run against an interactor.
pub(crate) struct Conversation {
    /// A program that the interactor had already rejected counts as having exited with status 0.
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
