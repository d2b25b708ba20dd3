//! What the runner needs of an operating system, and the portable back end.

use super::posix::Usage;
use rustix::process::Pid;
use serde::{Deserialize, Serialize};
use std::fs::File;
use std::io;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

/// How far candidates are confined, from most to least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Sandbox {
    /// Writes stay in the scratch directory, and TCP is refused.
    Enforced,
    /// The kernel's Landlock is too old to refuse TCP.
    FilesOnly,
    Unavailable,
    Off,
}

/// The state of a running program with all its descendants.
#[derive(Default)]
pub(crate) struct Sample {
    pub(crate) usage: Usage,
    /// Whether any thread is running, or waiting for a processor.
    pub(crate) is_awake: bool,
    pub(crate) tasks: u64,
}

/// Uses only what every Unix has. It follows a program by its process group, and has no sandbox.
pub(super) struct Portable;

impl System for Portable {}

/// The default methods are the portable back end. Only supervisors call those after `sandbox_support`.
pub(crate) trait System: Sync {
    fn own_executable(&self) -> io::Result<PathBuf> {
        std::env::current_exe()
    }
    fn supports_servers(&self) -> bool {
        false
    }
    fn take_core(&self, _job: usize, _jobs: usize) {}
    fn sandbox_support(&self) -> Sandbox {
        Sandbox::Unavailable
    }

    /// Makes this process the parent of all its orphaned descendants.
    fn become_supervisor(&self) -> io::Result<()> {
        Ok(())
    }
    /// A regular file with no name, so that programs can seek in their input and map it.
    fn input_file(&self) -> io::Result<File> {
        tempfile::tempfile()
    }
    /// Rules for `prepare_child` that allow writes in `writable` only, if the system has any.
    fn sandbox(&self, _writable: &[&Path]) -> io::Result<Option<OwnedFd>> {
        Ok(None)
    }
    /// Turns the randomising of addresses off for all later children, where that is allowed.
    fn fix_addresses(&self) {}
    /// Has the kernel kill `group` once the writing end of `pipe` is closed.
    fn kill_on_close(&self, _pipe: BorrowedFd, _group: Pid) {}
    /// Runs in the child between fork and exec, so it makes system calls only.
    fn prepare_child(&self, _sandbox: Option<BorrowedFd>, _is_server: bool) -> io::Result<()> {
        Ok(())
    }
    /// Whether the file is known to be on a file system that is mounted `noexec`.
    fn is_noexec(&self, _file: &Path) -> bool {
        false
    }
    /// Kills the children that have left their process group.
    fn kill_escaped(&self) {}
    fn sample_interval(&self) -> Duration {
        Duration::from_millis(100)
    }

    /// Measures the child `leader` and its descendants, but not a server itself. The portable back
    /// end measures no CPU time, and leaves it to `RLIMIT_CPU` to stop a long run.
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
}
