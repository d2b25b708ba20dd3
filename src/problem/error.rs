//! The reasons for which work on a case can stop. A candidate's failure is none of them.

use super::Case;
use crate::record::HelperFailure;
use crate::runner::Unrunnable;
use std::fmt;

pub(crate) type CaseResult<T> = Result<T, CaseError>;

/// It is no `std::error::Error`, so that `?` cannot hide one inside an `anyhow::Error`.
#[derive(Debug)]
pub(crate) enum CaseError {
    /// The caller's `Cancel` gave the work up.
    Cancelled,
    /// A validator refused a generated input. The run goes on without it.
    Refused,
    Fault(Box<Fault>),
    /// A candidate cannot be run on this machine. The run goes on with the others.
    Unrunnable(Unrunnable),
    /// giftbench could not do its own job, such as reading a file.
    Tool(anyhow::Error),
}

/// Something is wrong on the problem's side. If it ends the run, the engine saves the case.
pub(crate) enum Fault {
    /// The built-in references differ. The case has the answer that is trusted most.
    Disagreement {
        case: Case,
        /// Each reference's name, and its answer.
        answers: Vec<(String, String)>,
    },
    /// One of the problem's own programs failed.
    Helper { case: Option<Case>, failure: HelperFailure },
}

impl CaseError {
    pub(crate) fn helper_failure(&self) -> Option<&HelperFailure> {
        let CaseError::Fault(fault) = self else { return None };
        if let Fault::Helper { failure, .. } = &**fault { Some(failure) } else { None }
    }
}

pub(crate) fn unless_cancelled<T>(result: CaseResult<T>) -> CaseResult<Option<T>> {
    match result {
        Err(CaseError::Cancelled) => Ok(None),
        result => result.map(Some),
    }
}

pub(crate) fn unless_refused<T>(result: CaseResult<T>) -> CaseResult<Option<T>> {
    match result {
        Err(CaseError::Refused) => Ok(None),
        result => result.map(Some),
    }
}

impl From<Fault> for CaseError {
    fn from(fault: Fault) -> CaseError {
        CaseError::Fault(Box::new(fault))
    }
}

impl From<Unrunnable> for CaseError {
    fn from(reason: Unrunnable) -> CaseError {
        CaseError::Unrunnable(reason)
    }
}

impl From<anyhow::Error> for CaseError {
    fn from(error: anyhow::Error) -> CaseError {
        CaseError::Tool(error)
    }
}

impl fmt::Debug for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::Disagreement { answers, .. } => answers.fmt(f),
            Fault::Helper { failure, .. } => failure.fmt(f),
        }
    }
}
