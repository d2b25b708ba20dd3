//! Runs the binary for its record.

use crate::common::{GIFTBENCH, in_project};
use anyhow::{Context, Result};
use serde_json::Value;
use std::ffi::OsStr;
use std::process::{Command, Stdio};

/// Runs a subcommand with `--json`, and returns its record and whether it exited with 0.
pub(crate) fn record(
    arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
) -> Result<(Value, bool)> {
    let mut command = Command::new(GIFTBENCH);
    command.args(arguments).arg("--json").arg("--out").arg(in_project("results/stress"));
    let output = command.stderr(Stdio::inherit()).output()?;
    let record =
        serde_json::from_slice(&output.stdout).with_context(|| format!("{command:?} failed"))?;
    Ok((record, output.status.success()))
}
