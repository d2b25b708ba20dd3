//! Judges programs on a package: on its tests first, and those that pass them on fresh cases.

mod fresh;
mod judging;
mod submissions;

pub(crate) use judging::Judging;

use crate::record::Run;
use crate::runner::Candidate;
use anyhow::{Result, ensure};
use judging::{Judgement, runnable};
use std::time::Instant;

impl Judging<'_> {
    /// With no candidates, the package's own submissions are judged, and no program is returned.
    pub(crate) fn judge(mut self, candidates: &[Candidate]) -> Result<Judgement> {
        ensure!(
            self.settings.shard.is_none(),
            "a package cannot be judged in shards, since its fresh cases depend on the verdicts on all its tests"
        );
        let (started, package) = (Instant::now(), self.package);
        let timed = self.derive_time_limit()?;
        if let Some(run) = timed.as_ref().filter(|run| run.is_cut_short()) {
            return Ok((Run { candidates: Vec::new(), ..run.clone() }, Vec::new()));
        }
        let (judged, (mut run, programs)) = match candidates {
            [] => (runnable(&package.submissions), (submissions::judge(&mut self, timed)?, vec![])),
            _ => (candidates.to_vec(), self.run_tests(candidates, self.settings.clone())?),
        };
        if !run.is_cut_short() && !self.settings.selection.only_listed {
            fresh::judge(&mut self, &mut run, judged)?;
        }
        if candidates.is_empty() {
            submissions::compare_with_declarations(package, &mut run);
        }
        run.selection = self.settings.selection;
        run.warnings.sort();
        run.warnings.dedup();
        run.seconds = started.elapsed().as_secs_f64();
        Ok((run, programs))
    }
}
