//! The build cache: one directory per build, which appears whole or not at all.
//!
//! Only the compiler knows which files a build depends on. So a key leads to the list of files that
//! its last build read, and the key and their present content together name the directory.

use super::dependencies::Key;
use super::error::BuildResult;
use crate::runner::environment::{cache_home, path_in};
use crate::runner::files::{self, Stamp};
use anyhow::{Context, Result};
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tempfile::{NamedTempFile, TempDir};

/// An entry that nothing has used for this long is removed.
const LONGEST_UNUSED: Duration = Duration::from_secs(14 * 24 * 3600);

pub(super) struct Cache {
    root: PathBuf,
    /// It holds the cache if the user has no cache directory that can be written.
    _temporary: Option<TempDir>,
}

pub(super) struct Entry {
    pub(super) directory: PathBuf,
    /// The files that its build read, beside the source.
    pub(super) dependencies: Vec<PathBuf>,
}

/// The directory of a build that is under way.
pub(super) struct Draft {
    directory: TempDir,
    begun: Stamp,
}

impl Draft {
    pub(super) fn path(&self) -> &Path {
        self.directory.path()
    }

    /// Whether `file` was changed after the build began.
    pub(super) fn is_older_than(&self, file: &Path) -> bool {
        Stamp::of(file).is_after(self.begun)
    }
}

impl Cache {
    pub(super) fn open() -> Result<Cache> {
        Cache::at(path_in("GIFTBENCH_CACHE").or_else(|| Some(cache_home()?.join("giftbench"))))
    }

    pub(super) fn at(chosen: Option<PathBuf>) -> Result<Cache> {
        // Old entries are removed, so they get a directory that holds nothing else.
        let chosen = chosen.map(|directory| directory.join("giftbench-builds"));
        if let Some(Ok(root)) = chosen.map(std::path::absolute)
            && fs::create_dir_all(&root).is_ok()
            && rustix::fs::access(&root, rustix::fs::Access::WRITE_OK).is_ok()
        {
            return Ok(Cache { root, _temporary: None });
        }
        let temporary = TempDir::with_prefix("giftbench-builds-")
            .context("cannot make a directory for builds")?;
        Ok(Cache { root: std::path::absolute(temporary.path())?, _temporary: Some(temporary) })
    }

    pub(super) fn find(&self, key: &Key) -> Option<Entry> {
        let list = self.list_path(key);
        let bytes = fs::read(&list).ok()?;
        let names = bytes.split(|&byte| byte == 0).filter(|name| !name.is_empty());
        let dependencies: Vec<PathBuf> = names.map(|name| OsStr::from_bytes(name).into()).collect();
        let directory = self.root.join(key.fingerprint(&dependencies));
        touch(&directory)?;
        touch(&list);
        Some(Entry { directory, dependencies })
    }

    pub(super) fn holds(&self, file: &Path) -> bool {
        file.starts_with(&self.root)
    }

    fn list_path(&self, key: &Key) -> PathBuf {
        self.root.join(format!("{}-dependencies", key.digest))
    }

    /// A directory that lasts from one run to the next, for a tool's own cache.
    pub(super) fn subdirectory(&self, name: &str) -> Result<PathBuf> {
        let directory = self.root.join(name);
        fs::create_dir_all(&directory).with_context(|| unwritable(&self.root))?;
        touch(&directory);
        Ok(directory)
    }

    /// The file or directory `name` in the subdirectory `key`. If it is not there yet, `make` writes
    /// it in the directory that it is given.
    pub(super) fn find_or_make(
        &self,
        key: &str,
        name: &str,
        make: impl FnOnce(&Path) -> BuildResult<()>,
    ) -> BuildResult<PathBuf> {
        let path = self.subdirectory(key)?.join(name);
        if !path.exists() {
            let draft = self.draft()?;
            make(draft.path())?;
            self.install(&draft.path().join(name), &path)?;
        }
        Ok(path)
    }

    pub(super) fn file(&self, key: &str, name: &str, text: &str) -> BuildResult<PathBuf> {
        self.find_or_make(key, name, |directory| Ok(fs::write(directory.join(name), text)?))
    }

    /// If a concurrent run was quicker, what it installed stays and is used.
    fn install(&self, made: &Path, path: &Path) -> Result<()> {
        let moved = fs::rename(made, path);
        if path.exists() { Ok(()) } else { moved.with_context(|| unwritable(&self.root)) }
    }

    /// A directory to fill and then `publish`.
    pub(super) fn draft(&self) -> Result<Draft> {
        self.prune();
        let made = TempDir::with_prefix_in("draft-", &self.root);
        let directory = made.with_context(|| unwritable(&self.root))?;
        Ok(Draft { begun: Stamp::of(directory.path()), directory })
    }

    /// If a dependency was edited during the build, the draft may hold either version of it. Such a
    /// draft is used for this run, but no key leads to it.
    pub(super) fn publish(
        &self,
        draft: Draft,
        key: &Key,
        mut files: Vec<PathBuf>,
    ) -> Result<Entry> {
        files.retain(|path| !self.holds(path));
        files.sort();
        files.dedup();
        let directory = self.root.join(key.fingerprint(&files));
        if files.iter().any(|path| draft.is_older_than(path)) {
            return Ok(Entry { directory: draft.directory.keep(), dependencies: files });
        }
        self.install(draft.path(), &directory)?;
        let names: Vec<&[u8]> = files.iter().map(|path| path.as_os_str().as_bytes()).collect();
        let write_list = || -> std::io::Result<File> {
            let mut list = NamedTempFile::new_in(&self.root)?;
            list.write_all(&names.join(&0))?;
            Ok(list.persist(self.list_path(key))?)
        };
        write_list().with_context(|| unwritable(&self.root))?;
        Ok(Entry { directory, dependencies: files })
    }

    /// Returns true only to the first caller with this key, in any run.
    pub(super) fn claim(&self, key: &str) -> bool {
        fs::create_dir(self.root.join(key)).is_ok()
    }

    pub(super) fn release(&self, key: &str) {
        let _ = fs::remove_dir(self.root.join(key));
    }

    fn prune(&self) {
        let age = |path: &Path| path.symlink_metadata().ok()?.modified().ok()?.elapsed().ok();
        for path in files::list(&self.root) {
            // An entry is renamed first, so that no run finds half of it.
            let old = path.with_extension("old");
            if age(&path).is_some_and(|age| age > LONGEST_UNUSED) && fs::rename(&path, &old).is_ok()
            {
                files::remove(&old);
            }
        }
    }
}

/// Marks a file as used just now. `None` means that it does not exist.
fn touch(path: &Path) -> Option<()> {
    let _ = File::open(path).ok()?.set_modified(SystemTime::now());
    Some(())
}

pub(super) fn unwritable(directory: &Path) -> String {
    format!("cannot write to the build cache {} (GIFTBENCH_CACHE moves it)", directory.display())
}
