//! A source file and the local files that it pulls in, read once so that edits cannot tear a build.

use crate::runner::language::{Language, Style};
use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

const LARGEST_SOURCE: u64 = 16 << 20;
/// Words that mark a line as one that may name another file.
const IMPORTS: [&str; 8] =
    ["include", "define", "import", "mod ", "require", "uses", "$i ", "path"];

pub(super) struct Source {
    /// What is compiled: UTF-8, except where the tool copes with other bytes.
    pub(super) bytes: Vec<u8>,
    /// The directory of the original.
    pub(super) home: PathBuf,
    pub(super) locals: BTreeMap<PathBuf, Vec<u8>>,
}

impl Source {
    /// `flagged` holds the directories and files that the user's flags name.
    pub(super) fn read(path: &Path, language: &Language, flagged: &[PathBuf]) -> Result<Source> {
        let unreadable = || format!("cannot read {}", path.display());
        let length = path.metadata().with_context(unreadable)?.len();
        ensure!(length <= LARGEST_SOURCE, "{} is too large for a source file", path.display());
        let bytes = modernise(decode(fs::read(path).with_context(unreadable)?, language));
        let path = std::path::absolute(path)?;
        let home = path.parent().unwrap_or(&path).to_owned();

        let mut locals = BTreeMap::new();
        let (mut pending, mut search): (Vec<PathBuf>, Vec<PathBuf>) =
            flagged.iter().cloned().partition(|path| path.is_file());
        search.push(home.clone());
        pending.extend(named_files(&bytes, &path, language, &search));
        let mut seen = vec![path.canonicalize()?];
        while let Some(file) = pending.pop() {
            if let Ok(real) = file.canonicalize()
                && !seen.contains(&real)
                && let Ok(content) = fs::read(&file)
            {
                seen.push(real);
                pending.extend(named_files(&content, &file, language, &search));
                locals.insert(file, content);
            }
        }
        Ok(Source { bytes, home, locals })
    }

    pub(super) fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    /// Everything that the build reads of the user's.
    pub(super) fn fingerprint(&self) -> blake3::Hash {
        let mut hasher = blake3::Hasher::new();
        hasher.update(blake3::hash(&self.bytes).as_bytes());
        for (path, content) in &self.locals {
            hasher.update(
                path.strip_prefix(&self.home).unwrap_or(path).as_os_str().as_encoded_bytes(),
            );
            hasher.update(blake3::hash(content).as_bytes());
        }
        hasher.finalize()
    }

    /// Writes the source as `copy`. C and C++ find their headers at home; other languages get
    /// copies of the local files too.
    pub(super) fn stage(&self, copy: &Path, language: &Language) -> std::io::Result<()> {
        for (path, content) in self.locals.iter().filter(|_| language.style != Style::CFamily) {
            if let Ok(relative) = path.strip_prefix(&self.home)
                && relative.iter().all(|part| part != "..")
            {
                let target = copy.with_file_name(relative);
                fs::create_dir_all(target.parent().unwrap_or(copy))?;
                fs::write(target, content)?;
            }
        }
        fs::write(copy, &self.bytes)
    }
}

/// Decodes UTF-16, drops a byte-order mark, and reads what is not UTF-8 as Latin-1.
fn decode(bytes: Vec<u8>, language: &Language) -> Vec<u8> {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = rest.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units).into_bytes()
    };
    let takes_any_bytes = || {
        let declares = |line: &[u8]| {
            line.starts_with(b"#") && String::from_utf8_lossy(line).contains("coding")
        };
        language.style == Style::CFamily
            || (language.style == Style::Python
                && bytes.split(|&byte| byte == b'\n').take(2).any(declares))
    };
    match &bytes[..] {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => rest.to_vec(),
        _ if std::str::from_utf8(&bytes).is_ok() || takes_any_bytes() => bytes,
        _ => bytes.iter().map(|&byte| char::from(byte)).collect::<String>().into_bytes(),
    }
}

/// Drops DOS's end-of-file mark, and gives line feeds to a file that has only carriage returns.
fn modernise(mut bytes: Vec<u8>) -> Vec<u8> {
    let end = bytes
        .iter()
        .rposition(|byte| !byte.is_ascii_whitespace() && *byte != 0x1A)
        .map_or(0, |at| at + 1);
    bytes[end..].iter_mut().filter(|byte| **byte == 0x1A).for_each(|byte| *byte = b'\n');
    if !bytes.contains(&b'\n') {
        bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    }
    bytes
}

/// The existing files that the import-like lines of `file` could mean. Too many do no harm, so
/// this needs no parser for any language.
fn named_files(
    content: &[u8],
    file: &Path,
    language: &Language,
    search: &[PathBuf],
) -> Vec<PathBuf> {
    let text = String::from_utf8_lossy(content);
    let mut found = Vec::new();
    let beside = file.parent().map(Path::to_owned);
    // Rust keeps the modules of `a.rs` in `a/`.
    let directories: Vec<PathBuf> =
        beside.into_iter().chain([file.with_extension("")]).chain(search.to_vec()).collect();
    for line in
        text.lines().filter(|line| IMPORTS.iter().any(|word| line.to_lowercase().contains(word)))
    {
        let quoted = line.split(['"', '\'', '<', '>']);
        let bare = line.split([' ', '\t', ',', ';', '{', '}']);
        for word in quoted.chain(bare).filter(|word| !word.is_empty()) {
            let mut names = vec![word.to_owned()];
            if language.style != Style::CFamily {
                let (extension, nested) = (language.extensions[0], word.replace('.', "/"));
                let stems = [
                    word.to_owned(),
                    word.to_lowercase(),
                    format!("{word}/mod"),
                    format!("{nested}/__init__"),
                    nested,
                ];
                names.extend(stems.map(|stem| format!("{stem}.{extension}")));
            }
            let paths = directories
                .iter()
                .flat_map(|directory| names.iter().map(|name| directory.join(name)));
            let is_small_file = |path: &PathBuf| {
                path.metadata().is_ok_and(|data| data.is_file() && data.len() <= LARGEST_SOURCE)
            };
            found.extend(paths.filter(is_small_file));
            // Any module of a Python package may be imported through it.
            if language.style == Style::Python && word.starts_with(char::is_alphabetic) {
                let package = word.split('.').next().unwrap_or(word);
                let entries = directories
                    .iter()
                    .flat_map(|directory| directory.join(package).read_dir())
                    .flatten()
                    .flatten();
                let modules = entries
                    .map(|entry| entry.path())
                    .filter(|path| path.extension().is_some_and(|end| end == "py"));
                found.extend(modules.filter(is_small_file));
            }
        }
    }
    found
}
