//! Reruns a suspected failure, alone and by an ordinary exec, before it counts.

use super::subject::Subject;
use super::trial::Trial;
use crate::problem::Case;
use crate::record::Verdict;
use crate::runner::{Cancel, Mode};
use anyhow::Result;
use std::time::{Duration, Instant};

/// The reruns of a failure other than TLE. Several, so that a flaky one shows as such.
const RERUNS: usize = 4;
/// A quick program gets more of them: one that fails half the time often does so four times.
const MOST_RERUNS: usize = 20;
const RERUN_TIME: Duration = Duration::from_millis(500);

pub(super) enum Finding {
    Failure {
        trial: Trial,
        is_flaky: bool,
    },
    /// Over the time limit beside other cases, but within it alone.
    SlowOnce {
        alone: Trial,
    },
    /// It fails in every new fork server, and by no exec.
    ServerAtFault,
    /// Somebody else killed it.
    Disturbed,
}

/// No other case may be running. `None` if the run is interrupted before the failure is confirmed:
/// the signal that interrupts it may be what ended the program.
pub(super) fn confirm(
    subject: &Subject,
    case: &Case,
    first: &Trial,
    cancel: Cancel,
) -> Result<Option<Finding>> {
    let rerun = |mode: Mode| {
        Ok::<_, anyhow::Error>(subject.try_on(case, mode, cancel)?.filter(|_| !cancel()))
    };
    if first.verdict == Verdict::TimeLimit {
        let Some(alone) = rerun(Mode::Timed)? else { return Ok(None) };
        return Ok(Some(if alone.passed() || alone.may_be_disturbed() {
            Finding::SlowOnce { alone }
        } else {
            let trial = Trial { stderr: first.stderr.clone(), ..alone };
            Finding::Failure { trial, is_flaky: false }
        }));
    }

    let (started, mut failures, mut has_passed) = (Instant::now(), Vec::new(), false);
    for _ in (0..MOST_RERUNS).take_while(|&done| done < RERUNS || started.elapsed() < RERUN_TIME) {
        match rerun(Mode::Fresh)? {
            None if failures.iter().all(Trial::may_be_disturbed) => return Ok(None),
            None => break,
            Some(trial) if trial.passed() => has_passed = true,
            Some(trial) => failures.push(trial),
        }
        // Runs that pass a limit are slow, and one more of them is proof enough.
        let is_slow =
            |trial: &Trial| !matches!(trial.verdict, Verdict::WrongAnswer | Verdict::RuntimeError);
        if failures.iter().any(is_slow) || (has_passed && !failures.is_empty()) {
            break;
        }
    }
    if has_passed {
        failures.retain(|trial| !trial.may_be_disturbed());
    }
    if failures.is_empty() && first.may_be_disturbed() {
        return Ok(Some(Finding::Disturbed));
    }
    // Another case of the same block may have had the server refused already.
    if failures.is_empty()
        && first.served
        && (subject.is_server_refused() || fails_only_served(subject, case, cancel)?)
    {
        return Ok(Some(Finding::ServerAtFault).filter(|_| !cancel()));
    }
    let trial = failures.into_iter().next().unwrap_or_else(|| first.clone());
    Ok(Some(Finding::Failure { trial, is_flaky: has_passed }))
}

/// Each round has a new server, with another memory layout. A failure that some servers repeat and
/// no exec does is still the server's, whose stack is not a real one's.
fn fails_only_served(subject: &Subject, case: &Case, cancel: Cancel) -> Result<bool> {
    let fails = |mode: Mode| {
        Ok::<_, anyhow::Error>(
            subject.try_on(case, mode, cancel)?.is_some_and(|trial| !trial.passed()),
        )
    };
    let mut repeats = false;
    for _ in 0..2 * RERUNS {
        subject.renew_server();
        repeats |= fails(Mode::Quick)?;
        if fails(Mode::Fresh)? {
            return Ok(false);
        }
    }
    Ok(repeats || cancel())
}
