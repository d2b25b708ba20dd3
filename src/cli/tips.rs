//! Tips for the mistakes on a command line that spelling alone does not explain.

use clap::error::{ContextKind, ContextValue, Error};
use std::path::Path;

/// What other stress testers call the reference.
const REFERENCES: [&str; 5] = ["--brute", "--naive", "--slow", "--correct", "--model"];

pub(super) fn with_tip(mut error: Error) -> Error {
    let typed = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let (flag, subcommand) =
        (typed(ContextKind::InvalidArg), typed(ContextKind::InvalidSubcommand));
    if REFERENCES.contains(&&*flag) {
        error.remove(ContextKind::Suggested);
        error.remove(ContextKind::Usage);
        error.insert(ContextKind::SuggestedArg, ContextValue::String("--reference".to_owned()));
    } else if Path::new(&subcommand).is_file() {
        let tip = "to test a solution, start with `giftbench stress`";
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}
