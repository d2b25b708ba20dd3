//! Reads test programs that declare their verdict, and the records of their runs.

use anyhow::{Context, Result};
use serde_json::Value;
use std::path::{Path, PathBuf};

pub(crate) fn entries(directory: &Path) -> Result<Vec<PathBuf>> {
    let listed = directory.read_dir()?;
    let mut paths = listed.map(|entry| Ok(entry?.path())).collect::<Result<Vec<PathBuf>>>()?;
    paths.sort();
    Ok(paths)
}

pub(crate) fn name(program: &Path) -> String {
    program.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub(crate) fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// The verdict and the kind of fault that the first two lines declare.
pub(crate) fn declaration(program: &Path) -> Result<(String, String)> {
    let source = std::fs::read_to_string(program)?;
    let mut values = source.lines().filter_map(|line| Some(line.split_once(": ")?.1.to_owned()));
    values
        .next()
        .zip(values.next())
        .with_context(|| format!("{} declares nothing", program.display()))
}
