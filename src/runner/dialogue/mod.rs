//! Runs a program and its judge side by side, each reading what the other writes.
//!
//! The bytes pass through this process. So neither side dies of a closed pipe, the dialogue is on
//! record, and it is known whether the judge gave its ruling before it learnt of the program's end.

mod relay;
mod transcript;

use super::{Breach, Call, Cancel, End, Mode, Outcome, Session, Unrunnable};
use relay::{Ending, JUDGE, PROGRAM, Relay};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(crate) struct Dialogue {
    /// It ended with `Breach::Sleep` if it was stopped for a ruling or a standstill.
    pub(crate) program: Outcome,
    pub(crate) judge: Outcome,
    pub(crate) lines: Vec<String>,
    /// Whether the judge was still talking when the program ended, and then met the end of its input.
    pub(crate) was_judge_cut_off: bool,
    /// Whether each was waiting for the other.
    pub(crate) is_deadlock: bool,
}

/// `accepts` says whether the judge's ending lets the program go on. `None` if it is cancelled.
pub(crate) fn converse(
    program: (&mut Session, &Call),
    judge: (&mut Session, &Call),
    accepts: &(dyn Fn(&Outcome) -> bool + Sync),
    mode: Mode,
    cancel: Cancel,
) -> Result<Option<Dialogue>, [Option<Unrunnable>; 2]> {
    let trouble = |error: std::io::Error| {
        [Some(Unrunnable(format!("cannot connect it to the interactor: {error}"))), None]
    };
    let (mut relay, ends) = Relay::new(mode, program.0.output_limit()).map_err(trouble)?;
    let (results, is_given_up) = ([OnceLock::new(), OnceLock::new()], AtomicBool::new(false));
    let relayed = std::thread::scope(|scope| {
        let sides = [(program, mode), (judge, Mode::Fresh)].into_iter().zip(ends).zip(&results);
        for ((((session, call), mode), (wires, bell)), result) in sides {
            let cancel = || cancel() || is_given_up.load(Relaxed);
            scope.spawn(move || {
                let _ = result.set(session.run_wired(call, mode, wires, &cancel));
                drop(bell);
            });
        }
        let relayed = relay.run(&|side| {
            results[side].get().map(|result| match result {
                Ok(Some(outcome)) if side == JUDGE && accepts(outcome) => Ending::Good,
                Ok(Some(outcome)) if side == PROGRAM && outcome.end == End::Exited(0) => {
                    Ending::Good
                }
                _ => Ending::Bad,
            })
        });
        is_given_up.store(true, Relaxed);
        relayed
    });
    relayed.map_err(trouble)?;
    match results.map(|result| result.into_inner().unwrap_or(Ok(None))) {
        [Ok(Some(mut program)), Ok(Some(judge))] => {
            if relay.is_flooded {
                program.end = End::Stopped(Breach::Output);
            }
            let Relay { was_judge_cut_off, is_deadlock, .. } = relay;
            Ok(Some(Dialogue {
                program,
                judge,
                lines: relay.transcript.lines(),
                was_judge_cut_off,
                is_deadlock,
            }))
        }
        [Ok(_), Ok(_)] => Ok(None),
        results => Err(results.map(Result::err)),
    }
}
