//! A running program or fork server: learning that it has ended, and killing what is left.

use crate::runner::job::End;
use crate::runner::os::{self, Reaped, Usage};
use rustix::process::{Pid, Signal, kill_process_group};
use std::io::{ErrorKind, Read, Write};
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::{Duration, Instant};

/// How long to wait for killed processes; one stuck in the kernel must not hang the run.
const KILL_PATIENCE: Duration = Duration::from_secs(5);
/// The cases after which a fork server is replaced. Its children share its addresses and its hash
/// seed, which no two real runs do.
pub(super) const SERVER_LIFE: u32 = 200;
/// The same for a warm server, whose cases share all of the runtime's own state.
pub(super) const WARM_SERVER_LIFE: u32 = 2_000;

pub(super) enum Progress {
    Running,
    Ended(End, Usage),
    /// The fork server died, or its child left processes behind.
    Unsuited,
}

/// A running program or fork server. Dropping it kills every descendant of the supervisor.
pub(super) struct Child {
    pub(super) pid: Pid,
    pub(super) socket: Option<UnixStream>,
    /// The usage of the processes reaped so far.
    ended: Usage,
    is_finished: bool,
    cases: u32,
    /// How many arguments a fork server was started with. It can change them, but not their number.
    arguments: usize,
}

impl Child {
    pub(super) fn new(pid: Pid, socket: Option<UnixStream>, arguments: usize) -> Child {
        Child { pid, socket, ended: Usage::default(), is_finished: false, cases: 0, arguments }
    }

    pub(super) fn can_serve(&self, arguments: usize, life: u32) -> bool {
        self.cases < life && self.arguments == arguments
    }

    pub(super) fn is_server(&self) -> bool {
        self.socket.is_some()
    }

    /// Has a fork server start a case. If it is dead, `progress` says so.
    pub(super) fn begin(&mut self, message: &[u8]) {
        if let Some(socket) = &mut self.socket {
            self.cases += 1;
            let _ = socket.write_all(message);
        }
    }

    pub(super) fn ended_cpu(&self) -> Duration {
        self.ended.cpu
    }

    pub(super) fn progress(&mut self) -> Progress {
        let Some(socket) = &mut self.socket else {
            while let Reaped::Child(pid, status, usage) = os::reap() {
                self.account(usage);
                if pid == self.pid {
                    return Progress::Ended(end_of(status), self.ended);
                }
            }
            return Progress::Running;
        };
        // The wait status, CPU microseconds, peak kilobytes, and whether processes are left.
        let mut report = [[0; 8]; 4];
        match (socket.read(report.as_flattened_mut()), report.map(u64::from_ne_bytes)) {
            (Err(error), _) if error.kind() == ErrorKind::WouldBlock => Progress::Running,
            (Ok(32), [status, cpu, memory, 0]) => Progress::Ended(
                end_of(ExitStatus::from_raw(status as i32)),
                Usage { cpu: Duration::from_micros(cpu), memory: memory << 10 },
            ),
            _ => Progress::Unsuited,
        }
    }

    /// Kills every descendant, and returns what they all used.
    pub(super) fn finish(&mut self) -> Usage {
        if !std::mem::replace(&mut self.is_finished, true) {
            let _ = kill_process_group(self.pid, Signal::KILL);
            let deadline = Instant::now() + KILL_PATIENCE;
            while Instant::now() < deadline {
                match os::reap() {
                    Reaped::Child(_, _, usage) => self.account(usage),
                    Reaped::NoChildren => break,
                    Reaped::NoneEnded => {
                        os::current().kill_strays();
                        std::thread::sleep(Duration::from_micros(200));
                    }
                }
            }
        }
        self.ended
    }

    fn account(&mut self, usage: Usage) {
        self.ended.cpu += usage.cpu;
        self.ended.memory = self.ended.memory.max(usage.memory);
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.finish();
    }
}

fn end_of(status: ExitStatus) -> End {
    status.code().map_or(End::Signalled(status.signal().unwrap_or(0)), End::Exited)
}
