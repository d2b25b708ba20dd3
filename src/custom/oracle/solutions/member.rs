//! One of a package's solutions, with its program and what is known of it.

use crate::custom::definition::{Solution, Standing};
use crate::custom::helper::Helper;
use crate::custom::oracle::reference::Reference;
use crate::runner::{Builder, Role};
use std::sync::atomic::AtomicBool;

pub(super) struct Member {
    pub(super) solution: Solution,
    pub(super) reference: Reference<'static>,
    pub(super) has_printed: AtomicBool,
}

impl Member {
    pub(super) fn new(solution: &Solution) -> Member {
        let reference = Reference::new(Helper::new(Role::Reference, &solution.program));
        Member { solution: solution.clone(), reference, has_printed: false.into() }
    }

    pub(super) fn helper(&self) -> &Helper<'static> {
        &self.reference.helper
    }

    pub(super) fn has_vote(&self) -> bool {
        self.solution.is_accepted_submission
    }

    pub(super) fn set_up(&self, builder: &Builder) {
        let role = if self.has_vote() { Role::Candidate } else { Role::Reference };
        self.helper().set_up_as(role, builder);
    }

    pub(super) fn is_in_use(&self) -> bool {
        self.helper().program().is_some() && !self.is_dropped()
    }

    pub(super) fn is_dropped(&self) -> bool {
        self.solution.standing() == Standing::Dropped
    }

    pub(super) fn digest(&self) -> Option<&str> {
        self.solution.digest.get().map(String::as_str)
    }
}
