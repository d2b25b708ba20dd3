//! Lists directories, and tells whether a file has changed.

use crate::fingerprint::fingerprint;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

pub(super) const LARGEST_SOURCE: u64 = 16 << 20;

/// A file's time of change and its length, which tell that it was saved without its being read.
#[derive(Clone, Copy, Default, PartialEq, Hash)]
pub(super) struct Stamp(Option<(SystemTime, u64)>);

impl Stamp {
    pub(super) fn of(path: &Path) -> Stamp {
        Stamp(path.metadata().ok().map(|data| {
            let since = Duration::new(data.ctime().max(0) as u64, data.ctime_nsec() as u32);
            (SystemTime::UNIX_EPOCH + since, data.len())
        }))
    }

    /// A time in the future comes from a file server's wrong clock, so it does not count as later.
    pub(super) fn is_after(self, other: Stamp) -> bool {
        let times = self.0.zip(other.0);
        times.is_some_and(|((time, _), (start, _))| start < time && time <= SystemTime::now())
    }
}

/// Only a regular file has a hash. One that is too large for a source is known by its stamp.
pub(super) fn content_hash(file: &Path) -> Option<blake3::Hash> {
    let bytes = match file.metadata().ok().filter(|data| data.is_file())?.len() {
        // Files under /proc have no length, and a new content each time.
        0 => Vec::new(),
        1..=LARGEST_SOURCE => fs::read(file).ok()?,
        _ => fingerprint(&Stamp::of(file)).into_bytes(),
    };
    Some(blake3::hash(&bytes))
}

/// The paths in a directory, sorted. A directory that cannot be read counts as empty.
pub(crate) fn list(directory: &Path) -> Vec<PathBuf> {
    let entries = directory.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// Leaves out hidden files, which are editors' locks and archivers' resource forks.
pub(super) fn list_visible(directory: &Path) -> std::io::Result<Vec<PathBuf>> {
    directory.read_dir()?;
    Ok(list(directory).into_iter().filter(|path| !name_of(path).starts_with('.')).collect())
}

pub(crate) fn name_of(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own == *extension))
}

pub(super) fn is_executable(path: &Path) -> bool {
    path.metadata().is_ok_and(|data| data.mode() & 0o111 != 0)
}

/// Removes a file or a whole directory, as far as that is possible.
pub(super) fn remove(path: &Path) {
    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
}
