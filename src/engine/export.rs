//! Writes cases as numbered files, with a manifest.

use super::driver::{Objective, Row, drive};
use super::{Context, PlanSource};
use crate::problem::{Case, CaseError, CaseResult, unless_refused};
use crate::record::{Depth, SCHEMA, store};
use crate::runner::Cancel;
use anyhow::{Result, bail};
use serde::Serialize;
use std::collections::HashSet;
use std::path::Path;

#[derive(Serialize)]
struct Manifest<'a> {
    schema: u32,
    version: &'static str,
    tests: &'a [Test],
}

#[derive(Serialize)]
pub(crate) struct Test {
    case: String,
    input: String,
    answer: String,
    input_blake3: String,
    answer_blake3: String,
}

/// The objective that writes each case that has an answer, once that is confirmed.
pub(crate) struct Export<'a> {
    context: Context<'a>,
    directory: &'a Path,
    /// Where in the directory the next tests go. It is empty, or ends with a slash.
    pub(crate) folder: &'a str,
    /// The inputs so far, if repeated ones are to be left out.
    seen: Option<HashSet<blake3::Hash>>,
    pub(crate) tests: Vec<Test>,
    pub(crate) unanswered: u64,
}

impl<'a> Export<'a> {
    pub(crate) fn new(context: Context<'a>, directory: &'a Path, skips_repeats: bool) -> Self {
        let seen = skips_repeats.then(HashSet::new);
        Export { context, directory, folder: "", seen, tests: Vec::new(), unanswered: 0 }
    }

    pub(crate) fn write_case(&mut self, case: Case) -> CaseResult<()> {
        Ok(self.write(self.evaluate(0, case, self.context.interrupted)?)?)
    }

    pub(crate) fn write_suite(&mut self) -> CaseResult<()> {
        let context = self.context;
        drive(context, &mut PlanSource::new(context, &context.plan(Depth::Suite)?), self)?;
        if (context.interrupted)() { Err(CaseError::Cancelled) } else { Ok(()) }
    }

    pub(crate) fn write_manifest(&self) -> Result<()> {
        let version = env!("CARGO_PKG_VERSION");
        let manifest = Manifest { schema: SCHEMA, version, tests: &self.tests };
        let text = serde_json::to_string_pretty(&manifest)? + "\n";
        place(&self.directory.join("manifest.json"), text.as_bytes())
    }

    fn write(&mut self, (case, hash): (Case, blake3::Hash)) -> Result<()> {
        let Some(answer_bytes) = &case.answer else {
            self.unanswered += 1;
            return Ok(());
        };
        if self.seen.as_mut().is_none_or(|seen| seen.insert(hash)) {
            let stem = format!("{}{:03}", self.folder, self.tests.len() + 1);
            let (input, answer) = (format!("{stem}.in"), format!("{stem}.ans"));
            place(&self.directory.join(&input), case.input.bytes())?;
            place(&self.directory.join(&answer), answer_bytes)?;
            let [input_blake3, answer_blake3] =
                [hash, blake3::hash(answer_bytes)].map(|hash| hash.to_string());
            self.tests.push(Test { case: case.name, input, answer, input_blake3, answer_blake3 });
        }
        Ok(())
    }
}

impl Objective for Export<'_> {
    /// The case, and the hash of its input.
    type Output = (Case, blake3::Hash);

    fn evaluate(&self, index: u64, case: Case, cancel: Cancel) -> CaseResult<Self::Output> {
        self.context.host.progress("writing tests", index, None);
        if case.answer.is_some() {
            self.context.problem.oracle().confirm(&case, cancel)?;
        }
        let hash = blake3::hash(case.input.bytes());
        Ok((case, hash))
    }

    fn settle(&mut self, rows: Vec<Row<Self::Output>>, end: u64) -> CaseResult<Option<u64>> {
        // An interrupted block may have gaps, after which the tests would get the wrong numbers.
        if (self.context.interrupted)() {
            return Ok(None);
        }
        for row in rows {
            unless_refused(row.result)?.map(|output| self.write(output)).transpose()?;
        }
        Ok(Some(end))
    }
}

/// Writes a file, unless a different one stands there.
pub(crate) fn place(path: &Path, bytes: &[u8]) -> Result<()> {
    match std::fs::read(path) {
        Ok(held) if held == bytes => Ok(()),
        Ok(_) => {
            bail!("{} exists and holds something else; export to a new directory", path.display())
        }
        Err(_) => store::write(path, bytes),
    }
}
