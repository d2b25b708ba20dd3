//! The files of a package, and none outside it.

use super::constants::Constants;
use crate::runner::files::{list, name_of};
use anyhow::{Context, Result, ensure};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use tempfile::TempDir;

/// Links can make a tree of any size.
const MOST_FILES: usize = 200_000;

pub(super) struct Contents {
    /// The package's folder, as the user named it.
    pub(super) root: PathBuf,
    real_root: PathBuf,
    pub(super) constants: Constants,
    /// The rewritten copies of programs, which are removed with the package.
    copies: Mutex<Vec<TempDir>>,
}

impl Contents {
    pub(super) fn of(root: &Path) -> Result<Contents> {
        let real_root = root.canonicalize().with_context(|| crate::names::unreadable(root))?;
        let (constants, copies) = Default::default();
        Ok(Contents { root: root.to_owned(), real_root, constants, copies })
    }

    /// Whether the path exists, and is inside the package once links are followed.
    pub(super) fn holds(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|real| real.starts_with(&self.real_root))
    }

    /// Resolves a path that a document of the package gives. It need not exist.
    pub(super) fn resolve(&self, relative: impl AsRef<Path>) -> Result<PathBuf> {
        let relative = relative.as_ref();
        let depth = relative.components().try_fold(0_usize, |depth, part| match part {
            Component::Normal(_) => Some(depth + 1),
            Component::CurDir => Some(depth),
            Component::ParentDir => depth.checked_sub(1),
            _ => None,
        });
        let path = self.root.join(relative);
        let is_inside = depth.is_some() && (self.holds(&path) || !path.exists());
        ensure!(is_inside, "{} leads out of the package", relative.display());
        Ok(path)
    }

    /// Lists a directory in order, without what the formats say to ignore. A missing one is empty.
    pub(super) fn entries(&self, directory: &Path) -> Vec<PathBuf> {
        let is_ignored = |name: &str| name.starts_with(['.', '-']) || name == "__pycache__";
        let mut paths = list(directory);
        paths.retain(|path| !is_ignored(&name_of(path)) && self.holds(path));
        paths
    }

    /// Lists the files at any depth. A link to a directory above itself is not followed.
    pub(super) fn files_below(&self, top: &Path) -> Result<Vec<PathBuf>> {
        let (mut files, mut pending, mut seen) = (Vec::new(), vec![top.to_owned()], 0);
        while let Some(path) = pending.pop() {
            seen += 1;
            ensure!(seen < MOST_FILES, "{} holds more than {MOST_FILES} files", top.display());
            let is_target = |above: &Path| above.canonicalize().ok() == path.canonicalize().ok();
            if path.is_file() {
                files.push(path);
            } else if !(path.is_symlink() && path.ancestors().skip(1).any(is_target)) {
                pending.extend(self.entries(&path).into_iter().rev());
            }
        }
        Ok(files)
    }

    /// Copies files into a new directory, each to its relative path and with the constants filled in.
    pub(super) fn copy(&self, files: &[(PathBuf, PathBuf)]) -> Result<PathBuf> {
        let directory = TempDir::with_prefix("giftbench-program-")
            .context("cannot make a temporary directory")?;
        for (file, relative) in files {
            let copy = directory.path().join(relative);
            let write = || {
                std::fs::create_dir_all(copy.parent().unwrap_or(&copy))?;
                let bytes = std::fs::read(file)?;
                let filled =
                    str::from_utf8(&bytes).map(|text| self.constants.fill(text).into_bytes());
                std::fs::write(&copy, filled.unwrap_or(bytes))?;
                std::fs::set_permissions(&copy, file.metadata()?.permissions())
            };
            write().with_context(|| format!("cannot copy {}", file.display()))?;
        }
        let path = directory.path().to_owned();
        self.copies.lock().unwrap_or_else(PoisonError::into_inner).push(directory);
        Ok(path)
    }

    /// Names the links that lead out of the package.
    pub(super) fn link_warning(&self) -> Option<String> {
        let (mut links, mut pending) = (Vec::new(), vec![self.root.clone()]);
        while let Some(directory) = pending.pop() {
            let entries = directory.read_dir().into_iter().flatten().flatten();
            for entry in entries.filter(|entry| entry.file_name() != ".git") {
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
}
