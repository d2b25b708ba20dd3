//! Opening the file that an argument names.

use super::output;
use crate::custom::INPUT_LIMIT;
use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

/// Opens a file, or standard input for `-`. The first value is its name for messages.
pub(super) fn open(path: &Path) -> Result<(String, Box<dyn Read>)> {
    if path == Path::new("-") {
        if io::stdin().is_terminal() {
            output::remark("reading an input from the terminal; end it with Ctrl-D");
        }
        return Ok(("standard input".to_owned(), Box::new(io::stdin().lock())));
    }
    let file = File::open(path).with_context(|| crate::names::unreadable(path))?;
    Ok((path.display().to_string(), Box::new(file)))
}

/// Like [`open`], but reads the whole file.
pub(super) fn read(path: &Path) -> Result<(String, Vec<u8>)> {
    let ((name, source), mut bytes) = (open(path)?, Vec::new());
    let result = source.take(INPUT_LIMIT as u64 + 1).read_to_end(&mut bytes);
    result.with_context(|| format!("cannot read {name}"))?;
    ensure!(bytes.len() <= INPUT_LIMIT, "{name} is longer than {} MiB", INPUT_LIMIT >> 20);
    Ok((name, bytes))
}
