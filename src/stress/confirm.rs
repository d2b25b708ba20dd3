//! Reruns a suspected failure, alone and by an ordinary exec, before it counts.

use super::case::Case;
use super::subject::Subject;
use super::verdict::{Trial, Verdict};
use crate::runner::{Cancel, Mode};
use anyhow::Result;

/// The reruns of a failure other than TLE. Several, so that a flaky one shows as such.
const RERUNS: usize = 4;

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
}

/// No other case may be running. An interruption leaves what is known so far, if that is anything.
pub(super) fn confirm(
    subject: &Subject,
    case: &Case,
    first: &Trial,
    cancel: Cancel,
) -> Result<Option<Finding>> {
    if first.verdict == Verdict::TimeLimit {
        return Ok(subject.try_on(case, Mode::Timed, cancel)?.map(|alone| {
            if alone.passed() {
                Finding::SlowOnce { alone }
            } else {
                Finding::Failure {
                    trial: Trial { stderr: first.stderr.clone(), ..alone },
                    is_flaky: false,
                }
            }
        }));
    }

    let (mut failed, mut has_passed) = (None, false);
    for _ in 0..RERUNS {
        match subject.try_on(case, Mode::Fresh, cancel)? {
            None => break,
            Some(trial) if trial.passed() => has_passed = true,
            Some(trial) => {
                // Runs that pass a limit are slow, and one more of them is proof enough.
                let is_enough =
                    !matches!(trial.verdict, Verdict::WrongAnswer | Verdict::RuntimeError);
                failed.get_or_insert(trial);
                if is_enough {
                    break;
                }
            }
        }
    }
    if failed.is_none() && has_passed && first.served && fails_only_served(subject, case, cancel)? {
        return Ok(Some(Finding::ServerAtFault));
    }
    Ok(Some(Finding::Failure {
        trial: failed.unwrap_or_else(|| first.clone()),
        is_flaky: has_passed,
    }))
}

/// An exec ends the server, so each round has a new one with another memory layout.
fn fails_only_served(subject: &Subject, case: &Case, cancel: Cancel) -> Result<bool> {
    for _ in 0..RERUNS {
        for (mode, should_pass) in [(Mode::Quick, false), (Mode::Fresh, true)] {
            if subject.try_on(case, mode, cancel)?.is_none_or(|trial| trial.passed() != should_pass)
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
