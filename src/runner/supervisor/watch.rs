//! Waits for one run to end, and stops it when it passes a limit.

use super::child::Child;
use super::replies::Replies;
use super::scratch::Scratch;
use super::server::Progress;
use super::streams::Streams;
use crate::runner::job::{Limits, TASK_LIMIT};
use crate::runner::os;
use crate::runner::outcome::{Breach, End, Outcome};
use rustix::event::PollFlags;
use std::io::{self, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant};

/// For this long the output is left in its pipes, which saves a short run one wake-up. A longer run
/// ends its batch.
const SHORT_RUN: Duration = Duration::from_millis(2);

pub(super) struct Watch<'a, 'h> {
    pub(super) limits: Limits,
    pub(super) started: Instant,
    pub(super) scratch: &'a Scratch,
    pub(super) replies: &'a mut Replies<'h>,
    pub(super) child_exits: &'a UnixStream,
    /// In a dialogue a program waits for the other side, so the harness says when that is too long.
    pub(super) heartbeat: Option<UnixStream>,
}

pub(super) enum Watched {
    /// The outcome lacks what the streams hold.
    Ended(Outcome),
    ServerFailed,
    RunAgain,
}

impl Watch<'_, '_> {
    pub(super) fn until_end(
        &mut self,
        child: &mut Child,
        streams: &mut Streams,
    ) -> io::Result<Watched> {
        let interval = os::current().sample_interval();
        let mut next_sample = interval;
        let mut outcome = Outcome { from_server: child.channel.is_some(), ..Outcome::default() };
        self.wait(child, &[], SHORT_RUN)?;
        outcome.end = loop {
            match child.progress() {
                Progress::Running => self.replies.end_batch(true).and_then(|()| streams.drain())?,
                Progress::ServerFailed => return Ok(Watched::ServerFailed),
                Progress::RunAgain => return Ok(Watched::RunAgain),
                Progress::Ended(end, usage) => {
                    (outcome.cpu, outcome.memory) = (usage.cpu, usage.memory.max(outcome.memory));
                    break end;
                }
            }
            let mut breach = streams.is_over_limit().then_some(Breach::Output);
            if self.started.elapsed() >= next_sample {
                breach = breach.or(self.sample(child, &mut outcome));
                next_sample = self.started.elapsed() + interval;
            }
            if let Some(breach) = breach {
                break End::Stopped(breach);
            }
            self.wait(child, &streams.pipes(), next_sample.saturating_sub(self.started.elapsed()))?;
        };
        Ok(Watched::Ended(Outcome { wall: self.started.elapsed(), ..outcome }))
    }

    /// Sleeps until the child ends, a pipe has output, or the time is up. Fails if the harness is gone.
    fn wait(&self, child: &Child, pipes: &[BorrowedFd], time: Duration) -> io::Result<()> {
        let ending = child.channel.as_ref().map_or(self.child_exits, |channel| &channel.socket);
        let sources =
            [self.replies.harness.as_fd(), ending.as_fd()].into_iter().chain(pipes.iter().copied());
        if !os::poll(sources.map(|source| (source, PollFlags::IN)), time)?[0].revents().is_empty() {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        if child.channel.is_none() {
            let _ = { self.child_exits }.read(&mut [0; 64]);
        }
        Ok(())
    }

    /// Adds a sample to `seen`. The margins let a run that is only just over a limit end by itself
    /// and be measured.
    fn sample(&self, child: &Child, seen: &mut Outcome) -> Option<Breach> {
        let Limits { time, memory } = self.limits;
        let sample = os::current().sample(child.pid, child.channel.is_some());
        let carried = child.channel.as_ref().map(|channel| channel.carried).unwrap_or_default();
        seen.cpu = seen.cpu.max(sample.usage.cpu.saturating_sub(carried.cpu) + child.reaped.cpu);
        seen.memory = seen.memory.max(sample.usage.memory.saturating_sub(carried.memory));
        if !sample.is_awake {
            seen.asleep += os::current().sample_interval();
        }
        let has_waited_too_long = match self.heartbeat.as_ref() {
            Some(mut socket) => {
                socket.write(&[sample.is_awake.into()]).and_then(|_| socket.read(&mut [0])).is_ok()
            }
            None => seen.asleep > 2 * time + Duration::from_secs(1),
        };
        [
            (seen.memory > memory + memory / 8, Breach::Memory),
            (sample.tasks > TASK_LIMIT, Breach::Tasks),
            (seen.cpu > time.mul_f64(1.25), Breach::Time),
            (has_waited_too_long, Breach::Sleep),
            (self.scratch.is_over_limit(), Breach::Disk),
        ]
        .into_iter()
        .find_map(|(passed, breach)| passed.then_some(breach))
    }
}
