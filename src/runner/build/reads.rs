//! The files that a build reads beside the source, and whether they are still the same.

use super::source::LARGEST_SOURCE;
use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// Where toolchains keep their own files.
const SYSTEM: [&str; 7] = ["/usr", "/lib", "/lib64", "/opt", "/nix", "/Library", "/Applications"];
/// No `#include` names more directories than this.
const DEEPEST: usize = 4;

/// Changes whenever a file is saved, without the file being read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Stamp(Option<(SystemTime, u64)>);

impl Stamp {
    pub(super) fn of(path: &Path) -> Stamp {
        Stamp(path.metadata().ok().map(|data| {
            let since = Duration::new(data.ctime().max(0) as u64, data.ctime_nsec() as u32);
            (SystemTime::UNIX_EPOCH + since, data.len())
        }))
    }

    /// A time in the future is a file server's wrong clock, not an edit.
    pub(super) fn is_between(self, earlier: Stamp, now: SystemTime) -> bool {
        self.0.zip(earlier.0).is_some_and(|((time, _), (start, _))| start < time && time <= now)
    }
}

/// The user's directories in which a build looks for files.
pub(super) struct Search {
    pub(super) directories: Vec<PathBuf>,
    /// Whether the source asks if a header exists, so that one that was not read matters too.
    pub(super) asks_for_headers: bool,
}

impl Search {
    pub(super) fn is_users(&self, file: &Path) -> bool {
        self.directories.iter().any(|directory| file.starts_with(directory))
            || !SYSTEM.iter().any(|directory| file.starts_with(directory))
    }

    /// Changes when a build that read `reads` could come out otherwise: when one of them changes,
    /// or a file appears that would be found in its place.
    pub(super) fn fingerprint(&self, key: &str, reads: &[PathBuf]) -> String {
        let mut hasher = blake3::Hasher::new();
        let mut add =
            |part: &dyn std::fmt::Debug| _ = hasher.update(format!("{part:?}").as_bytes());
        add(&key);
        for file in reads {
            if self.is_users(file) {
                add(&(file, content(file), &self.directories));
            } else {
                add(&(file, Stamp::of(file)));
            }
            let parts: Vec<_> = file.iter().skip(1).collect();
            for start in parts.len().saturating_sub(DEEPEST)..parts.len() {
                let ending: PathBuf = parts[start..].iter().collect();
                let rivals = self.directories.iter().map(|directory| directory.join(&ending));
                rivals.filter(|rival| rival.is_file()).for_each(|rival| add(&rival));
            }
        }
        for directory in self.directories.iter().filter(|_| self.asks_for_headers) {
            add(&headers_in(directory, 1));
        }
        hasher.finalize().to_hex()[..32].to_owned()
    }
}

fn headers_in(directory: &Path, depth: u32) -> Vec<PathBuf> {
    let mut headers = Vec::new();
    for path in directory.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()) {
        if path.extension().is_some_and(|ending| ending.as_encoded_bytes().starts_with(b"h")) {
            headers.extend(Some(path).filter(|path| !path.to_string_lossy().ends_with(".html")));
        } else if depth > 0 {
            headers.extend(headers_in(&path, depth - 1));
        }
    }
    headers.sort();
    headers
}

/// Nothing for what is no regular file, and only the stamp of one that is too large for a source.
pub(in crate::runner) fn content(file: &Path) -> Option<blake3::Hash> {
    let data = file.metadata().ok().filter(|data| data.is_file())?;
    let bytes = match data.len() {
        // Files under /proc have no length, and a new content each time.
        0 => Vec::new(),
        1..=LARGEST_SOURCE => std::fs::read(file).ok()?,
        _ => format!("{:?}", Stamp::of(file)).into_bytes(),
    };
    Some(blake3::hash(&bytes))
}

/// The files that the first rule of a compiler's dependency file names, made absolute.
pub(super) fn from_makefile(path: &Path) -> std::io::Result<Vec<PathBuf>> {
    let (mut words, mut word) = (Vec::new(), Vec::new());
    let text = std::fs::read(path)?;
    let mut bytes = text.iter().copied().chain([b'\n']).peekable();
    while let Some(byte) = bytes.next() {
        match (byte, bytes.peek()) {
            (b'\\', Some(b'\n')) => _ = bytes.next(),
            (b'\\', Some(b' ' | b'#' | b':')) | (b'$', Some(b'$')) => word.extend(bytes.next()),
            (b':', Some(b' ' | b'\n')) => _ = (words.clear(), word.clear()),
            (b' ' | b'\n', _) => {
                words.push(OsString::from_vec(std::mem::take(&mut word)));
                if byte == b'\n' {
                    break;
                }
            }
            _ => word.push(byte),
        }
    }
    words.iter().filter(|word| !word.is_empty()).map(std::path::absolute).collect()
}

#[cfg(test)]
mod tests {
    use std::path::PathBuf;

    #[test]
    fn a_dependency_file_is_read_with_its_escapes() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, "/a\\ b/x.o: /a\\ b/x.c \\\n /c\\#/$$y.h /d:e.h\n\n/z.h:\n").unwrap();
        let expected = ["/a b/x.c", "/c#/$y.h", "/d:e.h"].map(PathBuf::from);
        assert_eq!(super::from_makefile(file.path()).unwrap(), expected);
    }
}
