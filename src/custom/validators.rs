//! The programs that say which inputs are valid. For inputs that giftbench invents they are a
//! filter; their refusal of any other input ends the run.

use super::definition::{Convention, Definition, Policy};
use super::helper::Helper;
use super::suite::Suite;
use super::text::{Origin, Text};
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::{Call, Cancel, End, Mode, Outcome, Role};
use std::collections::HashSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// If they refuse this many inputs of the user's description and accept none at all, the run ends.
const MOST_REFUSALS: u64 = 1_000;
/// Fewer than this may all be of one family, or the first enumerated inputs.
const MANY_REFUSALS: u64 = 200;
/// Only early cases are generated twice, so the names of this many suffice to count each once.
const MOST_NAMES: usize = 1 << 16;
/// What Python says of a program that lacks a module, or is for another version of it.
const NOT_FOR_THIS_PYTHON: [&str; 3] = ["NameError", "ImportError", "ModuleNotFoundError"];

pub(super) struct Validators {
    pub(super) all: Vec<Helper<'static>>,
    suite: Arc<Suite>,
    policy: Policy,
    tally: Mutex<Tally>,
}

/// The inputs that went through the filter.
#[derive(Default)]
pub(super) struct Tally {
    names: HashSet<String>,
    pub(super) validated: u64,
    pub(super) refused: u64,
    /// Whether they have accepted an input of the user's own, which the search can edit.
    has_accepted_other: bool,
}

impl Validators {
    pub(super) fn new(definition: &Definition) -> Validators {
        let all = Helper::all(Role::Validator, &definition.validators);
        let (suite, policy) = (definition.suite.clone(), definition.policy);
        Validators { all, suite, policy, tally: Mutex::default() }
    }

    fn in_use(&self) -> impl Iterator<Item = &Helper<'static>> {
        self.all.iter().filter(|validator| validator.left_out.get().is_none())
    }

    /// Whether there are any, and none is left out.
    pub(super) fn are_complete(&self) -> bool {
        !self.all.is_empty() && self.in_use().count() == self.all.len()
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = String> {
        self.all.iter().filter_map(|validator| {
            let (name, reason) = (validator.name(), validator.left_out.get()?);
            Some(format!(
                "the validator {name} is left out, and with it all inputs that are only inferred: {reason}"
            ))
        })
    }

    pub(super) fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether they have refused nine in ten of many inputs.
    pub(super) fn refuse_most(&self) -> bool {
        let Tally { validated, refused, .. } = *self.tally();
        refused > MANY_REFUSALS && 10 * refused >= 9 * validated
    }

    /// Counts an input that went through the filter, unless a case of its name is counted already.
    pub(super) fn count(&self, case: &Case, is_refused: bool) {
        if self.all.is_empty() || !self.filters(case) {
            return;
        }
        let tally = &mut *self.tally();
        if !tally.names.contains(&case.name) {
            tally.validated += 1;
            tally.refused += u64::from(is_refused);
            tally.names.extend((tally.names.len() < MOST_NAMES).then(|| case.name.clone()));
        }
    }

    fn filters(&self, case: &Case) -> bool {
        match Text::of(case).origin {
            Origin::Described => true,
            Origin::Generated { .. } => self.policy.validator_refusal_skips_case,
            _ => false,
        }
    }

    /// Tries them on a valid test, and leaves out those that cannot run with this Python.
    pub(super) fn leave_out_incompatible(&self, test: &Case, cancel: Cancel) -> CaseResult<()> {
        for validator in self.in_use() {
            let refusal = self.refusal(validator, test, cancel)?;
            if let Some(exception) = refusal.as_ref().and_then(Outcome::exception)
                && NOT_FOR_THIS_PYTHON.iter().any(|name| exception.starts_with(name))
            {
                let _ = validator.left_out.set(format!("it raises {exception}"));
            }
        }
        Ok(())
    }

    pub(super) fn validate(&self, case: &Case, cancel: Cancel) -> CaseResult<()> {
        let validated = self.suite.test(&case.name).map(|test| &test.validated);
        if validated.is_some_and(|mark| mark.get().is_some()) {
            return Ok(());
        }
        for validator in self.in_use() {
            if let Some(outcome) = self.refusal(validator, case, cancel)? {
                return Err(self.error(validator, case, &outcome));
            }
        }
        self.count(case, false);
        if !self.all.is_empty() && !self.filters(case) {
            self.tally().has_accepted_other = true;
        }
        validated.map(|mark| mark.set(()));
        Ok(())
    }

    /// Whether all accept an input that is none of the run's cases, and so is not counted.
    pub(super) fn accept(&self, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        let refusal = self.in_use().find_map(|it| self.refusal(it, case, cancel).transpose());
        Ok(refusal.transpose()?.is_none())
    }

    /// The same, but `None` if one crashes or passes a limit, which says nothing of the input.
    pub(super) fn verdict(&self, case: &Case, cancel: Cancel) -> Option<bool> {
        let refusal = self.in_use().find_map(|it| self.refusal(it, case, cancel).transpose());
        match refusal.transpose().ok()?.map(|outcome| outcome.end) {
            None => Some(true),
            Some(End::Exited(_) | End::Signalled(libc::SIGABRT)) => Some(false),
            Some(_) => None,
        }
    }

    /// Runs a validator, and returns the outcome unless it accepts the input.
    fn refusal(
        &self,
        validator: &Helper,
        case: &Case,
        cancel: Cancel,
    ) -> CaseResult<Option<Outcome>> {
        let accepts = |outcome: &Outcome| match outcome.end {
            End::Exited(0) => validator.convention() == Convention::Testlib,
            end => end == End::Exited(42),
        };
        let last_arguments = Text::group_of(case, &self.suite).validator_flags.of(validator.name());
        let call = Call { last_arguments, ..validator.call(case.input.bytes()) };
        let outcome = validator.run(&call, Mode::Server, &accepts, cancel)?;
        Ok((!accepts(&outcome)).then_some(outcome))
    }

    /// The error is `Refused` if the run is to go on, and otherwise the validator's fault.
    fn error(&self, validator: &Helper, case: &Case, outcome: &Outcome) -> CaseError {
        let is_lenient = self.policy.validator_refusal_skips_case;
        let reason = match outcome.end {
            End::Stopped(_) if !is_lenient => validator.ending(outcome),
            _ if self.filters(case) => {
                self.count(case, true);
                let Tally { validated, refused, has_accepted_other, .. } = *self.tally();
                if is_lenient
                    || has_accepted_other
                    || refused <= MOST_REFUSALS
                    || validated > refused
                {
                    return CaseError::Refused;
                }
                format!(
                    "refused each of the first {MOST_REFUSALS} inputs; compare the description with it"
                )
            }
            End::Exited(status) => format!("refused the input, with status {status}"),
            _ => validator.ending(outcome),
        };
        validator.fault_in_run(case, &reason, outcome)
    }
}
