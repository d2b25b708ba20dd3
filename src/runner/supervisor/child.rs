//! Starting a program or its fork server, learning that it has ended, and killing what is left.

use super::MARK;
use super::streams::Streams;
use crate::runner::job::{DISK_LIMIT, End, Job, Mode};
use crate::runner::os::{self, Reaped, Usage};
use rustix::process::{Pid, Resource, Rlimit, Signal, getrlimit, kill_process_group, setrlimit};
use std::ffi::OsString;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::{AsFd, AsRawFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Tells a fork server which descriptor its socket has.
const SERVER_SOCKET: &str = "GIFTBENCH_SERVER";
/// How long to wait for killed processes; one stuck in the kernel must not hang the run.
const KILL_PATIENCE: Duration = Duration::from_secs(5);

pub(super) struct Launcher {
    directory: PathBuf,
    environment: Vec<(OsString, OsString)>,
    sandbox: Option<Arc<OwnedFd>>,
    cpu_seconds: u64,
}

impl Launcher {
    pub(super) fn new(job: &Job, scratch: &Path) -> io::Result<Launcher> {
        // Set here, they are inherited by every child.
        lower(Resource::Stack, os::stack_limit().0)?;
        lower(Resource::Fsize, DISK_LIMIT)?;
        lower(Resource::Core, 0)?;
        let given = job.environment.iter().map(|(name, value)| (name.into(), value.into()));
        let sandbox = if job.rules.sandbox { os::current().sandbox(scratch)? } else { None };
        Ok(Launcher {
            directory: job.directory.clone().map_or(scratch.to_owned(), PathBuf::from),
            environment: given.chain([("TMPDIR".into(), scratch.into())]).collect(),
            sandbox: sandbox.map(Arc::new),
            cpu_seconds: job.rules.limits.time.mul_f64(1.3).as_secs() + 1,
        })
    }

    pub(super) fn exec(
        &self,
        words: &[OsString],
        streams: &Streams,
        mode: Mode,
    ) -> io::Result<Child> {
        let pid = self.spawn(words, streams, mode, None)?;
        Ok(Child { pid, socket: None, ended: Usage::default(), is_finished: false })
    }

    pub(super) fn server(&self, words: &[OsString], streams: &Streams) -> io::Result<Child> {
        let (ours, theirs) = UnixStream::pair()?;
        ours.set_nonblocking(true)?;
        rustix::io::fcntl_setfd(&theirs, rustix::io::FdFlags::empty())?;
        let pid = self.spawn(words, streams, Mode::Quick, Some(&theirs))?;
        Ok(Child { pid, socket: Some(ours), ended: Usage::default(), is_finished: false })
    }

    fn spawn(
        &self,
        words: &[OsString],
        streams: &Streams,
        mode: Mode,
        socket: Option<&UnixStream>,
    ) -> io::Result<Pid> {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).current_dir(&self.directory).process_group(0);
        command.envs(self.environment.iter().cloned()).env("ONLINE_JUDGE", "true");
        for name in [MARK, "LOCAL", "DEBUG", "PYTHONUNBUFFERED"] {
            command.env_remove(name);
        }
        command.envs(socket.map(|socket| (SERVER_SOCKET, socket.as_raw_fd().to_string())));
        streams.attach(&mut command, mode)?;

        let (system, sandbox) = (os::current(), self.sandbox.clone());
        let (is_server, cpu_seconds) = (socket.is_some(), self.cpu_seconds);
        let prepare = move || {
            if !is_server {
                lower(Resource::Cpu, cpu_seconds)?;
            }
            system.prepare_child(sandbox.as_ref().map(|rules| rules.as_fd()), is_server)
        };
        // SAFETY: the closure makes system calls only, and the supervisor has no other thread
        // that could hold a lock across the fork.
        #[allow(unsafe_code)]
        let spawned = unsafe { command.pre_exec(prepare) }.spawn();
        spawned.map(|child| Pid::from_child(&child)).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot start {}: {error}", words[0].display()))
        })
    }
}

/// Sets both the soft and the hard limit, so that a program cannot raise it.
fn lower(resource: Resource, wanted: u64) -> io::Result<()> {
    let hard = getrlimit(resource).maximum;
    let limit = Some(hard.map_or(wanted, |hard| hard.min(wanted)));
    // Programs that ask for a larger stack themselves must not be refused.
    let maximum = if resource == Resource::Stack { hard } else { limit };
    Ok(setrlimit(resource, Rlimit { current: limit, maximum })?)
}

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
}

impl Child {
    pub(super) fn is_server(&self) -> bool {
        self.socket.is_some()
    }

    /// Has a fork server start a case. If it is dead, `progress` says so.
    pub(super) fn begin(&mut self) {
        if let Some(socket) = &mut self.socket {
            let _ = socket.write_all(b"!");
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
