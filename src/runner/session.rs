//! The harness's end of a supervisor: starts one, sends it inputs and waits for outcomes.

use super::job::{Call, Job, Mode, Outcome, Reply, Request, Wires};
use super::{Cancel, Program, os, supervisor};
use anyhow::{Context, Result, anyhow, bail};
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How often a wait asks whether it is cancelled.
const PATIENCE: Duration = Duration::from_millis(20);

/// A program cannot be run on this machine, which says nothing of the program. It holds the
/// cause and, where one is known, the remedy.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Unrunnable(pub(crate) String);

/// Runs one program on one input after another. When it is dropped, nothing that it ran is left.
pub(crate) struct Session {
    job: Job,
    /// An exec ends all else that its supervisor runs, so beside a server it gets the second.
    links: [Option<Link>; 2],
}

impl Session {
    pub(super) fn new(job: Job) -> Session {
        Session { job, links: [None, None] }
    }

    /// Runs the program once. `None` means that `cancel` gave the run up.
    pub(crate) fn run(
        &mut self,
        call: &Call,
        mode: Mode,
        cancel: Cancel,
    ) -> Result<Option<Outcome>, Unrunnable> {
        // A signal to the whole job kills a supervisor that is only just starting.
        self.attempt(call, mode, None, cancel)
            .or_else(|_| self.attempt(call, mode, None, cancel))
            .map_err(|error| Unrunnable(format!("{error:#}")))
    }

    /// As one side of a dialogue, and always by exec.
    pub(super) fn run_wired(
        &mut self,
        call: &Call,
        mode: Mode,
        wires: Wires,
        cancel: Cancel,
    ) -> Result<Option<Outcome>, Unrunnable> {
        self.attempt(call, mode, Some(wires), cancel)
            .map_err(|error| Unrunnable(format!("{error:#}")))
    }

    /// A warm server stays, since what it does wrong may come from its earlier cases.
    pub(crate) fn renew_server(&mut self) {
        if !self.job.has_warm_server {
            self.links[0] = None;
        }
    }

    pub(super) fn output_limit(&self) -> usize {
        self.job.rules.output
    }

    fn attempt(
        &mut self,
        call: &Call,
        mode: Mode,
        wires: Option<Wires>,
        cancel: Cancel,
    ) -> Result<Option<Outcome>> {
        if cancel() {
            return Ok(None);
        }
        let is_exec = mode != Mode::Quick || wires.is_some();
        let place = usize::from(is_exec && self.job.server.is_some());
        let mut link = match self.links[place].take() {
            Some(link) => link,
            None => Link::open(&self.job).context("cannot start a supervisor process")?,
        };
        // A supervisor that cannot go on says why and leaves, so its reply outranks a failed write.
        let sent = link.send(call, mode, wires);
        match link.receive(cancel) {
            Ok(Some(reply)) => {
                let (mut outcome, length) = reply.map_err(|message| anyhow!(message))?;
                outcome.stdout = link.read_output(length)?;
                sent?;
                // A warm server that did not suit is not tried by the next supervisor either.
                if self.job.has_warm_server && !is_exec && !outcome.served {
                    self.job.server = None;
                }
                self.links[place] = Some(link);
                Ok(Some(outcome))
            }
            Err(error) if !cancel() => Err(error),
            _ => Ok(None),
        }
    }
}

/// One session of a program for each thread of a pool.
pub(crate) struct Sessions(Vec<Mutex<Session>>);

impl Sessions {
    /// To be called on the pool that will run it.
    pub(crate) fn of(program: &Program) -> Sessions {
        Sessions((0..rayon::current_num_threads()).map(|_| program.session().into()).collect())
    }

    /// The calling thread's.
    pub(crate) fn own(&self) -> MutexGuard<'_, Session> {
        let session = &self.0[rayon::current_thread_index().unwrap_or(0) % self.0.len()];
        session.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Link {
    supervisor: Child,
    socket: BufReader<UnixStream>,
    /// For open pipes, which a buffered reader would lose.
    side: UnixStream,
}

impl Link {
    fn open(job: &Job) -> io::Result<Link> {
        os::allow_many_files();
        let (ours, theirs) = UnixStream::pair()?;
        let (side, their_side) = UnixStream::pair()?;
        let supervisor = Command::new(os::current().own_executable()?)
            .arg0("gift-supervisor")
            .env(supervisor::MARK, "1")
            .stdin(OwnedFd::from(theirs))
            .stdout(OwnedFd::from(their_side))
            .spawn()?;
        ours.set_read_timeout(Some(PATIENCE))?;
        supervisor::send(&ours, job, &[])?;
        Ok(Link { supervisor, socket: BufReader::new(ours), side })
    }

    fn send(&mut self, call: &Call, mode: Mode, wires: Option<Wires>) -> io::Result<()> {
        let files =
            call.files.iter().map(|(name, bytes)| (name.to_string(), bytes.len() as u64)).collect();
        let request = Request {
            mode,
            length: call.input.len() as u64,
            arguments: call.arguments.clone(),
            files,
            last_arguments: call.last_arguments.clone(),
            result: call.result.map(str::to_owned),
            is_wired: wires.is_some(),
            clock: call.clock,
        };
        wires.into_iter().try_for_each(|wires| supervisor::wires::send(&self.side, wires))?;
        let parts: Vec<&[u8]> =
            [call.input].into_iter().chain(call.files.iter().map(|file| file.1)).collect();
        supervisor::send(self.socket.get_ref(), &request, &parts)
    }

    /// The supervisor is writing it already, so the wait is short.
    fn read_output(&mut self, length: usize) -> Result<Vec<u8>> {
        let mut output = Vec::with_capacity(length);
        loop {
            let rest = (length - output.len()) as u64;
            match self
                .socket
                .by_ref()
                .take(rest)
                .read_to_end(&mut output)
                .map_err(|error| error.kind())
            {
                Ok(_) if output.len() == length => return Ok(output),
                Err(ErrorKind::WouldBlock | ErrorKind::TimedOut) => {}
                _ => bail!("the supervisor process was killed"),
            }
        }
    }

    fn receive(&mut self, cancel: Cancel) -> Result<Option<Reply>> {
        let mut line = Vec::new();
        loop {
            match self.socket.read_until(b'\n', &mut line).map_err(|error| error.kind()) {
                Ok(_) if line.ends_with(b"\n") => return Ok(Some(serde_json::from_slice(&line)?)),
                Err(ErrorKind::WouldBlock | ErrorKind::TimedOut) if cancel() => return Ok(None),
                Err(ErrorKind::WouldBlock | ErrorKind::TimedOut) => {}
                _ => bail!("the supervisor process was killed"),
            }
        }
    }
}

impl Drop for Link {
    /// The supervisor takes the closed socket as its order to kill everything and leave.
    fn drop(&mut self) {
        let _ = self.socket.get_ref().shutdown(Shutdown::Both);
        let _ = self.supervisor.wait();
    }
}
