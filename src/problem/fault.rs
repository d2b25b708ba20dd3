//! The ways in which a problem can fail to give a case, none of which is a candidate's doing.

use super::Case;
use crate::record::HelperFailure;
use anyhow::Result;
use std::fmt;

#[derive(Debug, thiserror::Error)]
#[error("interrupted")]
pub(crate) struct Cancelled;

pub(crate) fn unless_cancelled<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.is::<Cancelled>() => Ok(None),
        result => result.map(Some),
    }
}

/// A filter took a generated input out. The run goes on without it.
#[derive(Debug, thiserror::Error)]
#[error("the validator refused the input")]
pub(crate) struct Refused;

pub(crate) fn unless_refused<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.is::<Refused>() => Ok(None),
        result => result.map(Some),
    }
}

/// Something is wrong on the problem's side. If it ends the run, the engine saves the case.
#[derive(thiserror::Error)]
pub(crate) enum Fault {
    /// The built-in references differ. The case has the answer that is trusted most.
    #[error("the references disagree on {}", case.name)]
    Disagreement {
        case: Case,
        /// Each reference's name, and its answer.
        answers: Vec<(String, String)>,
    },
    /// One of the problem's own programs failed.
    #[error("{failure}")]
    Helper { case: Option<Case>, failure: Box<HelperFailure> },
}

impl fmt::Debug for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
