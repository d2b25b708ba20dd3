//! Hands open pipes to a supervisor, over the socket that is its standard output.

use crate::runner::job::Wires;
use rustix::io::{FdFlags, fcntl_setfd, retry_on_intr};
use rustix::net::{
    RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, SendAncillaryBuffer,
    SendAncillaryMessage, SendFlags, recvmsg, sendmsg,
};
use std::io::{self, IoSlice, IoSliceMut};
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, OwnedFd};

const SPACE: usize = rustix::cmsg_space!(ScmRights(3));

/// Closes our copies, so that the ends of the pipes are seen.
pub(in crate::runner) fn send(socket: impl AsFd, wires: Wires) -> io::Result<()> {
    let (mut space, borrowed) = ([MaybeUninit::uninit(); SPACE], wires.each_ref().map(AsFd::as_fd));
    let mut control = SendAncillaryBuffer::new(&mut space);
    control.push(SendAncillaryMessage::ScmRights(&borrowed));
    retry_on_intr(|| sendmsg(&socket, &[IoSlice::new(&[0])], &mut control, SendFlags::empty()))?;
    Ok(())
}

pub(super) fn receive() -> io::Result<Wires> {
    let mut space = [MaybeUninit::uninit(); SPACE];
    let mut control = RecvAncillaryBuffer::new(&mut space);
    retry_on_intr(|| {
        recvmsg(io::stdout(), &mut [IoSliceMut::new(&mut [0])], &mut control, RecvFlags::empty())
    })?;
    let mut wires: Vec<OwnedFd> = Vec::new();
    for message in control.drain() {
        if let RecvAncillaryMessage::ScmRights(received) = message {
            wires.extend(received);
        }
    }
    wires.iter().try_for_each(|wire| fcntl_setfd(wire, FdFlags::CLOEXEC))?;
    wires.try_into().map_err(|_| io::Error::other("the pipes of a dialogue did not arrive"))
}
