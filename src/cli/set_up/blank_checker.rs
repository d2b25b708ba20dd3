//! The checker that `init` writes for the user to fill in.

use std::path::{Path, PathBuf};

pub(in crate::cli) const CHECKER: &str = "checker.py";
pub(in crate::cli) const BLANK_CHECKER: &str = include_str!("checker.py");

/// The one beside a `giftbench.toml`, while it is as `init` wrote it and so is no candidate.
pub(super) fn beside(config: &Path) -> Option<PathBuf> {
    let file = config.with_file_name(CHECKER);
    std::fs::read(&file).is_ok_and(|held| held == BLANK_CHECKER.as_bytes()).then_some(file)
}
