//! What the benchmarks share: where the binary is, and where results go.

use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) const GIFTBENCH: &str = env!("CARGO_BIN_EXE_giftbench");

pub(crate) fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Cargo passes `--bench` to a benchmark, and nothing to one that it runs as a test.
pub(crate) fn is_benchmarking() -> bool {
    let has = |flag: &str| std::env::args().any(|argument| argument == flag);
    has("--bench") && !has("--test") && !has("--list")
}

/// The first line that a tool prints for `--version`, if it is installed.
pub(crate) fn version(tool: &str) -> Option<String> {
    let output = Command::new(tool).arg("--version").output().ok()?;
    String::from_utf8_lossy(&output.stdout).lines().next().map(str::to_owned)
}
