//! The program that says which inputs are valid. To a description's inputs it is a filter.

use super::helper::Helper;
use super::text::{Origin, Text};
use crate::problem::{Case, Refused};
use crate::runner::{Cancel, End, Outcome};
use anyhow::{Result, bail};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// If it refuses this many described inputs and accepts none, the run ends.
const PATIENCE: u64 = 1_000;

pub(super) struct Validator<'a> {
    pub(super) helper: Helper<'a>,
    accepted: AtomicU64,
    refused: AtomicU64,
}

impl<'a> Validator<'a> {
    pub(super) fn new(helper: Helper<'a>) -> Validator<'a> {
        Validator { helper, accepted: 0.into(), refused: 0.into() }
    }

    /// The described inputs that it saw, and those that it refused.
    pub(super) fn tally(&self) -> (u64, u64) {
        let refused = self.refused.load(Relaxed);
        (self.accepted.load(Relaxed) + refused, refused)
    }

    pub(super) fn count_as_accepted(&self, case: &Case) {
        self.accepted.fetch_add(is_described(case).into(), Relaxed);
    }

    pub(super) fn validate(&self, case: &Case, cancel: Cancel) -> Result<()> {
        let is_valid = |outcome: &Outcome| matches!(outcome.end, End::Exited(0 | 42));
        let outcome =
            self.helper.run_until(&self.helper.call(case.input.bytes()), is_valid, cancel)?;
        if is_valid(&outcome) {
            self.count_as_accepted(case);
            return Ok(());
        }
        let reason = match outcome.end {
            End::Stopped(_) => self.helper.ending(&outcome),
            _ if is_described(case) => {
                if self.refused.fetch_add(1, Relaxed) < PATIENCE || self.accepted.load(Relaxed) > 0
                {
                    bail!(Refused);
                }
                format!(
                    "refused each of the first {PATIENCE} inputs; compare the description with it"
                )
            }
            End::Exited(status) => format!("refused the input, with status {status}"),
            _ => self.helper.ending(&outcome),
        };
        Err(self.helper.fault(Some(case), reason, &outcome))
    }
}

fn is_described(case: &Case) -> bool {
    matches!(case.input.form::<Text>().origin, Origin::Described)
}
