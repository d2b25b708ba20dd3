//! The build cache: one directory per key, which appears whole or not at all.

use anyhow::{Context, Result};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tempfile::TempDir;

/// An entry that nothing has used for this long is removed.
const SHELF_LIFE: Duration = Duration::from_secs(14 * 24 * 3600);

pub(super) struct Cache {
    root: PathBuf,
    /// Stands in when the user has no cache directory that can be written.
    _temporary: Option<TempDir>,
}

impl Cache {
    pub(super) fn open() -> Result<Cache> {
        let variable =
            |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let usual = variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
        let chosen = variable("GIFTBENCH_CACHE").or_else(|| Some(usual?.join("giftbench")));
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

    pub(super) fn find(&self, key: &str) -> Option<PathBuf> {
        let entry = self.root.join(key);
        let _ = File::open(&entry).ok()?.set_modified(SystemTime::now());
        Some(entry)
    }

    /// A directory to fill and then `publish`.
    pub(super) fn draft(&self) -> Result<TempDir> {
        self.prune();
        TempDir::with_prefix_in("draft-", &self.root).with_context(|| unwritable(&self.root))
    }

    /// If a concurrent run published the same key first, its entry stays and is used.
    pub(super) fn publish(&self, draft: TempDir, key: &str) -> Result<PathBuf> {
        let entry = self.root.join(key);
        match fs::rename(draft.path(), &entry) {
            Err(error) if !entry.is_dir() => Err(error).with_context(|| unwritable(&self.root)),
            _ => Ok(entry),
        }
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
                let _ = fs::remove_dir_all(doomed);
            }
        }
    }
}

pub(super) fn unwritable(directory: &Path) -> String {
    format!("cannot write to the build cache {} (GIFTBENCH_CACHE moves it)", directory.display())
}
