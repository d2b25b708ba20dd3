//! The fixed suite as files: plain, or as an ICPC problem package.

use super::case::sample;
use crate::engine::Context;
use crate::engine::export::{Export, place};
use crate::problem::CaseResult;
use std::path::Path;

const STATEMENT: &str = include_str!("icpc/problem.en.tex");
const INPUT_VALIDATOR: &str = include_str!("icpc/offer.py");
const ANSWER_VALIDATOR: &str = include_str!("icpc/answer.py");
const SOLUTION: &str = include_str!("../../../examples/candidates/correct.cpp");

#[derive(Clone, Copy)]
pub(crate) enum Format {
    Plain,
    /// The problem package format of 2025-09.
    Icpc,
    /// The format before it, which Kattis's problemtools read.
    IcpcLegacy,
}

impl Format {
    /// What it holds beside the tests.
    fn files(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Format::Plain => &[],
            Format::Icpc => &[
                ("problem.yaml", include_str!("icpc/problem.yaml")),
                ("statement/problem.en.tex", STATEMENT),
                ("input_validators/offer.py", INPUT_VALIDATOR),
                ("answer_validators/answer.py", ANSWER_VALIDATOR),
                ("submissions/accepted/kruskal.cpp", SOLUTION),
            ],
            Format::IcpcLegacy => &[
                ("problem.yaml", include_str!("icpc/legacy.yaml")),
                // Its problem.yaml has no key for the time limit; `bt upgrade` takes it from here.
                (".timelimit", "2\n"),
                ("problem_statement/problem.en.tex", STATEMENT),
                ("input_validators/offer.py", INPUT_VALIDATOR),
                // No part of this format, but `bt validate` wants it after the upgrade.
                ("answer_validators/answer.py", ANSWER_VALIDATOR),
                ("submissions/accepted/kruskal.cpp", SOLUTION),
            ],
        }
    }
}

/// Returns the number of tests. Each answer is confirmed by a second solver.
pub(crate) fn export(context: Context, directory: &Path, format: Format) -> CaseResult<usize> {
    let [samples, secrets] = match format {
        Format::Plain => ["", ""],
        Format::Icpc | Format::IcpcLegacy => ["data/sample/", "data/secret/"],
    };
    let mut export = Export::new(context, directory, false);
    export.folder = samples;
    export.write_case(sample()?)?;
    export.folder = secrets;
    export.write_suite()?;
    for (name, text) in format.files() {
        place(&directory.join(name), text.as_bytes())?;
    }
    export.write_manifest()?;
    Ok(export.tests.len())
}
