//! Shrinks an input on which a program never ends, and tells that from a program that is only slow.
//!
//! Smaller inputs get a short time limit, so that many can be tried. A program that hangs is quick
//! on all the others. A slow one takes longer on some than on others, or ends when given more time,
//! and then the input stays as it was found.

use super::shrink::{Goal, Shrunk, shrink};
use crate::engine::Context;
use crate::engine::runners::{ProcessRunner, Runner};
use crate::engine::subject::Subject;
use crate::engine::trial::Trial;
use crate::problem::{Case, CaseResult, Oracle, unless_cancelled};
use crate::record::Verdict;
use crate::runner::{Cancel, End, Mode, Program, Sessions};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// On a longer input than this many bytes, the size is the likelier cause of a TLE.
const SHORT_INPUT: usize = 4 << 10;
/// The short limit is this many times shorter than the one that a hang must outlast.
const MARGIN: u32 = 8;
const SHORTEST_LIMIT: Duration = Duration::from_millis(200);

const NEVER_ENDS: &str =
    "it seems never to end on this input; look for a loop whose condition stays true";
const NEVER_WAKES: &str = "it seems never to end on this input, and waits rather than computes; look for a deadlock or a sleep";

/// Whether a program had to be stopped on a short input, for no reason that is known.
pub(super) fn is_suspected(case: &Case, trial: &Trial) -> bool {
    trial.verdict == Verdict::TimeLimit
        && !matches!(trial.end, Some(End::Exited(_)))
        && trial.causes.is_empty()
        && case.input.bytes().len() <= SHORT_INPUT
}

/// `None` if the program seems to be only slow.
pub(super) fn shrunk(
    context: Context,
    program: &Program,
    case: &Case,
    time: Duration,
) -> CaseResult<Option<Shrunk>> {
    let limit = program.rules().limits.time;
    let mut short_limit = (limit / MARGIN).max(SHORTEST_LIMIT).min(limit);
    let mut goal = Goal { verdict: Verdict::TimeLimit, tries: 1, time };
    loop {
        let (reduced, passes) = (program.with_time_limit(short_limit), Mutex::default());
        let inner = ProcessRunner { program: &reduced, sessions: Sessions::of(&reduced) };
        let runner = Stopwatch { inner, limit: short_limit, passes: &passes };
        let is_slow = || lock(&passes).show_growth(short_limit);
        let interrupted = &|| (context.interrupted)() || is_slow();
        let subject = Subject::new(context.problem, &program.name, runner);
        let mut small = shrink(Context { interrupted, ..context }, &subject, case, goal)?;
        if is_slow() {
            return Ok(None);
        }
        // Without a search that came to its end, nothing speaks against a slow program.
        let is_unchanged = small.case.input.bytes() == case.input.bytes();
        let is_searched =
            !small.effort.cut_short && (!is_unchanged || small.effort.remark.is_none());
        if is_unchanged && !is_searched {
            return Ok(Some(small));
        }
        context.host.progress(&format!("waiting for {} to end", program.name), 0, None);
        let patience = if is_searched { (2 * limit).max(MARGIN * short_limit) } else { limit };
        let patient = program.with_time_limit(patience);
        let subject = Subject::of_program(context.problem, &patient);
        let run = subject.run(&small.case, Mode::Exec, context.interrupted);
        let Some(mut trial) = unless_cancelled(run)? else { return Ok(None) };
        if trial.verdict == Verdict::TimeLimit {
            trial.reason =
                trial.reason.replace(&format!("is {patience:?}"), &format!("is {limit:?}"));
            let cause =
                if trial.cpu < trial.wall / 100 + short_limit { NEVER_WAKES } else { NEVER_ENDS };
            trial.causes.extend(is_searched.then(|| cause.to_owned()));
            small.trial = Some(trial);
            return Ok(Some(small));
        }
        // If nothing passed, the short limit may not have been enough for the program to start.
        let longer = (3 * trial.spent).min(limit);
        if lock(&passes).fastest.is_some() || longer <= short_limit {
            return Ok(None);
        }
        short_limit = longer;
        goal.time = goal.time.saturating_sub(Duration::from_secs_f64(small.effort.seconds));
    }
}

/// The CPU times of the runs that ended.
#[derive(Default)]
struct Passes {
    fastest: Option<Duration>,
    slowest: Duration,
}

impl Passes {
    fn add(&mut self, time: Duration) {
        self.fastest = Some(self.fastest.map_or(time, |fastest| fastest.min(time)));
        self.slowest = self.slowest.max(time);
    }

    /// Whether some inputs took so much longer than others that a larger one could reach `limit`.
    fn show_growth(&self, limit: Duration) -> bool {
        self.fastest.is_some_and(|fastest| self.slowest > 2 * fastest + limit / 4)
    }
}

fn lock(passes: &Mutex<Passes>) -> MutexGuard<'_, Passes> {
    passes.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts each run by an exec, so that their times can be compared, and notes those times.
struct Stopwatch<'a> {
    inner: ProcessRunner<'a>,
    limit: Duration,
    passes: &'a Mutex<Passes>,
}

impl Runner for Stopwatch<'_> {
    fn run(&self, oracle: &dyn Oracle, case: &Case, _: Mode, cancel: Cancel) -> CaseResult<Trial> {
        let run = || self.inner.run(oracle, case, Mode::Timed, cancel);
        let trial = run()?;
        if matches!(trial.verdict, Verdict::Ok | Verdict::WrongAnswer) {
            // One long run may be the machine's doing.
            let is_new_worst = trial.cpu > lock(self.passes).slowest.max(self.limit / 4);
            let time = if is_new_worst { run()?.cpu.min(trial.cpu) } else { trial.cpu };
            lock(self.passes).add(time);
        }
        Ok(trial)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growth_is_told_from_noise_and_from_a_slow_start() {
        let show_growth = |times: &[u64]| {
            let mut passes = Passes::default();
            times.iter().for_each(|&time| passes.add(Duration::from_millis(time)));
            passes.show_growth(Duration::from_millis(250))
        };
        assert!(show_growth(&[1, 120, 2]) && show_growth(&[230, 20]));
        assert!(!show_growth(&[]) && !show_growth(&[1, 30, 2]) && !show_growth(&[120, 200]));
    }
}
