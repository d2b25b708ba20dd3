//! Turns candidates into programs, through the cache.

mod cache;
mod compile;
mod java;
mod recipe;
mod source;
mod tool;
mod toolchain;

pub(crate) use tool::BUILD_TIME;
pub(crate) use toolchain::{Override, Toolchain};

use super::candidate::Form;
use super::language::{LANGUAGES, Language, Style};
use super::program::{self, Origin};
use super::{Cancel, Candidate, Pace, Program, Rules, os};
use anyhow::{Context, Result};
use cache::Cache;
use compile::{Compiled, Compiler};
use recipe::Recipe;
use source::Source;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

const C_SERVER: &str = include_str!("fork_server.c");
const PYTHON_SERVER: &str = include_str!("fork_server.py");
const PYTHON_SERVER_FILE: &str = "giftbench-fork-server.py";
const MANIFEST: &str = "giftbench-build.json";

#[derive(Clone, Debug)]
pub(crate) struct BuildOptions {
    pub(crate) compilers: Vec<Override>,
    pub(crate) flags: Vec<Override>,
    pub(crate) pypy: bool,
    pub(crate) sanitize: bool,
    pub(crate) fork_server: bool,
    /// The CPU time that each command of a build may take.
    pub(crate) time: Duration,
}

impl Default for BuildOptions {
    fn default() -> BuildOptions {
        BuildOptions {
            compilers: Vec::new(),
            flags: Vec::new(),
            pypy: false,
            sanitize: false,
            fork_server: true,
            time: BUILD_TIME,
        }
    }
}

pub(crate) enum Built {
    Ready(Box<Program>),
    /// A compile error, with the compiler's messages.
    Refused(String),
}

/// Its programs can be run for as long as it lives.
pub(crate) struct Builder {
    options: BuildOptions,
    rules: Rules,
    cache: Cache,
    toolchains: HashMap<&'static str, OnceLock<Result<Toolchain, String>>>,
}

impl Builder {
    pub(crate) fn new(options: BuildOptions, rules: Rules) -> Result<Builder> {
        let toolchains = LANGUAGES.iter().map(|language| (language.id, OnceLock::new())).collect();
        Ok(Builder { options, rules, cache: Cache::open()?, toolchains })
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.rules
    }

    /// `Err` means that the candidate cannot be judged here, as when its toolchain is missing.
    pub(crate) fn build(&self, candidate: &Candidate, cancel: Cancel) -> Result<Built> {
        let program = match &candidate.form {
            Form::Command => Program::command(&candidate.name, &self.rules)?,
            Form::Executable(path) => Program::executable(&candidate.name, path, &[], &self.rules)?,
            Form::Source(path, language) => {
                return self.build_source(&candidate.name, path, language, cancel);
            }
        };
        Ok(Built::Ready(Box::new(program)))
    }

    fn build_source(
        &self,
        name: &str,
        path: &Path,
        language: &'static Language,
        cancel: Cancel,
    ) -> Result<Built> {
        let find = || {
            Toolchain::find(language, &self.options, cancel).map_err(|error| format!("{error:#}"))
        };
        let toolchain = self.toolchains[language.id]
            .get_or_init(find)
            .as_ref()
            .map_err(|error| anyhow::anyhow!("{error}"))?;
        let recipe = Recipe::new(path, language, toolchain, &self.options)?;
        let fingerprint = recipe.source.fingerprint();
        let entry = match self.cache.find(&recipe.key(fingerprint)) {
            Some(entry) => entry,
            None => {
                let draft = self.cache.draft()?;
                let (directory, copy) = (draft.path(), draft.path().join(&recipe.file));
                let unwritable = || cache::unwritable(directory);
                recipe.source.stage(&copy, language).with_context(unwritable)?;
                if language.style == Style::Python {
                    fs::write(directory.join(PYTHON_SERVER_FILE), PYTHON_SERVER)
                        .with_context(unwritable)?;
                }
                let compiler = Compiler {
                    recipe: &recipe,
                    cache: &self.cache,
                    directory,
                    time: self.options.time,
                    cancel,
                };
                let compiled = match compiler.compile()? {
                    Ok(compiled) => compiled,
                    Err(messages) => {
                        // A full disk is not the source's fault.
                        anyhow::ensure!(
                            !messages.contains("No space left on device"),
                            "{}: the disk is full",
                            unwritable()
                        );
                        return Ok(Built::Refused(program::rename(&messages, &copy, name)));
                    }
                };
                // Headers are read in place, so an edit during the build would poison this key.
                if Recipe::new(path, language, toolchain, &self.options)?.source.locals
                    != recipe.source.locals
                {
                    return self.build_source(name, path, language, cancel);
                }
                fs::write(directory.join(MANIFEST), serde_json::to_vec(&compiled)?)
                    .with_context(unwritable)?;
                self.cache.publish(draft, &recipe.key(fingerprint))?
            }
        };
        let damaged = || format!("the cached build {} is damaged; delete it", entry.display());
        let compiled =
            serde_json::from_slice(&fs::read(entry.join(MANIFEST)).with_context(damaged)?)
                .with_context(damaged)?;
        Ok(Built::Ready(Box::new(self.program(name, &recipe, &entry, &compiled))))
    }

    fn program(&self, name: &str, recipe: &Recipe, entry: &Path, compiled: &Compiled) -> Program {
        let language = recipe.language;
        let command = recipe.command(language.run, &[], entry, self.rules.limits);
        let mut program = Program::new(
            name,
            command.clone(),
            &self.rules,
            recipe.source.fingerprint().as_bytes(),
        );
        program.origin = Some(Origin {
            language,
            text: recipe.source.text(),
            is_sanitized: recipe.is_sanitized,
            copy: entry.join(&recipe.file),
        });
        program.pace = Some(language.pace);
        if compiled.dialect > 0 {
            let (first, used) = (recipe.dialects[0], recipe.dialects[compiled.dialect]);
            program.notes.push(format!("does not build with {first}, so it was built with {used}"));
        }
        if recipe.is_sanitized {
            let limits = &mut program.job.rules.limits;
            (limits.time, limits.memory) = (limits.time * 10, limits.memory * 8);
            program.notes.push(format!(
                "sanitized, so its limits are {:?} and {} MB",
                limits.time,
                limits.memory >> 20
            ));
            program.pace = Some(Pace::SlowStart);
            program.job.environment = vec![
                (
                    "ASAN_OPTIONS".to_owned(),
                    "detect_leaks=0:handle_abort=1:print_legend=0".to_owned(),
                ),
                ("UBSAN_OPTIONS".to_owned(), "print_stacktrace=1".to_owned()),
            ];
        }
        if self.options.fork_server && os::current().has_fork_servers() {
            if compiled.has_linked_server {
                program.job.server = Some(vec![entry.join(compile::LINKED_SERVER).into()]);
            } else if language.style == Style::Python {
                let mut command = command;
                command.insert(command.len() - 1, entry.join(PYTHON_SERVER_FILE).into());
                program.job.server = Some(command);
                program.pace = Some(Pace::Interpreted);
            }
        }
        program
    }
}

/// The files whose change makes a candidate another program.
pub(crate) fn watched_files(candidate: &Candidate, options: &BuildOptions) -> Vec<PathBuf> {
    match &candidate.form {
        Form::Command => {
            shell_words::split(&candidate.name).into_iter().flatten().map(PathBuf::from).collect()
        }
        Form::Executable(path) => vec![path.clone()],
        Form::Source(path, language) => {
            let source = Source::read(path, language, &recipe::user_flags(language, options).1);
            source
                .into_iter()
                .flat_map(|source| source.locals.into_keys())
                .chain([path.clone()])
                .collect()
        }
    }
}
