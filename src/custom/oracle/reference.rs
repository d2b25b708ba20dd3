//! The program that gives the answers, which may be a brute force that cannot do every input.

use crate::custom::helper::Helper;
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::{Breach, Cancel, End, Mode, Outcome};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

const SHORTEST_TIMEOUT: Duration = Duration::from_millis(250);
const CROSS_CHECK_TIMEOUT: Duration = Duration::from_secs(1);

/// It is `None` where the reference is too slow, or needs too much memory.
pub(super) type Answer = Option<Arc<[u8]>>;

pub(super) struct Reference<'a> {
    pub(super) helper: Helper<'a>,
    history: Mutex<History>,
}

#[derive(Default)]
struct History {
    slowest_answer: Duration,
    /// The number of cases that were given up.
    misses: u32,
}

impl<'a> Reference<'a> {
    pub(super) fn new(helper: Helper<'a>) -> Reference<'a> {
        Reference { helper, history: Mutex::default() }
    }

    /// Each miss halves the timeout, down to twice the slowest answer, so that a few large cases
    /// do not take the whole run.
    pub(super) fn answer(&self, case: &Case, cancel: Cancel) -> CaseResult<Answer> {
        let history = || self.history.lock().unwrap_or_else(PoisonError::into_inner);
        let History { slowest_answer, misses } = *history();
        let longest = self.helper.time_limit() / 2;
        let halved = longest / (1 << misses.min(16));
        let timeout = halved.max(2 * slowest_answer).max(SHORTEST_TIMEOUT).min(longest);
        let outcome = self.run(case, Mode::Server, timeout, cancel)?;
        match (&outcome, &mut *history()) {
            (Some(run), history) => history.slowest_answer = history.slowest_answer.max(run.wall),
            (None, history) => history.misses += 1,
        }
        self.output(case, outcome)
    }

    pub(super) fn answer_within(
        &self,
        timeout: Duration,
        case: &Case,
        cancel: Cancel,
    ) -> CaseResult<Answer> {
        self.output(case, self.run(case, Mode::Server, timeout, cancel)?)
    }

    /// Its output on a test that has an answer file, if that comes soon and without a crash. A
    /// brute force need not be able to do the official tests.
    pub(super) fn cross_check(&self, case: &Case, cancel: Cancel) -> CaseResult<Answer> {
        let outcome = self.run(case, Mode::Exec, CROSS_CHECK_TIMEOUT, cancel)?;
        Ok(outcome.filter(|run| run.end == End::Exited(0)).map(|run| run.stdout.into()))
    }

    pub(super) fn rerun(&self, case: &Case, cancel: Cancel) -> CaseResult<Answer> {
        self.output(case, self.run(case, Mode::Exec, self.helper.time_limit(), cancel)?)
    }

    fn run(
        &self,
        case: &Case,
        mode: Mode,
        timeout: Duration,
        cancel: Cancel,
    ) -> CaseResult<Option<Outcome>> {
        let (started, call) = (Instant::now(), self.helper.call(case.input.bytes()));
        let gives_up = || cancel() || started.elapsed() > timeout;
        match self.helper.run(&call, mode, &|outcome| outcome.end == End::Exited(0), &gives_up) {
            Err(CaseError::Cancelled) if !cancel() => Ok(None),
            Ok(Outcome { end: End::Stopped(Breach::Time | Breach::Memory), .. }) => Ok(None),
            result => result.map(Some),
        }
    }

    fn output(&self, case: &Case, outcome: Option<Outcome>) -> CaseResult<Answer> {
        let Some(outcome) = outcome else { return Ok(None) };
        match self.helper.crash(&outcome) {
            Some(reason) => Err(self.helper.fault_in_run(case, &reason, &outcome)),
            None => Ok(Some(outcome.stdout.into())),
        }
    }
}
