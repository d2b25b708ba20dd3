//! System calls that are the same on every Unix.

use rustix::event::{PollFd, PollFlags, Timespec};
use rustix::process::Pid;
use std::io;
use std::os::fd::BorrowedFd;
use std::time::Duration;

/// CPU time, and peak resident memory in bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Usage {
    pub(crate) cpu: Duration,
    pub(crate) memory: u64,
}

pub(crate) enum Reaped {
    /// A child has ended with this wait status.
    Child(Pid, i32),
    NoneEnded,
    NoChildren,
}

/// Collects one child that has ended, without waiting, and adds its usage to `total`.
#[allow(unsafe_code)]
pub(crate) fn reap(total: &mut Usage) -> Reaped {
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, for which zero is valid, and both pointers are to live
    // locals of the types that `wait4` fills in.
    let (pid, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::wait4(-1, &mut status, libc::WNOHANG, &mut usage), usage)
    };
    let time = |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    let bytes_per_unit = if cfg!(target_vendor = "apple") { 1 } else { 1024 };
    match Pid::from_raw(pid.max(0)) {
        Some(pid) => {
            total.cpu += time(usage.ru_utime) + time(usage.ru_stime);
            total.memory = total.memory.max(usage.ru_maxrss as u64 * bytes_per_unit);
            Reaped::Child(pid, status)
        }
        None if pid == 0 => Reaped::NoneEnded,
        None => Reaped::NoChildren,
    }
}

/// Sleeps until a source is ready, a signal arrives or the time is up, and returns their states.
pub(crate) fn poll<'a>(
    sources: impl IntoIterator<Item = (BorrowedFd<'a>, PollFlags)>,
    time: Duration,
) -> io::Result<Vec<PollFd<'a>>> {
    let sources = sources.into_iter().map(|(file, flags)| PollFd::from_borrowed_fd(file, flags));
    let mut sources: Vec<PollFd> = sources.collect();
    match rustix::event::poll(&mut sources, Timespec::try_from(time).ok().as_ref()) {
        Ok(_) | Err(rustix::io::Errno::INTR) => Ok(sources),
        Err(error) => Err(error.into()),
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
