//! What the user asked to test: source files, directories of them, executables and commands.

use super::files::{has_extension, is_executable, list_visible, name_of};
use super::language::{LANGUAGES, Language};
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    /// The path or the command line, as the user wrote it.
    pub(crate) name: String,
    pub(super) form: Form,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Source(PathBuf, &'static Language),
    Executable(PathBuf),
    /// The name of an interpreter, and the file that it runs.
    Script(String, PathBuf),
    /// A directory that holds one program, as in a problem package.
    Directory(PathBuf),
    Command,
    /// A helper's command, which runs in this directory. Its arguments come with each call.
    HelperCommand(PathBuf),
    /// A file that is none of these. It is not judged, and stops no other candidate.
    Unknown,
}

impl Candidate {
    /// The candidates that a path stands for: a directory means every source file in it.
    pub(crate) fn at(path: &Path) -> Result<Vec<Candidate>> {
        let unreadable = || crate::names::unreadable(path);
        let metadata = path.metadata().with_context(unreadable)?;
        if !metadata.is_dir() {
            ensure!(metadata.is_file(), "{} is not a regular file", path.display());
            return Ok(vec![Candidate::of_file(path, || is_executable(path))]);
        }
        let files = list_visible(path).with_context(unreadable)?;
        let sources = files.iter().filter(|file| file.is_file() && Language::of(file).is_some());
        let sources: Vec<Candidate> =
            sources.map(|file| Candidate::of_file(file, || false)).collect();
        let hint = format!("; for its subdirectories, name {}", path.join("*").display());
        ensure!(
            !sources.is_empty(),
            "{} holds no source file ({}){}",
            path.display(),
            Language::all_extensions(),
            if files.iter().any(|file| file.is_dir()) { &hint } else { "" }
        );
        Ok(sources)
    }

    /// In a package, a directory is one program, and a file that is no source must be a script.
    pub(crate) fn of_package(path: &Path) -> Candidate {
        if path.is_dir() {
            return Candidate {
                name: path.display().to_string(),
                form: Form::Directory(path.into()),
            };
        }
        let is_script = || std::fs::read(path).is_ok_and(|bytes| bytes.starts_with(b"#!"));
        Candidate::of_file(path, || is_script() && is_executable(path))
    }

    /// A source file in the language with this id, whatever its extension says.
    pub(crate) fn in_language(file: &Path, id: &str) -> Option<Candidate> {
        let language = LANGUAGES.iter().find(|language| language.id == id)?;
        let form = Form::Source(file.to_owned(), language);
        Some(Candidate { name: file.display().to_string(), form })
    }

    pub(crate) fn named(self, name: String) -> Candidate {
        Candidate { name, ..self }
    }

    /// `may_execute` decides about a file that is no source.
    fn of_file(path: &Path, may_execute: impl Fn() -> bool) -> Candidate {
        let form = match Language::of(path) {
            Some((language, _)) => Form::Source(path.to_owned(), language),
            None if may_execute() => Form::Executable(path.to_owned()),
            None => Form::Unknown,
        };
        Candidate { name: path.display().to_string(), form }
    }

    pub(crate) fn run_by(interpreter: &str, file: &Path) -> Candidate {
        let absolute = std::path::absolute(file).unwrap_or_default();
        let form = Form::Script(interpreter.to_owned(), absolute);
        Candidate { name: file.display().to_string(), form }
    }

    /// The files that it is known to consist of before it is built.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        match &self.form {
            Form::Source(path, _) | Form::Executable(path) | Form::Script(_, path) => {
                vec![path.clone()]
            }
            Form::Directory(path) => list_visible(path).unwrap_or_default(),
            Form::Unknown => vec![PathBuf::from(&self.name)],
            Form::Command | Form::HelperCommand(_) => {
                let words = shell_words::split(&self.name).into_iter().flatten();
                words
                    .map(|word| self.directory().join(word))
                    .filter(|path| path.is_file())
                    .collect()
            }
        }
    }

    /// Reads a helper as a file with arguments, or else as a command. Paths start from `directory`.
    pub(crate) fn with_arguments(text: &str, directory: &Path) -> Result<(Candidate, Vec<String>)> {
        let command =
            Candidate { name: text.to_owned(), form: Form::HelperCommand(directory.to_owned()) };
        let is_one_file = directory.join(text).is_file();
        if needs_shell(text) && !is_one_file {
            // A call's arguments go at the end of the line, unless it places them itself or ends
            // with something that takes none.
            let end = text.trim_end();
            let is_complete = ["$1", "$@", "${1"].iter().any(|sign| text.contains(sign))
                || text.contains("{seed}")
                || [")", "}", ";", "done", "fi", "esac"].iter().any(|ending| end.ends_with(ending));
            let line = if is_complete { text.to_owned() } else { format!("{end} \"$@\"") };
            return Ok((command, vec!["-c".to_owned(), line, "sh".to_owned()]));
        }
        let words = if is_one_file { vec![text.to_owned()] } else { shell_words::split(text)? };
        let (first, rest) = words.split_first().context("it is empty")?;
        // The helper runs in another directory, so the files that it is given are made absolute.
        let made_absolute = |word: &String| {
            let path = std::path::absolute(directory.join(word)).ok();
            let is_file = |path: &PathBuf| word.contains(['.', '/']) && path.is_file();
            path.filter(is_file).map_or(word.clone(), |path| path.display().to_string())
        };
        let path = directory.join(first);
        let is_meant_as_file =
            path.is_file() || first.contains('/') || Language::of(&path).is_some();
        let candidate = if is_meant_as_file {
            ensure!(!path.is_dir(), "{} is a directory, not one program", path.display());
            Candidate::at(&path)?.remove(0)
        } else {
            command
        };
        Ok((candidate, rest.iter().map(made_absolute).collect()))
    }

    /// The directory from which the paths in a command start.
    pub(super) fn directory(&self) -> &Path {
        if let Form::HelperCommand(directory) = &self.form { directory } else { Path::new("") }
    }

    pub(crate) fn is_command(&self) -> bool {
        matches!(self.form, Form::Command | Form::HelperCommand(_))
    }

    /// The names in a directory that `at` leaves out, apart from those that are plainly no solution.
    pub(crate) fn passed_over(directory: &Path) -> Vec<String> {
        const OTHER: [&str; 9] = ["toml", "h", "hpp", "in", "ans", "out", "md", "o", "class"];
        let is_passed_over = |path: &PathBuf| match list_visible(path) {
            Ok(below) => below.iter().any(|file| Language::of(file).is_some()),
            Err(_) => Language::of(path).is_none() && !has_extension(path, &OTHER),
        };
        let paths = list_visible(directory).unwrap_or_default().into_iter().filter(is_passed_over);
        paths.map(|path| name_of(&path).into_owned()).collect()
    }

    /// The id of a source file's language.
    pub(crate) fn language(&self) -> Option<&'static str> {
        if let Form::Source(_, language) = self.form { Some(language.id) } else { None }
    }

    pub(crate) fn command(line: &str) -> Candidate {
        Candidate { name: line.to_owned(), form: Form::Command }
    }

    /// The arguments that name this candidate on a command line.
    pub(crate) fn arguments(&self) -> Vec<String> {
        match self.form {
            Form::Command => vec![format!("--cmd={}", self.name)],
            _ if self.name.starts_with('-') => vec![format!("./{}", self.name)],
            _ => vec![self.name.clone()],
        }
    }
}

pub(super) fn needs_shell(line: &str) -> bool {
    line.contains(['|', '&', ';', '<', '>', '$', '`', '*', '~', '(', '\n'])
        || line.split_whitespace().next().is_some_and(|first| first.contains('='))
}
