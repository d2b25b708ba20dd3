//! The interface of a server: a process that runs a case whenever its supervisor asks for one.
//!
//! The supervisor does not know how a server does that. `fork_server.py` forks, `fork_server.c` forks
//! or restores a snapshot, and `GiftbenchServer.java` loads the classes again. A build offers one as
//! a [`Server`].
//!
//! 1. The server is started as the program would be, with its streams, arguments and sandbox.
//!    `GIFTBENCH_SERVER` holds five numbers with commas between them: the descriptor of its socket,
//!    the CPU seconds of a case, the number of arguments, 1 if it is to dirty its stack, and the
//!    memory limit in kilobytes.
//! 2. For each case, the supervisor rewinds the streams and sends a [`request`].
//! 3. The server runs the case and replies with native 64-bit numbers: the wait status, the CPU
//!    microseconds, the peak kilobytes, and 0. In place of the 0, 1 says that the case left processes
//!    behind, and 2 that it was broken off and is to be sent again. If the case's process lives on to
//!    run the next, three more numbers give the microseconds and kilobytes that it has used so far,
//!    and 1 if the case made no file.
//!
//! The supervisor watches the server's descendants, and kills the server with a case that passes a
//! limit. If the server exits or a case leaves a process, that case and all later ones use exec.

use crate::runner::job::{Limits, Server, ServerKind};
use crate::runner::os::Usage;
use crate::runner::outcome::End;
use rustix::io::{FdFlags, fcntl_setfd};
use std::ffi::OsString;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::net::UnixStream;
use std::time::Duration;

/// The most that a server reads at once.
const LONGEST_REQUEST: usize = 4096;

pub(super) enum Progress {
    Running,
    Ended(End, Usage),
    /// The server exited, or the case left processes behind.
    ServerFailed,
    /// The server broke the case off, and will run it in another way when it is sent again.
    RunAgain,
}

/// The supervisor's end of a server's socket.
pub(super) struct Channel {
    pub(super) socket: UnixStream,
    cases_left: u32,
    /// A server can replace the arguments that it was started with, but not change their number.
    argument_count: usize,
    /// What the process of the running case had used before that case began.
    pub(super) carried: Usage,
    /// Whether the last case is known to have left the scratch directory as it was.
    pub(super) made_no_file: bool,
}

/// A `NAME=value` for the environment, which may be empty, and then the arguments, each ended by a
/// NUL. `None` means that they are too long for a server.
pub(super) fn request(variable: Option<&str>, arguments: &[OsString]) -> Option<Vec<u8>> {
    let mut request = [variable.unwrap_or_default().as_bytes(), &[0]].concat();
    for argument in arguments {
        request.extend(argument.as_bytes().iter().chain(&[0]));
    }
    (request.len() <= LONGEST_REQUEST).then_some(request)
}

impl Channel {
    /// `spawn` starts the server's process with the `NAME=value` that it is given.
    pub(super) fn open<T>(
        server: &Server,
        limits: Limits,
        argument_count: usize,
        spawn: impl FnOnce(&str) -> io::Result<T>,
    ) -> io::Result<(T, Channel)> {
        let (socket, theirs) = UnixStream::pair()?;
        socket.set_nonblocking(true)?;
        fcntl_setfd(&theirs, FdFlags::empty())?;
        let (number, dirties) = (theirs.as_raw_fd(), u8::from(server.dirties_stack));
        let (seconds, kilobytes) = (limits.cpu_seconds(), limits.memory >> 10);
        let variable =
            format!("GIFTBENCH_SERVER={number},{seconds},{argument_count},{dirties},{kilobytes}");
        // A server is replaced from time to time, since its cases share its addresses and its hash
        // seed, which no two real runs do.
        let cases_left = match server.kind {
            ServerKind::Fork => 200,
            ServerKind::Warm => 2_000,
            ServerKind::Tracing => 20_000,
        };
        Ok((
            spawn(&variable)?,
            Channel {
                socket,
                cases_left,
                argument_count,
                carried: Usage::default(),
                made_no_file: false,
            },
        ))
    }

    pub(super) fn can_run(&self, arguments: &[OsString]) -> bool {
        self.cases_left > 0 && self.argument_count == arguments.len()
    }

    /// If the server is dead, `progress` says so.
    pub(super) fn start_case(&mut self, request: &[u8]) {
        self.cases_left -= 1;
        let _ = self.socket.write_all(request);
    }

    pub(super) fn progress(&mut self) -> Progress {
        let mut reply = [[0; 8]; 7];
        let length = match self.socket.read(reply.as_flattened_mut()) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => return Progress::Running,
            result => result.unwrap_or(0),
        };
        let usage = |microseconds: u64, kilobytes: u64| Usage {
            cpu: Duration::from_micros(microseconds),
            memory: kilobytes << 10,
        };
        let [status, cpu, memory, validity, carried_cpu, carried_memory, made_no_file] =
            reply.map(u64::from_ne_bytes);
        self.carried = usage(carried_cpu, carried_memory);
        self.made_no_file = made_no_file == 1;
        match (length, validity) {
            (32 | 56, 0) => Progress::Ended(End::of_wait_status(status as i32), usage(cpu, memory)),
            (32 | 56, 2) => Progress::RunAgain,
            _ => Progress::ServerFailed,
        }
    }
}
