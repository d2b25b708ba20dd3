//! A candidate that is ready to run.

use super::Session;
use super::job::{Job, Rules};
use super::language::{Language, Style};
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
    pub(super) is_sanitized: bool,
    /// Where the copy that was built lies, beside what was built from it.
    pub(super) copy: PathBuf,
}

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub(crate) name: String,
    /// `None` for an executable or a command.
    pub(crate) origin: Option<Origin>,
    /// `None` where only a trial can tell.
    pub(crate) pace: Option<Pace>,
    /// What the user should know about the build.
    pub(crate) notes: Vec<String>,
    /// Tells this program from another of the same name.
    pub(crate) digest: String,
    pub(super) job: Job,
}

impl Program {
    pub(super) fn new(
        name: &str,
        command: Vec<OsString>,
        rules: &Rules,
        identity: &[u8],
    ) -> Program {
        let job = Job {
            command,
            server: None,
            environment: Vec::new(),
            directory: None,
            rules: rules.clone(),
            keeps_stderr_start: false,
        };
        let digest = digest(identity);
        Program { name: name.to_owned(), origin: None, pace: None, notes: Vec::new(), digest, job }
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
        Ok(Program::new(name, command.collect(), rules, &bytes))
    }

    /// A command runs where it was typed, unless it is to find its input in the scratch directory.
    /// It goes through `sh` only if it needs to, since a shell doubles the cost of a small case.
    pub(super) fn command(line: &str, rules: &Rules) -> Result<Program> {
        let words =
            shell_words::split(line).with_context(|| format!("cannot read --cmd {line:?}"))?;
        let Some(first) = words.first() else { bail!("--cmd needs a command") };
        let mut command: Vec<OsString> = words.iter().map(OsString::from).collect();
        if line.contains(['|', '&', ';', '<', '>', '$', '`', '*', '~', '(', '\n'])
            || first.contains('=')
        {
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
        if rules.files.is_none() {
            program.job.directory = Some(std::env::current_dir()?.into());
        }
        Ok(program)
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

    pub(crate) fn could_be_sanitized(&self) -> bool {
        self.origin
            .as_ref()
            .is_some_and(|origin| origin.language.style == Style::CFamily && !origin.is_sanitized)
    }

    /// Whether a text of the source is known to be gone from the object code, as by an `#ifdef`.
    pub(crate) fn was_built_without(&self, text: &str) -> bool {
        let object = self
            .origin
            .as_ref()
            .and_then(|origin| std::fs::read(origin.copy.with_file_name("solution.o")).ok());
        object
            .is_some_and(|bytes| !bytes.windows(text.len()).any(|window| window == text.as_bytes()))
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
        self.origin
            .as_ref()
            .map_or(message.to_owned(), |origin| rename(message, &origin.copy, &self.name))
    }
}

pub(super) fn digest(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_hex()[..16].to_owned()
}

pub(super) fn rename(message: &str, copy: &Path, name: &str) -> String {
    let file = copy.file_name().unwrap_or_default().to_string_lossy();
    message
        .replace(&*copy.to_string_lossy(), &file)
        .replace(&format!("./{file}"), &file)
        .replace(&*file, name)
}
