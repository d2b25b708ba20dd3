//! A running program or server: learning that it has ended, and killing what is left.

use super::server::{Channel, Progress};
use crate::runner::os::{self, Reaped, Usage};
use crate::runner::outcome::End;
use rustix::process::{Pid, Signal, kill_process_group};
use std::time::{Duration, Instant};

/// How long to wait for killed processes; one that is stuck in the kernel must not hang the run.
const KILL_TIMEOUT: Duration = Duration::from_secs(5);

/// Dropping it kills every descendant of the supervisor.
pub(super) struct Child {
    pub(super) pid: Pid,
    /// Only a server has one.
    pub(super) channel: Option<Channel>,
    /// The usage of the processes that have been reaped so far.
    pub(super) reaped: Usage,
    is_killed: bool,
}

impl Child {
    pub(super) fn new(pid: Pid, channel: Option<Channel>) -> Child {
        Child { pid, channel, reaped: Usage::default(), is_killed: false }
    }

    pub(super) fn progress(&mut self) -> Progress {
        if let Some(channel) = &mut self.channel {
            return channel.progress();
        }
        while let Reaped::Child(pid, status) = os::reap(&mut self.reaped) {
            if pid == self.pid {
                return Progress::Ended(End::of_wait_status(status), self.reaped);
            }
        }
        Progress::Running
    }

    /// Kills and reaps every descendant.
    pub(super) fn kill(&mut self) {
        if std::mem::replace(&mut self.is_killed, true) {
            return;
        }
        let _ = kill_process_group(self.pid, Signal::KILL);
        let deadline = Instant::now() + KILL_TIMEOUT;
        while Instant::now() < deadline {
            match os::reap(&mut self.reaped) {
                Reaped::Child(..) => {}
                Reaped::NoChildren => break,
                Reaped::NoneEnded => {
                    os::current().kill_escaped();
                    std::thread::sleep(Duration::from_micros(200));
                }
            }
        }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.kill();
    }
}
