//! The files that a build reads beside the source, and whether they are still the same.

use crate::fingerprint::fingerprint;
use crate::runner::files::{self, Stamp, content_hash};
use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

/// Where toolchains keep their own files.
const SYSTEM: [&str; 7] = ["/usr", "/lib", "/lib64", "/opt", "/nix", "/Library", "/Applications"];
/// No `#include` names more directories than this.
const DEEPEST: usize = 4;

/// All that is known of a build before the compiler runs.
pub(super) struct Key {
    pub(super) digest: String,
    /// The user's directories in which the build looks for files.
    pub(super) directories: Vec<PathBuf>,
    /// Whether the source asks if a header exists, so that one that was not read matters too.
    pub(super) asks_for_headers: bool,
}

impl Key {
    pub(super) fn is_users(&self, file: &Path) -> bool {
        self.directories.iter().any(|directory| file.starts_with(directory))
            || !SYSTEM.iter().any(|directory| file.starts_with(directory))
    }

    /// Changes when a build with these dependencies could come out otherwise: when one of them
    /// changes, or a file appears that would be found in its place.
    pub(super) fn fingerprint(&self, dependencies: &[PathBuf]) -> String {
        let state = |file: &PathBuf| {
            // A toolchain's files are too many to read, so their stamps have to do.
            let content = self.is_users(file).then(|| (content_hash(file), &self.directories));
            let stamp = content.is_none().then(|| Stamp::of(file));
            (content, stamp, self.files_hiding(file))
        };
        let states: Vec<_> = dependencies.iter().map(state).collect();
        let asked = self.directories.iter().filter(|_| self.asks_for_headers);
        let headers: Vec<PathBuf> = asked.flat_map(|directory| headers_in(directory, 1)).collect();
        fingerprint(&(&self.digest, dependencies, states, headers))
    }

    /// The files in these directories that an `#include` of `file` could find in its place.
    fn files_hiding(&self, file: &Path) -> Vec<PathBuf> {
        let (parts, mut found) = (Vec::from_iter(file.iter().skip(1)), Vec::new());
        for start in parts.len().saturating_sub(DEEPEST)..parts.len() {
            let ending: PathBuf = parts[start..].iter().collect();
            let paths = self.directories.iter().map(|directory| directory.join(&ending));
            found.extend(paths.filter(|path| path.is_file()));
        }
        found
    }
}

fn headers_in(directory: &Path, depth: u32) -> Vec<PathBuf> {
    let mut headers = Vec::new();
    for path in files::list(directory) {
        match path.extension().map(|ending| ending.as_encoded_bytes()) {
            Some(b"html") => {}
            Some([b'h', ..]) => headers.push(path),
            _ if depth > 0 => headers.extend(headers_in(&path, depth - 1)),
            _ => {}
        }
    }
    headers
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
