//! What depends on the system, behind one trait: Linux's calls, or plain POSIX.

#[cfg(target_os = "linux")]
mod linux;
mod posix;

pub(crate) use posix::is_ignored;
pub(super) use posix::{Reaped, Usage, reap};

use super::job::STACK;
use rustix::process::{Pid, Resource, Rlimit, getrlimit, setrlimit};
use serde::{Deserialize, Serialize};
use std::fs::File;
use std::io;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Set to anything, it selects the POSIX fallback on Linux too.
const PORTABLE: &str = "GIFTBENCH_PORTABLE";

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

/// A look at a running program with all its descendants.
#[derive(Default)]
pub(super) struct Sample {
    pub(super) usage: Usage,
    /// Whether any thread is running, or waiting for a processor.
    pub(super) is_awake: bool,
    pub(super) tasks: u64,
}

/// The methods after `sandbox_support` are for a supervisor process.
pub(super) trait System: Sync {
    fn own_executable(&self) -> io::Result<PathBuf>;
    fn has_fork_servers(&self) -> bool;
    /// Keeps the calling thread, and what it starts, to a core of its own among `jobs`.
    fn take_core(&self, _job: usize, _jobs: usize) {}
    fn sandbox_support(&self) -> Sandbox;

    /// Makes this process the parent of all its orphaned descendants.
    fn become_supervisor(&self) -> io::Result<()>;
    /// A regular file with no name, so that programs can seek in their input and map it.
    fn input_file(&self) -> io::Result<File>;
    /// Rules for `prepare_child` that allow writes in `writable` only, if the system has any.
    fn sandbox(&self, writable: &[&Path]) -> io::Result<Option<OwnedFd>>;
    /// Turns the randomising of addresses off for all later children, where that is allowed.
    fn fix_addresses(&self) {}
    /// Has the kernel kill `group` once the writing end of the pipe `lifeline` is closed.
    fn tie(&self, _lifeline: BorrowedFd, _group: Pid) {}
    /// Runs in the child between fork and exec, so it makes system calls only.
    fn prepare_child(&self, sandbox: Option<BorrowedFd>, is_server: bool) -> io::Result<()>;
    /// How often it is worth taking a `sample`.
    fn sample_interval(&self) -> Duration;
    /// Looks at the child `leader` and its descendants. A fork server itself is left out.
    fn sample(&self, leader: Pid, is_server: bool) -> Sample;
    /// Kills the children that have left their process group.
    fn kill_strays(&self);
}

pub(super) fn current() -> &'static dyn System {
    static PORTABLE_WANTED: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    match PORTABLE_WANTED.get_or_init(|| std::env::var_os(PORTABLE).is_some()) {
        #[cfg(target_os = "linux")]
        false => &linux::Linux,
        _ => &posix::Posix,
    }
}

/// For a thread that will run programs. A small case is handed from process to process, and waking
/// another core for each step can take longer than the case. It does nothing unless there is
/// exactly one job for each core, and programs that are started by exec get all cores again.
pub(crate) fn take_core(job: usize, jobs: usize) {
    current().take_core(job, jobs);
}

/// Each job holds a few sockets for each program, which on many cores is more than the usual soft
/// limit of 1,024 allows.
pub(super) fn allow_many_files() {
    const WANTED: u64 = 8_192;
    let Rlimit { current, maximum } = getrlimit(Resource::Nofile);
    let wanted = maximum.map_or(WANTED, |hard| hard.min(WANTED));
    if current.is_some_and(|soft| soft < wanted) {
        let _ = setrlimit(Resource::Nofile, Rlimit { current: Some(wanted), maximum });
    }
}

/// What a run with the sandbox on gets on this system.
pub(crate) fn sandbox_support() -> Sandbox {
    current().sandbox_support()
}

/// The address space that a hard limit leaves to programs, if there is one.
pub(super) fn address_space_limit() -> Option<u64> {
    getrlimit(Resource::As).maximum
}

/// The kilobytes of stack that a runtime may give to its program; a tenth is left to itself.
pub(super) fn usable_stack() -> u64 {
    (stack_limit() >> 10) / 10 * 9
}

/// The stack that programs get.
pub(super) fn stack_limit() -> u64 {
    getrlimit(Resource::Stack).maximum.map_or(STACK, |hard| hard.min(STACK))
}

/// A warning for each of the user's hard limits that can make a correct program fail.
pub(crate) fn hard_limits() -> Vec<String> {
    let stack = Some(stack_limit()).filter(|&stack| stack < STACK).map(|stack| {
        format!("a hard limit keeps the stack to {} MB, below the judges' 256, so deep recursion may fail here only", stack >> 20)
    });
    let addresses = address_space_limit().map(|bytes| {
        format!("a hard `ulimit -v` keeps programs to {} MB of addresses, so one that reserves more may fail here only", bytes >> 20)
    });
    stack.into_iter().chain(addresses).collect()
}
