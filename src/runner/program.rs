//! A candidate that is ready to run.

use super::Call;
use super::build::{BUILD_TIME, Habits, constants, content};
use super::candidate::{Candidate, needs_shell};
use super::job::{FileIo, Job, Rules};
use super::language::{Language, Style};
use super::{Cancel, Mode, Session, Unrunnable, executable, file_names};
use anyhow::{Context, Result, bail};
use std::ffi::OsString;
use std::fs::OpenOptions;
use std::io::Write;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// How many runs a second can be expected of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    Native,
    /// Starts at once, from a fork server, but runs slowly.
    Interpreted,
    SlowStart,
}

/// What is known of a program that was built here.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub(crate) language: &'static Language,
    pub(crate) text: String,
    /// The text, followed by that of the user's other files that it uses.
    pub(crate) code: String,
    /// A digest of the toolchain and its flags.
    pub(crate) setting: String,
    pub(super) is_sanitized: bool,
    pub(super) original: PathBuf,
    /// What was built: a copy of the source, or the original.
    pub(super) copy: PathBuf,
    /// That of the build.
    pub(super) directory: PathBuf,
}

impl Origin {
    /// The object code of C or C++, in which macros are resolved.
    pub(super) fn object(&self) -> Option<Vec<u8>> {
        std::fs::read(self.directory.join("solution.o")).ok()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub(crate) name: String,
    /// The arguments that name it on a command line.
    pub(crate) arguments: Vec<String>,
    /// `None` for an executable or a command.
    pub(crate) origin: Option<Origin>,
    /// `None` where only a trial can tell.
    pub(crate) pace: Option<Pace>,
    /// What the user should know about the build.
    pub(crate) notes: Vec<String>,
    /// Tells this program from another of the same name.
    pub(crate) digest: String,
    pub(super) job: Job,
    /// The user's files that an interpreter reads in place, with their content at the start.
    pub(super) read_at_each_run: Vec<(Option<blake3::Hash>, PathBuf)>,
}

impl Program {
    pub(super) fn new(
        name: &str,
        command: Vec<OsString>,
        rules: &Rules,
        identity: &[u8],
    ) -> Program {
        Program {
            name: name.to_owned(),
            arguments: Vec::new(),
            origin: None,
            pace: None,
            notes: Vec::new(),
            digest: digest(identity),
            job: Job::new(command, rules.clone()),
            read_at_each_run: Vec::new(),
        }
    }

    pub(crate) fn executable(
        name: &str,
        path: &Path,
        arguments: &[&str],
        rules: &Rules,
    ) -> Result<Program> {
        let command = [std::path::absolute(path)?.into()]
            .into_iter()
            .chain(arguments.iter().map(OsString::from));
        // An executable need not be readable.
        let bytes = std::fs::read(path).unwrap_or_default();
        let mut program = Program::new(name, command.collect(), rules, &bytes);
        program.offer_own_files(&bytes);
        program.job.is_sanitized = executable::holds(&bytes, "__asan_init");
        if !program.job.is_sanitized {
            program.notes.extend(executable::note_on_globals(&bytes, rules.limits.memory));
        }
        Ok(program)
    }

    /// A command runs where it was typed, unless it is to find its input in the scratch directory.
    /// It goes through `sh` only if it needs to, since a shell doubles the cost of a small case.
    pub(super) fn command(line: &str, rules: &Rules) -> Result<Program> {
        let words =
            shell_words::split(line).with_context(|| format!("cannot read --cmd {line:?}"))?;
        let Some(first) = words.first() else { bail!("--cmd needs a command") };
        let mut command: Vec<OsString> = words.iter().map(OsString::from).collect();
        if needs_shell(line) {
            command = ["/bin/sh", "-c", line].map(OsString::from).into();
        } else {
            let found = which::which(first)
                .ok()
                .with_context(|| "the command is not found, or not executable")?;
            command[0] = std::path::absolute(found)?.into();
            if rules.files.is_some() {
                for word in command.iter_mut().filter(|word| Path::new(word).exists()) {
                    *word = std::path::absolute(&word)?.into();
                }
            }
        }
        let files = words.iter().filter(|word| Path::new(word).is_file()).flat_map(std::fs::read);
        let identity: Vec<u8> = line.bytes().chain(files.flatten()).collect();
        let mut program = Program::new(line, command, rules, &identity);
        program.offer_own_files(&identity);
        if rules.files.is_none() {
            program.job.directory = Some(std::env::current_dir()?.into());
        }
        Ok(program)
    }

    /// The program that starts a helper's command.
    pub(super) fn launcher(
        candidate: &Candidate,
        directory: &Path,
        rules: &Rules,
    ) -> Result<Program> {
        let line = &candidate.name;
        let first = if needs_shell(line) {
            "/bin/sh".to_owned()
        } else {
            shell_words::split(line)?.remove(0)
        };
        let found = which::which(first).ok().context("there is no such file or command")?;
        let identity: Vec<u8> = line
            .bytes()
            .chain(candidate.files().iter().flat_map(std::fs::read).flatten())
            .collect();
        let mut program =
            Program::new(line, vec![std::path::absolute(found)?.into()], rules, &identity);
        program.offer_own_files(&identity);
        if rules.files.is_none() {
            program.job.directory = Some(std::path::absolute(directory.join("."))?.into());
        }
        Ok(program)
    }

    /// Where each program is to use its own file names, adds those that `code` holds.
    pub(super) fn offer_own_files(&mut self, code: &[u8]) {
        if let Some(FileIo::Own { inputs }) = &mut self.job.rules.files {
            inputs.extend(file_names::inputs_named_in(code));
            inputs.sort();
            inputs.dedup();
        }
    }

    /// Allows for the time and memory that sanitizers take.
    pub(super) fn sanitized(&mut self) {
        let limits = &mut self.job.rules.limits;
        (limits.time, limits.memory) = (limits.time * 10, limits.memory * 8);
        let note = format!(
            "sanitized, so its limits are {:?} and {} MB",
            limits.time,
            limits.memory >> 20
        );
        self.notes.push(note);
        self.pace = Some(Pace::SlowStart);
        self.job.is_sanitized = true;
    }

    /// Lets a program that compiles itself when it first runs do so, with the time of a build.
    pub(crate) fn warm_up(&self, input: &[u8], cancel: Cancel) -> Result<(), Unrunnable> {
        if self.job.writable.is_some() {
            let mut lenient = self.with_time_limit(BUILD_TIME);
            lenient.job.rules.limits.memory *= 8;
            lenient.session().run(&Call::of(input), Mode::Fresh, cancel)?;
        }
        Ok(())
    }

    /// Fails if the program is no longer the one that was built, so that no verdict is about it.
    pub(crate) fn check_unchanged(&self) -> Result<(), Unrunnable> {
        match self.read_at_each_run.iter().find(|(before, file)| content(file) != *before) {
            Some((_, file)) => Err(Unrunnable(format!(
                "{} was changed during the run; run it again",
                file.display()
            ))),
            None => Ok(()),
        }
    }

    /// `None` unless it was built from C or C++.
    pub(crate) fn habits(&self) -> Option<Habits> {
        let origin =
            self.origin.as_ref().filter(|origin| origin.language.style == Style::CFamily)?;
        Some(Habits::of(&origin.code))
    }

    /// The whole numbers in its source.
    pub(crate) fn constants(&self) -> Vec<u32> {
        self.origin.as_ref().map_or(Vec::new(), |origin| {
            constants(&origin.code, matches!(origin.language.style, Style::Python | Style::Script))
        })
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.job.rules
    }

    pub(crate) fn with_time_limit(&self, time: Duration) -> Program {
        let mut program = self.clone();
        program.job.rules.limits.time = time;
        program
    }

    pub(crate) fn session(&self) -> Session {
        Session::new(self.job.clone())
    }

    /// Whether it has a server that it may well not suit.
    pub(crate) fn has_warm_server(&self) -> bool {
        self.job.has_warm_server && self.job.server.is_some()
    }

    pub(crate) fn could_be_sanitized(&self) -> bool {
        self.origin
            .as_ref()
            .is_some_and(|origin| origin.language.style == Style::CFamily && !origin.is_sanitized)
    }

    /// Whether a text of the source is known to be gone from the object code, as by an `#ifdef`.
    pub(crate) fn was_built_without(&self, text: &str) -> bool {
        let object = self.origin.as_ref().and_then(Origin::object);
        object.is_some_and(|bytes| !executable::holds(&bytes, text))
    }

    /// A copy in `directory` whose executable has `new` for each `old`; `None` if it holds none.
    pub(crate) fn patched<const N: usize>(
        &self,
        old: &[u8; N],
        new: &[u8; N],
        directory: &Path,
    ) -> Option<Program> {
        let mut bytes = std::fs::read(&self.job.command[0]).ok()?;
        let places: Vec<usize> = bytes
            .windows(N)
            .enumerate()
            .filter(|(_, window)| window == old)
            .map(|(at, _)| at)
            .collect();
        places.first()?;
        places.iter().for_each(|&at| bytes[at..at + N].copy_from_slice(new));
        let (mut copy, path) = (self.clone(), directory.join("patched"));
        OpenOptions::new()
            .write(true)
            .create_new(true)
            .mode(0o700)
            .open(&path)
            .ok()?
            .write_all(&bytes)
            .ok()?;
        (copy.job.command[0], copy.job.server) = (path.into(), None);
        Some(copy)
    }

    /// A message of the program's, with the user's name for the source in place of the copy's.
    pub(crate) fn translate(&self, message: &str) -> String {
        self.origin.as_ref().map_or(message.to_owned(), |origin| {
            rename(message, &origin.copy, &origin.original, &self.name)
        })
    }
}

pub(super) fn digest(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_hex()[..16].to_owned()
}

/// A build's directory had another name while the compiler ran, which programs remember.
pub(super) fn rename(message: &str, copy: &Path, original: &Path, name: &str) -> String {
    // Through a mark, since the name may hold the file's.
    let mut message = message.replace('\0', "").replace(&*original.to_string_lossy(), "\0");
    if copy != original {
        let file = copy.file_name().unwrap_or_default().to_string_lossy();
        let cache = format!("{}/", copy.ancestors().nth(3).unwrap_or(copy).display());
        let shorten = |(at, part): (usize, &str)| match part.splitn(3, '/').nth(2) {
            Some(rest) if at > 0 && rest.starts_with(&*file) => rest.to_owned(),
            _ => format!("{}{part}", if at > 0 { &cache } else { "" }),
        };
        message = message.split(&cache).enumerate().map(shorten).collect();
        message = message.replace(&format!("./{file}"), "\0").replace(&*file, "\0");
    }
    message.replace('\0', name)
}
