//! Starts a program or its server, under the limits and in the sandbox.

use super::child::Child;
use super::server::Channel;
use super::start_errors::{explained, is_text};
use super::streams::Streams;
use crate::runner::job::{DISK_LIMIT, Job, Limits, Mode, Server};
use crate::runner::{environment, os};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::process::{Pid, Resource};
use std::collections::BTreeMap;
use std::ffi::{CString, OsString};
use std::io::{self, PipeReader, PipeWriter};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

/// What differs from one run to the next, beside the input.
#[derive(Clone, Copy)]
pub(super) struct Invocation<'a> {
    pub(super) mode: Mode,
    pub(super) arguments: &'a [OsString],
    /// One more `NAME=value` for the environment.
    pub(super) variable: Option<&'a str>,
}

pub(super) struct Launcher {
    pub(super) streams: Streams,
    directory: PathBuf,
    /// Each variable as `NAME=value`.
    environment: Arc<Vec<CString>>,
    sandbox: Option<Arc<OwnedFd>>,
    limits: Limits,
    largest_file: u64,
    /// Only the supervisor holds the writing end, so its death closes the pipe and kills the children.
    death_pipe: (PipeReader, PipeWriter),
}

impl Launcher {
    pub(super) fn new(job: &Job, scratch: &Path) -> io::Result<Launcher> {
        os::set_inherited_limits()?;
        if job.is_sanitized || job.is_traced {
            os::current().fix_addresses();
        }

        let mut variables = BTreeMap::from_iter(environment::variables());
        variables.extend(job.environment.clone());
        variables.insert("TMPDIR".into(), scratch.into());
        let entries = variables
            .iter()
            .map(|(name, value)| CString::new([name.as_bytes(), value.as_bytes()].join(&b'=')));
        let writable: Vec<&Path> = job.writable.iter().map(Path::new).chain([scratch]).collect();
        let sandbox = if job.rules.sandbox { os::current().sandbox(&writable)? } else { None };
        let death_pipe = io::pipe()?;
        fcntl_setfd(&death_pipe.0, FdFlags::empty())?;
        Ok(Launcher {
            streams: Streams::new(job)?,
            directory: job.directory.clone().map_or(scratch.to_owned(), PathBuf::from),
            environment: Arc::new(entries.collect::<Result<_, _>>()?),
            sandbox: sandbox.map(Arc::new),
            limits: job.rules.limits,
            largest_file: DISK_LIMIT.max(job.rules.output as u64),
            death_pipe,
        })
    }

    pub(super) fn exec(&self, command: &[OsString], run: Invocation) -> io::Result<Child> {
        let spawned = match self.spawn(command, run, false) {
            // A shell runs a script that does not name its interpreter.
            Err(error) if error.raw_os_error() == Some(libc::ENOEXEC) && is_text(&command[0]) => {
                self.spawn(&[&["/bin/sh".into()], command].concat(), run, false)
            }
            spawned => spawned,
        };
        Ok(Child::new(spawned.map_err(|error| explained(&error, &command[0]))?, None))
    }

    pub(super) fn server(&self, server: &Server, run: Invocation) -> io::Result<Child> {
        let spawn = |variable: &str| {
            let spawned =
                self.spawn(&server.command, Invocation { variable: Some(variable), ..run }, true);
            spawned.map_err(|error| explained(&error, &server.command[0]))
        };
        let (pid, channel) = Channel::open(server, self.limits, run.arguments.len(), spawn)?;
        Ok(Child::new(pid, Some(channel)))
    }

    #[allow(unsafe_code)]
    fn spawn(&self, start: &[OsString], run: Invocation, is_server: bool) -> io::Result<Pid> {
        let mut command = Command::new(&start[0]);
        command.current_dir(&self.directory).process_group(0);
        self.streams.attach(&mut command, run.mode)?;

        let words = start.iter().chain(run.arguments).map(|word| CString::new(word.as_bytes()));
        let words: Vec<CString> = words.collect::<Result<_, _>>()?;
        let (sandbox, environment) = (self.sandbox.clone(), self.environment.clone());
        let variable = run.variable.map(CString::new).transpose()?;
        let Launcher { limits, largest_file, .. } = *self;
        // This does the exec itself. The standard library would hand a file that the kernel refuses
        // to the shell, whose complaint would then pass for the program's failure.
        let exec = move || {
            os::set_limit(Resource::Fsize, largest_file)?;
            if !is_server {
                os::set_limit(Resource::Cpu, limits.cpu_seconds())?;
            }
            os::current().prepare_child(sandbox.as_ref().map(|rules| rules.as_fd()), is_server)?;
            let arguments = pointers(words.iter());
            let variables = pointers(environment.iter().chain(&variable));
            // SAFETY: both lists end with a null pointer, and point to strings that outlive them.
            unsafe { libc::execve(arguments[0], arguments.as_ptr(), variables.as_ptr()) };
            Err(io::Error::last_os_error())
        };
        // SAFETY: the supervisor has no other thread that could hold a lock across the fork.
        let pid = Pid::from_child(&unsafe { command.pre_exec(exec) }.spawn()?);
        os::current().kill_on_close(self.death_pipe.0.as_fd(), pid);
        Ok(pid)
    }
}

fn pointers<'a>(strings: impl Iterator<Item = &'a CString>) -> Vec<*const libc::c_char> {
    strings.map(|string| string.as_ptr()).chain([std::ptr::null()]).collect()
}
