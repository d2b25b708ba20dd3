//! The fixed suite as files: plain, or as an ICPC problem package.

use super::case::Case;
use super::plan::{Plan, Selection};
use super::record::SCHEMA;
use super::schedule::Depth;
use super::{Host, Settings, in_context, store};
use anyhow::{Result, bail};
use rayon::prelude::*;
use serde::Serialize;
use std::path::Path;

/// The statement's own example.
const SAMPLE: &str = "3 3\n2 1\n1 2 10 15\n1 2 4 20\n1 3 5 1\n";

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

#[derive(Serialize)]
struct Manifest {
    schema: u32,
    version: &'static str,
    tests: Vec<Test>,
}

#[derive(Serialize)]
struct Test {
    case: String,
    input: String,
    answer: String,
    input_blake3: String,
    answer_blake3: String,
}

/// Returns the number of tests. Each answer is confirmed by a second solver.
pub(crate) fn export(host: &dyn Host, directory: &Path, format: Format) -> Result<usize> {
    let plan = Plan::new(&Selection::default(), Depth::Suite)?;
    let tests = in_context(&Settings::default(), host, |context| {
        let write_test = |number: u64| -> Result<Test> {
            anyhow::ensure!(!host.is_interrupted(), "interrupted");
            let case = match number.checked_sub(1) {
                None => Case::new("sample".to_owned(), SAMPLE.parse()?),
                Some(index) => context.load(&context.source(&plan.slot(index).entry))?,
            };
            host.progress("writing tests", number, None);
            context.witness(&case)?;
            let group = match format {
                Format::Plain => "",
                Format::Icpc | Format::IcpcLegacy if number == 0 => "data/sample/",
                Format::Icpc | Format::IcpcLegacy => "data/secret/",
            };
            let [input, answer] =
                ["in", "ans"].map(|extension| format!("{group}{:03}.{extension}", number + 1));
            let input_blake3 = place(&directory.join(&input), case.text())?;
            let answer_blake3 = place(&directory.join(&answer), &format!("{}\n", case.expected))?;
            Ok(Test { case: case.name, input, answer, input_blake3, answer_blake3 })
        };
        (0..plan.end() + 1).into_par_iter().map(write_test).collect::<Result<Vec<Test>>>()
    })?;

    for (name, text) in format.files() {
        place(&directory.join(name), text)?;
    }
    let manifest = Manifest { schema: SCHEMA, version: env!("CARGO_PKG_VERSION"), tests };
    place(&directory.join("manifest.json"), &(serde_json::to_string_pretty(&manifest)? + "\n"))?;
    Ok(manifest.tests.len())
}

/// Writes a file unless another stands there, and returns its digest.
fn place(path: &Path, text: &str) -> Result<String> {
    match std::fs::read(path) {
        Ok(held) if held == text.as_bytes() => {}
        Ok(_) => {
            bail!("{} exists and holds something else; export to a new directory", path.display())
        }
        Err(_) => store::write(path, text)?,
    }
    Ok(blake3::hash(text.as_bytes()).to_string())
}
