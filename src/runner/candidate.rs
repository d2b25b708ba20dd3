//! What the user asked to test: source files, directories of them, executables and commands.

use super::language::Language;
use anyhow::{Context, Result, ensure};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    /// As the user wrote it.
    pub(crate) name: String,
    pub(super) form: Form,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Source(PathBuf, &'static Language),
    Executable(PathBuf),
    /// A file, and the command that runs it.
    Script(String, PathBuf),
    /// One program, as problem packages keep them.
    Directory(PathBuf),
    Command,
    /// The first word of a command that runs in this directory. The rest comes with each call.
    Launcher(PathBuf),
    /// A file that is none of these. It is not judged, and stops no other candidate.
    Unknown,
}

impl Candidate {
    /// The candidates that a path stands for: a directory means every source file in it.
    pub(crate) fn at(path: &Path) -> Result<Vec<Candidate>> {
        let unreadable = || crate::names::unreadable(path);
        let metadata = path.metadata().with_context(unreadable)?;
        if metadata.is_dir() {
            let files = entries(path).with_context(unreadable)?;
            let sources: Vec<Candidate> = files
                .iter()
                .filter(|file| file.is_file())
                .filter_map(|file| Candidate::source(file))
                .collect();
            let below = if files.iter().any(|file| file.is_dir()) {
                format!("; for its subdirectories, name {}", path.join("*").display())
            } else {
                String::new()
            };
            ensure!(
                !sources.is_empty(),
                "{} holds no source file ({}){below}",
                path.display(),
                Language::all_extensions()
            );
            return Ok(sources);
        }
        ensure!(metadata.is_file(), "{} is not a regular file", path.display());
        let is_executable = metadata.permissions().mode() & 0o111 != 0;
        let form = if is_executable { Form::Executable(path.to_owned()) } else { Form::Unknown };
        let other = Candidate { name: path.display().to_string(), form };
        Ok(vec![Candidate::source(path).unwrap_or(other)])
    }

    /// A source file or a directory that is one program, as in a package. A file that is neither is
    /// run only if it is a script.
    pub(crate) fn of_package(path: &Path) -> Candidate {
        let is_script = || {
            std::fs::read(path).is_ok_and(|bytes| bytes.starts_with(b"#!"))
                && path.metadata().is_ok_and(|data| data.permissions().mode() & 0o111 != 0)
        };
        let form = match Candidate::source(path) {
            _ if path.is_dir() => Form::Directory(path.to_owned()),
            Some(source) => source.form,
            None if is_script() => Form::Executable(path.to_owned()),
            None => Form::Unknown,
        };
        Candidate { name: path.display().to_string(), form }
    }

    /// `file` is absolute.
    pub(crate) fn run_by(runner: &str, file: &Path, name: &str) -> Candidate {
        Candidate { name: name.to_owned(), form: Form::Script(runner.to_owned(), file.to_owned()) }
    }

    /// The files that it is known to consist of before it is built.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        match &self.form {
            Form::Source(path, _) | Form::Executable(path) | Form::Script(_, path) => {
                vec![path.clone()]
            }
            Form::Directory(path) => entries(path).unwrap_or_default(),
            Form::Unknown => vec![PathBuf::from(&self.name)],
            Form::Command => files_named_in(&self.name, Path::new("")),
            Form::Launcher(directory) => files_named_in(&self.name, directory),
        }
    }

    /// A file with any arguments, or else a command, with paths counted from `directory`.
    pub(crate) fn with_arguments(text: &str, directory: &Path) -> Result<(Candidate, Vec<String>)> {
        let launcher =
            Candidate { name: text.to_owned(), form: Form::Launcher(directory.to_owned()) };
        let is_one_file = directory.join(text).is_file();
        if needs_shell(text) && !is_one_file {
            // Arguments that are added go at the end of the line, if they can and are not asked for.
            let end = text.trim_end();
            let is_closed = ["$1", "$@", "${1"].iter().any(|sign| text.contains(sign))
                || text.contains("{seed}")
                || [")", "}", ";", "done", "fi", "esac"].iter().any(|ending| end.ends_with(ending));
            let line = if is_closed { text.to_owned() } else { format!("{end} \"$@\"") };
            return Ok((launcher, vec!["-c".to_owned(), line, "sh".to_owned()]));
        }
        let words = if is_one_file { vec![text.to_owned()] } else { shell_words::split(text)? };
        let (first, rest) = words.split_first().context("it is empty")?;
        // Programs run elsewhere.
        let anchored = |word: &String| {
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
            launcher
        };
        Ok((candidate, rest.iter().map(anchored).collect()))
    }

    pub(crate) fn is_command(&self) -> bool {
        matches!(self.form, Form::Command | Form::Launcher(_))
    }

    /// The names in a directory that `at` leaves out, apart from those that are plainly no solution.
    pub(crate) fn passed_over(directory: &Path) -> Vec<String> {
        const OTHER: [&str; 9] = ["toml", "h", "hpp", "in", "ans", "out", "md", "o", "class"];
        let is_other = |path: &Path| {
            path.extension().is_some_and(|extension| OTHER.iter().any(|other| extension == *other))
        };
        let is_passed_over = |path: &PathBuf| match entries(path) {
            Ok(below) => below.iter().any(|file| Language::of(file).is_some()),
            Err(_) => Language::of(path).is_none() && !is_other(path),
        };
        let paths = entries(directory).unwrap_or_default().into_iter().filter(is_passed_over);
        paths.filter_map(|path| Some(path.file_name()?.display().to_string())).collect()
    }

    /// The id of a source file's language.
    pub(crate) fn language(&self) -> Option<&'static str> {
        if let Form::Source(_, language) = self.form { Some(language.id) } else { None }
    }

    pub(crate) fn command(line: &str) -> Candidate {
        Candidate { name: line.to_owned(), form: Form::Command }
    }

    fn source(path: &Path) -> Option<Candidate> {
        let (language, _) = Language::of(path)?;
        Some(Candidate {
            name: path.display().to_string(),
            form: Form::Source(path.to_owned(), language),
        })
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

fn files_named_in(line: &str, directory: &Path) -> Vec<PathBuf> {
    let words = shell_words::split(line).into_iter().flatten();
    words.map(|word| directory.join(word)).filter(|path| path.is_file()).collect()
}

/// In order, and without hidden files, which are editors' locks and archivers' resource forks.
pub(super) fn entries(directory: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut entries = directory.read_dir()?.collect::<Result<Vec<_>, _>>()?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(|entry| entry.file_name());
    Ok(entries.iter().map(|entry| entry.path()).collect())
}
