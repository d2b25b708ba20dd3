//! Turns candidates into programs, through the cache.

mod c_family;
mod cache;
mod compile;
mod constants;
mod directory;
mod go;
mod haskell;
mod javascript;
mod jvm;
mod pascal;
mod python;
mod reads;
mod recipe;
mod role;
mod rust;
mod source;
mod tokens;
mod tool;
mod toolchain;
mod vouch;

pub(crate) use c_family::windows::{Habits, LONG_IS_UNCHECKED};
pub(super) use constants::constants;
pub(super) use reads::content;
pub(crate) use role::Role;
pub(crate) use tool::BUILD_TIME;
pub(crate) use toolchain::{Override, Toolchain};

use super::candidate::Form;
use super::language::{LANGUAGES, Language, Style};
use super::program::{self, Origin};
use super::{Cancel, Candidate, Pace, Program, Rules, Unrunnable, executable, os};
use anyhow::{Context, Result, bail};
use cache::{Cache, Entry};
use compile::{Compiled, Compiler};
use reads::Stamp;
use recipe::Recipe;
use source::Source;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;
use tool::Refusal;

const MANIFEST: &str = "giftbench-build.json";

#[derive(Clone, Debug)]
pub(crate) struct BuildOptions {
    pub(crate) compilers: Vec<Override>,
    pub(crate) flags: Vec<Override>,
    pub(crate) pypy: bool,
    pub(crate) sanitize: bool,
    pub(crate) windows: bool,
    pub(crate) role: Role,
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
            windows: false,
            role: Role::Candidate,
            fork_server: true,
            time: BUILD_TIME,
        }
    }
}

pub(crate) enum Built {
    Ready(Box<Program>),
    /// A compile error.
    Refused(Refusal),
}

/// What is found out once for each language.
#[derive(Default)]
struct Known {
    toolchain: OnceLock<Result<Toolchain, Unrunnable>>,
    soundness: OnceLock<Result<(), Unrunnable>>,
}

/// Its programs can be run for as long as it lives.
#[derive(Clone)]
pub(crate) struct Builder {
    options: BuildOptions,
    rules: Rules,
    cache: Arc<Cache>,
    languages: Arc<HashMap<&'static str, Known>>,
    /// The user's files that the builds so far depend on, as they were then.
    watched: Arc<Mutex<HashMap<PathBuf, Stamp>>>,
}

impl Builder {
    pub(crate) fn new(options: BuildOptions, rules: Rules) -> Result<Builder> {
        let languages = LANGUAGES.iter().map(|language| (language.id, Known::default())).collect();
        Ok(Builder {
            options,
            rules,
            cache: Cache::open()?.into(),
            languages: Arc::new(languages),
            watched: Arc::default(),
        })
    }

    /// One that builds as a Windows judge would, unless this one does.
    pub(crate) fn for_windows(&self) -> Option<Builder> {
        let options = BuildOptions { windows: true, ..self.options.clone() };
        (!self.options.windows).then(|| Builder { options, ..self.clone() })
    }

    /// One that builds as `--sanitize` does.
    pub(crate) fn sanitizing(&self) -> Builder {
        Builder { options: BuildOptions { sanitize: true, ..self.options.clone() }, ..self.clone() }
    }

    pub(crate) fn with_time_limit(&self, time: Duration) -> Builder {
        let mut builder = self.clone();
        builder.rules.limits.time = time;
        builder
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.rules
    }

    /// Whether a file that a build depends on has been saved since.
    pub(crate) fn is_outdated(&self) -> bool {
        let watched = self.watched.lock().unwrap_or_else(PoisonError::into_inner);
        watched.iter().any(|(path, stamp)| Stamp::of(path) != *stamp)
    }

    /// Counts a file among those whose change makes a run outdated.
    pub(crate) fn depend_on(&self, file: &Path) {
        self.watch([file.to_owned()], Stamp::of);
    }

    fn watch(&self, files: impl IntoIterator<Item = PathBuf>, stamp: impl Fn(&Path) -> Stamp) {
        let mut watched = self.watched.lock().unwrap_or_else(PoisonError::into_inner);
        for file in files {
            watched.entry(file).or_insert_with_key(|file| stamp(file));
        }
    }

    /// `Err` means that the candidate cannot be judged here, as when its toolchain is missing.
    pub(crate) fn build(&self, candidate: &Candidate, cancel: Cancel) -> Result<Built> {
        self.watch(candidate.files(), Stamp::of);
        let ready = |program: Program| Built::Ready(Box::new(program));
        let mut built = match &candidate.form {
            Form::Command => ready(Program::command(&candidate.name, &self.rules)?),
            Form::Launcher(directory) => {
                ready(Program::launcher(candidate, directory, &self.rules)?)
            }
            Form::Executable(path) => {
                ready(Program::executable(&candidate.name, path, &[], &self.rules)?)
            }
            Form::Source(path, language) => {
                self.build_source(&candidate.name, path, language, cancel)?
            }
            Form::Script(runner, path) => {
                let command = vec![which::which(runner)?.into(), path.into()];
                ready(Program::new(&candidate.name, command, &self.rules, &fs::read(path)?))
            }
            Form::Directory(path) => self.build_directory(&candidate.name, path, cancel)?,
            Form::Unknown => bail!(
                "it is neither executable nor a source file ({}); to run it some other way, use --cmd",
                Language::all_extensions()
            ),
        };
        match (&mut built, &candidate.form) {
            (Built::Ready(program), _) => {
                program.arguments = candidate.arguments();
                self.cast(program, candidate, cancel);
            }
            (Built::Refused(refusal), Form::Source(_, language)) if !refusal.is_final => {
                self.vouch_for(language, cancel)?
            }
            _ => {}
        }
        Ok(built)
    }

    /// Builds the source of a program that another builder made.
    pub(crate) fn rebuild(&self, program: &Program, cancel: Cancel) -> Option<Program> {
        let origin = program.origin.as_ref()?;
        match self.build_source(&program.name, &origin.original, origin.language, cancel).ok()? {
            Built::Ready(program) => Some(*program),
            Built::Refused(_) => None,
        }
    }

    fn build_source(
        &self,
        name: &str,
        path: &Path,
        language: &'static Language,
        cancel: Cancel,
    ) -> Result<Built> {
        let find = || {
            Toolchain::find(language, &self.options, cancel)
                .map_err(|error| Unrunnable(format!("{error:#}")))
        };
        let toolchain = self.languages[language.id]
            .toolchain
            .get_or_init(find)
            .as_ref()
            .map_err(Clone::clone)?;
        let recipe = Recipe::new(Source::read(path, language)?, language, toolchain, &self.options);
        let entry = match self.cache.find(&recipe.key(), &recipe.search()) {
            Some(entry) => entry,
            None => match self.compile(name, &recipe, cancel)? {
                Ok(entry) => entry,
                Err(refusal) => return Ok(Built::Refused(refusal)),
            },
        };
        let manifest = entry.directory.join(MANIFEST);
        let damaged =
            || format!("the cached build {} is damaged; delete it", entry.directory.display());
        let compiled = serde_json::from_slice(&fs::read(manifest).with_context(damaged)?)
            .with_context(damaged)?;
        Ok(Built::Ready(Box::new(self.program(name, &recipe, entry, compiled)?)))
    }

    fn compile(
        &self,
        name: &str,
        recipe: &Recipe,
        cancel: Cancel,
    ) -> Result<Result<Entry, Refusal>> {
        let (draft, search) = (self.cache.draft()?, recipe.search());
        let directory = draft.path();
        recipe.stage(directory).with_context(|| cache::unwritable(directory))?;
        let time = self.options.time;
        let compiler =
            Compiler { recipe, cache: &self.cache, draft: &draft, directory, time, cancel };
        // No file has the default stamp, so one that was edited meanwhile counts as changed.
        let stamp = |file: &Path| {
            if draft.is_older_than(file) { Stamp::default() } else { Stamp::of(file) }
        };
        match compiler.compile() {
            Ok(compiled) => {
                compiler.write(MANIFEST, serde_json::to_vec(&compiled)?)?;
                let is_own = |file: &&PathBuf| search.is_users(file) && !self.cache.holds(file);
                self.watch(compiled.reads.iter().filter(is_own).cloned(), stamp);
                self.cache.publish(draft, &recipe.key(), &search, compiled.reads).map(Ok)
            }
            Err(error) => {
                let mut refusal: Refusal = error.downcast()?;
                // A compiler that fails lists no files, so any that may mend it is watched.
                let named = refusal.messages.split([' ', '\n', ':', '(']).map(PathBuf::from);
                let beside = recipe.source.neighbours().into_iter().filter(|file| is_code(file));
                let suspects =
                    named.filter(|file| is_code(file) && !self.cache.holds(file)).chain(beside);
                self.watch(suspects, stamp);
                let messages = program::rename(
                    &refusal.messages,
                    &recipe.source_in(directory),
                    &recipe.source.path,
                    name,
                );
                refusal.messages = recipe.language.hints(&messages) + &messages;
                Ok(Err(refusal))
            }
        }
    }

    fn program(
        &self,
        name: &str,
        recipe: &Recipe,
        entry: Entry,
        compiled: Compiled,
    ) -> Result<Program> {
        let (language, directory, search) = (recipe.language, &entry.directory, recipe.search());
        let own: Vec<PathBuf> =
            entry.reads.into_iter().filter(|file| search.is_users(file)).collect();
        self.watch(own.clone(), Stamp::of);
        let command = |words: &[String]| recipe.command(words, &[], directory, self.rules.limits);
        let run = compiled.run.unwrap_or_else(|| compile::owned(language.run));
        let mut program =
            Program::new(name, command(&run), &self.rules, &recipe.source.identity(&own));

        let texts = own.iter().flat_map(fs::read_to_string);
        let origin = Origin {
            language,
            text: recipe.source.text(),
            code: [recipe.source.text()].into_iter().chain(texts).collect::<Vec<_>>().join("\n"),
            setting: program::digest(recipe.setting().as_bytes()),
            is_sanitized: recipe.is_sanitized,
            original: recipe.source.path.clone(),
            copy: recipe.source_in(directory),
            directory: directory.clone(),
        };
        program.offer_own_files(
            &[origin.code.as_bytes(), &origin.object().unwrap_or_default()].concat(),
        );
        (program.pace, program.notes) = (Some(language.pace), compiled.notes);
        let settings =
            language.environment.iter().map(|&(name, value)| (name.into(), value.into()));
        program.job.environment = settings.chain(recipe.toolchain.environment.clone()).collect();
        if matches!(language.style, Style::Python | Style::JavaScript | Style::Script) {
            let files = own.into_iter().chain([origin.original.clone()]);
            program.read_at_each_run = files.map(|file| (reads::content(&file), file)).collect();
        }
        if recipe.is_sanitized {
            program.sanitized();
        } else if let Ok(bytes) = fs::read(directory.join("solution")) {
            program.notes.extend(executable::note_on_globals(&bytes, self.rules.limits.memory));
        }
        if language.style == Style::Python && origin.code.contains("numba") {
            // It keeps compiled functions beside the source, where the sandbox allows no writing.
            let shelf = self.cache.shelf(&format!("numba-{}", program.digest))?;
            program.job.environment.push(("NUMBA_CACHE_DIR".into(), shelf.clone().into()));
            program.job.writable = Some(shelf.into());
        } else if self.options.fork_server && os::current().has_fork_servers() {
            program.job.server = compiled.server.as_deref().map(command);
            program.job.has_warm_server = matches!(language.style, Style::Java | Style::Kotlin);
            if program.job.server.is_some() && language.pace == Pace::SlowStart {
                program.pace = Some(Pace::Interpreted);
            }
        }
        program.origin = Some(origin);
        Ok(program)
    }
}

fn is_code(file: &Path) -> bool {
    let is_header = |ending: &std::ffi::OsStr| {
        ["h", "hpp", "hh", "inc", "pp"].iter().any(|known| ending == *known)
    };
    file.is_file() && (Language::of(file).is_some() || file.extension().is_some_and(is_header))
}
