//! The files of a package, and none outside it.

use crate::custom::definition::ProgramSource;
use crate::runner::Candidate;
use crate::runner::files::{has_extension, list, name_of};
use anyhow::{Context, Result, ensure};
use std::path::{Component, Path, PathBuf};

/// Links can make a tree of any size.
const MOST_FILES: usize = 200_000;

pub(super) struct Contents {
    /// The package's folder, as the user named it.
    pub(super) root: PathBuf,
    real_root: PathBuf,
}

impl Contents {
    pub(super) fn of(root: &Path) -> Result<Contents> {
        let real_root = root.canonicalize().with_context(|| crate::names::unreadable(root))?;
        Ok(Contents { root: root.to_owned(), real_root })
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

    /// The program that a file or a directory is.
    pub(super) fn program(&self, path: &Path) -> ProgramSource {
        let (name, entries) = (path.display().to_string(), self.entries(path));
        let file = if let [only] = &entries[..] { only } else { path };
        let (runner, if_missing) = if has_extension(file, &["ctd"]) {
            ("pyctd", "it needs pyctd, from `pip install checktestdata`")
        } else if is_python2(file) {
            ("python2", "it is in Python 2, and python2 is not installed")
        } else {
            let unavailable =
                has_extension(file, &["viva"]).then(|| "VIVA is not supported".into());
            let program = ProgramSource::new(name, Candidate::of_package(path));
            return ProgramSource { unavailable, ..program };
        };
        let file = std::path::absolute(file).unwrap_or_default();
        let candidate = Candidate::run_by(runner, &file, &name);
        let unavailable = which::which(runner).is_err().then(|| if_missing.to_owned());
        ProgramSource { unavailable, ..ProgramSource::new(name, candidate) }
    }
}

fn is_python2(file: &Path) -> bool {
    let bytes = std::fs::read(file).unwrap_or_default();
    let first = String::from_utf8_lossy(bytes.split(|&byte| byte == b'\n').next().unwrap_or(&[]));
    has_extension(file, &["py2"]) || (first.starts_with("#!") && first.contains("python2"))
}
