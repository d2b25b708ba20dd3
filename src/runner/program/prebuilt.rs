//! Programs that need no build: executables and command lines.

use super::Program;
use crate::runner::Rules;
use crate::runner::candidate::{Candidate, needs_shell};
use crate::runner::code::executable;
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::path::{Path, absolute};

impl Program {
    pub(crate) fn executable(
        name: &str,
        path: &Path,
        words: &[&str],
        rules: &Rules,
    ) -> Result<Self> {
        let command = [absolute(path)?.into()].into_iter().chain(words.iter().map(OsString::from));
        // An executable need not be readable.
        let bytes = std::fs::read(path).unwrap_or_default();
        let mut program = Program::new(name, command.collect(), rules, &bytes);
        program.add_input_names(&bytes);
        program.job.is_sanitized = executable::contains(&bytes, "__asan_init");
        if !program.job.is_sanitized {
            program.notes.extend(executable::note_on_globals(&bytes, rules.limits.memory));
        }
        Ok(program)
    }

    /// A command goes through `sh` only if it needs to, since a shell doubles a small case's cost.
    pub(crate) fn command(candidate: &Candidate, rules: &Rules) -> Result<Program> {
        let line = &candidate.name;
        let words =
            shell_words::split(line).with_context(|| format!("cannot read --cmd {line:?}"))?;
        let first = words.first().context("--cmd needs a command")?;
        let mut command: Vec<OsString> = words.iter().map(OsString::from).collect();
        if needs_shell(line) {
            command = ["/bin/sh", "-c", line].map(OsString::from).into();
        } else {
            let found = which::which(first).ok();
            let found = found.context("the command is not found, or not executable")?;
            command[0] = absolute(found)?.into();
            if rules.files.is_some() {
                for word in command.iter_mut().filter(|word| Path::new(word).exists()) {
                    *word = absolute(&word)?.into();
                }
            }
        }
        Program::of_command_line(candidate, command, rules)
    }

    /// The first word of a helper's command, or the shell. The other words come with each call.
    pub(crate) fn helper_command(candidate: &Candidate, rules: &Rules) -> Result<Program> {
        let line = &candidate.name;
        let words = shell_words::split(if needs_shell(line) { "/bin/sh" } else { line })?;
        let found = words.first().and_then(|first| which::which(first).ok());
        let found = absolute(found.context("there is no such file or command")?)?;
        Program::of_command_line(candidate, vec![found.into()], rules)
    }

    /// A command runs in its own directory, unless it has to find its input in the scratch directory.
    fn of_command_line(
        candidate: &Candidate,
        command: Vec<OsString>,
        rules: &Rules,
    ) -> Result<Program> {
        let files = candidate.files().into_iter().flat_map(std::fs::read);
        let content: Vec<u8> = candidate.name.bytes().chain(files.flatten()).collect();
        let mut program = Program::new(&candidate.name, command, rules, &content);
        program.add_input_names(&content);
        if rules.files.is_none() {
            program.job.directory = Some(absolute(candidate.directory().join("."))?.into());
        }
        Ok(program)
    }
}
