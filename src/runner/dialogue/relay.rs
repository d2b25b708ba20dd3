//! Passes bytes between two sides, and decides when each learns of the other's end or is stopped.

use super::transcript::Transcript;
use crate::runner::job::{Mode, Wires};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{OFlags, fcntl_setfl};
use std::io::{self, ErrorKind, PipeReader, PipeWriter, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant};

pub(super) const PROGRAM: usize = 0;
pub(super) const JUDGE: usize = 1;
/// No more is read for a side that has this much waiting, as with a full pipe.
const BACKLOG: usize = 64 << 10;
const TICK: Timespec = Timespec { tv_sec: 0, tv_nsec: 10_000_000 };

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Good,
    Bad,
}

struct Side {
    /// `None` once they are closed.
    stdin: Option<PipeWriter>,
    stdout: Option<PipeReader>,
    /// For its stdin.
    backlog: Vec<u8>,
    pulse: UnixStream,
    /// Closes when its outcome is in.
    bell: PipeReader,
    ending: Option<Ending>,
    is_asleep: bool,
    is_stopped: bool,
}

pub(super) struct Relay {
    sides: [Side; 2],
    /// How long both have been idle since the last byte.
    standstill: Duration,
    /// The standstill after which a side learns of the other's bad end, and that which is a deadlock.
    patience: (Duration, Duration),
    output_left: usize,
    /// Whether the judge's output had ended before the program did.
    was_judge_done: bool,
    pub(super) transcript: Transcript,
    pub(super) was_judge_cut_off: bool,
    pub(super) is_deadlock: bool,
    pub(super) is_flooded: bool,
}

impl Side {
    /// With the ends for its supervisor, and its bell.
    fn new() -> io::Result<(Side, (Wires, PipeWriter))> {
        let ((their_stdin, stdin), (stdout, their_stdout), (bell, rope)) =
            (io::pipe()?, io::pipe()?, io::pipe()?);
        let (pulse, their_pulse) = UnixStream::pair()?;
        for end in [stdin.as_fd(), stdout.as_fd(), pulse.as_fd(), their_pulse.as_fd()] {
            fcntl_setfl(end, OFlags::NONBLOCK)?;
        }
        let side = Side {
            stdin: Some(stdin),
            stdout: Some(stdout),
            backlog: Vec::new(),
            pulse,
            bell,
            ending: None,
            is_asleep: false,
            is_stopped: false,
        };
        Ok((side, ([their_stdin.into(), their_stdout.into(), their_pulse.into()], rope)))
    }

    fn stop(&mut self) {
        if !std::mem::replace(&mut self.is_stopped, true) {
            let _ = self.pulse.write(&[0]);
        }
    }

    /// Says whether any byte went. What a side will never read is dropped.
    fn feed(&mut self) -> bool {
        let written = match self
            .stdin
            .as_mut()
            .filter(|_| !self.backlog.is_empty())
            .map(|stdin| stdin.write(&self.backlog))
        {
            Some(Ok(count)) => count,
            Some(Err(error))
                if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) =>
            {
                0
            }
            _ => self.backlog.len(),
        };
        self.backlog.drain(..written);
        written > 0
    }

    fn take_pulse(&mut self) {
        let mut beats = [0; 256];
        if let Ok(count @ 1..) = self.pulse.read(&mut beats) {
            self.is_asleep = beats[count - 1] == 0;
        }
    }
}

impl Relay {
    /// A run that settles a verdict waits longer than one that only looks for a failure.
    pub(super) fn new(
        mode: Mode,
        output_limit: usize,
    ) -> io::Result<(Relay, [(Wires, PipeWriter); 2])> {
        let ((program, program_ends), (judge, judge_ends)) = (Side::new()?, Side::new()?);
        let (hold, deadlock) = match mode {
            Mode::Quick => (20, 400),
            Mode::Fresh | Mode::Timed => (300, 1_500),
        };
        let relay = Relay {
            sides: [program, judge],
            standstill: Duration::ZERO,
            patience: (Duration::from_millis(hold), Duration::from_millis(deadlock)),
            output_left: output_limit,
            was_judge_done: false,
            transcript: Transcript::default(),
            was_judge_cut_off: false,
            is_deadlock: false,
            is_flooded: false,
        };
        Ok((relay, [program_ends, judge_ends]))
    }

    /// Until both have ended, which `ending_of` tells.
    pub(super) fn run(&mut self, ending_of: &dyn Fn(usize) -> Option<Ending>) -> io::Result<()> {
        let (mut buffer, mut looked) = (vec![0; BACKLOG], Instant::now());
        loop {
            self.wait()?;
            for (at, side) in self.sides.iter_mut().enumerate() {
                side.ending = side.ending.or_else(|| ending_of(at));
            }
            if self.pass_on(PROGRAM, &mut buffer) | self.pass_on(JUDGE, &mut buffer) {
                self.sides.iter_mut().for_each(|side| side.is_asleep = false);
                self.standstill = Duration::ZERO;
            } else if self.sides.iter().all(|side| side.ending.is_some()) {
                return Ok(());
            }
            if looked.elapsed().as_nanos() >= TICK.tv_nsec as u128 {
                if self.sides.iter().all(|side| side.is_asleep || side.ending.is_some()) {
                    self.standstill += looked.elapsed().min(Duration::from_millis(50));
                }
                self.sides.iter_mut().for_each(Side::take_pulse);
                looked = Instant::now();
            }
            self.decide();
        }
    }

    fn wait(&self) -> io::Result<()> {
        if self.sides.iter().all(|side| side.ending.is_some()) {
            return Ok(());
        }
        let mut sources = Vec::new();
        for (side, other) in self.sides.iter().zip(self.sides.iter().rev()) {
            sources.extend(
                side.stdout
                    .as_ref()
                    .filter(|_| other.backlog.len() < BACKLOG)
                    .map(|stdout| PollFd::new(stdout, PollFlags::IN)),
            );
            sources.extend(
                side.stdin
                    .as_ref()
                    .filter(|_| !side.backlog.is_empty())
                    .map(|stdin| PollFd::new(stdin, PollFlags::OUT)),
            );
            sources.extend(side.ending.is_none().then(|| PollFd::new(&side.bell, PollFlags::IN)));
        }
        match poll(&mut sources, Some(&TICK)) {
            Ok(_) | Err(rustix::io::Errno::INTR) => Ok(()),
            Err(error) => Err(error.into()),
        }
    }

    /// Says whether any byte moved.
    fn pass_on(&mut self, from: usize, buffer: &mut [u8]) -> bool {
        let has_room = self.sides[1 - from].backlog.len() < BACKLOG;
        let count = match self.sides[from]
            .stdout
            .as_mut()
            .filter(|_| has_room)
            .map(|stdout| stdout.read(buffer))
        {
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
            self.is_flooded |= from == PROGRAM && count > self.output_left;
        }
        if from == PROGRAM {
            self.output_left = self.output_left.saturating_sub(count);
        }
        self.sides[1 - from].backlog.extend(&buffer[..count]);
        self.sides[1 - from].feed() || count > 0
    }

    fn decide(&mut self) {
        if self.sides[JUDGE].ending == Some(Ending::Bad) || self.is_flooded {
            self.sides[PROGRAM].stop();
        }
        for (from, to) in [(PROGRAM, JUDGE), (JUDGE, PROGRAM)] {
            // A judge gets time to rule on what it has, before a crash shows as the end of its input.
            let is_due =
                self.sides[from].ending == Some(Ending::Good) || self.standstill >= self.patience.0;
            let Side { stdin, backlog, ending, .. } = &self.sides[to];
            if is_due && self.sides[from].stdout.is_none() && stdin.is_some() && backlog.is_empty()
            {
                self.was_judge_cut_off |= to == JUDGE && ending.is_none() && !self.was_judge_done;
                self.sides[to].stdin = None;
                self.standstill = Duration::ZERO;
            }
        }
        if self.standstill >= self.patience.1 {
            self.is_deadlock |=
                self.sides.iter().all(|side| side.ending.is_none() && !side.is_stopped);
            self.sides.iter_mut().for_each(Side::stop);
        }
    }
}
