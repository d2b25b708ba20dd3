//! Runs one program on call after call, through the supervisors that it needs.

use super::batch::Batch;
use super::connection::{Batched, Connection, encode};
use super::job::{Call, Cancel, Job, Mode};
use super::outcome::Outcome;
use super::protocol::DialoguePipes;
use anyhow::{Context, Result};

/// A program cannot be run on this machine, which is no verdict on the program. The text gives the
/// cause and, where one is known, the remedy.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Unrunnable(pub(crate) String);

impl Unrunnable {
    pub(super) fn of(error: anyhow::Error) -> Unrunnable {
        Unrunnable(format!("{error:#}"))
    }
}

/// Runs one program on one input after another. When it is dropped, nothing that it ran is left.
pub(crate) struct Session {
    pub(super) job: Job,
    /// An exec kills all else under its supervisor, so a program with a server has a second
    /// supervisor for its execs.
    supervisors: [Option<Connection>; 2],
}

impl Session {
    pub(super) fn new(job: Job) -> Session {
        Session { job, supervisors: [None, None] }
    }

    /// Runs the program once. `None` means that the run was cancelled.
    pub(crate) fn run(
        &mut self,
        call: &Call,
        mode: Mode,
        cancel: Cancel,
    ) -> Result<Option<Outcome>, Unrunnable> {
        // A signal to the whole job kills a supervisor that is only just starting.
        let mut attempt = || self.attempt(call, mode, None, cancel);
        attempt().or_else(|_| attempt()).map_err(Unrunnable::of)
    }

    /// Says which calls are likely to be run next in `Mode::Server`, in that order, and drops those
    /// that were expected before. Nothing is started until one of them is run.
    pub(crate) fn expect<'a>(&mut self, calls: impl Iterator<Item = Call<'a>>) {
        let has_fork_server = self.job.server.is_some() && !self.job.has_warm_server();
        // Only the end of its supervisor stops a run that nobody will ask for.
        if self.has_run_ahead() {
            self.supervisors[0] = None;
        }
        if let Some(supervisor) = self.supervisors[0].as_mut().filter(|_| has_fork_server) {
            supervisor.batch = Batch::of(calls.flat_map(|call| encode(&call)));
        }
    }

    /// Whether an expected run is under way that has not been asked for.
    pub(super) fn has_run_ahead(&self) -> bool {
        self.supervisors[0].as_ref().is_some_and(|supervisor| supervisor.batch.running.is_some())
    }

    /// Replaces a fork server. A warm server stays, since a fault may come from its earlier cases.
    pub(crate) fn renew_server(&mut self) {
        if !self.job.has_warm_server() {
            self.supervisors[0] = None;
        }
    }

    /// With `pipes`, the program is one side of a dialogue, and is always started by an exec.
    pub(super) fn attempt(
        &mut self,
        call: &Call,
        mode: Mode,
        pipes: Option<DialoguePipes>,
        cancel: Cancel,
    ) -> Result<Option<Outcome>> {
        if cancel() {
            return Ok(None);
        }
        let is_exec = mode != Mode::Server || pipes.is_some();
        let slot = usize::from(is_exec && self.job.server.is_some());
        let mut kept = self.supervisors[slot].take();
        let is_batched = !is_exec && kept.as_ref().is_some_and(|it| !it.batch.is_empty());
        let mut outcome = None;
        if let Some(supervisor) = kept.as_mut().filter(|_| is_batched) {
            match supervisor.run_in_batch(call, cancel)? {
                Batched::Ran(own) => outcome = Some(own),
                Batched::Cancelled => return Ok(None),
                Batched::Unexpected => _ = kept.take_if(|it| it.batch.running.is_some()),
            }
        }
        let mut supervisor = match kept {
            Some(supervisor) => supervisor,
            None => Connection::open(&self.job).context("cannot start a supervisor process")?,
        };
        if outcome.is_none() {
            outcome = supervisor.run(call, mode, pipes, cancel)?;
        }
        let Some(outcome) = outcome else { return Ok(None) };
        // A warm server that has failed is too slow to start for the next supervisor to try again.
        if self.job.has_warm_server() && !is_exec && !outcome.from_server {
            self.job.server = None;
        }
        self.supervisors[slot] = Some(supervisor);
        Ok(Some(outcome))
    }
}
