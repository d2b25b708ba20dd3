//! Programs that are directories: with `build` and `run` scripts, or with sources in one language.

use super::{BuildResult, Builder, Recipe, Role, Source, or_else, tool, words};
use crate::fingerprint::fingerprint;
use crate::runner::files::{list_visible, name_of};
use crate::runner::language::{BuildKind, Language};
use crate::runner::{Cancel, Program};
use anyhow::{Result, anyhow, bail, ensure};
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

const MOST_FILES: usize = 2_000;

impl Builder {
    pub(super) fn build_directory(
        &self,
        name: &str,
        path: &Path,
        cancel: Cancel,
    ) -> BuildResult<Program> {
        let (mut program, home) = match ["build", "run"].iter().any(|it| path.join(it).is_file()) {
            true => self.build_by_script(name, path, cancel)?,
            false => (self.build_sources(name, path, cancel)?, std::path::absolute(path)?),
        };
        // The ICPC's format promises only an input validator its own files in its working directory.
        if self.options.role == Role::Validator {
            program.job.directory = Some(home.into());
        }
        Ok(program)
    }

    fn build_sources(&self, name: &str, path: &Path, cancel: Cancel) -> BuildResult<Program> {
        let (mut sources, language) = sources_in(path)?;
        let build = |file: &Path| self.build_source(Source::read(name, file, language)?, cancel);
        if language.kind == BuildKind::CFamily && sources.len() > 1 {
            let code: String = sources.iter().flat_map(fs::read_to_string).collect();
            sources.retain(|file| !code.contains(&format!("include \"{}\"", name_of(file))));
            if sources.is_empty() {
                return Err(anyhow!("each of its files is included by another").into());
            }
            let text = including_all(&sources)?;
            let key = format!("joined-{}", fingerprint(&text));
            let joined =
                self.cache.file(&key, &format!("all.{}", language.extensions[0]), &text)?;
            return or_else(build(&joined), || self.build_apart(name, &sources, language, cancel));
        }
        let rank = |file: &&PathBuf| {
            let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
            let mentions_main = fs::read_to_string(file).is_ok_and(|text| text.contains("main"));
            (stem != "__main__", stem != "main", !mentions_main)
        };
        let main = sources.iter().min_by_key(rank).unwrap_or(&sources[0]);
        let mut program = build(main)?;
        if sources.iter().filter(|other| rank(other) == rank(&main)).count() > 1 {
            program.notes.push(format!("it has no main file, so {} is run", name_of(main)));
        }
        Ok(program)
    }

    /// Compiles C or C++ files each by itself, for those whose private names clash when they are
    /// joined. Such a program has no fork server and no checked build.
    fn build_apart(
        &self,
        name: &str,
        sources: &[PathBuf],
        language: &'static Language,
        cancel: Cancel,
    ) -> BuildResult<Program> {
        let source = Source::read(name, &sources[0], language)?;
        let digest = fingerprint(&read_tree(source.directory())?);
        let recipe = Recipe::new(source, self.toolchain(language, cancel)?, &self.options);
        let key = format!("apart-{digest}-{}", recipe.toolchain_digest());
        let executable = self.cache.find_or_make(&key, "run", |draft| {
            let mut command = recipe.toolchain.command.clone();
            command.extend(words(recipe.dialects()[0]));
            command.extend(sources.iter().flat_map(std::path::absolute).map(Into::into));
            command.extend(recipe.flags.iter().map(Into::into).chain(words("-lm -o run")));
            tool::run(tool::job(command, draft, self.options.time), cancel).map(drop)
        })?;
        Ok(Program::new(name, vec![executable.into()], &self.rules, digest.as_bytes()))
    }

    /// The script runs in a copy of the directory, which is kept while the files stay the same.
    /// Returns the program and that copy.
    fn build_by_script(
        &self,
        name: &str,
        path: &Path,
        cancel: Cancel,
    ) -> BuildResult<(Program, PathBuf)> {
        let files = read_tree(path)?;
        let digest = fingerprint(&files);
        let built = self.cache.find_or_make(&format!("script-{digest}"), "built", |draft| {
            let copy = draft.join("built");
            for (path, bytes) in &files {
                fs::create_dir_all(copy.join(path).parent().unwrap_or(&copy))?;
                fs::write(copy.join(path), bytes)?;
                fs::set_permissions(copy.join(path), fs::Permissions::from_mode(0o700))?;
            }
            if copy.join("build").is_file() {
                let mut job = tool::job(vec![copy.join("build").into()], &copy, self.options.time);
                (job.rules.sandbox, job.writable) = (self.rules.sandbox, job.directory.clone());
                tool::run(job, cancel)?;
            }
            if !copy.join("run").is_file() {
                return Err(anyhow!("its `build` script left no file `run`").into());
            }
            Ok(())
        })?;
        Ok((
            Program::new(name, vec![built.join("run").into()], &self.rules, digest.as_bytes()),
            built,
        ))
    }
}

/// The sources in a directory, of which there is at least one, and their language.
fn sources_in(directory: &Path) -> Result<(Vec<PathBuf>, &'static Language)> {
    let with_language = |file: PathBuf| Language::of(&file).map(|(language, _)| (file, language));
    let (sources, languages): (Vec<PathBuf>, Vec<&Language>) =
        list_visible(directory)?.into_iter().filter_map(with_language).unzip();
    // A mix of C and C++ is built as C++.
    let Some(&language) = languages.iter().max_by_key(|language| language.id == "cpp") else {
        let extensions = Language::all_extensions();
        bail!("it holds no source file ({extensions}), and no `build` or `run` script");
    };
    let is_one_kind = languages.iter().all(|other| other.kind == language.kind);
    ensure!(is_one_kind, "its files are in several languages");
    Ok((sources, language))
}

/// A source that includes all these files.
fn including_all(files: &[PathBuf]) -> Result<String> {
    let mut text = String::new();
    for file in files {
        let path = std::path::absolute(file)?.display().to_string();
        ensure!(!path.contains(['"', '\n']), "{path:?} cannot be named in an #include");
        text += &format!("#include \"{path}\"\n");
    }
    Ok(text)
}

/// The relative path and the content of each file below a directory.
fn read_tree(directory: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let (mut files, mut pending) = (Vec::new(), vec![directory.to_owned()]);
    while let Some(path) = pending.pop() {
        ensure!(files.len() + pending.len() < MOST_FILES, "it has more than {MOST_FILES} files");
        if path.is_dir() {
            pending.extend(list_visible(&path)?);
        } else if path.is_file() {
            files.push((path.strip_prefix(directory)?.to_owned(), fs::read(&path)?));
        }
    }
    Ok(files)
}
