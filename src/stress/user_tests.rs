//! The user's own `.in` files, and the answer files beside them.

use super::Context;
use super::case::Source;
use super::record::WrongAnswerFile;
use super::verdict::{excerpt, mismatch};
use crate::offer::words_of;
use anyhow::{Context as _, Result, ensure};
use std::fs::File;
use std::path::{Path, PathBuf};

/// The file itself, or the `.in` files in and below a directory, with 2 before 10.
pub(crate) fn at(path: &Path) -> Result<Vec<Source>> {
    let unreadable = |path: &Path| format!("cannot read {}", path.display());
    let metadata = path.metadata().with_context(|| unreadable(path))?;
    if !metadata.is_dir() {
        ensure!(
            metadata.is_file(),
            "{} is not a regular file; a test is read more than once",
            path.display()
        );
        return Ok(vec![Source::File(path.to_owned())]);
    }
    let (mut pending, mut files): (Vec<PathBuf>, Vec<PathBuf>) =
        (vec![path.to_owned()], Vec::new());
    while let Some(directory) = pending.pop() {
        for entry in directory.read_dir().with_context(|| unreadable(&directory))? {
            let entry = entry.with_context(|| unreadable(&directory))?;
            let is_input = entry
                .path()
                .extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case("in"));
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if entry.file_type()?.is_dir() {
                pending.push(entry.path());
            } else if is_input && entry.path().is_file() {
                files.push(entry.path());
            }
        }
    }
    ensure!(!files.is_empty(), "{} holds no .in file", path.display());
    files.sort_by_cached_key(|file| natural_key(&file.to_string_lossy()));
    Ok(files.into_iter().map(Source::File).collect())
}

/// The name with every number padded to one width, and the name itself for ties.
fn natural_key(name: &str) -> (Vec<u8>, String) {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padding =
        |run: &[u8]| if run[0].is_ascii_digit() { 20_usize.saturating_sub(run.len()) } else { 0 };
    (
        runs.flat_map(|run| [vec![b'0'; padding(run)], run.to_vec()]).flatten().collect(),
        name.to_owned(),
    )
}

/// Reads every listed file, so that a bad one ends the run before it starts, and returns the
/// answer files that two solvers contradict. Candidates are judged by the solvers alone.
pub(super) fn check(context: Context) -> Result<Vec<WrongAnswerFile>> {
    let mut wrong = Vec::new();
    for source in &context.settings.listed {
        let Source::File(path) = source else { continue };
        let case = context.load(source)?;
        let answers = ["ans", "out", "ANS", "OUT"].map(|extension| path.with_extension(extension));
        let Some(file) = answers.iter().find(|file| file.is_file() && *file != path) else {
            continue;
        };
        let holds = File::open(file)
            .and_then(words_of)
            .with_context(|| format!("cannot read {}", file.display()))?;
        if mismatch(&holds, case.expected).is_some() {
            context.witness(&case)?;
            wrong.push(WrongAnswerFile {
                file: file.display().to_string(),
                holds: excerpt(&holds),
                expected: case.expected,
            });
        }
    }
    Ok(wrong)
}
