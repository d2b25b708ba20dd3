//! A small, long-lived process that starts a program, watches it and leaves nothing behind.
//!
//! The harness cannot do this itself. A child's peak memory starts at its parent's, a large
//! parent forks slowly, and a harness that is killed cleans nothing up. A supervisor sees its
//! socket close, however the harness ends.

mod child;
mod files;
mod launch;
mod scratch;
mod streams;
mod watch;
pub(super) mod wires;

use super::job::{Breach, End, Job, Mode, Outcome, Reply, Request};
use super::os::{self, Usage};
use child::{Child, SERVER_LIFE, WARM_SERVER_LIFE};
use launch::{Launcher, Order};
use scratch::Scratch;
use serde::Serialize;
use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXFSZ};
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;
use streams::Streams;
use watch::{Watch, Watched};

/// The environment variable that turns a process into a supervisor.
pub(super) const MARK: &str = "GIFTBENCH_SUPERVISOR";

/// Runs before `main` in every executable that links this library, so that tests, benchmarks and
/// users' own programs can all start themselves as supervisors.
// SAFETY: the section holds pointers to C functions that the loader calls before `main`, and this
// is one. It uses only parts of the standard library that need no set-up.
#[allow(unsafe_code)]
#[used]
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
#[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
static ENTRY: extern "C" fn() = {
    extern "C" fn entry() {
        if std::env::var_os(MARK).is_some() {
            std::process::exit(i32::from(supervise().is_err()));
        }
    }
    entry
};

/// A line of JSON, and the bytes that it announces. What is small goes in one write.
pub(super) fn send(
    socket: &UnixStream,
    message: &impl Serialize,
    parts: &[&[u8]],
) -> io::Result<()> {
    let mut writer = BufWriter::new(socket);
    serde_json::to_writer(&mut writer, message)?;
    [&[&b"\n"[..]], parts].concat().into_iter().try_for_each(|part| writer.write_all(part))?;
    writer.flush()
}

fn supervise() -> io::Result<()> {
    let socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
    serve(&socket).or_else(|error| send(&socket, &Reply::Err(error.to_string()), &[]))
}

fn serve(socket: &UnixStream) -> io::Result<()> {
    // Out of the terminal's reach, and deaf to the signals that end the harness: it must live to
    // clean up. A program gets the default handlers back when it is executed.
    rustix::process::setsid()?;
    for signal in [SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXFSZ] {
        signal_hook::flag::register(signal, Arc::new(AtomicBool::new(false)))?;
    }
    os::current().become_supervisor()?;

    let mut requests = BufReader::new(socket);
    let mut text = String::new();
    requests.read_line(&mut text)?;
    let mut supervisor = Supervisor::new(serde_json::from_str(&text)?, socket)?;
    loop {
        text.clear();
        if requests.read_line(&mut text)? == 0 {
            return Ok(());
        }
        let request: Request = serde_json::from_str(&text)?;
        supervisor.scratch.clear_but(&[]);
        supervisor.streams.set_input(requests.by_ref().take(request.length))?;
        let mut arguments: Vec<OsString> =
            request.arguments.into_iter().map(OsString::from).collect();
        for (name, length) in request.files {
            let path = supervisor.scratch.path().join(&name);
            if !name.is_empty() {
                files::offer(&path, requests.by_ref().take(length))?;
            }
            arguments.push(path.into());
        }
        arguments.extend(request.last_arguments.into_iter().map(OsString::from));
        if request.is_wired {
            let [stdin, stdout, pulse] = wires::receive()?;
            supervisor.streams.wired = Some((stdin, stdout));
            supervisor.pulse = Some(pulse.into());
        }
        let outcome = supervisor.run(request.mode, &Order { arguments, clock: request.clock })?;
        if let Some(name) = request.result {
            supervisor.streams.take_file(&supervisor.scratch.path().join(name))?;
        }
        let output = supervisor.streams.output();
        send(socket, &Reply::Ok((outcome, output.len())), &[output])?;
        supervisor.streams.release()?;
    }
}

struct Supervisor<'a> {
    /// Comes first, so that it is killed before its directory is removed.
    server: Option<Child>,
    job: Job,
    scratch: Scratch,
    streams: Streams,
    launcher: Launcher,
    harness: &'a UnixStream,
    /// Becomes readable when a child ends.
    alarm: UnixStream,
    /// For the next run, if it is one side of a dialogue.
    pulse: Option<UnixStream>,
}

impl<'a> Supervisor<'a> {
    fn new(job: Job, harness: &'a UnixStream) -> io::Result<Supervisor<'a>> {
        let (alarm, bell) = UnixStream::pair()?;
        alarm.set_nonblocking(true)?;
        signal_hook::low_level::pipe::register(SIGCHLD, bell)?;
        let scratch = Scratch::new()?;
        let launcher = Launcher::new(&job, scratch.path())?;
        let streams = Streams::new(job.rules.output, job.keeps_stderr_start)?;
        Ok(Supervisor {
            server: None,
            job,
            scratch,
            streams,
            launcher,
            harness,
            alarm,
            pulse: None,
        })
    }

    fn run(&mut self, mode: Mode, order: &Order) -> io::Result<Outcome> {
        let message = order.message().filter(|_| mode == Mode::Quick && self.pulse.is_none());
        let life = if self.job.has_warm_server { WARM_SERVER_LIFE } else { SERVER_LIFE };
        // Dropping a child kills every descendant, so a server and an exec never run side by side.
        let server = self
            .server
            .take()
            .filter(|server| message.is_some() && server.can_serve(order.arguments.len(), life));
        for file in self.job.data_files.iter().map(Path::new) {
            files::offer(
                &self.scratch.path().join(file.file_name().unwrap_or_default()),
                File::open(file)?,
            )?;
        }
        self.streams.rewind(self.job.rules.files.as_ref(), self.scratch.path())?;

        let started = Instant::now();
        let mut child = match (server, &self.job.server) {
            (Some(server), _) => server,
            (None, Some(command)) if message.is_some() => {
                self.launcher.server(command, order, &self.streams)?
            }
            _ => self.launcher.exec(&self.job.command, order, &self.streams, mode)?,
        };
        self.streams.wired = None;
        child.begin(&message.unwrap_or_default());
        let served = child.is_server();
        let watch = Watch {
            limits: self.job.rules.limits,
            started,
            scratch: &self.scratch,
            harness: self.harness,
            alarm: &self.alarm,
            pulse: self.pulse.take(),
        };
        let Some(Watched { end, mut usage, asleep }) =
            watch.until_end(&mut child, &mut self.streams)?
        else {
            // The program killed its server, or left processes that only an exec accounts for.
            self.job.server = None;
            drop(child);
            self.scratch.clear_but(&order.arguments);
            return self.run(Mode::Fresh, order);
        };
        let wall = started.elapsed();
        if served && !matches!(end, End::Stopped(_)) {
            self.server = Some(child);
        } else {
            let Usage { cpu, memory } = child.finish();
            usage.memory = usage.memory.max(memory);
            if !served {
                usage.cpu = usage.cpu.max(cpu);
            }
        }

        self.streams.collect(self.job.rules.files.as_ref(), self.scratch.path())?;
        let end = if self.streams.is_flooded() { End::Stopped(Breach::Output) } else { end };
        let (stderr, stderr_bytes) = self.streams.stderr();
        Ok(Outcome {
            end,
            stdout: Vec::new(),
            stderr,
            stderr_bytes,
            cpu: usage.cpu,
            wall,
            asleep,
            memory: usage.memory,
            served,
        })
    }
}
