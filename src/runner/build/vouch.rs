//! Tells a broken toolchain from a broken program, by trying a program that does nothing.

use super::{Builder, Built};
use crate::runner::Call;
use crate::runner::language::Language;
use crate::runner::{Breach, Cancel, End, Mode, Program, Unrunnable, os};
use anyhow::{Result, bail};
use std::io::Write;

/// What the loader, `env` and shells print when they cannot start a program.
const NOT_STARTED: [&str; 5] = [
    "error while loading shared libraries",
    "not found",
    "No such file or directory",
    "Permission denied",
    "cannot execute",
];

impl Builder {
    /// For a program that crashed before it passed any case: fails if any other would have too.
    pub(crate) fn vouch(
        &self,
        program: &Program,
        (end, stderr): (End, &str),
        cancel: Cancel,
    ) -> Result<(), Unrunnable> {
        if let Some(origin) = &program.origin {
            return self.vouch_for(origin.language, cancel);
        }
        let complaint =
            stderr.lines().find(|line| NOT_STARTED.iter().any(|sign| line.contains(sign)));
        match complaint {
            Some(line) if matches!(end, End::Exited(126 | 127)) || line.contains("GLIBC") => {
                Err(Unrunnable(format!(
                    "it cannot start: {line}; install what is missing, or give its source"
                )))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn vouch_for(
        &self,
        language: &'static Language,
        cancel: Cancel,
    ) -> Result<(), Unrunnable> {
        let try_it = || {
            self.try_empty_program(language, cancel)
                .map_err(|error| Unrunnable(format!("{error:#}")))
        };
        self.languages[language.id].soundness.get_or_init(try_it).clone()
    }

    fn try_empty_program(&self, language: &'static Language, cancel: Cancel) -> Result<()> {
        let shelf = self.cache.shelf("empty")?;
        let name = format!("empty.{}", language.extensions[0]);
        let mut file = tempfile::NamedTempFile::new_in(&shelf)?;
        file.write_all(language.empty_program.as_bytes())?;
        let _ = file.persist_noclobber(shelf.join(&name));
        let (stage, messages) =
            match self.build_source(&name, &shelf.join(&name), language, cancel)? {
                Built::Refused(refusal) => ("build", refusal.messages),
                Built::Ready(program) => {
                    match program.session().run(&Call::of(&[]), Mode::Fresh, cancel)? {
                        Some(outcome) if is_a_crash(outcome.end) => (
                            "run",
                            String::from_utf8_lossy(&outcome.stdout).into_owned() + &outcome.stderr,
                        ),
                        _ => return Ok(()),
                    }
                }
            };
        let mut lines = messages.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
        let hint = lines.next_if(|line| line.starts_with("hint: "));
        let remedy =
            match (hint.and_then(|hint| hint.splitn(3, ": ").nth(2)), os::address_space_limit()) {
                (Some(hint), _) => hint.to_owned(),
                (_, Some(bytes)) => format!("lift the hard `ulimit -v` of {} MB", bytes >> 20),
                _ => format!("check its flags, or get it with {}", language.install),
            };
        let start: Vec<&str> = lines.take(2).collect();
        bail!(
            "the {} toolchain cannot {stage} even an empty program ({}); {remedy}",
            language.name,
            start.join(" ")
        )
    }
}

/// A runtime that cannot start within the user's limits is over them, like any program.
fn is_a_crash(end: End) -> bool {
    !matches!(end, End::Exited(0) | End::Stopped(Breach::Memory | Breach::Time))
}
