//! The values of flags. The errors of their parsers say what to type instead.

pub(super) use crate::custom::config::file_names as file_io;

use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

/// The words that give a flag each of these values.
pub(super) fn flag(name: &str, values: impl IntoIterator<Item = impl Display>) -> Vec<String> {
    values.into_iter().flat_map(|value| [name.to_owned(), value.to_string()]).collect()
}

/// A forgotten file name must not turn the next word, a solution, into XML.
pub(super) fn junit(text: &str) -> Result<PathBuf, &'static str> {
    let held = Path::new(text).is_file().then(|| std::fs::read(text).unwrap_or_default());
    match held.as_deref().map(<[u8]>::trim_ascii_start) {
        None | Some([] | [b'<', ..]) => Ok(text.into()),
        Some(_) => Err(
            "that file exists and is not XML, so it is not replaced; name a new one, as in --junit verdicts.xml",
        ),
    }
}

pub(super) fn seed(text: &str) -> Result<u64, &'static str> {
    match text {
        // The seed is kept short enough to type again.
        "random" => Ok(RandomState::new().hash_one(0) % 1_000_000_000),
        _ => text.parse().map_err(|_| "expected a whole number from 0 up, or \"random\""),
    }
}
