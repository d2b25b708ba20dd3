//! Runs a compiler under a supervisor, since a source can make that run away too.

use crate::runner::job::Job;
use crate::runner::{Breach, Cancel, End, Limits, Mode, Rules, Session};
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

pub(crate) const BUILD_TIME: Duration = Duration::from_secs(60);
pub(super) const BUILD_LIMITS: Limits = Limits { time: BUILD_TIME, memory: 2 << 30 };

pub(super) struct Ran {
    pub(super) succeeded: bool,
    pub(super) messages: String,
}

pub(super) fn run(
    command: Vec<OsString>,
    directory: &Path,
    time: Duration,
    cancel: Cancel,
) -> Result<Ran> {
    let job = Job {
        command,
        server: None,
        environment: Vec::new(),
        directory: Some(directory.into()),
        rules: Rules { limits: Limits { time, ..BUILD_LIMITS }, files: None, sandbox: false },
        keeps_stderr_start: true,
    };
    let outcome =
        Session::new(job).run(&[], Mode::Fresh, cancel)?.context("the build was interrupted")?;
    let complaint = match outcome.end {
        End::Stopped(Breach::Time | Breach::Sleep) => {
            format!("the build took more than {time:?}; --build-time-limit allows more\n")
        }
        End::Stopped(Breach::Memory) => {
            format!("the build needed more than {} MB\n", BUILD_LIMITS.memory >> 20)
        }
        End::Stopped(_) => "the build wrote too much or started too many processes\n".to_owned(),
        End::Signalled(signal) => format!("the compiler was killed by signal {signal}\n"),
        End::Exited(_) => String::new(),
    };
    Ok(Ran {
        succeeded: outcome.end == End::Exited(0),
        messages: complaint + &outcome.stdout + &outcome.stderr,
    })
}
