//! How a run ended, what it printed and what it used.

use serde::{Deserialize, Serialize};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

/// The limit for which a program was stopped.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Breach {
    Time,
    /// It waited for too long without using the processor.
    Sleep,
    Memory,
    Output,
    Disk,
    Tasks,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum End {
    Exited(i32),
    Signalled(i32),
    Stopped(Breach),
}

impl Default for End {
    fn default() -> End {
        End::Exited(0)
    }
}

impl End {
    pub(super) fn of_wait_status(status: i32) -> End {
        let status = ExitStatus::from_raw(status);
        status.code().map_or(End::Signalled(status.signal().unwrap_or(0)), End::Exited)
    }

    /// Whether a process ends so when a person or a scheduler tells it to. Shells and the JVM turn
    /// such a signal into a status.
    pub(crate) fn may_come_from_outside(self) -> bool {
        let signal = match self {
            End::Signalled(signal) => signal,
            End::Exited(status) => status - 128,
            End::Stopped(_) => return false,
        };
        [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGKILL, libc::SIGTERM].contains(&signal)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Outcome {
    pub(crate) end: End,
    #[serde(skip)]
    pub(crate) stdout: Vec<u8>,
    /// Only a few kilobytes of stderr are kept; `stderr_bytes` is its whole length.
    pub(crate) stderr: String,
    pub(crate) stderr_bytes: u64,
    pub(crate) cpu: Duration,
    pub(crate) wall: Duration,
    /// Roughly how long it neither ran nor wanted to. Unlike `wall`, load does not add to this.
    pub(crate) asleep: Duration,
    /// Peak resident memory, in bytes.
    pub(crate) memory: u64,
    /// Whether the program's server ran the case.
    pub(crate) from_server: bool,
    /// Whether it read nothing from the descriptor of its stdin. It is set only for `Mode::Exec`.
    pub(crate) is_input_unread: bool,
    /// It is there if `stdout` holds a file that a generator made.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) made: Option<Box<Made>>,
    /// The `.ans` and the `.yaml` that a generator wrote beside its input.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) answer_file: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) settings_file: Option<String>,
}

/// The files that a generator made.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Made {
    pub(crate) first_input: String,
    /// How many of them look like inputs.
    pub(crate) inputs: usize,
    /// Whether it made other files too, or printed something.
    pub(crate) has_other_output: bool,
}

impl Outcome {
    /// Presents a function's result, or its panic, as a program's outcome.
    pub(crate) fn of_function(result: Result<String, String>) -> Outcome {
        match result {
            Ok(text) => Outcome { stdout: text.into(), ..Outcome::default() },
            Err(panic) => Outcome { end: End::Exited(1), stderr: panic, ..Outcome::default() },
        }
    }

    pub(crate) fn exception(&self) -> Option<&str> {
        exception_in(&self.stderr)
    }

    /// Whether it ended for a recursion that was too deep.
    pub(crate) fn ran_out_of_stack(&self) -> bool {
        const SIGNS: [&str; 8] = [
            "maximum recursion depth exceeded",
            "StackOverflowError",
            "StackOverflowException",
            "Maximum call stack size exceeded",
            "stack level too deep",
            "has overflowed its stack",
            "goroutine stack exceeds",
            "stack overflow",
        ];
        let has_crashed = self.end != End::Exited(0) || self.exception().is_some();
        let has_filled_stack = self.memory >> 10 >= super::os::usable_stack();
        (has_crashed && SIGNS.iter().any(|sign| self.stderr.contains(sign)))
            || (self.end == End::Signalled(libc::SIGSEGV) && has_filled_stack)
    }
}

/// The exception or panic that ended a program, or one of its threads.
pub(crate) fn exception_in(stderr: &str) -> Option<&str> {
    let python = stderr.rsplit_once("Traceback (most recent call last):\n");
    let python = python.and_then(|(_, rest)| rest.lines().find(|line| !line.starts_with(' ')));
    let java =
        || stderr.split_once("Exception in thread \"")?.1.split_once("\" ")?.1.lines().next();
    let rust = || stderr.split_once(" panicked at ")?.1.lines().nth(1);
    let ruby = || stderr.split_once(" terminated with exception ")?.1.lines().nth(1);
    let line = python.or_else(java).or_else(rust).or_else(ruby)?;
    Some(line.char_indices().nth(200).map_or(line, |(end, _)| &line[..end]))
}
