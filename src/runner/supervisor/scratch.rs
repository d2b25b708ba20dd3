//! The private directory in which a program runs, and the files in it that are its input and output.

use crate::runner::files::{list, name_of, remove};
use crate::runner::job::{DISK_LIMIT, FileIo};
use std::cell::Cell;
use std::ffi::OsString;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use tempfile::TempDir;

/// The least that an entry counts for, so that a swarm of empty files passes the limit too.
const ENTRY_COST: u64 = 64 << 10;
/// Input files carry this time, so that one that the program has overwritten can be recognised.
const INPUT_TIME: SystemTime = SystemTime::UNIX_EPOCH;

pub(super) struct Scratch {
    directory: TempDir,
    /// Whether an input file has been added at any time.
    has_had_input: Cell<bool>,
}

impl Scratch {
    pub(super) fn new() -> io::Result<Scratch> {
        TempDir::with_prefix("giftbench-")
            .map(|directory| Scratch { directory, has_had_input: false.into() })
            .map_err(|error| io::Error::other(format!("cannot make a scratch directory: {error}")))
    }

    pub(super) fn path(&self) -> &Path {
        self.directory.path()
    }

    pub(super) fn has_had_input(&self) -> bool {
        self.has_had_input.get()
    }

    pub(super) fn add_input(&self, name: impl AsRef<Path>, mut bytes: impl Read) -> io::Result<()> {
        self.has_had_input.set(true);
        let mut file = File::create(self.path().join(name))?;
        io::copy(&mut bytes, &mut file)?;
        file.set_modified(INPUT_TIME)
    }

    /// The output file, if the program made one. A file whose name does not say what it is may be
    /// a log, so it counts only if nothing was printed. `made.rs` chooses a generator's.
    pub(super) fn output_file(&self, files: &FileIo, has_printed: bool) -> Option<PathBuf> {
        let is_written = |path: &PathBuf| {
            path.symlink_metadata().is_ok_and(|data| data.is_file() && !is_input(&data))
        };
        let written: Vec<PathBuf> = match files {
            FileIo::Named { output, .. } => {
                return Some(self.path().join(output)).filter(is_written);
            }
            FileIo::Made => return None,
            FileIo::Own { .. } => list(self.path()).into_iter().filter(is_written).collect(),
        };
        let is_output = |path: &&PathBuf| {
            let name = name_of(path).to_lowercase();
            name.contains("out") || name.contains("ans")
        };
        written.iter().find(is_output).or(written.first().filter(|_| !has_printed)).cloned()
    }

    /// The files that the program wrote, at any depth.
    pub(super) fn written(&self) -> Vec<PathBuf> {
        let (mut pending, mut files) = (list(self.path()), Vec::new());
        while let Some(path) = pending.pop() {
            match path.symlink_metadata() {
                Ok(data) if data.is_dir() => pending.extend(list(&path)),
                Ok(data) if data.is_file() && !is_input(&data) => files.push(path),
                _ => {}
            }
        }
        files.sort();
        files
    }

    /// Removes what the last run left, so that no run depends on another.
    pub(super) fn clear_except(&self, kept: &[OsString]) {
        for path in list(self.path()).iter().filter(|path| !kept.contains(&path.into())) {
            remove(path);
        }
    }

    pub(super) fn is_over_limit(&self) -> bool {
        let (mut pending, mut total) = (list(self.path()), 0);
        while total <= DISK_LIMIT
            && let Some(path) = pending.pop()
        {
            if let Some(data) = path.symlink_metadata().ok().filter(|data| !is_input(data)) {
                total += data.len().max(ENTRY_COST);
                pending.extend(if data.is_dir() { list(&path) } else { Vec::new() });
            }
        }
        total > DISK_LIMIT
    }
}

/// Whether it is an input file that the program has not written to.
fn is_input(data: &Metadata) -> bool {
    data.is_file() && data.modified().ok() == Some(INPUT_TIME)
}
