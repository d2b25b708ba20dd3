//! Runs the compiler on a source, falling back from one way of building it to the next.

use super::cache::{Cache, Draft};
use super::recipe::Recipe;
use super::tool::{BUILD_LIMITS, Ran, Refusal, Tool};
use super::{c_family, go, haskell, javascript, jvm, pascal, python, rust};
use crate::runner::Cancel;
use crate::runner::language::Style;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// What a cache entry remembers of its build. Commands are in the words of the table of languages.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Compiled {
    pub(super) notes: Vec<String>,
    /// In place of the language's own command.
    pub(super) run: Option<Vec<String>>,
    /// The command that starts it as a fork server.
    pub(super) server: Option<Vec<String>>,
    /// The files that the build read, as the compiler tells. The cache keeps them apart.
    #[serde(skip)]
    pub(super) reads: Vec<PathBuf>,
}

pub(super) struct Compiler<'a> {
    pub(super) recipe: &'a Recipe<'a>,
    pub(super) cache: &'a Cache,
    pub(super) draft: &'a Draft,
    /// That of the draft.
    pub(super) directory: &'a Path,
    /// For each command.
    pub(super) time: Duration,
    pub(super) cancel: Cancel<'a>,
}

impl Compiler<'_> {
    /// Fails with a [`Refusal`] if the source does not build.
    pub(super) fn compile(&self) -> Result<Compiled> {
        let mut compiled = match self.recipe.language.style {
            Style::CFamily => c_family::compile(self),
            Style::Go => go::compile(self),
            Style::Haskell => haskell::compile(self),
            Style::Java => jvm::java::compile(self),
            Style::Kotlin => jvm::compile_kotlin(self),
            Style::JavaScript => javascript::compile(self),
            Style::Pascal => pascal::compile(self),
            Style::Python => python::compile(self),
            Style::Rust => rust::compile(self),
            Style::Plain | Style::Script => self.in_dialects(|dialect| {
                self.run(self.recipe.language.compile, dialect)?.require()?;
                Ok(Compiled::default())
            }),
        }?;
        compiled.reads.extend(self.recipe.named_files());
        Ok(compiled)
    }

    /// Makes `attempt` with the flags of each dialect, until one builds.
    pub(super) fn in_dialects(
        &self,
        attempt: impl Fn(&[OsString]) -> Result<Compiled>,
    ) -> Result<Compiled> {
        let started = Instant::now();
        let flags =
            |dialect: &str| dialect.split_whitespace().map(OsString::from).collect::<Vec<_>>();
        let first = self.recipe.dialects[0];
        let mut result = attempt(&flags(first));
        for dialect in
            self.recipe.dialects[1..].iter().take_while(|_| started.elapsed() < self.time)
        {
            result = or_else(result, || {
                let mut compiled = attempt(&flags(dialect))?;
                let name = dialect.split(" -W").next().unwrap_or(dialect);
                compiled
                    .notes
                    .push(format!("does not build with {first}, so it was built with {name}"));
                Ok(compiled)
            });
        }
        result
    }

    /// `extra` goes before the flags.
    pub(super) fn tool(&self, words: &[&str], extra: &[OsString]) -> Tool {
        let mut tool = Tool::new(self.recipe.command(words, extra, self.directory, BUILD_LIMITS));
        tool.environment = self.recipe.toolchain.environment.clone();
        tool.time = self.time;
        tool
    }

    pub(super) fn run(&self, words: &[&str], extra: &[OsString]) -> Result<Ran> {
        self.tool(words, extra).run(self.cancel)
    }

    /// Writes a file of the build.
    pub(super) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        let path = self.directory.join(name);
        std::fs::create_dir_all(path.parent().unwrap_or(&path))
            .and_then(|()| std::fs::write(&path, content))
            .with_context(|| super::cache::unwritable(self.directory))
    }
}

/// Tries `second` if `first` was refused. If both are, the first's messages are the ones to act on.
pub(super) fn or_else<T>(first: Result<T>, second: impl FnOnce() -> Result<T>) -> Result<T> {
    match first {
        Err(error) if error.downcast_ref().is_some_and(|refusal: &Refusal| !refusal.is_final) => {
            second().map_err(|later| if later.is::<Refusal>() { error } else { later })
        }
        settled => settled,
    }
}

pub(super) fn owned(words: &[&str]) -> Vec<String> {
    words.iter().map(|word| word.to_string()).collect()
}
