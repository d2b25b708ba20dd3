//! Reruns a suspected failure, alone and by an ordinary exec, before it counts.

use crate::engine::subject::Subject;
use crate::engine::trial::Trial;
use crate::problem::{Case, CaseError, CaseResult, unless_cancelled};
use crate::record::Verdict;
use crate::runner::{Cancel, Mode};
use std::time::{Duration, Instant};

/// A failure other than TLE is run this many times more, so that a flaky one shows as such.
const RERUNS: usize = 4;
/// A quick program gets more of them: one that fails half the time often does so four times.
const MOST_RERUNS: usize = 20;
const RERUN_TIME: Duration = Duration::from_millis(500);

pub(crate) enum Confirmation {
    Failure {
        trial: Trial,
        is_flaky: bool,
    },
    /// It was over the time limit beside other cases, but within it alone.
    SlowOnce {
        alone: Trial,
    },
    /// It fails in every new fork server, and by no exec.
    ServerAtFault,
    /// Somebody else killed it.
    Disturbed,
}

/// No other case may be running. A rerun that ends after an interruption counts as cancelled, since
/// the signal that interrupts giftbench may be what ended the program.
pub(crate) fn confirm(
    subject: &Subject,
    case: &Case,
    first: &Trial,
    cancel: Cancel,
) -> CaseResult<Confirmation> {
    let rerun = |mode: Mode| rerun(subject, case, mode, cancel);
    if first.verdict == Verdict::TimeLimit {
        let alone = rerun(Mode::Timed)?;
        return Ok(if alone.passed() || alone.may_be_disturbed() {
            Confirmation::SlowOnce { alone }
        } else {
            let trial = Trial { stderr: first.stderr.clone(), ..alone };
            Confirmation::Failure { trial, is_flaky: false }
        });
    }

    let (started, mut failures, mut has_passed) = (Instant::now(), Vec::new(), false);
    for _ in (0..MOST_RERUNS).take_while(|&done| done < RERUNS || started.elapsed() < RERUN_TIME) {
        match unless_cancelled(rerun(Mode::Exec))? {
            None if failures.iter().all(Trial::may_be_disturbed) => {
                return Err(CaseError::Cancelled);
            }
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
        return Ok(Confirmation::Disturbed);
    }
    // Another case of the same block may have had the server turned off already.
    if failures.is_empty()
        && first.from_server
        && (subject.is_server_off() || fails_only_in_server(subject, case, cancel)?)
    {
        return Ok(Confirmation::ServerAtFault);
    }
    let trial = failures.into_iter().next().unwrap_or_else(|| first.clone());
    Ok(Confirmation::Failure { trial, is_flaky: has_passed })
}

fn rerun(subject: &Subject, case: &Case, mode: Mode, cancel: Cancel) -> CaseResult<Trial> {
    Some(subject.run(case, mode, cancel)?).filter(|_| !cancel()).ok_or(CaseError::Cancelled)
}

/// Each round has a new server, with another memory layout. A failure that some servers repeat and
/// no exec does is still the server's, whose stack is not a real one's.
fn fails_only_in_server(subject: &Subject, case: &Case, cancel: Cancel) -> CaseResult<bool> {
    let mut repeats = false;
    for _ in 0..2 * RERUNS {
        subject.runner.renew_server();
        repeats |= !rerun(subject, case, Mode::Server, cancel)?.passed();
        if !rerun(subject, case, Mode::Exec, cancel)?.passed() {
            return Ok(false);
        }
    }
    Ok(repeats)
}
