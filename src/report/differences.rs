//! The words for a vote, and for outputs that differ with nothing to say which is wrong.

use super::paths;
use super::text::listed;
use crate::record::{Difference, Run};

pub(super) const INFERRED: &str = "this input is only inferred to be valid, so check it";

pub(super) fn heading(difference: &Difference) -> String {
    let Difference { case, original, outputs, .. } = difference;
    let case = paths::path(case);
    let shrunk = if original.is_some() { ", shrunk" } else { "" };
    let what = if outputs.is_tie { "a tie" } else { "different outputs" };
    format!("{}: {what} on {case}{shrunk}", listed(difference.candidates.iter(), 6))
}

/// Each output, after the names of those who printed it.
pub(super) fn outputs(difference: &Difference) -> impl Iterator<Item = (String, &str)> {
    difference.outputs.outputs.iter().map(|printed| {
        let output = if printed.output.is_empty() { "(nothing)" } else { &printed.output };
        (listed(printed.by.iter(), 6), output)
    })
}

pub(super) fn meaning(difference: &Difference) -> &'static str {
    if difference.outputs.is_tie {
        "no output has the most votes, so nobody is blamed; work this input out by hand, or add a candidate or a --reference"
    } else {
        "the statement allows several answers, so each of these may be right; it takes a --checker to judge them"
    }
}

/// What to say of the cases without an answer in a run that has no reference.
pub(super) fn without_reference(run: &Run) -> &'static str {
    if run.is_vote() {
        "where fewer than two candidates with a vote gave an output, or they tied, no output was judged"
    } else if run.candidates.len() > 1 {
        "there is no reference, so no output was judged on an input without an answer file; add one with --reference, or compare the candidates with each other by --vote"
    } else {
        "there is no reference, so no output was judged on an input without an answer file; add one with --reference"
    }
}
