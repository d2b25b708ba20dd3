//! A small, long-lived process that starts a program, watches it and leaves nothing behind.
//!
//! The harness cannot do this itself. A child's peak memory starts at its parent's, a large
//! parent forks slowly, and a harness that is killed cleans nothing up. A supervisor sees its
//! socket close, however the harness ends.

mod child;
mod launch;
mod made;
mod replies;
mod scratch;
mod server;
mod start_errors;
mod streams;
mod watch;

use super::job::{FileIo, Job, Mode};
use super::os;
use super::outcome::{Breach, End, Outcome};
use super::protocol::{self, Message, Reply, Request, send};
use child::Child;
use launch::{Invocation, Launcher};
use replies::Replies;
use scratch::Scratch;
use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXFSZ};
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;
use watch::{Watch, Watched};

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
        if std::env::var_os(protocol::SUPERVISOR_VARIABLE).is_some() {
            std::process::exit(i32::from(supervise().is_err()));
        }
    }
    entry
};

fn supervise() -> io::Result<()> {
    let socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
    serve(&socket).or_else(|error| send(&socket, &Reply::Failed(error.to_string()), &[]))
}

fn serve(harness: &UnixStream) -> io::Result<()> {
    // A supervisor must live to clean up, so it leaves the terminal's session and catches the
    // signals that end the harness. A program gets the default handlers back when it is executed.
    rustix::process::setsid()?;
    for signal in [SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXFSZ] {
        signal_hook::flag::register(signal, Arc::default())?;
    }
    os::current().become_supervisor()?;

    let mut requests = BufReader::new(harness);
    let mut line = String::new();
    requests.read_line(&mut line)?;
    let mut supervisor = Supervisor::new(serde_json::from_str(&line)?, harness)?;
    while supervisor.answer_next(&mut requests)? {}
    Ok(())
}

struct Supervisor<'a> {
    /// This field comes first, so that the server is killed before its directory is removed.
    server: Option<Child>,
    job: Job,
    scratch: Scratch,
    launcher: Launcher,
    replies: Replies<'a>,
    /// It becomes readable when a child ends.
    child_exits: UnixStream,
}

impl<'a> Supervisor<'a> {
    fn new(job: Job, harness: &'a UnixStream) -> io::Result<Supervisor<'a>> {
        let (child_exits, writer) = UnixStream::pair()?;
        child_exits.set_nonblocking(true)?;
        signal_hook::low_level::pipe::register(SIGCHLD, writer)?;
        let scratch = Scratch::new()?;
        let launcher = Launcher::new(&job, scratch.path())?;
        let replies = Replies::new(harness);
        Ok(Supervisor { server: None, job, scratch, launcher, replies, child_exits })
    }

    /// Returns false at the end of the messages.
    fn answer_next(&mut self, mut messages: &mut dyn BufRead) -> io::Result<bool> {
        let mut line = String::new();
        if messages.read_line(&mut line)? == 0 {
            return Ok(false);
        }
        match serde_json::from_str(&line)? {
            Message::Run(request) => self.answer(request, &mut messages)?,
            Message::Batch(length) => {
                // It is read whole, since during a run the socket is readable only once it is closed.
                let mut batch = vec![0; length];
                messages.read_exact(&mut batch)?;
                let mut rest = batch.as_slice();
                self.replies.start_batch();
                while self.replies.is_in_batch() && self.answer_next(&mut rest)? {}
                self.replies.end_batch(false)?;
            }
        }
        Ok(true)
    }

    /// Takes the request's input and files from `bytes`, runs the program, and sends the reply.
    fn answer(&mut self, request: Request, bytes: &mut impl Read) -> io::Result<()> {
        let channel = self.server.as_ref().and_then(|server| server.channel.as_ref());
        if self.scratch.has_had_input() || !channel.is_some_and(|channel| channel.made_no_file) {
            self.scratch.clear_except(&[]);
        }
        self.launcher.streams.set_input(bytes.take(request.input_length))?;
        let mut arguments: Vec<OsString> = request.arguments.into_iter().map(Into::into).collect();
        for (name, length) in request.files {
            if !name.is_empty() {
                self.scratch.add_input(&name, bytes.take(length))?;
            }
            arguments.push(self.scratch.path().join(name).into());
        }
        arguments.extend(request.last_arguments.into_iter().map(OsString::from));
        let mut heartbeat = None;
        if request.is_dialogue {
            let [stdin, stdout, socket] = protocol::receive_pipes()?;
            self.launcher.streams.dialogue = Some((stdin, stdout));
            heartbeat = Some(socket.into());
        }
        let variable = request.variable.as_deref();
        let run = Invocation { mode: request.mode, arguments: &arguments, variable };
        let mut outcome = self.run(run, heartbeat)?;
        let (streams, top) = (&mut self.launcher.streams, self.scratch.path());
        let is_generator = matches!(self.job.rules.files, Some(FileIo::Made));
        let result = request.result.as_deref();
        if is_generator {
            let beside = |extension: &str| made::beside(top, result?, extension);
            (outcome.answer_file, outcome.settings_file) = (beside("ans"), beside("yaml"));
        }
        if let Some(path) = result.and_then(|name| made::named(top, name)) {
            streams.take_output_from(&path)?;
        } else if let Some(choice) = request.choice.filter(|_| is_generator)
            && let (files, has_printed) = (self.scratch.written(), !streams.output().is_empty())
            && let Some((path, made)) = made::choose(top, &files, has_printed, choice)
        {
            streams.take_output_from(&path)?;
            outcome.made = Some(Box::new(made));
        }
        if streams.is_over_limit() {
            outcome.end = End::Stopped(Breach::Output);
        }
        self.replies.send(outcome, streams.output())?;
        streams.release()
    }

    fn run(&mut self, run: Invocation, heartbeat: Option<UnixStream>) -> io::Result<Outcome> {
        let request = server::request(run.variable, run.arguments)
            .filter(|_| run.mode == Mode::Server && heartbeat.is_none());
        // Dropping a child kills every descendant, so a server and an exec never run side by side.
        let running_server = self.server.take().filter(|child| {
            request.is_some() && child.channel.as_ref().is_some_and(|to| to.can_run(run.arguments))
        });
        for file in self.job.data_files.iter().map(Path::new) {
            self.scratch.add_input(file.file_name().unwrap_or_default(), File::open(file)?)?;
        }
        self.launcher.streams.rewind(self.job.rules.files.as_ref(), &self.scratch)?;

        let started = Instant::now();
        let mut child = match (running_server, &self.job.server) {
            (Some(child), _) => child,
            (None, Some(server)) if request.is_some() => self.launcher.server(server, run)?,
            _ => self.launcher.exec(&self.job.command, run)?,
        };
        self.launcher.streams.dialogue = None;
        if let (Some(channel), Some(request)) = (&mut child.channel, request) {
            channel.start_case(&request);
        }
        let Supervisor { job, scratch, replies, child_exits, launcher, .. } = self;
        let (limits, streams) = (job.rules.limits, &mut launcher.streams);
        let mut watch = Watch { limits, started, scratch, replies, child_exits, heartbeat };
        let mut outcome = match watch.until_end(&mut child, streams)? {
            Watched::Ended(outcome) => outcome,
            Watched::RunAgain => {
                replies.report_restart()?;
                self.server = Some(child);
                scratch.clear_except(run.arguments);
                return self.run(run, None);
            }
            // The program killed its server, or left processes that only an exec accounts for.
            Watched::ServerFailed => {
                replies.report_restart()?;
                job.server = None;
                drop(child);
                scratch.clear_except(run.arguments);
                return self.run(Invocation { mode: Mode::Exec, ..run }, None);
            }
        };
        if outcome.from_server && !matches!(outcome.end, End::Stopped(_)) {
            self.server = Some(child);
        } else {
            child.kill();
            outcome.memory = outcome.memory.max(child.reaped.memory);
            // The CPU time of a server includes its earlier cases.
            if !outcome.from_server {
                outcome.cpu = outcome.cpu.max(child.reaped.cpu);
            }
        }

        outcome.is_input_unread = run.mode == Mode::Exec && streams.is_input_unread()?;
        streams.collect(job.rules.files.as_ref(), scratch)?;
        (outcome.stderr, outcome.stderr_bytes) = streams.stderr();
        Ok(outcome)
    }
}
