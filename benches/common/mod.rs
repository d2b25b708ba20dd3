//! What the benchmarks share: running the binary, and where results go.

use anyhow::{Context, Result};
use serde_json::Value;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) const GIFTBENCH: &str = env!("CARGO_BIN_EXE_giftbench");

pub(crate) fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Cargo passes `--bench` to a benchmark, and nothing to one that it runs as a test.
pub(crate) fn is_benchmarking() -> bool {
    let has = |flag: &str| std::env::args().any(|argument| argument == flag);
    has("--bench") && !has("--test") && !has("--list")
}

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

/// The first line that a tool prints for `--version`, if it is installed.
pub(crate) fn version(tool: &str) -> Option<String> {
    let output = Command::new(tool).arg("--version").output().ok()?;
    String::from_utf8_lossy(&output.stdout).lines().next().map(str::to_owned)
}
