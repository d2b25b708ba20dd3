//! What every Unix has. It follows a program by its process group, and has no sandbox.

use super::{Sample, Sandbox, System};
use rustix::process::Pid;
use std::fs::File;
use std::io;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;

pub(super) struct Posix;

impl System for Posix {
    fn own_executable(&self) -> io::Result<PathBuf> {
        std::env::current_exe()
    }

    fn has_fork_servers(&self) -> bool {
        false
    }

    fn sandbox_support(&self) -> Sandbox {
        Sandbox::Unavailable
    }

    fn become_supervisor(&self) -> io::Result<()> {
        Ok(())
    }

    fn input_file(&self) -> io::Result<File> {
        tempfile::tempfile()
    }

    fn sandbox(&self, _writable: &[&Path]) -> io::Result<Option<OwnedFd>> {
        Ok(None)
    }

    fn prepare_child(&self, _sandbox: Option<BorrowedFd>, _is_server: bool) -> io::Result<()> {
        Ok(())
    }

    fn sample_interval(&self) -> Duration {
        Duration::from_millis(100)
    }

    /// No CPU time: `RLIMIT_CPU` stops a program that runs too long.
    fn sample(&self, leader: Pid, _is_server: bool) -> Sample {
        let listing =
            Command::new("ps").args(["-A", "-o", "pgid=", "-o", "rss=", "-o", "state="]).output();
        let listing = listing.map(|output| output.stdout).unwrap_or_default();
        let mut sample = Sample::default();
        for line in String::from_utf8_lossy(&listing).lines() {
            let numbers: Vec<u64> = line.split_whitespace().flat_map(str::parse).collect();
            if let [group, kilobytes] = numbers[..]
                && group == leader.as_raw_pid() as u64
            {
                sample.usage.memory = sample.usage.memory.max(kilobytes << 10);
                sample.tasks += 1;
                sample.is_awake |= line.contains('R');
            }
        }
        sample
    }

    fn kill_strays(&self) {}
}

/// CPU time, and peak resident memory in bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Usage {
    pub(crate) cpu: Duration,
    pub(crate) memory: u64,
}

pub(crate) enum Reaped {
    Child(Pid, ExitStatus, Usage),
    NoneEnded,
    NoChildren,
}

/// Collects one child that has ended, without waiting.
#[allow(unsafe_code)]
pub(crate) fn reap() -> Reaped {
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, for which zero is valid, and both pointers are to live
    // locals of the types that `wait4` fills in.
    let (pid, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::wait4(-1, &mut status, libc::WNOHANG, &mut usage), usage)
    };
    let time = |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    let unit = if cfg!(target_vendor = "apple") { 1 } else { 1024 };
    let usage = Usage {
        cpu: time(usage.ru_utime) + time(usage.ru_stime),
        memory: usage.ru_maxrss as u64 * unit,
    };
    match Pid::from_raw(pid.max(0)) {
        Some(pid) => Reaped::Child(pid, ExitStatus::from_raw(status), usage),
        None if pid == 0 => Reaped::NoneEnded,
        None => Reaped::NoChildren,
    }
}

/// Whether this process was started with `signal` ignored, as `nohup` does.
#[allow(unsafe_code)]
pub(crate) fn is_ignored(signal: i32) -> bool {
    // SAFETY: `sigaction` is plain data, for which zero is valid. With no new action, the call
    // only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
