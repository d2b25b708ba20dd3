//! YAML documents. The parser's budget refuses those that expand without bound.

use crate::custom::config::read_text;
use crate::package::contents::Contents;
use anyhow::{Result, anyhow};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use std::fmt::Display;
use std::path::{Path, PathBuf};

pub(super) type Keys = Map<String, Value>;

pub(super) struct Document {
    pub(super) path: PathBuf,
    pub(super) text: String,
}

impl Document {
    /// A file that the package does not hold is read as an empty one.
    pub(super) fn read(contents: &Contents, file: impl AsRef<Path>) -> Result<Document> {
        let path = contents.root.join(file);
        let text = if contents.holds(&path) { read_text(&path)? } else { String::new() };
        Ok(Document { path, text })
    }

    /// An empty document has every default.
    pub(super) fn parse<T: DeserializeOwned + Default>(&self) -> Result<T> {
        let options = serde_saphyr::options! { strict_booleans: true, leading_zero_numbers_as_strings: true, with_snippet: false };
        match serde_saphyr::from_str_with_options::<Option<T>>(&self.text, options) {
            Ok(parsed) => Ok(parsed.unwrap_or_default()),
            Err(error) => Err(anyhow!("{}: {error}", self.path.display())),
        }
    }

    /// The message, after the first line that holds `text`.
    pub(super) fn at(&self, text: &str, message: impl Display) -> String {
        let holds = |line: &str| line.split('#').next().is_some_and(|code| code.contains(text));
        let place = self.text.lines().position(holds).map(|at| format!("line {}: ", at + 1));
        format!("{}: {}{message}", self.path.display(), place.unwrap_or_default())
    }

    pub(super) fn error_at(&self, text: &str, message: impl Display) -> anyhow::Error {
        anyhow!(self.at(text, message))
    }

    pub(super) fn unknown_key(&self, key: &str) -> String {
        self.at(key, format!("the key {key} is not known, and is passed over"))
    }

    /// Warns of each key that is not a word of one of the `known` lists.
    pub(super) fn check_keys(
        &self,
        keys: Option<&Keys>,
        known: &[&str],
        warnings: &mut Vec<String>,
    ) {
        let unknown = keys
            .into_iter()
            .flat_map(Keys::keys)
            .filter(|key| !known.iter().any(|list| is_among(key, list)));
        warnings.extend(unknown.map(|key| self.unknown_key(key)));
    }
}

pub(super) fn is_among(key: &str, list: &str) -> bool {
    list.split_whitespace().any(|word| word == key)
}

pub(super) fn scalar(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// Older tools take `yes` and `no` too.
pub(super) fn boolean(value: &Value) -> Option<bool> {
    match &*scalar(value).to_lowercase() {
        "true" | "yes" | "on" => Some(true),
        "false" | "no" | "off" => Some(false),
        _ => None,
    }
}

/// The items of a list, or the words of a text.
pub(super) fn words(value: &Value) -> Vec<String> {
    match value {
        Value::Null => Vec::new(),
        Value::Array(items) => items.iter().map(scalar).collect(),
        other => scalar(other).split_whitespace().map(str::to_owned).collect(),
    }
}
