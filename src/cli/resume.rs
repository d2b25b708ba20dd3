//! What `stress` needs in order to keep its results, and what `--resume` takes from the last run.

use super::output;
use super::set_up::SetUp;
use crate::engine::Saving;
use crate::fingerprint::fingerprint;
use crate::gift::validate_analyses;
use crate::problem::CaseRef;
use crate::record::{Judged, store};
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
    let earlier = resumed.map_or(Ok(Vec::new()), earlier)?;
    Ok(Some(Saving { files_digest: files_digest(set_up, listed), earlier }))
}

fn earlier(out: &Path) -> Result<Vec<Judged>> {
    let path = out.join(store::RUN);
    if !path.exists() {
        let path = path.display();
        output::remark(&format!("there is no {path} to resume from, so every candidate is run"));
        return Ok(Vec::new());
    }
    let run = store::read_run(&path, validate_analyses);
    Ok(run.context("cannot resume; without --resume it is replaced")?.candidates)
}

/// A digest of the problem's own files and of the tests. An unreadable one ends the run later.
fn files_digest(set_up: &SetUp, listed: &[CaseRef]) -> String {
    let files = set_up.files.iter().flat_map(std::fs::read);
    let mut hashes: Vec<String> = files.map(|bytes| fingerprint(&bytes)).collect();
    for case in listed {
        if let CaseRef::Given(test) = case {
            let stored = [&test.input].into_iter().chain(&test.answer);
            hashes.extend(stored.flat_map(|stored| stored.read()).map(|bytes| fingerprint(&bytes)));
        }
    }
    fingerprint(&hashes)
}
