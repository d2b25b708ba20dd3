//! One shard's directory: its record, and the failing cases that it saved.

use crate::record::store::{self, FAILURES, Validate};
use crate::record::{Failure, Run};
use anyhow::{Context, Result};
use std::fs;
use std::path::{Path, PathBuf};

pub(super) struct Part {
    pub(super) directory: PathBuf,
    pub(super) run: Run,
}

impl Part {
    /// Takes the directory, or the record in it.
    pub(super) fn read(given: &Path, validate: Validate) -> Result<Part> {
        let path = if given.is_dir() { given.join(store::RUN) } else { given.to_owned() };
        let run = store::read_run(&path, validate)?;
        Ok(Part { directory: path.parent().unwrap_or(given).to_owned(), run })
    }

    pub(super) fn name(&self) -> String {
        self.directory.display().to_string()
    }

    /// Copies a failure's cases into `out`, and returns the failure with the paths of the copies.
    pub(super) fn copy_failure(&self, failure: &Failure, out: &Path) -> Result<Failure> {
        let mut failure = failure.clone();
        for evidence in [&mut failure.shown].into_iter().chain(&mut failure.original) {
            let input = self.copy_case(&evidence.input, out)?;
            let [old, new] = [&evidence.input, &input].map(|path| shell_words::quote(path));
            evidence.replay = evidence.replay.replace(&*old, &new);
            evidence.input = input;
        }
        if let Some(original) = failure.valid_original() {
            failure.shown.replay = original.replay.clone();
        }
        Ok(failure)
    }

    /// The case is found by its file name alone, since the shard may come from another machine.
    pub(super) fn copy_case(&self, recorded: &str, out: &Path) -> Result<String> {
        let name = Path::new(recorded).file_name().unwrap_or_default();
        let path = self.directory.join(FAILURES).join(name);
        let read = |path: &Path| {
            fs::read(path).with_context(|| {
                format!("cannot read {}; copy each shard's whole directory", path.display())
            })
        };
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        // Only a user's problem has cases with no answer.
        let answer = path.with_extension("ans");
        let answer = (answer.exists() || self.run.problem.is_none()).then(|| read(&answer));
        let answer = answer.transpose()?;
        let copy = store::save_pair(&out.join(FAILURES), &stem, &read(&path)?, answer.as_deref())?;
        Ok(copy.display().to_string())
    }
}
