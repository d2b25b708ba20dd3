//! What the harness and a supervisor say to each other.
//!
//! A supervisor's stdin is a socket. The harness sends a `Job` on it, and then [`Message`]s. Each run
//! gets a [`Reply`]. Its stdout is a second socket for open pipes, which a buffered reader would lose.

use super::job::Mode;
use super::outcome::Outcome;
use rustix::io::{FdFlags, fcntl_setfd, retry_on_intr};
use rustix::net::{
    RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, SendAncillaryBuffer,
    SendAncillaryMessage, SendFlags, recvmsg, sendmsg,
};
use serde::{Deserialize, Serialize};
use std::io::{self, BufWriter, IoSlice, IoSliceMut, Write};
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;

/// The environment variable that turns a process into a supervisor.
pub(super) const SUPERVISOR_VARIABLE: &str = "GIFTBENCH_SUPERVISOR";
const PIPES_SPACE: usize = rustix::cmsg_space!(ScmRights(3));

/// One line of JSON.
#[derive(Serialize, Deserialize)]
pub(super) enum Message {
    Run(Request),
    /// This many bytes of `Run` messages follow. The supervisor may leave out the later ones.
    Batch(usize),
}

/// A `Call`, which is followed by the bytes of the input and of each file.
#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    pub(super) mode: Mode,
    pub(super) input_length: u64,
    pub(super) arguments: Vec<String>,
    /// The name and the length of each file.
    pub(super) files: Vec<(String, u64)>,
    pub(super) last_arguments: Vec<String>,
    pub(super) result: Option<String>,
    pub(super) choice: Option<usize>,
    pub(super) variable: Option<String>,
    /// Whether [`DialoguePipes`] come with it.
    pub(super) is_dialogue: bool,
}

/// One line of JSON.
#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// This many bytes of output follow.
    Ran(Outcome, usize),
    /// No more of a batch is begun. A run that is under way gets its reply after this one.
    EndOfBatch { is_next_running: bool },
    /// The run was broken off, and is begun again. Its outcome is still to come.
    Restarted,
    /// The program could not be run at all.
    Failed(String),
}

/// The stdin, the stdout and the heartbeat socket of one side of a dialogue. At each sample, the
/// supervisor sends a heartbeat: 1 if the program is awake, or 0. Any byte back stops the program.
pub(super) type DialoguePipes = [OwnedFd; 3];

/// Sends a line of JSON and the bytes that it announces. A small message takes only one write.
pub(super) fn send(to: impl Write, message: &impl Serialize, parts: &[&[u8]]) -> io::Result<()> {
    let mut writer = BufWriter::new(to);
    serde_json::to_writer(&mut writer, message)?;
    writer.write_all(b"\n")?;
    parts.iter().try_for_each(|part| writer.write_all(part))?;
    writer.flush()
}

/// Closes the sender's copies, so that each pipe ends when its program does.
pub(super) fn send_pipes(to: &UnixStream, pipes: DialoguePipes) -> io::Result<()> {
    let mut space = [MaybeUninit::uninit(); PIPES_SPACE];
    let borrowed = pipes.each_ref().map(AsFd::as_fd);
    let mut control = SendAncillaryBuffer::new(&mut space);
    control.push(SendAncillaryMessage::ScmRights(&borrowed));
    retry_on_intr(|| sendmsg(to, &[IoSlice::new(&[0])], &mut control, SendFlags::empty()))?;
    Ok(())
}

pub(super) fn receive_pipes() -> io::Result<DialoguePipes> {
    let mut space = [MaybeUninit::uninit(); PIPES_SPACE];
    let mut control = RecvAncillaryBuffer::new(&mut space);
    retry_on_intr(|| {
        recvmsg(io::stdout(), &mut [IoSliceMut::new(&mut [0])], &mut control, RecvFlags::empty())
    })?;
    let mut pipes: Vec<OwnedFd> = Vec::new();
    for message in control.drain() {
        if let RecvAncillaryMessage::ScmRights(received) = message {
            pipes.extend(received);
        }
    }
    pipes.iter().try_for_each(|pipe| fcntl_setfd(pipe, FdFlags::CLOEXEC))?;
    pipes.try_into().map_err(|_| io::Error::other("the pipes of a dialogue did not arrive"))
}
