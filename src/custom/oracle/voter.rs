//! A candidate as it is run for its vote, which may be a brute force that cannot do every input.

use crate::custom::text::Text;
use crate::engine::breach;
use crate::problem::{Case, CaseError, CaseResult};
use crate::record::Verdict;
use crate::runner::{Call, Cancel, Mode, Program, Sessions};
use crate::spec::Peaks;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// It is not asked about an input once it has missed this many that were no larger.
const MISSES: usize = 2;
/// It is always asked about an input with no more tokens than this, and no larger number.
const SMALL: [i128; 2] = [10, 1_000];
const SHORTEST_WAIT: Duration = Duration::from_millis(200);

pub(super) struct Voter {
    pub(super) program: Program,
    sessions: Sessions,
    /// The sizes of the inputs that it was too slow for. It has none until it breaks the time limit.
    misses: Mutex<Vec<Peaks>>,
    has_failed_by_exec: AtomicBool,
}

impl Voter {
    /// It must be called on the thread pool that will run the program.
    pub(super) fn new(program: &Program) -> Voter {
        let (misses, has_failed_by_exec) = Default::default();
        let sessions = Sessions::of(program);
        Voter { program: program.clone(), sessions, misses, has_failed_by_exec }
    }

    fn misses(&self) -> MutexGuard<'_, Vec<Peaks>> {
        self.misses.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Says which inputs the calling thread is likely to ask about next.
    pub(super) fn expect<'a>(&self, inputs: impl Iterator<Item = &'a [u8]>) {
        let is_quick = self.misses().is_empty();
        self.sessions.own().expect(inputs.filter(|_| is_quick).map(Call::of));
    }

    /// Its output, unless it crashes or breaks a limit. That is judged when it runs as a candidate.
    pub(super) fn vote(
        &self,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Arc<[u8]>>> {
        let (size, missed) = (|| Text::of(case).rough_peaks(), self.misses().len());
        if missed >= MISSES && self.is_too_large(&size()) {
            return Ok(None);
        }
        // Each miss halves the wait, so that one slow candidate does not take the others' time.
        let rules = self.program.rules();
        let wait = (rules.limits.time / (1 << missed.min(16))).max(SHORTEST_WAIT);
        let began = Instant::now();
        let gives_up =
            || cancel() || (missed > 0 && mode == Mode::Server && began.elapsed() > wait);
        let run = self.sessions.own().run(&Call::of(case.input.bytes()), mode, &gives_up);
        let Ok(outcome) = run else { return Ok(None) };
        let verdict = match &outcome {
            None if cancel() => return Err(CaseError::Cancelled),
            None => Verdict::TimeLimit,
            Some(outcome) => breach(outcome, rules).unwrap_or_default().0,
        };
        match outcome {
            Some(outcome) if verdict == Verdict::Ok => {
                if missed > 0 {
                    let size = size();
                    self.misses().retain(|miss| !size.covers(miss));
                }
                // A thread that dies leaves the exit status 0, and no output.
                let has_died = outcome.exception().is_some() && outcome.stdout.is_empty();
                return Ok((!has_died).then(|| outcome.stdout.into()));
            }
            Some(outcome) if verdict != Verdict::TimeLimit => {
                if outcome.from_server && !self.has_failed_by_exec.load(Relaxed) {
                    return self.vote(case, Mode::Exec, cancel);
                }
                self.has_failed_by_exec.store(true, Relaxed);
            }
            _ => self.misses().push(size()),
        }
        Ok(None)
    }

    fn is_too_large(&self, size: &Peaks) -> bool {
        !Peaks::from(SMALL.to_vec()).covers(size)
            && self.misses().iter().filter(|miss| size.covers(miss)).count() >= MISSES
    }
}
