//! Which files stand for a program's input and output.

use crate::runner::job::FileIo;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// The time that offered inputs carry, so that one that the program wrote over can be told.
const UNTOUCHED: SystemTime = SystemTime::UNIX_EPOCH;

pub(super) fn offer(path: &Path, mut content: impl Read) -> io::Result<()> {
    let mut file = File::create(path)?;
    io::copy(&mut content, &mut file)?;
    file.set_modified(UNTOUCHED)
}

/// Whether it is a file of ours, as we left it.
pub(super) fn is_offered(data: &Metadata) -> bool {
    data.is_file() && data.modified().ok() == Some(UNTOUCHED)
}

impl FileIo {
    pub(super) fn inputs(&self) -> &[String] {
        match self {
            FileIo::Named { input, .. } => std::slice::from_ref(input),
            FileIo::Own { inputs } => inputs,
            FileIo::Made => &[],
        }
    }

    /// The output file, if the program made one. A file whose name does not say what it is may be
    /// a log, so it counts only if nothing was printed.
    pub(super) fn output(&self, scratch: &Path, has_printed: bool) -> Option<PathBuf> {
        let is_written = |path: &PathBuf| {
            let data = path.symlink_metadata();
            data.is_ok_and(|data| data.is_file() && !is_offered(&data))
        };
        if let FileIo::Named { output, .. } = self {
            return Some(scratch.join(output)).filter(is_written);
        }
        if matches!(self, FileIo::Made) && has_printed {
            return None;
        }
        let entries = scratch.read_dir().ok()?.flatten();
        let mut written: Vec<PathBuf> =
            entries.map(|entry| entry.path()).filter(is_written).collect();
        written.sort();
        let is_output = |path: &&PathBuf| {
            let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            name.contains("out") || name.contains("ans")
        };
        written.iter().find(is_output).or(written.first().filter(|_| !has_printed)).cloned()
    }
}
