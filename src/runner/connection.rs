//! The harness's end of a supervisor: starts one, sends it requests and waits for the replies.

use super::batch::{Batch, RequestBytes};
use super::job::{Call, Cancel, Job, Mode};
use super::os;
use super::outcome::Outcome;
use super::protocol::{self, DialoguePipes, Message, Reply, Request};
use anyhow::{Result, bail};
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::time::Duration;

/// How often a wait asks whether it is cancelled.
const CANCEL_INTERVAL: Duration = Duration::from_millis(20);

pub(super) struct Connection {
    supervisor: Child,
    socket: BufReader<UnixStream>,
    pipe_socket: UnixStream,
    pub(super) batch: Batch,
}

pub(super) enum Batched {
    Ran(Outcome),
    Cancelled,
    /// The batch does not hold the request, or the supervisor is busy with another of its runs.
    Unexpected,
}

impl Connection {
    pub(super) fn open(job: &Job) -> io::Result<Connection> {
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
        let (socket, batch) = (BufReader::new(socket), Batch::default());
        Ok(Connection { supervisor, socket, pipe_socket, batch })
    }

    pub(super) fn run(
        &mut self,
        call: &Call,
        mode: Mode,
        pipes: Option<DialoguePipes>,
        cancel: Cancel,
    ) -> Result<Option<Outcome>> {
        let is_dialogue = pipes.is_some();
        let sent = pipes
            .map_or(Ok(()), |pipes| protocol::send_pipes(&self.pipe_socket, pipes))
            .and_then(|()| send_call(self.socket.get_ref(), call, mode, is_dialogue));
        // A supervisor that cannot go on says why and exits, so its reply outranks a failed write.
        let Some(outcome) = self.receive_outcome(call, cancel)? else { return Ok(None) };
        sent?;
        Ok(Some(outcome))
    }

    pub(super) fn run_in_batch(&mut self, call: &Call, cancel: Cancel) -> Result<Batched> {
        let request = &encode(call)?;
        loop {
            if let Some(outcome) = self.batch.take_outcome(request) {
                return Ok(Batched::Ran(outcome));
            } else if self.batch.running.take_if(|running| running == request).is_some() {
                return Ok(self
                    .receive_outcome(call, cancel)?
                    .map_or(Batched::Cancelled, Batched::Ran));
            } else if self.batch.running.is_some() {
                return Ok(Batched::Unexpected);
            }
            let Some(requests) = self.batch.starting_with(request) else {
                return Ok(Batched::Unexpected);
            };
            protocol::send(self.socket.get_ref(), &Message::Batch(requests.len()), &[&requests])?;
            loop {
                match self.receive(cancel)? {
                    Some(Reply::Ran(outcome, _)) => self.batch.add_outcome(outcome),
                    Some(Reply::EndOfBatch { is_next_running: true }) => {
                        break self.batch.start_next();
                    }
                    Some(_) => break,
                    None => return Ok(Batched::Cancelled),
                }
            }
        }
    }

    fn receive_outcome(&mut self, call: &Call, cancel: Cancel) -> Result<Option<Outcome>> {
        loop {
            match self.receive(cancel)? {
                Some(Reply::Ran(outcome, _)) => return Ok(Some(outcome)),
                Some(Reply::Restarted) => call.on_restart.iter().for_each(|notify| notify()),
                Some(_) => bail!("the supervisor ended a batch that it was not sent"),
                None => return Ok(None),
            }
        }
    }

    /// An outcome comes with its output, and `Reply::Failed` is returned as an error.
    fn receive(&mut self, cancel: Cancel) -> Result<Option<Reply>> {
        let mut line = Vec::new();
        let read_line = || self.socket.read_until(b'\n', &mut line).map(|_| line.ends_with(b"\n"));
        if !keep_reading(read_line, cancel)? {
            return Ok(None);
        }
        let mut reply: Reply = serde_json::from_slice(&line)?;
        match &mut reply {
            Reply::Failed(reason) => bail!("{reason}"),
            Reply::Ran(Outcome { stdout, .. }, length) => {
                stdout.reserve_exact(*length);
                // The supervisor is writing the output already, so this wait is too short to cancel.
                let mut rest = Read::by_ref(&mut self.socket).take(*length as u64);
                keep_reading(|| rest.read_to_end(stdout).map(|_| rest.limit() == 0), &|| false)?;
            }
            Reply::EndOfBatch { .. } | Reply::Restarted => {}
        }
        Ok(Some(reply))
    }
}

impl Drop for Connection {
    /// When its socket closes, the supervisor kills everything and exits.
    fn drop(&mut self) {
        let _ = self.socket.get_ref().shutdown(Shutdown::Both);
        let _ = self.supervisor.wait();
    }
}

fn send_call(to: impl Write, call: &Call, mode: Mode, is_dialogue: bool) -> io::Result<()> {
    let files = call.files.iter();
    let request = Request {
        mode,
        input_length: call.input.len() as u64,
        arguments: call.arguments.clone(),
        files: files.clone().map(|&(name, bytes)| (name.into(), bytes.len() as u64)).collect(),
        last_arguments: call.last_arguments.clone(),
        result: call.result.map(str::to_owned),
        choice: call.choice,
        variable: call.variable.clone(),
        is_dialogue,
    };
    let parts: Vec<&[u8]> = [call.input].into_iter().chain(files.map(|file| file.1)).collect();
    protocol::send(to, &Message::Run(request), &parts)
}

pub(super) fn encode(call: &Call) -> io::Result<RequestBytes> {
    let mut bytes = Vec::new();
    send_call(&mut bytes, call, Mode::Server, false).map(|()| bytes)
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
