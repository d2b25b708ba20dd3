//! YAML documents. The parser's budget refuses those that expand without bound.

use crate::custom::config::read_text;
use crate::package::contents::Contents;
use anyhow::{Result, anyhow};
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::fmt::Display;
use std::path::{Path, PathBuf};

pub(super) struct Document {
    pub(super) path: PathBuf,
    text: String,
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
        let options = serde_saphyr::options! { strict_booleans: true, with_snippet: false };
        match serde_saphyr::from_str_with_options::<Option<T>>(&self.text, options) {
            Ok(parsed) => Ok(parsed.unwrap_or_default()),
            Err(error) => Err(anyhow!("{}: {error}", self.path.display())),
        }
    }

    /// An error at the first line that holds `text`.
    pub(super) fn error_at(&self, text: &str, message: impl Display) -> anyhow::Error {
        let holds = |line: &str| line.split('#').next().is_some_and(|code| code.contains(text));
        let place = self.text.lines().position(holds).map(|at| format!("line {}: ", at + 1));
        anyhow!("{}: {}{message}", self.path.display(), place.unwrap_or_default())
    }
}

pub(super) fn scalar(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// The items of a list, or the words of a text.
pub(super) fn words(value: &Value) -> Vec<String> {
    match value {
        Value::Null => Vec::new(),
        Value::Array(items) => items.iter().map(scalar).collect(),
        other => scalar(other).split_whitespace().map(str::to_owned).collect(),
    }
}
