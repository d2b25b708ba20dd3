//! What the user asked to test: source files, directories of them, executables and commands.

use super::language::{LANGUAGES, Language};
use anyhow::{Context, Result, bail, ensure};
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
    Command,
}

impl Candidate {
    /// The candidates that a path stands for: a directory means every source file in it.
    pub(crate) fn at(path: &Path) -> Result<Vec<Candidate>> {
        let unreadable = || format!("cannot read {}", path.display());
        let metadata = path.metadata().with_context(unreadable)?;
        let extensions = || {
            let all: Vec<&str> =
                LANGUAGES.iter().flat_map(|language| language.extensions).copied().collect();
            format!(".{}", all.join(" ."))
        };
        if metadata.is_dir() {
            let entries = path.read_dir().and_then(Iterator::collect::<Result<Vec<_>, _>>);
            let mut files: Vec<PathBuf> =
                entries.with_context(unreadable)?.iter().map(|entry| entry.path()).collect();
            // Hidden files are editors' locks and archivers' resource forks, not solutions.
            let is_hidden = |file: &Path| {
                file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
            };
            files.retain(|file| file.is_file() && !is_hidden(file));
            files.sort();
            let sources: Vec<Candidate> =
                files.iter().filter_map(|file| Candidate::source(file)).collect();
            ensure!(
                !sources.is_empty(),
                "{} holds no source file ({})",
                path.display(),
                extensions()
            );
            return Ok(sources);
        }
        ensure!(metadata.is_file(), "{} is not a regular file", path.display());
        match Candidate::source(path) {
            Some(source) => Ok(vec![source]),
            None if metadata.permissions().mode() & 0o111 != 0 => Ok(vec![Candidate {
                name: path.display().to_string(),
                form: Form::Executable(path.to_owned()),
            }]),
            None => bail!(
                "{} is neither executable nor a source file ({}); to run it some other way, use --cmd",
                path.display(),
                extensions()
            ),
        }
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
