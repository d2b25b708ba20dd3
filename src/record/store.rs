//! Reads a record, and writes result files. No file is ever half written, and no saved failure is
//! replaced.

use super::{Run, SCHEMA};
use anyhow::{Context, Result, bail};
use std::fs::{self, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// The directory, under `--out`, of the saved inputs.
pub(crate) const FAILURES: &str = "failures";

/// The extension of the file beside a saved input that names its test group.
pub(crate) const GROUP: &str = "group";

/// The record of a stress run, under `--out`.
pub(crate) const RUN: &str = "run.json";

/// Fails if a part of a record that only its problem understands is damaged.
pub(crate) type Validate = fn(&Run) -> Result<()>;

pub(crate) fn read_run(path: &Path, validate: Validate) -> Result<Run> {
    let bytes = fs::read(path).with_context(|| crate::names::unreadable(path))?;
    let not_a_record = || format!("{} is not the record of a stress run", path.display());
    let bytes = &*crate::encoding::normalised(&bytes);
    let value: serde_json::Value = serde_json::from_slice(bytes).with_context(not_a_record)?;
    if let Some(schema) = value["schema"].as_u64().filter(|&schema| schema > SCHEMA.into()) {
        bail!("{} has schema {schema}, which needs a newer giftbench", path.display());
    }
    let run: Run = serde_json::from_slice(bytes).with_context(not_a_record)?;
    validate(&run).with_context(not_a_record)?;
    Ok(run)
}

fn unwritable(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

fn temporary_beside(path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let directory = std::path::absolute(path)?.parent().map(Path::to_owned).unwrap_or_default();
    fs::create_dir_all(&directory)?;
    let mut file = tempfile::Builder::new()
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(directory)
        .map_err(|error| error.kind())?;
    file.as_file_mut().write_all(bytes)?;
    Ok(file)
}

/// Replaces `path` in one step. A device or a pipe is written to, not replaced.
pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    let attempt = || match path.metadata() {
        Ok(metadata) if !metadata.is_file() => fs::write(path, &bytes),
        _ => {
            let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
            temporary_beside(&target, bytes.as_ref())?
                .persist(&target)
                .map(drop)
                .map_err(io::Error::from)
        }
    };
    attempt().with_context(|| unwritable(path))
}

/// Makes the directory and writes in it, so that a run does not find out at its end that it cannot.
pub(crate) fn prepare(directory: &Path) -> Result<PathBuf> {
    let attempt = || {
        temporary_beside(&directory.join("probe"), b"\n")
            .and_then(|_| std::path::absolute(directory))
    };
    attempt().with_context(|| format!("cannot write to {}", directory.display()))
}

/// Saves a case of `owner` as `.in` and `.ans`, and returns the path of the first.
pub(crate) fn save_case(
    directory: &Path,
    owner: &str,
    case: &str,
    input: &[u8],
    answer: Option<&[u8]>,
) -> Result<PathBuf> {
    let stem =
        format!("{}-{}", file_name_from(owner), file_name_from(case.trim_end_matches(".in")));
    save_pair(directory, &stem, input, answer)
}

/// Uses the first name from `stem` that is free or that already holds this very input.
pub(super) fn save_pair(
    directory: &Path,
    stem: &str,
    input: &[u8],
    answer: Option<&[u8]>,
) -> Result<PathBuf> {
    let place = |path: &Path, bytes: &[u8]| -> io::Result<bool> {
        if !path.exists() {
            match temporary_beside(path, bytes)?.persist_noclobber(path) {
                Err(refusal) if refusal.error.kind() != ErrorKind::AlreadyExists => {
                    return Err(refusal.error);
                }
                _ => {}
            }
        }
        Ok(fs::read(path).is_ok_and(|held| held == bytes))
    };
    let mut number = 0;
    loop {
        number += 1;
        let suffix = if number == 1 { String::new() } else { format!("-{number}") };
        let path = directory.join(format!("{stem}{suffix}.in"));
        let attempt = || -> io::Result<bool> {
            let beside = path.with_extension("ans");
            Ok(place(&path, input)?
                && answer.map_or(Ok(!beside.exists()), |answer| place(&beside, answer))?)
        };
        if attempt().with_context(|| unwritable(&path))? {
            return Ok(path);
        }
    }
}

/// The end of a path or command, in characters that are safe in any shell.
fn file_name_from(text: &str) -> String {
    let last = text.rsplit('/').next().unwrap_or(text);
    let safe = |c: char| if c.is_ascii_alphanumeric() || c == '.' || c == '-' { c } else { '_' };
    last.trim_start_matches(['.', '-']).chars().map(safe).take(60).collect()
}
