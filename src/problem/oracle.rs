//! Who judges an output.

use super::given::GivenTest;
use super::{Case, CaseResult};
use crate::record::WrongAnswerFile;
use crate::runner::{Cancel, End, Mode, Outcome, Session};

pub(crate) trait Oracle: Sync {
    /// Validates the input of an unanswered case, and adds the answer if that can be found.
    fn answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case>;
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
