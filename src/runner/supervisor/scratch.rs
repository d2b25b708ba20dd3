//! The private directory in which a program runs.

use super::files::is_offered;
use crate::runner::job::DISK_LIMIT;
use std::ffi::OsString;
use std::fs::{self, DirEntry};
use std::io;
use std::path::Path;
use tempfile::TempDir;

/// What an entry counts for at least, so that a swarm of empty files passes the limit too.
const ENTRY_COST: u64 = 64 << 10;

pub(super) struct Scratch(TempDir);

impl Scratch {
    pub(super) fn new() -> io::Result<Scratch> {
        let made = tempfile::Builder::new().prefix("giftbench-").tempdir();
        made.map(Scratch)
            .map_err(|error| io::Error::other(format!("cannot make a scratch directory: {error}")))
    }

    pub(super) fn path(&self) -> &Path {
        self.0.path()
    }

    /// Removes what the last run left, so that no run depends on another.
    pub(super) fn clear_but(&self, kept: &[OsString]) {
        for entry in entries(self.path()).filter(|entry| !kept.contains(&entry.path().into())) {
            let _ = fs::remove_file(entry.path()).or_else(|_| fs::remove_dir_all(entry.path()));
        }
    }

    pub(super) fn is_overfull(&self) -> bool {
        let (mut pending, mut total) = (vec![self.path().to_owned()], 0);
        while let Some(directory) = pending.pop() {
            for entry in entries(&directory) {
                let Some(metadata) = entry.metadata().ok().filter(|data| !is_offered(data)) else {
                    continue;
                };
                total += metadata.len().max(ENTRY_COST);
                if total > DISK_LIMIT {
                    return true;
                }
                if metadata.is_dir() {
                    pending.push(entry.path());
                }
            }
        }
        false
    }
}

fn entries(directory: &Path) -> impl Iterator<Item = DirEntry> + use<> {
    fs::read_dir(directory).into_iter().flatten().flatten()
}
