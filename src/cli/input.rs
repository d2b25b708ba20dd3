//! Opening the file that an argument names.

use super::output;
use anyhow::{Context, Result};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

/// A file, or standard input for `-`, and its name for messages.
pub(super) fn open(path: &Path) -> Result<(String, Box<dyn Read>)> {
    if path == Path::new("-") {
        if io::stdin().is_terminal() {
            output::remark("reading an offer from the terminal; end it with Ctrl-D");
        }
        return Ok(("standard input".to_owned(), Box::new(io::stdin().lock())));
    }
    let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok((path.display().to_string(), Box::new(file)))
}
