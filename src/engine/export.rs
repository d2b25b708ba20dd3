//! Writes cases as numbered files, with a manifest.

use super::Context;
use crate::problem::Case;
use crate::record::{SCHEMA, store};
use anyhow::{Result, bail};
use serde::Serialize;
use std::path::Path;

#[derive(Serialize)]
struct Manifest {
    schema: u32,
    version: &'static str,
    tests: Vec<Test>,
}

#[derive(Serialize)]
pub(crate) struct Test {
    case: String,
    input: String,
    answer: String,
    input_blake3: String,
    answer_blake3: String,
}

/// Confirms the answer, and writes the case as test `number` in `group`, which is empty or ends
/// with a slash.
pub(crate) fn write_test(
    context: Context,
    directory: &Path,
    (group, number): (&str, u64),
    case: Case,
) -> Result<Test> {
    anyhow::ensure!(!context.host.is_interrupted(), "interrupted");
    context.host.progress("writing tests", number, None);
    context.problem.confirm(&case, context.interrupted)?;
    let [input, answer] = ["in", "ans"].map(|extension| format!("{group}{number:03}.{extension}"));
    let input_blake3 = place(&directory.join(&input), case.input.bytes())?;
    let answer_blake3 =
        place(&directory.join(&answer), case.answer.as_deref().unwrap_or_default())?;
    Ok(Test { case: case.name, input, answer, input_blake3, answer_blake3 })
}

/// Returns the number of tests.
pub(crate) fn write_manifest(directory: &Path, tests: Vec<Test>) -> Result<usize> {
    let manifest = Manifest { schema: SCHEMA, version: env!("CARGO_PKG_VERSION"), tests };
    let text = serde_json::to_string_pretty(&manifest)? + "\n";
    place(&directory.join("manifest.json"), text.as_bytes())?;
    Ok(manifest.tests.len())
}

/// Writes a file unless another stands there, and returns its digest.
pub(crate) fn place(path: &Path, bytes: &[u8]) -> Result<String> {
    match std::fs::read(path) {
        Ok(held) if held == bytes => {}
        Ok(_) => {
            bail!("{} exists and holds something else; export to a new directory", path.display())
        }
        Err(_) => store::write(path, bytes)?,
    }
    Ok(blake3::hash(bytes).to_string())
}
