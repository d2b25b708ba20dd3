//! Which files of a package are programs, and how each is built or run.

use super::contents::Contents;
use crate::custom::definition::ProgramSource;
use crate::report::text::listed;
use crate::runner::Candidate;
use crate::runner::files::{has_extension, name_of};
use crate::runner::language::Language;
use anyhow::Result;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The formats' extensions of the programs for which giftbench has no compiler of its own.
const OTHER_SOURCES: &str = "a68 adb apl cl cob cr ctd d dart erl ex f90 fs fth jl lisp lua m ml mod \
    nim odin php pl pm py2 rkt scala sh sim sno ss st swift ts vb viva zig";
/// The extensions of notes, and of what editors and compilers leave beside the sources.
const PLAINLY_NO_PROGRAMS: &str = "bin class exe h hpp md o out pyc txt yaml";

/// What a package says about one of its programs.
#[derive(Clone, Copy, Default)]
pub(super) struct Stated<'a> {
    /// A code from the ICPC's table of languages, or `pypy3`.
    pub(super) language: Option<&'a str>,
    /// The file or the class at which a directory's program starts.
    pub(super) entry_point: Option<&'a str>,
}

fn has_one_of(extensions: &str, file: &Path) -> bool {
    has_extension(file, &extensions.split_whitespace().collect::<Vec<&str>>())
}

/// The first line of a script that names its interpreter.
fn shebang(file: &Path) -> Option<String> {
    let mut start = Vec::new();
    std::fs::File::open(file).ok()?.take(200).read_to_end(&mut start).ok()?;
    let line = String::from_utf8_lossy(&start).lines().next()?.to_owned();
    line.starts_with("#!").then_some(line)
}

/// The id that giftbench has for a code of the ICPC's, if the two differ.
pub(super) fn language_id(code: &str) -> &str {
    match code {
        "python3" | "python3numpy" | "cpython3" | "pypy3" => "python",
        code => code,
    }
}

/// A version manager may leave a command of this name that only prints an error.
fn is_installed(interpreter: &str) -> bool {
    let mut command = Command::new(interpreter);
    command.arg("--version").stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    command.status().is_ok_and(|status| status.success())
}

impl Contents {
    /// The programs in a folder. Whatever else it holds is named in a warning, unless it is plainly none.
    pub(super) fn programs_in(&self, folder: &Path, warnings: &mut Vec<String>) -> Vec<PathBuf> {
        let is_source = |file: &Path| {
            let is_script = file.extension().is_none() && shebang(file).is_some();
            Language::of(file).is_some() || has_one_of(OTHER_SOURCES, file) || is_script
        };
        let is_program = |path: &PathBuf| match path.is_dir() {
            true => self
                .entries(path)
                .iter()
                .any(|it| it.is_dir() || it.ends_with("run") || is_source(it)),
            false => is_source(path),
        };
        let (programs, mut others): (Vec<PathBuf>, Vec<PathBuf>) =
            self.entries(folder).into_iter().partition(is_program);
        others.retain(|it| {
            !has_one_of(PLAINLY_NO_PROGRAMS, it) && !name_of(it).starts_with("README")
        });
        if !others.is_empty() {
            let names = listed(others.iter().map(|other| name_of(other)), 5);
            warnings.push(format!("passed over in {}, as no program: {names}", folder.display()));
        }
        programs
    }

    /// The program that a file or a directory is.
    pub(super) fn program(
        &self,
        path: &Path,
        stated: Stated,
        warnings: &mut Vec<String>,
    ) -> Result<ProgramSource> {
        let files = if self.constants.is_empty() { Vec::new() } else { self.files_below(path)? };
        let texts = || files.iter().flat_map(std::fs::read_to_string);
        let mut source = path.to_owned();
        if texts().any(|text| self.constants.are_used_in(&text)) {
            let top = path.parent().unwrap_or(path);
            let with_place =
                |file: &PathBuf| (file.clone(), file.strip_prefix(top).unwrap_or(file).to_owned());
            source =
                self.copy(&files.iter().map(with_place).collect::<Vec<_>>())?.join(&*name_of(path));
        }
        Ok(program_at(&source, path.display().to_string(), stated, warnings))
    }

    /// The program of files that are put side by side. The first is where it starts.
    pub(super) fn program_of_files(
        &self,
        files: &[PathBuf],
        warnings: &mut Vec<String>,
    ) -> Result<ProgramSource> {
        let places: Vec<(PathBuf, PathBuf)> =
            files.iter().map(|file| (file.clone(), name_of(file).as_ref().into())).collect();
        let stated = Stated { entry_point: Some(&name_of(&files[0])), language: None };
        Ok(program_at(&self.copy(&places)?, files[0].display().to_string(), stated, warnings))
    }
}

fn program_at(
    path: &Path,
    name: String,
    stated: Stated,
    warnings: &mut Vec<String>,
) -> ProgramSource {
    let (candidate, unavailable) = match candidate_at(path, stated) {
        Ok(candidate) => (candidate, None),
        Err(reason) => (Candidate::of_package(path), Some(reason)),
    };
    if stated.language == Some("pypy3") && candidate.language().is_some() {
        warnings.push(format!("{name} is for PyPy, which is not installed, so it is run by CPython and may be too slow"));
    }
    ProgramSource { unavailable, ..ProgramSource::new(name.clone(), candidate.named(name)) }
}

/// The error says why it cannot be run on this machine.
fn candidate_at(path: &Path, stated: Stated) -> Result<Candidate, String> {
    let is_entered = stated.entry_point.is_some() || stated.language.is_some();
    let Some(file) = main_file(path, stated.entry_point)? else {
        return Ok(Candidate::of_package(path));
    };
    let run_by = |interpreter: &str, is_there: bool, otherwise: &str| match is_there {
        true => Ok(Candidate::run_by(interpreter, &file)),
        false => Err(otherwise.to_owned()),
    };
    let names_python2 = || {
        has_extension(&file, &["py2"])
            || shebang(&file).is_some_and(|line| line.contains("python2"))
    };
    let by_file = || match () {
        _ if names_python2() => Some("python2"),
        _ => has_extension(&file, &["sh"]).then_some("bash"),
    };
    match stated.language.or_else(by_file) {
        Some("python2") => run_by(
            "python2",
            is_installed("python2"),
            "it is in Python 2, and python2 is not installed",
        ),
        Some("bash") => run_by("bash", is_installed("bash"), "bash is not installed"),
        Some("pypy3") if is_installed("pypy3") => Ok(Candidate::run_by("pypy3", &file)),
        Some(code) => Candidate::in_language(&file, language_id(code))
            .ok_or(format!("the language {code} is not supported")),
        None if has_extension(&file, &["ctd"]) => run_by(
            "pyctd",
            which::which("pyctd").is_ok(),
            "it needs pyctd, from `pip install checktestdata`",
        ),
        None if has_extension(&file, &["viva"]) => Err("VIVA is not supported".to_owned()),
        None => Ok(Candidate::of_package(if is_entered { &file } else { path })),
    }
}

/// The file at which a program starts. `None` if that is left to the build, as it is for a
/// directory with scripts or with several files of C or C++.
fn main_file(path: &Path, entry_point: Option<&str>) -> Result<Option<PathBuf>, String> {
    if !path.is_dir() {
        return Ok(Some(path.to_owned()));
    }
    let mut files = crate::runner::files::list(path);
    if files.iter().any(|file| file.ends_with("run") || file.ends_with("build")) {
        return Ok(None);
    }
    files.retain(|file| Language::of(file).is_some() || has_one_of(OTHER_SOURCES, file));
    let is_c_family =
        |file: &PathBuf| Language::of(file).is_some_and(|(it, _)| ["c", "cpp"].contains(&it.id));
    let with_stem = |stem: &str| {
        files.iter().find(|file| file.file_stem().is_some_and(|own| own.eq_ignore_ascii_case(stem)))
    };
    Ok(match (&files[..], entry_point) {
        ([only], _) => Some(only.clone()),
        _ if files.iter().any(is_c_family) => None,
        (_, Some(entry)) => {
            let class = entry.rsplit('.').next().unwrap_or(entry);
            let stems = [entry, class, class.strip_suffix("Kt").unwrap_or(class)];
            let named = files.iter().find(|file| name_of(file) == entry);
            let found = named.or_else(|| stems.into_iter().find_map(with_stem));
            Some(found.ok_or(format!("it has no file for its entry point {entry}"))?.clone())
        }
        (_, None) => ["__main__", "main"].into_iter().find_map(with_stem).cloned(),
    })
}
