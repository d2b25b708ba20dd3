//! The tests play both supervisors, so that they choose which side ends first.

use super::relay::{Ending, JUDGE, PROGRAM, Relay};
use crate::runner::{Breach, Mode};
use rustix::fs::{OFlags, fcntl_setfl};
use rustix::io::{read, write};
use std::cell::Cell;

/// The heartbeat of a side that is not using the processor.
const ASLEEP: u8 = 0;
/// The second side lives on for this many rounds of the relay, in which its input could be closed.
const ROUNDS_BETWEEN_ENDS: u32 = 5;

/// Both sides sleep until they are told to stop. Then `first` is killed, and the other exits with
/// status 0 before it is killed. Returns the relay, and whether the other side's input was closed.
fn deadlock(first: usize) -> (Relay, bool) {
    let (mut relay, ends) = Relay::new(Mode::Server, 100).unwrap();
    let sides = ends.map(|([stdin, stdout, heartbeat], finished)| {
        fcntl_setfl(&stdin, OFlags::NONBLOCK).unwrap();
        write(&heartbeat, &[ASLEEP]).unwrap();
        (stdin, heartbeat, Cell::new(Some((stdout, finished))))
    });
    let (rounds_since_first, was_input_closed) = (Cell::new(None), Cell::new(false));
    let ending_of = |side: usize| {
        let (stdin, heartbeat, open_pipes) = &sides[side];
        if side == first {
            read(heartbeat, &mut [0]).ok()?;
            rounds_since_first.set(Some(0));
        } else {
            let rounds = rounds_since_first.get()?;
            rounds_since_first.set(Some(rounds + 1));
            if rounds < ROUNDS_BETWEEN_ENDS {
                return None;
            }
            was_input_closed.set(read(stdin, &mut [0]) == Ok(0));
        }
        open_pipes.take();
        Some(if side == first { Ending::Bad } else { Ending::Good })
    };
    relay.run(&ending_of).unwrap();
    (relay, was_input_closed.get())
}

#[test]
fn a_deadlock_is_a_breach_whichever_side_ends_first_and_neither_learns_of_the_other() {
    for first in [JUDGE, PROGRAM] {
        let (relay, was_input_closed) = deadlock(first);
        assert_eq!((relay.breach(), was_input_closed), (Some(Breach::Sleep), false), "{first}");
    }
}
