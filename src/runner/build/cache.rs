//! The build cache: one directory per build, which appears whole or not at all.
//!
//! Only the compiler knows which files a build reads. So a key leads to the list of those that
//! the last build read, and the key and their present content together name the directory.

use super::reads::{Search, Stamp};
use crate::runner::environment::{cache_home, path_in};
use anyhow::{Context, Result};
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tempfile::{NamedTempFile, TempDir};

/// An entry that nothing has used for this long is removed.
const SHELF_LIFE: Duration = Duration::from_secs(14 * 24 * 3600);

pub(super) struct Cache {
    root: PathBuf,
    /// Stands in when the user has no cache directory that can be written.
    _temporary: Option<TempDir>,
}

pub(super) struct Entry {
    pub(super) directory: PathBuf,
    /// The files that its build read, beside the source.
    pub(super) reads: Vec<PathBuf>,
}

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
        Stamp::of(file).is_between(self.begun, SystemTime::now())
    }
}

impl Cache {
    pub(super) fn open() -> Result<Cache> {
        let chosen = path_in("GIFTBENCH_CACHE").or_else(|| Some(cache_home()?.join("giftbench")));
        // Old entries are removed, so they get a directory that holds nothing else.
        if let Some(Ok(root)) =
            chosen.map(|directory| std::path::absolute(directory.join("giftbench-builds")))
            && fs::create_dir_all(&root).is_ok()
            && rustix::fs::access(&root, rustix::fs::Access::WRITE_OK).is_ok()
        {
            return Ok(Cache { root, _temporary: None });
        }
        let temporary = TempDir::with_prefix("giftbench-builds-")
            .context("cannot make a directory for builds")?;
        Ok(Cache { root: std::path::absolute(temporary.path())?, _temporary: Some(temporary) })
    }

    pub(super) fn find(&self, key: &str, search: &Search) -> Option<Entry> {
        let list = self.list(key);
        let bytes = fs::read(&list).ok()?;
        let names = bytes.split(|&byte| byte == 0).filter(|name| !name.is_empty());
        let reads: Vec<PathBuf> = names.map(|name| OsStr::from_bytes(name).into()).collect();
        let directory = self.root.join(search.fingerprint(key, &reads));
        touch(&directory)?;
        touch(&list);
        Some(Entry { directory, reads })
    }

    pub(super) fn holds(&self, file: &Path) -> bool {
        file.starts_with(&self.root)
    }

    fn list(&self, key: &str) -> PathBuf {
        self.root.join(format!("{key}-reads"))
    }

    /// A directory that lasts from one run to the next, for a tool's own cache.
    pub(super) fn shelf(&self, name: &str) -> Result<PathBuf> {
        let directory = self.root.join(name);
        fs::create_dir_all(&directory).with_context(|| unwritable(&self.root))?;
        touch(&directory);
        Ok(directory)
    }

    /// The file or directory `name` on a shelf, which `make` writes in a draft unless it is there.
    pub(super) fn once(
        &self,
        (shelf, name): (&str, &str),
        make: impl FnOnce(&Draft) -> Result<()>,
    ) -> Result<PathBuf> {
        let path = self.shelf(shelf)?.join(name);
        if !path.exists() {
            let draft = self.draft()?;
            make(&draft)?;
            // Another run may have been quicker.
            fs::rename(draft.path().join(name), &path)
                .or_else(|error| if path.exists() { Ok(()) } else { Err(error) })
                .with_context(|| unwritable(&self.root))?;
        }
        Ok(path)
    }

    /// A directory to fill and then `publish`.
    pub(super) fn draft(&self) -> Result<Draft> {
        self.prune();
        let made = TempDir::with_prefix_in("draft-", &self.root);
        let directory = made.with_context(|| unwritable(&self.root))?;
        Ok(Draft { begun: Stamp::of(directory.path()), directory })
    }

    /// If a concurrent run published the same build first, its entry stays and is used. A draft
    /// whose files were edited meanwhile holds nobody knows which version, so no key leads to it.
    pub(super) fn publish(
        &self,
        draft: Draft,
        key: &str,
        search: &Search,
        mut reads: Vec<PathBuf>,
    ) -> Result<Entry> {
        reads.retain(|path| !self.holds(path));
        reads.sort();
        reads.dedup();
        let directory = self.root.join(search.fingerprint(key, &reads));
        if reads.iter().any(|path| draft.is_older_than(path)) {
            return Ok(Entry { directory: draft.directory.keep(), reads });
        }
        let attempt = || {
            match fs::rename(draft.path(), &directory) {
                Err(error) if !directory.is_dir() => return Err(error),
                _ => {}
            }
            let names: Vec<&[u8]> = reads.iter().map(|path| path.as_os_str().as_bytes()).collect();
            let mut list = NamedTempFile::new_in(&self.root)?;
            list.write_all(&names.join(&0))?;
            Ok(list.persist(self.list(key)).map(drop)?)
        };
        attempt().with_context(|| unwritable(&self.root))?;
        Ok(Entry { directory, reads })
    }

    /// True for the first caller with this key, in any run.
    pub(super) fn claim(&self, key: &str) -> bool {
        fs::create_dir(self.root.join(key)).is_ok()
    }

    pub(super) fn release(&self, key: &str) {
        let _ = fs::remove_dir(self.root.join(key));
    }

    fn prune(&self) {
        for entry in fs::read_dir(&self.root).into_iter().flatten().flatten() {
            let age = entry
                .metadata()
                .and_then(|data| data.modified())
                .ok()
                .and_then(|time| time.elapsed().ok());
            // Renamed first, so that no run finds half an entry.
            let doomed = entry.path().with_extension("old");
            if age.is_some_and(|age| age > SHELF_LIFE) && fs::rename(entry.path(), &doomed).is_ok()
            {
                let _ = fs::remove_file(&doomed).or_else(|_| fs::remove_dir_all(&doomed));
            }
        }
    }
}

fn touch(path: &Path) -> Option<()> {
    let _ = File::open(path).ok()?.set_modified(SystemTime::now());
    Some(())
}

pub(super) fn unwritable(directory: &Path) -> String {
    format!("cannot write to the build cache {} (GIFTBENCH_CACHE moves it)", directory.display())
}
