//! Waits for one run to end, and stops it when it passes a limit.

use super::child::{Child, Progress};
use super::scratch::Scratch;
use super::streams::Streams;
use crate::runner::job::{Breach, End, Limits, TASK_LIMIT};
use crate::runner::os::{self, Usage};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant};

/// A short run is over by then. Leaving its output in the pipes until it ends saves a wake-up.
const QUIET: Duration = Duration::from_millis(2);

pub(super) struct Watch<'a> {
    pub(super) limits: Limits,
    pub(super) started: Instant,
    pub(super) scratch: &'a Scratch,
    pub(super) harness: &'a UnixStream,
    pub(super) alarm: &'a UnixStream,
    /// In a dialogue, waiting is the other side's doing, so only the harness can say when it is too long.
    pub(super) pulse: Option<UnixStream>,
}

pub(super) struct Watched {
    pub(super) end: End,
    pub(super) usage: Usage,
    pub(super) asleep: Duration,
}

impl Watch<'_> {
    /// `None` means that the fork server does not suit the program.
    pub(super) fn until_end(
        &self,
        child: &mut Child,
        streams: &mut Streams,
    ) -> io::Result<Option<Watched>> {
        let interval = os::current().sample_interval();
        let mut next_sample = interval;
        let (mut seen, mut asleep) = (Usage::default(), Duration::ZERO);
        self.wait(child, None, QUIET)?;
        loop {
            match child.progress() {
                Progress::Running => streams.drain()?,
                Progress::Unsuited => return Ok(None),
                Progress::Ended(end, Usage { cpu, memory }) => {
                    let usage = Usage { cpu, memory: memory.max(seen.memory) };
                    return Ok(Some(Watched { end, usage, asleep }));
                }
            }
            let mut breach = streams.is_flooded().then_some(Breach::Output);
            if self.started.elapsed() >= next_sample {
                breach = breach.or(self.inspect(child, &mut seen, &mut asleep));
                next_sample = self.started.elapsed() + interval;
            }
            if let Some(breach) = breach {
                return Ok(Some(Watched { end: End::Stopped(breach), usage: seen, asleep }));
            }
            self.wait(child, Some(streams), next_sample.saturating_sub(self.started.elapsed()))?;
        }
    }

    /// Sleeps until the child ends, there is output, or the time is up. Fails if the harness left.
    fn wait(&self, child: &Child, streams: Option<&Streams>, time: Duration) -> io::Result<()> {
        let ending = child.socket.as_ref().unwrap_or(self.alarm);
        let sources = [self.harness.as_fd(), ending.as_fd()].into_iter();
        let mut sources: Vec<PollFd> = sources
            .chain(streams.into_iter().flat_map(Streams::pipes))
            .map(|source| PollFd::from_borrowed_fd(source, PollFlags::IN))
            .collect();
        match poll(&mut sources, Timespec::try_from(time).ok().as_ref()) {
            Ok(_) | Err(rustix::io::Errno::INTR) => {}
            Err(error) => return Err(error.into()),
        }
        if !sources[0].revents().is_empty() {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        if !child.is_server() {
            let _ = { self.alarm }.read(&mut [0; 64]);
        }
        Ok(())
    }

    /// The margins let a run that is only just over a limit end by itself and be measured.
    fn inspect(&self, child: &Child, seen: &mut Usage, asleep: &mut Duration) -> Option<Breach> {
        let Limits { time, memory } = self.limits;
        let sample = os::current().sample(child.pid, child.is_server());
        seen.cpu = seen.cpu.max(sample.usage.cpu + child.ended_cpu());
        seen.memory = seen.memory.max(sample.usage.memory);
        if !sample.is_awake {
            *asleep += os::current().sample_interval();
        }
        let has_waited_too_long = match self.pulse.as_ref() {
            Some(mut pulse) => {
                pulse.write(&[sample.is_awake.into()]).and_then(|_| pulse.read(&mut [0])).is_ok()
            }
            None => *asleep > 2 * time + Duration::from_secs(1),
        };
        [
            (seen.memory > memory + memory / 8, Breach::Memory),
            (sample.tasks > TASK_LIMIT, Breach::Tasks),
            (seen.cpu > time.mul_f64(1.25), Breach::Time),
            (has_waited_too_long, Breach::Sleep),
            (self.scratch.is_overfull(), Breach::Disk),
        ]
        .into_iter()
        .find_map(|(passed, breach)| passed.then_some(breach))
    }
}
