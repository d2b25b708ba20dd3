//! What a supervisor is asked to run, and under which rules.

use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::time::Duration;

/// The CPU time that each command of a build gets by default.
pub(crate) const BUILD_TIME: Duration = Duration::from_secs(60);
/// The most bytes that a program may keep in its scratch directory.
pub(super) const DISK_LIMIT: u64 = 256 << 20;
/// The most processes and threads that a program may have at once.
pub(super) const TASK_LIMIT: u64 = 1_000;

/// A wait calls this from time to time, and gives up once it returns true.
pub(crate) type Cancel<'a> = &'a (dyn Fn() -> bool + Sync);

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Limits {
    /// CPU time.
    pub(crate) time: Duration,
    /// Peak resident memory, in bytes.
    pub(crate) memory: u64,
}

impl Limits {
    /// The seconds after which the kernel ends a process, in case its supervisor has not.
    pub(super) fn cpu_seconds(self) -> u64 {
        self.time.mul_f64(1.3).as_secs() + 1
    }
}

/// The files that a program reads and writes in place of its standard streams.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum FileIo {
    /// The user or the package names both files.
    Named { input: String, output: String },
    /// The input is written under each of these names, and the output is the file that it makes.
    Own { inputs: Vec<String> },
    /// There is no input file. A file that the program makes may be the output.
    Made,
}

/// The conditions under which programs run.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Rules {
    pub(crate) limits: Limits,
    pub(crate) files: Option<FileIo>,
    pub(crate) sandbox: bool,
    /// The most that a program may write to its output, in bytes.
    pub(crate) output: usize,
    /// Whether what it writes to stderr counts as output too.
    pub(crate) counts_stderr: bool,
}

/// What is the same in every run of a program.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) command: Vec<OsString>,
    pub(super) server: Option<Server>,
    pub(super) environment: Vec<(OsString, OsString)>,
    /// The working directory, if it is not the scratch directory.
    pub(super) directory: Option<OsString>,
    pub(super) rules: Rules,
    /// A compiler's first messages matter most, and a program's last.
    pub(super) keeps_stderr_start: bool,
    /// A second directory, beside the scratch directory, to which the sandbox allows writing.
    pub(super) writable: Option<OsString>,
    /// Older sanitizers crash at start where addresses are randomised widely, so this turns that off.
    pub(super) is_sanitized: bool,
    /// Its stderr ends with a trace, so more of that is kept, and its addresses are fixed too.
    pub(super) is_traced: bool,
    /// These are copied into the scratch directory before each run.
    pub(super) data_files: Vec<OsString>,
}

/// A process that runs case after case of a program, which saves an exec for each. The protocol
/// that it speaks is in `supervisor/server.rs`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Server {
    pub(super) command: Vec<OsString>,
    pub(super) kind: ServerKind,
    /// Whether it leaves rubbish on the stack, which exposes variables that are never set.
    pub(super) dirties_stack: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum ServerKind {
    /// It forks for each case.
    Fork,
    /// It runs the cases in its own process, and is slow to start and to warm up.
    Warm,
    /// It serves a traced build, on which no verdict rests.
    Tracing,
}

impl Job {
    pub(super) fn has_warm_server(&self) -> bool {
        self.server.as_ref().is_some_and(|server| server.kind == ServerKind::Warm)
    }
}

/// How one run is started.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Mode {
    /// By the program's server if it has one, and otherwise by an exec.
    Server,
    /// By an ordinary exec.
    Exec,
    /// By an ordinary exec with stderr discarded, so that debug output costs as little as it can.
    Timed,
}

/// What a program is given for one run.
#[derive(Default)]
pub(crate) struct Call<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) arguments: Vec<String>,
    /// Each is written to the scratch directory under its name, and its path is added to the
    /// arguments. The empty name stands for that directory itself.
    pub(crate) files: Vec<(&'a str, &'a [u8])>,
    /// The arguments that follow the paths of `files`.
    pub(crate) last_arguments: Vec<String>,
    /// If the scratch directory holds a file of this name after the run, that file is the output.
    pub(crate) result: Option<&'a str>,
    /// With a number, any other file that a generator makes may be the output. If it makes several
    /// inputs, the number picks one.
    pub(crate) choice: Option<usize>,
    /// One more `NAME=value` for the environment.
    pub(crate) variable: Option<String>,
    /// It is called if a server breaks the run off and begins it again, for a caller who times it.
    pub(crate) on_restart: Option<&'a (dyn Fn() + Sync)>,
}

impl Call<'_> {
    pub(crate) fn of(input: &[u8]) -> Call<'_> {
        Call { input, ..Call::default() }
    }
}
