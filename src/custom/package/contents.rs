//! The files of a package, and none outside it.

use super::Tool;
use crate::runner::Candidate;
use anyhow::{Context, Result, ensure};
use std::path::{Component, Path, PathBuf};

/// Links can make a tree of any size.
const MOST_FILES: usize = 200_000;

pub(super) struct Contents {
    /// As the user named it.
    pub(super) root: PathBuf,
    real_root: PathBuf,
}

impl Contents {
    pub(super) fn of(root: &Path) -> Result<Contents> {
        let real_root = root.canonicalize().with_context(|| crate::names::unreadable(root))?;
        Ok(Contents { root: root.to_owned(), real_root })
    }

    /// Whether it exists, and is inside the package once links are followed.
    pub(super) fn holds(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|real| real.starts_with(&self.real_root))
    }

    /// A path that a document of the package gives. It need not exist.
    pub(super) fn named(&self, relative: impl AsRef<Path>) -> Result<PathBuf> {
        let (relative, mut depth) = (relative.as_ref(), 0_usize);
        let stays = relative.components().all(|part| match part {
            Component::Normal(_) => {
                depth += 1;
                true
            }
            Component::ParentDir => depth.checked_sub(1).map(|less| depth = less).is_some(),
            other => other == Component::CurDir,
        });
        let path = self.root.join(relative);
        ensure!(
            stays && (self.holds(&path) || !path.exists()),
            "{} leads out of the package",
            relative.display()
        );
        Ok(path)
    }

    /// In order, without what the formats say to ignore. A directory that is not there has none.
    pub(super) fn entries(&self, directory: &Path) -> Vec<PathBuf> {
        let all = directory.read_dir().into_iter().flatten().flatten();
        let shown = all.filter(|entry| {
            !matches!(entry.file_name().as_encoded_bytes(), [b'.' | b'-', ..] | b"__pycache__")
        });
        let mut paths: Vec<PathBuf> =
            shown.map(|entry| entry.path()).filter(|path| self.holds(path)).collect();
        paths.sort();
        paths
    }

    /// At any depth. A link to a directory above itself is not followed.
    pub(super) fn files_below(&self, top: &Path) -> Result<Vec<PathBuf>> {
        let (mut files, mut pending, mut seen) = (Vec::new(), vec![top.to_owned()], 0);
        while let Some(path) = pending.pop() {
            seen += 1;
            ensure!(seen < MOST_FILES, "{} holds more than {MOST_FILES} files", top.display());
            if path.is_file() {
                files.push(path);
            } else if !path.ancestors().skip(1).any(|above| {
                path.is_symlink() && above.canonicalize().ok() == path.canonicalize().ok()
            }) {
                pending.extend(self.entries(&path).into_iter().rev());
            }
        }
        Ok(files)
    }

    /// Names the links that lead out.
    pub(super) fn warning(&self) -> Option<String> {
        let (mut links, mut pending) = (Vec::new(), vec![self.root.clone()]);
        while let Some(directory) = pending.pop() {
            for entry in directory
                .read_dir()
                .into_iter()
                .flatten()
                .flatten()
                .filter(|entry| entry.file_name() != ".git")
            {
                match entry.file_type() {
                    Ok(kind) if kind.is_dir() => pending.push(entry.path()),
                    Ok(kind) if kind.is_symlink() && !self.holds(&entry.path()) => {
                        links.push(entry.path().display().to_string())
                    }
                    _ => {}
                }
            }
        }
        links.sort();
        (!links.is_empty()).then(|| format!("these links lead out of the package or nowhere, so no test or program is taken from them, though a program may include them: {}", links.join(", ")))
    }

    /// The program that a file or a directory is.
    pub(super) fn tool(&self, path: &Path) -> Tool {
        let (name, own) = (path.display().to_string(), self.entries(path));
        let has_ending =
            |file: &Path, ending: &str| file.extension().is_some_and(|own| own == ending);
        let file = if let [only] = &own[..] { only } else { path };
        let first_line = std::fs::read(file).ok().map(|bytes| {
            String::from_utf8_lossy(bytes.split(|&byte| byte == b'\n').next().unwrap_or_default())
                .into_owned()
        });
        let is_python2 = has_ending(file, "py2")
            || first_line.is_some_and(|line| line.starts_with("#!") && line.contains("python2"));
        let runner = match () {
            () if has_ending(file, "ctd") => {
                Some(("pyctd", "it needs pyctd, from `pip install checktestdata`"))
            }
            () if is_python2 => {
                Some(("python2", "it is in Python 2, and python2 is not installed"))
            }
            () => None,
        };
        let Some((runner, lack)) = runner else {
            let obstacle = has_ending(file, "viva").then(|| "VIVA is not supported".to_owned());
            return Tool { name, candidate: Candidate::of_package(path), obstacle };
        };
        let file = std::path::absolute(file).unwrap_or_default();
        let candidate = Candidate::run_by(runner, &file, &name);
        Tool { name, candidate, obstacle: which::which(runner).is_err().then(|| lack.to_owned()) }
    }
}
