//! The exit status.

use crate::record::{Judged, Run};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    Agreed = 0,
    /// A candidate failed, a vote was a tie, or `validate` refused a file.
    Failed = 1,
    /// The usage is wrong, a file cannot be read or written, a toolchain is missing or a helper failed.
    Unable = 2,
    /// The harness's own references disagree.
    HarnessFault = 3,
    Interrupted = 130,
}

impl Status {
    pub(super) fn of(run: &Run) -> Status {
        match run {
            _ if run.interrupted => Status::Interrupted,
            _ if run.disagreement.is_some() => Status::HarnessFault,
            _ if run.refusals().next().is_some() || run.helper_failure.is_some() => Status::Unable,
            _ if run.has_tie() || run.candidates.iter().any(Judged::is_unexpected) => {
                Status::Failed
            }
            _ => Status::Agreed,
        }
    }
}
