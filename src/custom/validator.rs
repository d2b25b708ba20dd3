//! The programs that say which inputs are valid. To inputs of our own making they are a filter.

use super::helper::Helper;
use super::package::{Flags, Package};
use super::text::{Origin, Text};
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::{Call, Cancel, End, Outcome};
use std::collections::HashSet;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// If they refuse this many inputs of the user's description and accept none, the run ends.
const PATIENCE: u64 = 1_000;
/// The names of this many cases are kept. Only early ones are made again.
const REMEMBERED: usize = 1 << 16;
/// What Python says of a program that lacks a module, or is for another version of it.
const NOT_FOR_THIS_PYTHON: [&str; 3] = ["NameError", "ImportError", "ModuleNotFoundError"];

pub(super) struct Validator<'a> {
    pub(super) helper: Helper<'a>,
    /// Whether 0 says that an input is valid, as 42 always does.
    takes_zero: bool,
    /// Why one of a package's is left out.
    pub(super) obstacle: OnceLock<String>,
}

pub(super) struct Validators<'a> {
    pub(super) all: Vec<Validator<'a>>,
    package: Option<Arc<Package>>,
    tally: Mutex<Tally>,
}

/// Of the inputs that they filtered. A case that is made again, as for a checked build, counts once.
#[derive(Default)]
struct Tally {
    names: HashSet<String>,
    accepted: u64,
    refused: u64,
}

impl<'a> Validator<'a> {
    pub(super) fn new(
        helper: Helper<'a>,
        takes_zero: bool,
        obstacle: Option<String>,
    ) -> Validator<'a> {
        Validator {
            helper,
            takes_zero,
            obstacle: obstacle.map_or_else(OnceLock::new, OnceLock::from),
        }
    }

    /// Its run, if it does not accept the input.
    fn refusal(
        &self,
        case: &Case,
        flags: Option<&Flags>,
        cancel: Cancel,
    ) -> CaseResult<Option<Outcome>> {
        let is_valid = |outcome: &Outcome| {
            outcome.end == End::Exited(42) || (self.takes_zero && outcome.end == End::Exited(0))
        };
        let own = Path::new(&self.helper.name);
        let is_named =
            |name: &String| [own.file_stem(), own.file_name()].contains(&Some(name.as_ref()));
        let given = flags
            .into_iter()
            .flat_map(|flags| &flags.input)
            .filter(|(name, _)| name.as_ref().is_none_or(is_named));
        let call = Call {
            last_arguments: given.flat_map(|(_, words)| words.clone()).collect(),
            ..self.helper.call(case.input.bytes())
        };
        Ok(Some(self.helper.run_until(&call, is_valid, cancel)?)
            .filter(|outcome| !is_valid(outcome)))
    }

    /// Leaves it out if `result` is its own failure.
    pub(super) fn or_leave_out(&self, result: CaseResult<()>) -> CaseResult<()> {
        let Some(failure) = result.as_ref().err().and_then(|error| error.helper_failure()) else {
            return result;
        };
        let _ = self.obstacle.set(format!("it {}", failure.reason));
        Ok(())
    }
}

impl<'a> Validators<'a> {
    pub(super) fn new(all: Vec<Validator<'a>>, package: Option<Arc<Package>>) -> Validators<'a> {
        Validators { all, package, tally: Mutex::default() }
    }

    /// Whether there are any, and none is left out.
    pub(super) fn are_complete(&self) -> bool {
        !self.all.is_empty() && self.all.iter().all(|validator| validator.obstacle.get().is_none())
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let warning = |validator: &Validator| {
            Some(format!(
                "the validator {} is left out, and with it all inputs that are only inferred: {}",
                validator.helper.name,
                validator.obstacle.get()?
            ))
        };
        self.all.iter().filter_map(warning).collect()
    }

    /// The inputs that they filtered, and those of them that they refused.
    pub(super) fn tally(&self) -> (u64, u64) {
        let tally = self.tally.lock().unwrap_or_else(PoisonError::into_inner);
        (tally.accepted + tally.refused, tally.refused)
    }

    fn count(&self, case: &Case, is_accepted: bool) {
        let tally = &mut *self.tally.lock().unwrap_or_else(PoisonError::into_inner);
        if !tally.names.contains(&case.name) {
            *(if is_accepted { &mut tally.accepted } else { &mut tally.refused }) += 1;
            tally.names.extend((tally.names.len() < REMEMBERED).then(|| case.name.clone()));
        }
    }

    pub(super) fn count_as_accepted(&self, case: &Case) {
        if !self.all.is_empty() && self.filters(case) {
            self.count(case, true);
        }
    }

    /// A package's generator need not be right for seeds that its author never tried.
    fn filters(&self, case: &Case) -> bool {
        match case.input.form::<Text>().origin {
            Origin::Described => true,
            Origin::Generated { .. } => self.package.is_some(),
            _ => false,
        }
    }

    /// Leaves out those that cannot run with this Python, which one of the package's tests shows.
    pub(super) fn try_out(&self, test: &Case, cancel: Cancel) -> CaseResult<()> {
        for validator in self.all.iter().filter(|validator| validator.obstacle.get().is_none()) {
            let refusal = validator.refusal(
                test,
                self.package.as_ref().map(|package| package.flags_of(&test.name)),
                cancel,
            )?;
            if let Some(exception) =
                refusal.as_ref().and_then(Outcome::exception).filter(|exception| {
                    NOT_FOR_THIS_PYTHON.iter().any(|name| exception.starts_with(name))
                })
            {
                let _ = validator.obstacle.set(format!("it raises {exception}"));
            }
        }
        Ok(())
    }

    pub(super) fn validate(&self, case: &Case, cancel: Cancel) -> CaseResult<()> {
        let passed = self
            .package
            .as_ref()
            .filter(|package| package.has_test(&case.name))
            .map(|package| &package.validated);
        let passed = || passed.map(|names| names.lock().unwrap_or_else(PoisonError::into_inner));
        if passed().is_some_and(|names| names.contains(&case.name)) {
            return Ok(());
        }
        let flags = self.package.as_ref().map(|package| package.flags_of(&case.name));
        for validator in self.all.iter().filter(|validator| validator.obstacle.get().is_none()) {
            if let Some(outcome) = validator.refusal(case, flags, cancel)? {
                return Err(validator.helper.fault(
                    Some(case),
                    self.reason(&validator.helper, case, &outcome)?,
                    &outcome,
                ));
            }
        }
        self.count_as_accepted(case);
        passed().map(|mut names| names.insert(case.name.clone()));
        Ok(())
    }

    /// Fails with `Refused` where the run is to go on.
    fn reason(&self, helper: &Helper, case: &Case, outcome: &Outcome) -> CaseResult<String> {
        Ok(match outcome.end {
            End::Stopped(_) if self.package.is_none() => helper.ending(outcome),
            _ if self.filters(case) => {
                self.count(case, false);
                let (filtered, refused) = self.tally();
                if refused <= PATIENCE || filtered > refused || self.package.is_some() {
                    return Err(CaseError::Refused);
                }
                format!(
                    "refused each of the first {PATIENCE} inputs; compare the description with it"
                )
            }
            End::Exited(status) => format!("refused the input, with status {status}"),
            _ => helper.ending(outcome),
        })
    }
}
