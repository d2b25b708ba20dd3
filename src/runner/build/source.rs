//! A source file, in the form that its tool can read.

use crate::encoding::{self, normalised, without_byte_order_mark};
use crate::runner::Program;
use crate::runner::files::{self, LARGEST_SOURCE};
use crate::runner::language::{BuildKind, Language};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};

pub(super) struct Source {
    /// What the user calls the program.
    pub(super) name: String,
    pub(super) language: &'static Language,
    /// The path is absolute, but a link in it is not resolved.
    pub(super) path: PathBuf,
    /// What is compiled: UTF-8, except where the tool copes with other bytes.
    pub(super) bytes: Vec<u8>,
    /// Whether the file itself differs from `bytes` by more than a byte-order mark and CRLF line ends.
    pub(super) is_recoded: bool,
}

impl Source {
    pub(super) fn read(name: &str, path: &Path, language: &'static Language) -> Result<Source> {
        let unreadable = || crate::names::unreadable(path);
        let length = path.metadata().with_context(unreadable)?.len();
        ensure!(length <= LARGEST_SOURCE, "{} is too large for a source file", path.display());
        let saved = fs::read(path).with_context(unreadable)?;
        let bytes = decode(&saved, language);
        let kept = without_byte_order_mark(&saved).iter().filter(|&&byte| byte != b'\r');
        let is_recoded = !kept.eq(&bytes);
        Ok(Source {
            name: name.into(),
            language,
            path: std::path::absolute(path)?,
            bytes,
            is_recoded,
        })
    }

    /// Reads the source of a program again.
    pub(super) fn of(program: &Program) -> Option<Source> {
        let build = program.build_info.as_ref()?;
        Source::read(&program.name, &build.original, build.language).ok()
    }

    pub(super) fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    /// Tells this program from any other, wherever it and its own files lie.
    pub(super) fn identity(&self, own_files: &[PathBuf]) -> blake3::Hash {
        let contents = own_files.iter().flat_map(|file| files::content_hash(file));
        let mut hashes: Vec<[u8; 32]> = contents.map(Into::into).collect();
        hashes.sort_unstable();
        blake3::hash(&[blake3::hash(&self.bytes).as_bytes(), hashes.as_flattened()].concat())
    }

    pub(super) fn directory(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// The directory of the file itself, which differs from `directory` for a link.
    pub(super) fn real_directory(&self) -> PathBuf {
        let real = self.path.canonicalize().unwrap_or_else(|_| self.path.clone());
        real.parent().map_or_else(|| self.directory().to_owned(), Path::to_owned)
    }

    /// The nearest file of this name beside or above the source, such as a project's manifest.
    pub(super) fn find_above(&self, name: &str) -> Option<PathBuf> {
        self.real_directory().ancestors().map(|above| above.join(name)).find(|path| path.is_file())
    }

    pub(super) fn neighbours(&self) -> Vec<PathBuf> {
        files::list(&self.real_directory())
    }
}

/// Whether it is a source or a header, in any language.
pub(super) fn is_code(file: &Path) -> bool {
    let is_header = files::has_extension(file, &["h", "hpp", "hh", "inc", "pp"]);
    file.is_file() && (is_header || Language::of(file).is_some())
}

/// Converts to UTF-8, unless the tool takes any bytes: converting would change those in a string.
fn decode(bytes: &[u8], language: &Language) -> Vec<u8> {
    let declares =
        |line: &[u8]| line.starts_with(b"#") && String::from_utf8_lossy(line).contains("coding");
    let takes_any_bytes = language.kind == BuildKind::CFamily
        || (language.kind == BuildKind::Python
            && bytes.split(|&byte| byte == b'\n').take(2).any(declares));
    if takes_any_bytes { normalised(bytes).into() } else { encoding::text(bytes).into() }
}
