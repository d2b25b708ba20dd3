//! The harness's end of a supervisor: starts one, sends it inputs and waits for outcomes.

use super::job::{Job, Mode, Outcome, Reply, Request};
use super::{Cancel, os, supervisor};
use anyhow::{Context, Result, anyhow, bail};
use std::io::{self, BufRead, BufReader, ErrorKind, Write};
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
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
    link: Option<Link>,
}

impl Session {
    pub(super) fn new(job: Job) -> Session {
        Session { job, link: None }
    }

    /// Runs the program once. `None` means that `cancel` gave the run up.
    pub(crate) fn run(
        &mut self,
        input: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> Result<Option<Outcome>, Unrunnable> {
        // A signal to the whole job kills a supervisor that is only just starting.
        self.attempt(input, mode, cancel)
            .or_else(|_| self.attempt(input, mode, cancel))
            .map_err(|error| Unrunnable(format!("{error:#}")))
    }

    fn attempt(&mut self, input: &[u8], mode: Mode, cancel: Cancel) -> Result<Option<Outcome>> {
        if cancel() {
            return Ok(None);
        }
        let mut link = match self.link.take() {
            Some(link) => link,
            None => Link::open(&self.job).context("cannot start a supervisor process")?,
        };
        // A supervisor that cannot go on says why and leaves, so its reply outranks a failed write.
        let sent = link.send(input, mode);
        match link.receive(cancel) {
            Ok(Some(reply)) => {
                let outcome = reply.map_err(|message| anyhow!(message))?;
                sent?;
                self.link = Some(link);
                Ok(Some(outcome))
            }
            Err(error) if !cancel() => Err(error),
            _ => Ok(None),
        }
    }
}

struct Link {
    supervisor: Child,
    socket: BufReader<UnixStream>,
}

impl Link {
    fn open(job: &Job) -> io::Result<Link> {
        let (mut ours, theirs) = UnixStream::pair()?;
        let supervisor = Command::new(os::current().own_executable()?)
            .arg0("gift-supervisor")
            .env(supervisor::MARK, "1")
            .stdin(OwnedFd::from(theirs))
            .stdout(Stdio::null())
            .spawn()?;
        ours.set_read_timeout(Some(PATIENCE))?;
        ours.write_all(&supervisor::line(job)?)?;
        Ok(Link { supervisor, socket: BufReader::new(ours) })
    }

    fn send(&mut self, input: &[u8], mode: Mode) -> io::Result<()> {
        let mut message = supervisor::line(&Request { mode, length: input.len() as u64 })?;
        message.extend_from_slice(input);
        self.socket.get_mut().write_all(&message)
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
