//! What `stress` needs in order to keep its results, and what `--resume` takes from the last run.

use super::output;
use super::set_up::SetUp;
use crate::engine::Saving;
use crate::gift::validate_analyses;
use crate::problem::CaseRef;
use crate::record::{Run, store};
use anyhow::{Context, Result, ensure};
use std::path::Path;

/// Nothing is saved early for a package, whose verdicts come from several runs that depend on each other.
pub(super) fn saving(
    set_up: &SetUp,
    listed: &[CaseRef],
    resumed: Option<&Path>,
) -> Result<Option<Saving>> {
    if set_up.package.is_some() || set_up.candidates.is_empty() {
        ensure!(
            resumed.is_none(),
            "--resume keeps the results of candidates on Gift or on your own problem; a package, or the built-in solvers, are judged anew"
        );
        return Ok(None);
    }
    let earlier = resumed.map(earlier).transpose()?.flatten();
    let files_digest = set_up.builder.depend_on_all(&set_up.files_with(listed));
    Ok(Some(Saving { files_digest, earlier }))
}

fn earlier(out: &Path) -> Result<Option<Run>> {
    let path = out.join(store::RUN);
    if !path.exists() {
        let path = path.display();
        output::remark(&format!("there is no {path} to resume from, so every candidate is run"));
        return Ok(None);
    }
    let run = store::read_run(&path, validate_analyses);
    run.map(Some).context("cannot resume; without --resume it is replaced")
}
