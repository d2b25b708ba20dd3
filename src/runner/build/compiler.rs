//! What the module of a language is given to build a source with, and what it returns.

use super::cache::{self, Cache, Draft};
use super::error::{BuildResult, or_else};
use super::recipe::{Recipe, words};
use super::tool::{self, BUILD_LIMITS, Output};
use crate::runner::job::{Cancel, Job, ServerKind};
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Instant;

/// What a cache entry remembers of its build. The words of its commands may hold placeholders.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Compiled {
    pub(super) notes: Vec<String>,
    /// The command that runs the program, if it is not the language's own.
    pub(super) run: Option<Vec<String>>,
    /// The program's server, and the command that starts it.
    pub(super) server: Option<(ServerKind, Vec<String>)>,
    /// The lines at which GCC says that a conversion may lose bits, for a checked build.
    pub(super) narrowing_lines: Vec<usize>,
    /// The files that the compiler says it read. The cache lists them outside the entry.
    #[serde(skip)]
    pub(super) dependencies: Vec<PathBuf>,
}

impl Compiled {
    pub(super) fn depending_on(files: impl IntoIterator<Item = PathBuf>) -> Compiled {
        Compiled { dependencies: files.into_iter().collect(), ..Compiled::default() }
    }
}

pub(super) struct Compiler<'a> {
    pub(super) recipe: &'a Recipe<'a>,
    pub(super) cache: &'a Cache,
    pub(super) draft: &'a Draft,
    pub(super) cancel: Cancel<'a>,
}

impl Compiler<'_> {
    /// Makes `attempt` with the flags of each dialect, until one builds.
    pub(super) fn in_dialects(
        &self,
        attempt: impl Fn(&[OsString]) -> BuildResult<Compiled>,
    ) -> BuildResult<Compiled> {
        let (started, dialects, time) =
            (Instant::now(), self.recipe.dialects(), self.recipe.options.time);
        let mut result = attempt(&words(dialects[0]));
        for dialect in dialects[1..].iter().take_while(|_| started.elapsed() < time) {
            result = or_else(result, || {
                let mut compiled = attempt(&words(dialect))?;
                let name = dialect.split(" -W").next().unwrap_or(dialect);
                let note =
                    format!("does not build with {}, so it was built with {name}", dialects[0]);
                compiled.notes.push(note);
                Ok(compiled)
            });
        }
        result
    }

    /// Fills in a template, with `extra` before its flags. The job runs in the user's directory, so
    /// that relative paths in flags and wrappers work.
    pub(super) fn job(&self, template: &str, extra: &[OsString]) -> Job {
        let command = self.recipe.command(&words(template), extra, self.draft.path(), BUILD_LIMITS);
        let environment = self.recipe.toolchain.environment.clone();
        Job { environment, ..tool::job(command, ".", self.recipe.options.time) }
    }

    pub(super) fn run(&self, template: &str, extra: &[OsString]) -> BuildResult<Output> {
        tool::run(self.job(template, extra), self.cancel)
    }

    /// Runs the language's own command.
    pub(super) fn compile(&self, extra: &[OsString]) -> BuildResult<Output> {
        self.run(self.recipe.language.compile, extra)
    }

    /// The path of a file of the build.
    pub(super) fn file(&self, name: &str) -> PathBuf {
        self.draft.path().join(name)
    }

    /// A traced build has one executable, since a trace names addresses. With no socket, the
    /// server runs as the program does.
    pub(super) fn use_server_as_program(&self) -> Result<()> {
        std::os::unix::fs::symlink("server", self.file("solution"))
            .with_context(|| cache::unwritable(self.draft.path()))
    }

    pub(super) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        let path = self.file(name);
        std::fs::create_dir_all(path.parent().unwrap_or(&path))
            .and_then(|()| std::fs::write(&path, content))
            .with_context(|| cache::unwritable(self.draft.path()))
    }
}

/// Runs two steps of a build at once. They only wait for their tools, so the second gets a thread of
/// its own and not one of the pool's, which may be in the middle of a long case.
pub(super) fn side_by_side<A, B: Send>(
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    std::thread::scope(|scope| {
        let second = scope.spawn(second);
        (first(), second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
