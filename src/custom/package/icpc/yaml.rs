//! YAML documents. The parser's budget refuses those that expand without bound.

use crate::custom::definition::text_of;
use anyhow::{Result, anyhow};
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::fmt::Display;
use std::path::{Path, PathBuf};

pub(super) struct Document {
    path: PathBuf,
    text: String,
}

impl Document {
    pub(super) fn read(path: &Path) -> Result<Document> {
        Ok(Document { path: path.to_owned(), text: text_of(path)? })
    }

    /// An empty document has every default.
    pub(super) fn parse<T: DeserializeOwned + Default>(&self) -> Result<T> {
        let options = serde_saphyr::options! { strict_booleans: true, with_snippet: false };
        let parsed: Result<Option<T>, _> = serde_saphyr::from_str_with_options(&self.text, options);
        parsed
            .map(Option::unwrap_or_default)
            .map_err(|error| anyhow!("{}: {error}", self.path.display()))
    }

    /// An error at the first line that holds `text`.
    pub(super) fn fault(&self, text: &str, message: impl Display) -> anyhow::Error {
        let holds = |line: &str| line.split('#').next().is_some_and(|code| code.contains(text));
        let place = self
            .text
            .lines()
            .position(holds)
            .map_or(String::new(), |at| format!("line {}: ", at + 1));
        anyhow!("{}: {place}{message}", self.path.display())
    }
}

pub(super) fn scalar(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// A list, or a text with spaces between its words.
pub(super) fn words(value: &Value) -> Vec<String> {
    match value {
        Value::Null => Vec::new(),
        Value::Array(items) => items.iter().map(scalar).collect(),
        other => scalar(other).split_whitespace().map(str::to_owned).collect(),
    }
}
