//! A user's problem as a folder of tests.

use crate::engine::Context;
use crate::engine::export::Export;
use crate::problem::CaseResult;
use anyhow::anyhow;
use std::path::Path;

/// Writes those cases of the plan that are new and have an answer. Returns how many, and how many
/// had none.
pub(crate) fn export(context: Context, directory: &Path) -> CaseResult<(usize, u64)> {
    let mut export = Export::new(context, directory, true);
    export.write_suite()?;
    if export.tests.is_empty() {
        let error = anyhow!("no case has an answer; export needs a --reference that can do them");
        return Err(error.into());
    }
    export.write_manifest()?;
    Ok((export.tests.len(), export.unanswered))
}
