//! Passes bytes between two sides, and decides when each learns of the other's end or is stopped.

use super::transcript::Transcript;
use crate::runner::protocol::DialoguePipes;
use crate::runner::{Breach, Mode, os};
use rustix::event::PollFlags;
use rustix::fs::{OFlags, fcntl_setfl};
use std::io::{self, ErrorKind, PipeReader, PipeWriter, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant};

pub(super) const PROGRAM: usize = 0;
pub(super) const JUDGE: usize = 1;
/// No more is read for a side that has this much waiting, as with a full pipe.
const BACKLOG: usize = 64 << 10;
const TICK: Duration = Duration::from_millis(10);

/// The pipes for a side's supervisor, and one that is to be closed when its outcome is known.
type FarEnds = (DialoguePipes, PipeWriter);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Good,
    Bad,
}

struct Side {
    /// Each of the two pipes is `None` once it is closed.
    stdin: Option<PipeWriter>,
    stdout: Option<PipeReader>,
    /// The bytes that wait for its stdin.
    backlog: Vec<u8>,
    heartbeat: UnixStream,
    /// It is closed when the outcome is known, which wakes the relay.
    finished: PipeReader,
    ending: Option<Ending>,
    is_asleep: bool,
    is_stopped: bool,
}

pub(super) struct Relay {
    sides: [Side; 2],
    /// How long both sides have been idle since the last byte.
    idle_time: Duration,
    /// After this much idle time, a side learns of the other's bad end.
    grace_time: Duration,
    /// After this much idle time, both sides are stopped.
    deadlock_time: Duration,
    output_left: usize,
    /// Whether the judge's output had ended before the program did.
    was_judge_done: bool,
    pub(super) transcript: Transcript,
    pub(super) was_judge_cut_off: bool,
    pub(super) is_deadlock: bool,
    is_over_limit: bool,
}

impl Side {
    fn new() -> io::Result<(Side, FarEnds)> {
        let (their_stdin, stdin) = io::pipe()?;
        let (stdout, their_stdout) = io::pipe()?;
        let (finished, their_finished) = io::pipe()?;
        let (heartbeat, their_heartbeat) = UnixStream::pair()?;
        for end in [stdin.as_fd(), stdout.as_fd(), heartbeat.as_fd(), their_heartbeat.as_fd()] {
            fcntl_setfl(end, OFlags::NONBLOCK)?;
        }
        let side = Side {
            stdin: Some(stdin),
            stdout: Some(stdout),
            backlog: Vec::new(),
            heartbeat,
            finished,
            ending: None,
            is_asleep: false,
            is_stopped: false,
        };
        let pipes = [their_stdin.into(), their_stdout.into(), their_heartbeat.into()];
        Ok((side, (pipes, their_finished)))
    }

    fn stop(&mut self) {
        if !std::mem::replace(&mut self.is_stopped, true) {
            let _ = self.heartbeat.write(&[0]);
        }
    }

    /// Writes the backlog, and says whether it got shorter. What a side will never read is dropped.
    fn feed(&mut self) -> bool {
        let stdin = self.stdin.as_mut().filter(|_| !self.backlog.is_empty());
        let written =
            match stdin.map(|stdin| stdin.write(&self.backlog).map_err(|error| error.kind())) {
                Some(Ok(count)) => count,
                Some(Err(ErrorKind::WouldBlock | ErrorKind::Interrupted)) => 0,
                _ => self.backlog.len(),
            };
        self.backlog.drain(..written);
        written > 0
    }

    fn read_heartbeat(&mut self) {
        let mut beats = [0; 256];
        if let Ok(count @ 1..) = self.heartbeat.read(&mut beats) {
            self.is_asleep = beats[count - 1] == 0;
        }
    }
}

impl Relay {
    /// A run that settles a verdict waits longer than one that only looks for a failure.
    pub(super) fn new(mode: Mode, output_limit: usize) -> io::Result<(Relay, [FarEnds; 2])> {
        let ((program, program_ends), (judge, judge_ends)) = (Side::new()?, Side::new()?);
        let (grace_ms, deadlock_ms) = match mode {
            Mode::Server => (20, 400),
            Mode::Exec | Mode::Timed => (300, 1_500),
        };
        let relay = Relay {
            sides: [program, judge],
            idle_time: Duration::ZERO,
            grace_time: Duration::from_millis(grace_ms),
            deadlock_time: Duration::from_millis(deadlock_ms),
            output_left: output_limit,
            was_judge_done: false,
            transcript: Transcript::default(),
            was_judge_cut_off: false,
            is_deadlock: false,
            is_over_limit: false,
        };
        Ok((relay, [program_ends, judge_ends]))
    }

    /// Relays until `ending_of` has given an ending for both sides.
    pub(super) fn run(&mut self, ending_of: &dyn Fn(usize) -> Option<Ending>) -> io::Result<()> {
        let (mut buffer, mut last_tick) = (vec![0; BACKLOG], Instant::now());
        loop {
            self.wait()?;
            for (at, side) in self.sides.iter_mut().enumerate() {
                side.ending = side.ending.or_else(|| ending_of(at));
            }
            if self.pass_on(PROGRAM, &mut buffer) | self.pass_on(JUDGE, &mut buffer) {
                self.sides.iter_mut().for_each(|side| side.is_asleep = false);
                self.idle_time = Duration::ZERO;
            } else if self.sides.iter().all(|side| side.ending.is_some()) {
                return Ok(());
            }
            if last_tick.elapsed() >= TICK {
                if self.sides.iter().all(|side| side.is_asleep || side.ending.is_some()) {
                    self.idle_time += last_tick.elapsed().min(Duration::from_millis(50));
                }
                self.sides.iter_mut().for_each(Side::read_heartbeat);
                last_tick = Instant::now();
            }
            self.close_or_stop();
        }
    }

    /// The limit that the program passed in the dialogue. It outranks the program's own end, since
    /// a program runs on until its supervisor's next sample, and can exit in that time.
    pub(super) fn breach(&self) -> Option<Breach> {
        let deadlock = self.is_deadlock.then_some(Breach::Sleep);
        self.is_over_limit.then_some(Breach::Output).or(deadlock)
    }

    fn wait(&self) -> io::Result<()> {
        if self.sides.iter().all(|side| side.ending.is_some()) {
            return Ok(());
        }
        let mut sources = Vec::new();
        for (side, other) in self.sides.iter().zip(self.sides.iter().rev()) {
            let stdout = side.stdout.as_ref().filter(|_| other.backlog.len() < BACKLOG);
            let stdin = side.stdin.as_ref().filter(|_| !side.backlog.is_empty());
            sources.extend(stdout.map(|stdout| (stdout.as_fd(), PollFlags::IN)));
            sources.extend(stdin.map(|stdin| (stdin.as_fd(), PollFlags::OUT)));
            sources.extend(side.ending.is_none().then(|| (side.finished.as_fd(), PollFlags::IN)));
        }
        os::poll(sources, TICK).map(drop)
    }

    /// Moves bytes from one side to the other, and says whether there were any.
    fn pass_on(&mut self, from: usize, buffer: &mut [u8]) -> bool {
        let has_room = self.sides[1 - from].backlog.len() < BACKLOG;
        let stdout = self.sides[from].stdout.as_mut().filter(|_| has_room);
        let count = match stdout.map(|stdout| stdout.read(buffer)) {
            Some(Ok(0)) => {
                self.sides[from].stdout = None;
                self.was_judge_done |= from == JUDGE && self.sides[PROGRAM].stdout.is_some();
                0
            }
            Some(Ok(count)) => count,
            _ => 0,
        };
        // What comes after a ruling against the program is no part of the dialogue.
        if from == JUDGE || self.sides[JUDGE].ending != Some(Ending::Bad) {
            self.transcript.add(from, &buffer[..count]);
            self.is_over_limit |= from == PROGRAM && count > self.output_left;
        }
        if from == PROGRAM {
            self.output_left = self.output_left.saturating_sub(count);
        }
        self.sides[1 - from].backlog.extend(&buffer[..count]);
        self.sides[1 - from].feed() || count > 0
    }

    fn close_or_stop(&mut self) {
        if self.sides[JUDGE].ending == Some(Ending::Bad) || self.is_over_limit {
            self.sides[PROGRAM].stop();
        }
        for (from, to) in [(PROGRAM, JUDGE), (JUDGE, PROGRAM)] {
            // A judge gets time to rule on what it has, before a crash shows as the end of its input.
            let is_due =
                self.sides[from].ending == Some(Ending::Good) || self.idle_time >= self.grace_time;
            let Side { stdin, backlog, ending, is_stopped, .. } = &self.sides[to];
            // A stopped side is not killed at once, so it must not get an end of input to act on.
            let can_close = stdin.is_some() && backlog.is_empty() && !is_stopped;
            if is_due && self.sides[from].stdout.is_none() && can_close {
                self.was_judge_cut_off |= to == JUDGE && ending.is_none() && !self.was_judge_done;
                self.sides[to].stdin = None;
                self.idle_time = Duration::ZERO;
            }
        }
        if self.idle_time >= self.deadlock_time {
            self.is_deadlock |=
                self.sides.iter().all(|side| side.ending.is_none() && !side.is_stopped);
            self.sides.iter_mut().for_each(Side::stop);
        }
    }
}
