//! The program that gives the answers, which may be a brute force that cannot do every input.

use super::helper::Helper;
use crate::problem::CaseResult;
use crate::problem::{Case, CaseError};
use crate::runner::{Breach, Cancel, End, Mode, Outcome};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The reference is always waited for this long.
const LEAST_PATIENCE: Duration = Duration::from_millis(250);
/// Where there is an answer file, its opinion is not worth a longer wait.
const GLANCE: Duration = Duration::from_secs(1);

pub(super) struct Reference<'a> {
    pub(super) helper: Helper<'a>,
    history: Mutex<History>,
}

#[derive(Default)]
struct History {
    /// The longest that an answer took.
    slowest: Duration,
    /// The cases that were given up.
    misses: u32,
}

impl<'a> Reference<'a> {
    pub(super) fn new(helper: Helper<'a>) -> Reference<'a> {
        Reference { helper, history: Mutex::default() }
    }

    /// `None` if it is too slow, or needs too much memory. Each miss halves the patience, down to
    /// twice the slowest answer, so that a few large cases do not take the whole run.
    pub(super) fn answer(&self, case: &Case, cancel: Cancel) -> CaseResult<Option<Arc<[u8]>>> {
        let history = || self.history.lock().unwrap_or_else(PoisonError::into_inner);
        let longest = self.helper.time_limit() / 2;
        let patience = {
            let History { slowest, misses } = *history();
            (longest / (1 << misses.min(16))).max(2 * slowest).max(LEAST_PATIENCE).min(longest)
        };
        let Some(outcome) = self.within(patience, case, Mode::Quick, cancel)? else {
            history().misses += 1;
            return Ok(None);
        };
        let mut history = history();
        history.slowest = history.slowest.max(outcome.wall);
        drop(history);
        Ok(Some(self.output(case, outcome)?.into()))
    }

    /// `None` if it takes longer than `patience`, or needs too much memory.
    pub(super) fn answer_within(
        &self,
        patience: Duration,
        case: &Case,
        cancel: Cancel,
    ) -> CaseResult<Option<Arc<[u8]>>> {
        let outcome = self.within(patience, case, Mode::Quick, cancel)?;
        outcome.map(|outcome| Ok(self.output(case, outcome)?.into())).transpose()
    }

    /// Its output on a test that has an answer already, if it comes soon and without a crash: a
    /// brute force need not be able to do the official tests.
    pub(super) fn opinion(&self, case: &Case, cancel: Cancel) -> CaseResult<Option<Vec<u8>>> {
        let outcome = self.within(GLANCE, case, Mode::Fresh, cancel)?;
        Ok(outcome.filter(|outcome| outcome.end == End::Exited(0)).map(|outcome| outcome.stdout))
    }

    /// Its output once more, by exec.
    pub(super) fn again(&self, case: &Case, cancel: Cancel) -> CaseResult<Option<Vec<u8>>> {
        let outcome = self.within(self.helper.time_limit(), case, Mode::Fresh, cancel)?;
        outcome.map(|outcome| self.output(case, outcome)).transpose()
    }

    fn within(
        &self,
        patience: Duration,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Outcome>> {
        let (started, call) = (Instant::now(), self.helper.call(case.input.bytes()));
        let gives_up = || cancel() || started.elapsed() > patience;
        let ran = match mode {
            Mode::Quick => {
                self.helper.run_until(&call, |outcome| outcome.end == End::Exited(0), &gives_up)
            }
            _ => self.helper.run(&call, mode, &gives_up),
        };
        match ran {
            Err(CaseError::Cancelled) if !cancel() => Ok(None),
            Ok(Outcome { end: End::Stopped(Breach::Time | Breach::Memory), .. }) => Ok(None),
            ran => ran.map(Some),
        }
    }

    fn output(&self, case: &Case, outcome: Outcome) -> CaseResult<Vec<u8>> {
        match (outcome.end, outcome.exception()) {
            (End::Exited(0), None) => Ok(outcome.stdout),
            (End::Exited(0), Some(exception)) => {
                Err(self.helper.fault(Some(case), format!("raised {exception}"), &outcome))
            }
            _ => Err(self.helper.fault(Some(case), self.helper.ending(&outcome), &outcome)),
        }
    }
}
