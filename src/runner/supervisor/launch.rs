//! Starting a program or its fork server, under the limits and in the sandbox.

use super::child::Child;
use super::streams::Streams;
use crate::runner::job::{DISK_LIMIT, Job, Mode};
use crate::runner::{environment, os};
use rustix::fs::StatVfsMountFlags;
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::process::{Pid, Resource, Rlimit, getrlimit, setrlimit};
use std::collections::BTreeMap;
use std::ffi::{CString, OsString};
use std::fs::File;
use std::io::{self, ErrorKind, PipeReader, PipeWriter, Read};
use std::os::fd::{AsFd, AsRawFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

/// Tells a fork server the descriptor of its socket, the CPU seconds of a case, the number of
/// arguments, and whether to use its stack.
const SERVER_SETTINGS: &str = "GIFTBENCH_SERVER";

/// What a fork server can read at once.
const LONGEST_MESSAGE: usize = 4096;

/// What differs from one run to the next, beside the input.
pub(super) struct Order {
    pub(super) arguments: Vec<OsString>,
    pub(super) clock: Option<u32>,
}

impl Order {
    fn variable(&self) -> Option<String> {
        self.clock.map(|clock| format!("GIFTBENCH_CLOCK={clock}"))
    }

    /// For a fork server: the variable, which may be empty, and the arguments, each ended by a NUL.
    pub(super) fn message(&self) -> Option<Vec<u8>> {
        let mut message = self.variable().unwrap_or_default().into_bytes();
        message.push(0);
        for argument in &self.arguments {
            message.extend(argument.as_bytes().iter().chain(&[0]));
        }
        (message.len() <= LONGEST_MESSAGE).then_some(message)
    }
}

pub(super) struct Launcher {
    directory: PathBuf,
    /// Each as `NAME=value`.
    environment: Arc<Vec<CString>>,
    sandbox: Option<Arc<OwnedFd>>,
    cpu_seconds: u64,
    largest_file: u64,
    is_candidate: bool,
    /// Children hold the first end and only the supervisor the second, so its death closes it.
    lifeline: (PipeReader, PipeWriter),
}

impl Launcher {
    pub(super) fn new(job: &Job, scratch: &Path) -> io::Result<Launcher> {
        // Set here, they are inherited by every child.
        limit(Resource::Stack, os::stack_limit())?;
        limit(Resource::Core, 0)?;
        // The user's soft limits are no part of the rules, and sanitizers cannot start under them.
        for resource in [Resource::As, Resource::Data, Resource::Nproc, Resource::Cpu] {
            let maximum = getrlimit(resource).maximum;
            let _ = setrlimit(resource, Rlimit { current: maximum, maximum });
        }
        if job.is_sanitized {
            os::current().fix_addresses();
        }

        let mut variables: BTreeMap<OsString, OsString> = BTreeMap::new();
        variables.extend(environment::variables().into_iter().chain(job.environment.clone()));
        variables.insert("TMPDIR".into(), scratch.into());
        let entries = variables
            .iter()
            .map(|(name, value)| CString::new([name.as_bytes(), value.as_bytes()].join(&b'=')));
        let writable: Vec<&Path> = job.writable.iter().map(Path::new).chain([scratch]).collect();
        let sandbox = if job.rules.sandbox { os::current().sandbox(&writable)? } else { None };
        let lifeline = io::pipe()?;
        fcntl_setfd(&lifeline.0, FdFlags::empty())?;
        Ok(Launcher {
            directory: job.directory.clone().map_or(scratch.to_owned(), PathBuf::from),
            environment: Arc::new(entries.collect::<Result<_, _>>()?),
            sandbox: sandbox.map(Arc::new),
            cpu_seconds: job.rules.limits.time.mul_f64(1.3).as_secs() + 1,
            largest_file: DISK_LIMIT.max(job.rules.output as u64),
            is_candidate: job.is_candidate,
            lifeline,
        })
    }

    pub(super) fn exec(
        &self,
        command: &[OsString],
        order: &Order,
        streams: &Streams,
        mode: Mode,
    ) -> io::Result<Child> {
        let spawn = |start: &[OsString]| {
            let words = [start, command, &order.arguments].concat();
            self.spawn(&words, streams, mode, order.variable(), false)
        };
        let spawned = match spawn(&[]) {
            // A shell runs a script that does not name its interpreter.
            Err(error) if error.raw_os_error() == Some(libc::ENOEXEC) && is_text(&command[0]) => {
                spawn(&["/bin/sh".into()])
            }
            spawned => spawned,
        };
        Ok(Child::new(spawned.map_err(|error| explained(&error, &command[0]))?, None, 0))
    }

    pub(super) fn server(
        &self,
        command: &[OsString],
        order: &Order,
        streams: &Streams,
    ) -> io::Result<Child> {
        let (ours, theirs) = UnixStream::pair()?;
        ours.set_nonblocking(true)?;
        fcntl_setfd(&theirs, FdFlags::empty())?;
        let (socket, count) = (theirs.as_raw_fd(), order.arguments.len());
        let settings = format!(
            "{SERVER_SETTINGS}={socket},{},{count},{}",
            self.cpu_seconds,
            u8::from(self.is_candidate)
        );
        let spawned = self.spawn(
            &[command, &order.arguments].concat(),
            streams,
            Mode::Quick,
            Some(settings),
            true,
        );
        Ok(Child::new(spawned.map_err(|error| explained(&error, &command[0]))?, Some(ours), count))
    }

    /// `variable` is one more `NAME=value` for its environment.
    fn spawn(
        &self,
        words: &[OsString],
        streams: &Streams,
        mode: Mode,
        variable: Option<String>,
        is_server: bool,
    ) -> io::Result<Pid> {
        let mut command = Command::new(&words[0]);
        command.current_dir(&self.directory).process_group(0);
        streams.attach(&mut command, mode)?;

        let words: Vec<CString> =
            words.iter().map(|word| CString::new(word.as_bytes())).collect::<Result<_, _>>()?;
        let (sandbox, environment) = (self.sandbox.clone(), self.environment.clone());
        let variable = variable.map(CString::new).transpose()?;
        let Launcher { cpu_seconds, largest_file, .. } = *self;
        // It does the exec itself, since the library's would hand a file that the kernel refuses
        // to the shell, whose complaint would then pass for the program's failure.
        let start = move || {
            limit(Resource::Fsize, largest_file)?;
            if !is_server {
                limit(Resource::Cpu, cpu_seconds)?;
            }
            os::current().prepare_child(sandbox.as_ref().map(|rules| rules.as_fd()), is_server)?;
            let arguments = pointers(words.iter());
            let variables = pointers(environment.iter().chain(&variable));
            // SAFETY: both lists end with a null pointer, and point to strings that outlive them.
            #[allow(unsafe_code)]
            unsafe {
                libc::execve(arguments[0], arguments.as_ptr(), variables.as_ptr())
            };
            Err(io::Error::last_os_error())
        };
        // SAFETY: the supervisor has no other thread that could hold a lock across the fork.
        #[allow(unsafe_code)]
        let pid = Pid::from_child(&unsafe { command.pre_exec(start) }.spawn()?);
        os::current().tie(self.lifeline.0.as_fd(), pid);
        Ok(pid)
    }
}

fn pointers<'a>(strings: impl Iterator<Item = &'a CString>) -> Vec<*const libc::c_char> {
    strings.map(|string| string.as_ptr()).chain([std::ptr::null()]).collect()
}

/// Sets both the soft and the hard limit, so that a program cannot raise it.
fn limit(resource: Resource, wanted: u64) -> io::Result<()> {
    let hard = getrlimit(resource).maximum;
    let limit = Some(hard.map_or(wanted, |hard| hard.min(wanted)));
    // Programs that ask for a larger stack themselves must not be refused.
    let maximum = if resource == Resource::Stack { hard } else { limit };
    Ok(setrlimit(resource, Rlimit { current: limit, maximum })?)
}

fn start_of(file: &OsString) -> Vec<u8> {
    let mut start = Vec::new();
    let _ = File::open(file).and_then(|file| file.take(256).read_to_end(&mut start));
    start
}

fn is_text(file: &OsString) -> bool {
    let start = start_of(file);
    !start.starts_with(b"MZ") && !start.iter().any(|&byte| byte < b'\t' || byte == 0x7F)
}

/// The system's error, with what lies behind it and what to do.
fn explained(error: &io::Error, file: &OsString) -> io::Error {
    let start = String::from_utf8_lossy(&start_of(file)).into_owned();
    let interpreter = start.strip_prefix("#!").and_then(|rest| rest.split('\n').next());
    let is_noexec = || {
        rustix::fs::statvfs(file).is_ok_and(|data| data.f_flag.contains(StatVfsMountFlags::NOEXEC))
    };
    let why = match (error.kind(), interpreter) {
        (ErrorKind::NotFound, Some(line)) if line.ends_with('\r') => {
            "its first line ends with a carriage return; save it with Unix line ends".to_owned()
        }
        (ErrorKind::NotFound, Some(line)) => {
            format!("its first line names {}, which is not installed; mend that line", line.trim())
        }
        (ErrorKind::NotFound, None) if !start.is_empty() => {
            "it needs a loader that is not installed; give its source instead".to_owned()
        }
        (ErrorKind::PermissionDenied, _) if is_noexec() => {
            "its file system is mounted noexec; move it, or for a source set GIFTBENCH_CACHE to \
             a directory elsewhere"
                .to_owned()
        }
        _ if start.starts_with("MZ") => {
            "it is a Windows or .NET program; give its source, or a command such as \
             --cmd 'mono a.exe'"
                .to_owned()
        }
        _ if error.raw_os_error() == Some(libc::ENOEXEC) => {
            "it is no program for this machine; give its source, or run it with --cmd".to_owned()
        }
        _ => error.to_string(),
    };
    io::Error::new(error.kind(), format!("cannot start {}: {why}", file.display()))
}
