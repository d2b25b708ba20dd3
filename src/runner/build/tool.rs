//! Runs a compiler under a supervisor, since a source can make that run away too.

use crate::runner::Call;
use crate::runner::job::Job;
use crate::runner::{Breach, Cancel, End, Limits, Mode, Rules, Session};
use anyhow::{Context, Result, bail, ensure};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

pub(crate) const BUILD_TIME: Duration = Duration::from_secs(60);
pub(super) const BUILD_LIMITS: Limits = Limits { time: BUILD_TIME, memory: 2 << 30 };

pub(super) struct Tool {
    pub(super) command: Vec<OsString>,
    /// By default the user's, against which relative paths in flags and wrappers are meant.
    pub(super) directory: PathBuf,
    pub(super) environment: Vec<(OsString, OsString)>,
    pub(super) time: Duration,
    /// Whether it may write only to its directory. A compiler of the user's may write anywhere.
    pub(super) is_confined: bool,
}

pub(super) struct Ran {
    pub(super) succeeded: bool,
    pub(super) stdout: String,
    stderr: String,
    /// The limit of the build that it passed.
    breach: Option<String>,
}

/// A tool ran and said no. It travels as an error, so that a build can stop at any step.
#[derive(Debug, thiserror::Error)]
#[error("{messages}")]
pub(crate) struct Refusal {
    pub(crate) messages: String,
    /// Whether the build passed a limit, so that trying it another way is not worth the wait.
    pub(super) is_final: bool,
}

impl Tool {
    pub(super) fn new(command: Vec<OsString>) -> Tool {
        Tool {
            command,
            directory: ".".into(),
            environment: Vec::new(),
            time: BUILD_TIME,
            is_confined: false,
        }
    }

    pub(super) fn run(self, cancel: Cancel) -> Result<Ran> {
        let Tool { command, directory, environment, time, is_confined } = self;
        let rules = Rules {
            limits: Limits { time, ..BUILD_LIMITS },
            files: None,
            sandbox: is_confined,
            output: 1 << 20,
        };
        let directory = Some(directory.into());
        let job = Job {
            writable: directory.clone().filter(|_| is_confined),
            environment,
            directory,
            keeps_stderr_start: true,
            ..Job::new(command, rules)
        };
        let outcome = Session::new(job).run(&Call::of(&[]), Mode::Fresh, cancel)?;
        let outcome = outcome.filter(|_| !cancel()).context("the build was interrupted")?;
        let breach = match outcome.end {
            End::Stopped(Breach::Time | Breach::Sleep) => {
                Some(format!("the build took more than {time:?}; --build-time-limit allows more"))
            }
            End::Stopped(Breach::Memory) => {
                Some(format!("the build needed more than {} MB", BUILD_LIMITS.memory >> 20))
            }
            End::Stopped(_) => {
                Some("the build wrote too much or started too many processes".into())
            }
            End::Signalled(_) if outcome.cpu > time => {
                Some(format!("the build took more than {time:?}"))
            }
            End::Signalled(signal) => {
                bail!("the compiler was killed by signal {signal}; try again")
            }
            End::Exited(_) => None,
        };
        let succeeded = outcome.end == End::Exited(0);
        // Neither is the source's fault.
        for trouble in ["No space left on device", "signal terminated program"] {
            let line = outcome.stderr.lines().find(|line| line.contains(trouble));
            ensure!(succeeded || line.is_none(), "the build failed: {}", line.unwrap_or_default());
        }
        Ok(Ran {
            succeeded,
            stdout: String::from_utf8_lossy(&outcome.stdout).into_owned(),
            stderr: outcome.stderr,
            breach,
        })
    }
}

impl Ran {
    pub(super) fn messages(&self) -> String {
        let breach = self.breach.as_ref().map_or(String::new(), |breach| format!("{breach}\n"));
        breach + &self.stdout + &self.stderr
    }

    pub(super) fn require(self) -> Result<Ran> {
        if self.succeeded {
            return Ok(self);
        }
        Err(Refusal { messages: self.messages(), is_final: self.breach.is_some() }.into())
    }
}
