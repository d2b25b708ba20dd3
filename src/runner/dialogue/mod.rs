//! Runs a program and its judge side by side, each reading what the other writes.
//!
//! The bytes pass through this process. So neither side dies of a closed pipe, the dialogue is on
//! record, and it is known whether the judge gave its ruling before it learnt of the program's end.

mod relay;
#[cfg(test)]
mod tests;
mod transcript;

use super::{Call, Cancel, End, Mode, Outcome, Session, Unrunnable};
use relay::{Ending, JUDGE, Relay};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(crate) struct Dialogue {
    /// Its end is `Breach::Sleep` if it was stopped because the judge rejected it, or for a deadlock.
    pub(crate) program: Outcome,
    pub(crate) judge: Outcome,
    pub(crate) lines: Vec<String>,
    /// Whether the judge was still talking when the program ended, and then met the end of its input.
    pub(crate) was_judge_cut_off: bool,
    /// Whether each was waiting for the other.
    pub(crate) is_deadlock: bool,
}

/// `accepts` says whether the judge's ending lets the program go on. `None` means that the dialogue
/// was cancelled, and an error says why the program, the judge or both cannot be run.
pub(crate) fn converse(
    program: (&mut Session, &Call),
    judge: (&mut Session, &Call),
    accepts: &(dyn Fn(&Outcome) -> bool + Sync),
    mode: Mode,
    cancel: Cancel,
) -> Result<Option<Dialogue>, [Option<Unrunnable>; 2]> {
    let unconnected = |error: std::io::Error| {
        [Some(Unrunnable(format!("cannot connect it to the interactor: {error}"))), None]
    };
    let (mut relay, ends) = Relay::new(mode, program.0.job.rules.output).map_err(unconnected)?;
    let (results, is_given_up) = ([OnceLock::new(), OnceLock::new()], AtomicBool::new(false));
    let relayed = std::thread::scope(|scope| {
        let sides = [(program, mode), (judge, Mode::Exec)].into_iter().zip(ends).zip(&results);
        for ((((session, call), mode), (pipes, finished)), result) in sides {
            let cancel = || cancel() || is_given_up.load(Relaxed);
            scope.spawn(move || {
                let outcome = session.attempt(call, mode, Some(pipes), &cancel);
                let _ = result.set(outcome.map_err(Unrunnable::of));
                drop(finished);
            });
        }
        let relayed = relay.run(&|side| {
            let is_good = match results[side].get()? {
                Ok(Some(outcome)) if side == JUDGE => accepts(outcome),
                Ok(Some(outcome)) => outcome.end == End::Exited(0),
                _ => false,
            };
            Some(if is_good { Ending::Good } else { Ending::Bad })
        });
        is_given_up.store(true, Relaxed);
        relayed
    });
    relayed.map_err(unconnected)?;
    match results.map(|result| result.into_inner().unwrap_or(Ok(None))) {
        [Ok(Some(mut program)), Ok(Some(judge))] => {
            program.end = relay.breach().map_or(program.end, End::Stopped);
            let Relay { was_judge_cut_off, is_deadlock, transcript, .. } = relay;
            let lines = transcript.lines();
            Ok(Some(Dialogue { program, judge, lines, was_judge_cut_off, is_deadlock }))
        }
        [Ok(_), Ok(_)] => Ok(None),
        results => Err(results.map(Result::err)),
    }
}
