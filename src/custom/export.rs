//! A user's problem as a folder of tests.

use crate::engine::Context;
use crate::engine::export::{write_manifest, write_test};
use crate::problem::unless_refused;
use crate::record::Depth;
use anyhow::{Result, ensure};
use std::collections::HashSet;
use std::path::Path;

/// Writes those cases of the plan that are new and have an answer. Returns how many, and how many
/// had none.
pub(crate) fn export(context: Context, directory: &Path) -> Result<(usize, u64)> {
    let plan = context.plan(Depth::Suite)?;
    let (mut tests, mut seen, mut unanswered) = (Vec::new(), HashSet::new(), 0);
    for index in 0..plan.end() {
        let Some(case) = unless_refused(context.load(&plan, index, context.interrupted))? else {
            continue;
        };
        if case.answer.is_none() {
            unanswered += 1;
        } else if seen.insert(blake3::hash(case.input.bytes())) {
            tests.push(write_test(context, directory, ("", tests.len() as u64 + 1), case)?);
        }
    }
    ensure!(
        !tests.is_empty(),
        "no case has an answer; export needs a --reference that can do them"
    );
    Ok((write_manifest(directory, tests)?, unanswered))
}
