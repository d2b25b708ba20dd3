//! The harness's end of a supervisor: starts one, sends it inputs and waits for outcomes.

use super::job::{Call, Cancel, Job, Mode};
use super::os;
use super::outcome::Outcome;
use super::protocol::{self, DialoguePipes, Reply, Request};
use anyhow::{Context, Result, bail};
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::time::Duration;

/// How often a wait asks whether it is cancelled.
const CANCEL_INTERVAL: Duration = Duration::from_millis(20);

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
        let mut supervisor = match self.supervisors[slot].take() {
            Some(supervisor) => supervisor,
            None => Connection::open(&self.job).context("cannot start a supervisor process")?,
        };
        // A supervisor that cannot go on says why and exits, so its reply outranks a failed write.
        let sent = supervisor.send(call, mode, pipes);
        let Some(outcome) = supervisor.receive(cancel)? else { return Ok(None) };
        sent?;
        // A warm server that has failed is too slow to start for the next supervisor to try again.
        if self.job.has_warm_server() && !is_exec && !outcome.from_server {
            self.job.server = None;
        }
        self.supervisors[slot] = Some(supervisor);
        Ok(Some(outcome))
    }
}

struct Connection {
    supervisor: Child,
    socket: BufReader<UnixStream>,
    pipe_socket: UnixStream,
}

impl Connection {
    fn open(job: &Job) -> io::Result<Connection> {
        os::allow_many_files();
        let (socket, their_socket) = UnixStream::pair()?;
        let (pipe_socket, their_pipe_socket) = UnixStream::pair()?;
        let supervisor = Command::new(os::current().own_executable()?)
            .arg0("gift-supervisor")
            .env(protocol::SUPERVISOR_VARIABLE, "1")
            .stdin(OwnedFd::from(their_socket))
            .stdout(OwnedFd::from(their_pipe_socket))
            .spawn()?;
        socket.set_read_timeout(Some(CANCEL_INTERVAL))?;
        protocol::send(&socket, job, &[])?;
        Ok(Connection { supervisor, socket: BufReader::new(socket), pipe_socket })
    }

    fn send(&mut self, call: &Call, mode: Mode, pipes: Option<DialoguePipes>) -> io::Result<()> {
        let files = call.files.iter();
        let request = Request {
            mode,
            input_length: call.input.len() as u64,
            arguments: call.arguments.clone(),
            files: files.clone().map(|&(name, bytes)| (name.into(), bytes.len() as u64)).collect(),
            last_arguments: call.last_arguments.clone(),
            result: call.result.map(str::to_owned),
            clock: call.clock,
            is_dialogue: pipes.is_some(),
        };
        pipes.map_or(Ok(()), |pipes| protocol::send_pipes(&self.pipe_socket, pipes))?;
        let parts: Vec<&[u8]> = [call.input].into_iter().chain(files.map(|file| file.1)).collect();
        protocol::send(self.socket.get_ref(), &request, &parts)
    }

    fn receive(&mut self, cancel: Cancel) -> Result<Option<Outcome>> {
        let mut line = Vec::new();
        let read_line = || self.socket.read_until(b'\n', &mut line).map(|_| line.ends_with(b"\n"));
        if !keep_reading(read_line, cancel)? {
            return Ok(None);
        }
        let reply: Reply = serde_json::from_slice(&line)?;
        let (mut outcome, length) = reply.map_err(anyhow::Error::msg)?;
        outcome.stdout.reserve_exact(length);
        // The supervisor is writing the output already, so this wait is too short to cancel.
        let mut rest = self.socket.by_ref().take(length as u64);
        keep_reading(|| rest.read_to_end(&mut outcome.stdout).map(|_| rest.limit() == 0), &|| {
            false
        })?;
        Ok(Some(outcome))
    }
}

impl Drop for Connection {
    /// When its socket closes, the supervisor kills everything and exits.
    fn drop(&mut self) {
        let _ = self.socket.get_ref().shutdown(Shutdown::Both);
        let _ = self.supervisor.wait();
    }
}

/// Repeats `read`, which says whether it got all that was due, for as long as it times out. Returns
/// false if the wait was cancelled.
fn keep_reading(mut read: impl FnMut() -> io::Result<bool>, cancel: Cancel) -> Result<bool> {
    loop {
        match read().map_err(|error| error.kind()) {
            Ok(true) => return Ok(true),
            _ if cancel() => return Ok(false),
            Err(ErrorKind::WouldBlock | ErrorKind::TimedOut) => {}
            _ => bail!("the supervisor process was killed"),
        }
    }
}
