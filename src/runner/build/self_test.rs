//! Tells a broken toolchain from a broken program, by trying a program that does nothing.

use super::{Builder, Source, catch_compile_error};
use crate::runner::language::Language;
use crate::runner::{Breach, Call, Cancel, End, Mode, Program, Unrunnable, os};
use anyhow::{Result, bail};

/// What the loader, `env` and shells print when they cannot start a program.
const NOT_STARTED: [&str; 5] = [
    "error while loading shared libraries",
    "not found",
    "No such file or directory",
    "Permission denied",
    "cannot execute",
];

impl Builder {
    /// Takes a program that crashed before it passed any case, and fails if any other would have too.
    pub(crate) fn verify_toolchain(
        &self,
        program: &Program,
        end: End,
        stderr: &str,
        cancel: Cancel,
    ) -> Result<(), Unrunnable> {
        if let Some(build) = &program.build_info {
            return self.self_test(build.language, cancel);
        }
        match stderr.lines().find(|line| NOT_STARTED.iter().any(|sign| line.contains(sign))) {
            Some(line) if matches!(end, End::Exited(126 | 127)) || line.contains("GLIBC") => {
                let remedy = "install what is missing, or give its source";
                Err(Unrunnable(format!("it cannot start: {line}; {remedy}")))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn self_test(
        &self,
        language: &'static Language,
        cancel: Cancel,
    ) -> Result<(), Unrunnable> {
        let test = || self.try_empty_program(language, cancel).map_err(Unrunnable::of);
        self.languages[language.id].self_test.get_or_init(test).clone()
    }

    fn try_empty_program(&self, language: &'static Language, cancel: Cancel) -> Result<()> {
        let name = format!("empty.{}", language.extensions[0]);
        let path = self.cache.file("empty", &name, language.empty_program);
        let built =
            path.and_then(|path| self.build_source(Source::read(&name, &path, language)?, cancel));
        let (stage, messages) = match catch_compile_error(built)? {
            Err(error) => ("build", error.messages),
            Ok(program) => match program.session().run(&Call::default(), Mode::Exec, cancel)? {
                Some(outcome) if is_a_crash(outcome.end) => {
                    ("run", String::from_utf8_lossy(&outcome.stdout).into_owned() + &outcome.stderr)
                }
                _ => return Ok(()),
            },
        };
        let mut lines = messages.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
        let hint = lines.next_if(|line| line.starts_with("hint: "));
        let hint = hint.and_then(|hint| hint.splitn(3, ": ").nth(2));
        let remedy = match (hint, os::address_space_limit()) {
            (Some(hint), _) => hint.to_owned(),
            (_, Some(bytes)) => format!("lift the hard `ulimit -v` of {} MB", bytes >> 20),
            _ => format!("check its flags, or get it with {}", language.install),
        };
        let (name, start) = (language.name, lines.take(2).collect::<Vec<_>>().join(" "));
        bail!("the {name} toolchain cannot {stage} even an empty program ({start}); {remedy}")
    }
}

/// A runtime that cannot start within the user's limits is over them, like any program.
fn is_a_crash(end: End) -> bool {
    !matches!(end, End::Exited(0) | End::Stopped(Breach::Memory | Breach::Time))
}
