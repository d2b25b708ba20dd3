//! A source file, in the form that its tool can read.

use crate::encoding::{self, normalised, without_byte_order_mark};
use crate::runner::language::{Language, Style};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};

pub(super) const LARGEST_SOURCE: u64 = 16 << 20;

pub(super) struct Source {
    /// Absolute, and through any link as the user named it.
    pub(super) path: PathBuf,
    /// What is compiled: UTF-8, except where the tool copes with other bytes.
    pub(super) bytes: Vec<u8>,
    /// Whether the file itself differs from `bytes` by more than a byte-order mark and CRLF line ends.
    pub(super) is_recoded: bool,
}

impl Source {
    pub(super) fn read(path: &Path, language: &Language) -> Result<Source> {
        let unreadable = || crate::names::unreadable(path);
        let length = path.metadata().with_context(unreadable)?.len();
        ensure!(length <= LARGEST_SOURCE, "{} is too large for a source file", path.display());
        let saved = fs::read(path).with_context(unreadable)?;
        let bytes = decode(&saved, language);
        let kept = without_byte_order_mark(&saved).iter().filter(|&&byte| byte != b'\r');
        let is_recoded = !kept.eq(&bytes);
        Ok(Source { path: std::path::absolute(path)?, bytes, is_recoded })
    }

    pub(super) fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    /// Tells this program from any other, wherever it and its own files lie.
    pub(super) fn identity(&self, own_files: &[PathBuf]) -> Vec<u8> {
        let contents = own_files.iter().flat_map(|file| super::reads::content(file));
        let mut hashes: Vec<[u8; 32]> = contents.map(Into::into).collect();
        hashes.sort_unstable();
        let mut hasher = blake3::Hasher::new();
        hasher.update(blake3::hash(&self.bytes).as_bytes()).update(hashes.as_flattened());
        hasher.finalize().as_bytes().to_vec()
    }

    pub(super) fn home(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// The directory of the file itself, which differs from `home` for a link.
    pub(super) fn real_home(&self) -> PathBuf {
        let real = self.path.canonicalize().unwrap_or_else(|_| self.path.clone());
        real.parent().map_or_else(|| self.home().to_owned(), Path::to_owned)
    }

    /// The nearest file of this name beside or above the source, such as a project's manifest.
    pub(super) fn above(&self, name: &str) -> Option<PathBuf> {
        self.real_home()
            .ancestors()
            .map(|directory| directory.join(name))
            .find(|path| path.is_file())
    }

    /// What lies beside the source.
    pub(super) fn neighbours(&self) -> Vec<PathBuf> {
        let entries = self.real_home().read_dir().into_iter().flatten().flatten();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        paths.sort();
        paths
    }
}

/// As UTF-8, unless the tool takes the bytes as they are: they may stand in a string.
fn decode(bytes: &[u8], language: &Language) -> Vec<u8> {
    let declares =
        |line: &[u8]| line.starts_with(b"#") && String::from_utf8_lossy(line).contains("coding");
    let takes_any_bytes = language.style == Style::CFamily
        || (language.style == Style::Python
            && bytes.split(|&byte| byte == b'\n').take(2).any(declares));
    if takes_any_bytes { normalised(bytes).into() } else { encoding::text(bytes).into() }
}
