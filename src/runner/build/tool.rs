//! Runs a compiler under a supervisor, since a source can make even a compiler run away.

use super::error::{BuildError, BuildResult, CompileError};
use crate::runner::job::Job;
use crate::runner::{BUILD_TIME, Breach, Call, Cancel, End, Limits, Mode, Rules, Session};
use anyhow::{Context, anyhow};
use std::ffi::OsString;
use std::time::Duration;

pub(super) const BUILD_LIMITS: Limits = Limits { time: BUILD_TIME, memory: 2 << 30 };
/// A compiler that prints one of these has failed through no fault of the source.
const MACHINE_FAULTS: [&str; 2] = ["No space left on device", "signal terminated program"];

pub(super) struct Output {
    pub(super) stdout: String,
    /// The stdout, followed by the stderr.
    pub(super) messages: String,
}

/// The job has no sandbox, since a compiler of the user's may write anywhere.
pub(super) fn job(command: Vec<OsString>, directory: impl Into<OsString>, time: Duration) -> Job {
    let rules =
        Rules { limits: Limits { time, ..BUILD_LIMITS }, output: 1 << 20, ..Rules::default() };
    let directory = Some(directory.into());
    Job { command, directory, rules, keeps_stderr_start: true, ..Job::default() }
}

/// A status other than 0, or a limit that was passed, is a compile error.
pub(super) fn run(job: Job, cancel: Cancel) -> BuildResult<Output> {
    let Limits { time, memory } = job.rules.limits;
    let outcome = Session::new(job).run(&Call::default(), Mode::Exec, cancel)?;
    let outcome = outcome.filter(|_| !cancel()).context("the build was interrupted")?;
    let stdout = String::from_utf8_lossy(&outcome.stdout).into_owned();
    let messages = format!("{stdout}{}", outcome.stderr);
    let breach = match outcome.end {
        End::Exited(0) => return Ok(Output { stdout, messages }),
        End::Exited(_) => "",
        End::Stopped(Breach::Time | Breach::Sleep) => {
            &format!("the build took more than {time:?}; --build-time-limit allows more\n")
        }
        End::Stopped(Breach::Memory) => {
            &format!("the build needed more than {} MB\n", memory >> 20)
        }
        End::Stopped(_) => "the build wrote too much or started too many processes\n",
        End::Signalled(_) if outcome.cpu > time => &format!("the build took more than {time:?}\n"),
        End::Signalled(signal) => {
            return Err(anyhow!("the compiler was killed by signal {signal}; try again").into());
        }
    };
    let line_with = |sign: &&str| outcome.stderr.lines().find(|line| line.contains(sign));
    if let Some(line) = MACHINE_FAULTS.iter().find_map(line_with) {
        return Err(anyhow!("the build failed: {line}").into());
    }
    let messages = format!("{breach}{messages}");
    Err(BuildError::Compile(CompileError { messages, is_over_limit: !breach.is_empty() }))
}
