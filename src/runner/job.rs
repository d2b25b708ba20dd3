//! What a supervisor is asked to run, and what it reports.

use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::time::Duration;

/// The most that a program may keep in its scratch directory.
pub(super) const DISK_LIMIT: u64 = 256 << 20;
/// The most processes and threads that a program may have at once.
pub(super) const TASK_LIMIT: u64 = 1_000;
/// The stack that judges give.
pub(super) const STACK: u64 = 256 << 20;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Limits {
    /// CPU time.
    pub(crate) time: Duration,
    /// Peak resident memory, in bytes.
    pub(crate) memory: u64,
}

/// The files that a program reads and writes in place of its standard streams.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum FileIo {
    Named {
        input: String,
        output: String,
    },
    /// The input is offered under each of these names, and the output is the file that it makes.
    Own {
        inputs: Vec<String>,
    },
    /// There is no input, and a file that it makes is the output if it prints nothing.
    Made,
}

/// The conditions under which programs run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Rules {
    pub(crate) limits: Limits,
    pub(crate) files: Option<FileIo>,
    pub(crate) sandbox: bool,
    /// The most that a program may write to its output, in bytes.
    pub(crate) output: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) command: Vec<OsString>,
    /// The command that starts the program as a fork server, if it has one.
    pub(super) server: Option<Vec<OsString>>,
    /// Whether the server runs the cases in its own process. Such a one is slow to start and to
    /// warm up, so it lives longer.
    pub(super) has_warm_server: bool,
    pub(super) environment: Vec<(OsString, OsString)>,
    /// The working directory; by default the scratch directory.
    pub(super) directory: Option<OsString>,
    pub(super) rules: Rules,
    /// A compiler's first messages matter most, and a program's last.
    pub(super) keeps_stderr_start: bool,
    /// A directory beside the scratch directory that the sandbox lets it write to.
    pub(super) writable: Option<OsString>,
    /// Older sanitizers crash at start where addresses are randomised widely, so theirs are not.
    pub(super) is_sanitized: bool,
    /// Only a candidate's faults are looked for, so only its fork server gets a used stack.
    pub(super) is_candidate: bool,
    /// Copied into the scratch directory before each run.
    pub(super) data_files: Vec<OsString>,
}

impl Job {
    pub(super) fn new(command: Vec<OsString>, rules: Rules) -> Job {
        Job {
            command,
            server: None,
            has_warm_server: false,
            environment: Vec::new(),
            directory: None,
            rules,
            keeps_stderr_start: false,
            writable: None,
            is_sanitized: false,
            is_candidate: true,
            data_files: Vec::new(),
        }
    }
}

/// How one run is started.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Mode {
    /// From the program's fork server, if it has one.
    Quick,
    /// By an ordinary exec.
    Fresh,
    /// By an ordinary exec with stderr discarded, so that debug output costs as little as it can.
    Timed,
}

/// What a program is given for one run.
pub(crate) struct Call<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) arguments: Vec<String>,
    /// Each is written under its name, and its path is added to the arguments. The empty name stands
    /// for the directory that holds them.
    pub(crate) files: Vec<(&'a str, &'a [u8])>,
    /// Arguments to come after those paths.
    pub(crate) last_arguments: Vec<String>,
    /// A file of that directory which, if it is there afterwards, is taken for the output.
    pub(crate) result: Option<&'a str>,
    /// What `time()` starts from, for a generator.
    pub(crate) clock: Option<u32>,
}

impl Call<'_> {
    pub(crate) fn of(input: &[u8]) -> Call<'_> {
        Call {
            input,
            arguments: Vec::new(),
            files: Vec::new(),
            last_arguments: Vec::new(),
            result: None,
            clock: None,
        }
    }
}

/// For a program in a dialogue: its stdin, its stdout, and a socket. On that its supervisor sends
/// a byte at each look, 0 if the program is asleep, and takes any byte as the order to stop it.
pub(super) type Wires = [std::os::fd::OwnedFd; 3];

/// One line of JSON, followed by `length` bytes of input and then by the files.
#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    pub(super) mode: Mode,
    pub(super) length: u64,
    pub(super) arguments: Vec<String>,
    pub(super) files: Vec<(String, u64)>,
    pub(super) last_arguments: Vec<String>,
    pub(super) result: Option<String>,
    /// Whether [`Wires`] come with it.
    pub(super) is_wired: bool,
    pub(super) clock: Option<u32>,
}

/// One line of JSON, followed by this many bytes of output. `Err` means that the program could
/// not be run at all.
pub(super) type Reply = Result<(Outcome, usize), String>;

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

impl End {
    /// Whether it is how a process ends when a person or a scheduler tells it to. Shells and the
    /// JVM turn such a signal into a status.
    pub(crate) fn may_come_from_outside(self) -> bool {
        let signal = match self {
            End::Signalled(signal) => signal,
            End::Exited(status) => status - 128,
            End::Stopped(_) => return false,
        };
        [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGKILL, libc::SIGTERM].contains(&signal)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Outcome {
    pub(crate) end: End,
    #[serde(skip)]
    pub(crate) stdout: Vec<u8>,
    /// A few kilobytes of it.
    pub(crate) stderr: String,
    pub(crate) stderr_bytes: u64,
    pub(crate) cpu: Duration,
    pub(crate) wall: Duration,
    /// Roughly how long it neither ran nor wanted to. Unlike `wall`, load does not add to this.
    pub(crate) asleep: Duration,
    /// Peak resident memory, in bytes.
    pub(crate) memory: u64,
    /// Whether the process came from a fork server.
    pub(crate) served: bool,
}

impl Outcome {
    /// What a function's result, or its panic, would be as a program's.
    pub(crate) fn of_function(result: Result<String, String>) -> Outcome {
        let end = End::Exited(i32::from(result.is_err()));
        let (stdout, stderr) =
            result.map_or_else(|panic| (Vec::new(), panic), |text| (text.into(), String::new()));
        let (cpu, wall, asleep) = Default::default();
        Outcome {
            end,
            stdout,
            stderr,
            stderr_bytes: 0,
            cpu,
            wall,
            asleep,
            memory: 0,
            served: false,
        }
    }

    pub(crate) fn exception(&self) -> Option<&str> {
        exception_in(&self.stderr)
    }
}

/// What a program, or one of its threads, died of.
pub(crate) fn exception_in(stderr: &str) -> Option<&str> {
    let python = stderr.rsplit_once("Traceback (most recent call last):\n");
    let python = python.and_then(|(_, rest)| rest.lines().find(|line| !line.starts_with(' ')));
    let java =
        || stderr.split_once("Exception in thread \"")?.1.split_once("\" ")?.1.lines().next();
    let rust = || stderr.split_once(" panicked at ")?.1.lines().nth(1);
    let line = python.or_else(java).or_else(rust)?;
    Some(line.char_indices().nth(200).map_or(line, |(end, _)| &line[..end]))
}
