//! Builds one source file, or finds its build in the cache, and makes a program of the result.

use super::cache::{self, Entry};
use super::dependencies::Key;
use super::source::{Source, is_code};
use super::{
    BuildError, BuildResult, Builder, Compiled, Compiler, Recipe, Role, Toolchain,
    catch_compile_error, words,
};
use super::{c_family, go, haskell, javascript, jvm, pascal, python, rust};
use crate::runner::code::{executable, messages};
use crate::runner::files::{Stamp, content_hash};
use crate::runner::job::Server;
use crate::runner::language::{BuildKind, Language};
use crate::runner::program::BuildInfo;
use crate::runner::{Cancel, Pace, Program, Unrunnable, os};
use anyhow::{Context, Result};
use std::fs;
use std::path::{Path, PathBuf};

/// The file of a cache entry that holds its [`Compiled`].
const MANIFEST: &str = "giftbench-build.json";

impl Builder {
    pub(super) fn toolchain(
        &self,
        language: &'static Language,
        cancel: Cancel,
    ) -> Result<Toolchain, Unrunnable> {
        let find = || Toolchain::find(language, &self.options, cancel).map_err(Unrunnable::of);
        self.languages[language.id].toolchain.get_or_init(find).clone()
    }

    pub(super) fn build_source(&self, source: Source, cancel: Cancel) -> BuildResult<Program> {
        let toolchain = self.toolchain(source.language, cancel)?;
        let recipe = Recipe::new(source, toolchain, &self.options);
        let key = recipe.key();
        let entry = match self.cache.find(&key) {
            Some(entry) => entry,
            None => self.compile(&recipe, &key, cancel)?,
        };
        Ok(self.program(&recipe, &key, entry)?)
    }

    fn compile(&self, recipe: &Recipe, key: &Key, cancel: Cancel) -> BuildResult<Entry> {
        let (draft, source) = (self.cache.draft()?, &recipe.source);
        recipe.copy_source(draft.path()).with_context(|| cache::unwritable(draft.path()))?;
        let compiler = Compiler { recipe, cache: &self.cache, draft: &draft, cancel };
        let watch = |file: &Path| {
            // No file has the default stamp, so one that was edited meanwhile counts as changed.
            let stamp = if draft.is_older_than(file) { Stamp::default() } else { Stamp::of(file) };
            if !self.cache.holds(file) {
                self.watch(file, stamp);
            }
        };
        match catch_compile_error(compile_language(&compiler))? {
            Ok(compiled) => {
                compiler.write(MANIFEST, serde_json::to_vec(&compiled)?)?;
                let files = [compiled.dependencies, recipe.named_files()].concat();
                files.iter().filter(|file| key.is_users(file)).for_each(|file| watch(file));
                Ok(self.cache.publish(draft, key, files)?)
            }
            Err(mut error) => {
                // A compiler that fails lists no files, so any file that may mend it is watched.
                let named = error.messages.split([' ', '\n', ':', '(']).map(PathBuf::from);
                let suspects = named.chain(source.neighbours());
                suspects.filter(|file| is_code(file)).for_each(|file| watch(&file));
                let copy = recipe.source_in(draft.path());
                let text =
                    messages::rename_source(&error.messages, &copy, &source.path, &source.name);
                error.messages = recipe.language.hints(&text) + &text;
                Err(BuildError::Compile(error))
            }
        }
    }

    fn program(&self, recipe: &Recipe, key: &Key, entry: Entry) -> Result<Program> {
        let Recipe { language, source, toolchain, .. } = recipe;
        let Entry { directory, dependencies: mut own_files } = entry;
        let damaged = || format!("the cached build {} is damaged; delete it", directory.display());
        let manifest = fs::read(directory.join(MANIFEST)).with_context(damaged)?;
        let compiled: Compiled = serde_json::from_slice(&manifest).with_context(damaged)?;
        own_files.retain(|file| key.is_users(file));
        own_files.iter().for_each(|file| self.depend_on(file));

        let command = |words: &[String]| recipe.command(words, &[], &directory, self.rules.limits);
        let run = command(&compiled.run.unwrap_or_else(|| words(language.run)));
        let identity = source.identity(&own_files);
        let mut program = Program::new(&source.name, run, &self.rules, identity.as_bytes());
        let texts = own_files.iter().flat_map(fs::read_to_string);
        let build = BuildInfo {
            language,
            text: source.text(),
            code: texts.fold(source.text(), |code, text| code + "\n" + &text),
            toolchain_digest: recipe.toolchain_digest(),
            narrowing_lines: compiled.narrowing_lines,
            original: source.path.clone(),
            compiled: recipe.source_in(&directory),
            object: directory.join("solution.o"),
        };
        let object = fs::read(&build.object).unwrap_or_default();
        program.add_input_names(&[build.code.as_bytes(), &object].concat());
        (program.pace, program.notes) = (Some(language.pace), compiled.notes);
        let variables =
            language.environment.iter().map(|(name, value)| (name.into(), value.into()));
        program.job.environment = variables.chain(toolchain.environment.clone()).collect();
        if matches!(language.kind, BuildKind::Python | BuildKind::JavaScript | BuildKind::Script) {
            let files = own_files.into_iter().chain([source.path.clone()]);
            program.live_files = files.map(|file| (content_hash(&file), file)).collect();
        }
        if recipe.is_sanitized() {
            allow_for_sanitizers(&mut program);
        } else if let Ok(bytes) = fs::read(directory.join("solution")) {
            program.notes.extend(executable::note_on_globals(&bytes, self.rules.limits.memory));
        }
        let allows_server = self.options.fork_server && os::current().supports_servers();
        if language.kind == BuildKind::Python && build.code.contains("numba") {
            // Numba keeps compiled functions beside the source, where the sandbox allows no writing.
            let cache = self.cache.subdirectory(&format!("numba-{}", program.digest))?;
            program.job.environment.push(("NUMBA_CACHE_DIR".into(), cache.clone().into()));
            program.job.writable = Some(cache.into());
        } else if let Some((kind, words)) = compiled.server.filter(|_| allows_server) {
            // Only a candidate's faults are looked for.
            let dirties_stack = self.options.role == Role::Candidate;
            program.job.server = Some(Server { command: command(&words), kind, dirties_stack });
            if language.pace == Pace::SlowStart {
                program.pace = Some(Pace::Interpreted);
            }
        }
        Ok(Program { build_info: Some(build), ..program })
    }
}

fn compile_language(compiler: &Compiler) -> BuildResult<Compiled> {
    match compiler.recipe.language.kind {
        BuildKind::CFamily => c_family::compile(compiler),
        BuildKind::Go => go::compile(compiler),
        BuildKind::Haskell => haskell::compile(compiler),
        BuildKind::Java => jvm::compile_java(compiler),
        BuildKind::Kotlin => jvm::compile_kotlin(compiler),
        BuildKind::JavaScript => javascript::compile(compiler),
        BuildKind::Pascal => pascal::compile(compiler),
        BuildKind::Python => python::compile(compiler),
        BuildKind::Rust => rust::compile(compiler),
        BuildKind::Plain | BuildKind::Script => {
            compiler.in_dialects(|dialect| compiler.compile(dialect).map(|_| Compiled::default()))
        }
    }
}

fn allow_for_sanitizers(program: &mut Program) {
    let limits = &mut program.job.rules.limits;
    (limits.time, limits.memory) = (limits.time * 10, limits.memory * 8);
    let (time, megabytes) = (limits.time, limits.memory >> 20);
    program.notes.push(format!("sanitized, so its limits are {time:?} and {megabytes} MB"));
    (program.pace, program.job.is_sanitized) = (Some(Pace::SlowStart), true);
}
