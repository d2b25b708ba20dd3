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

/// What a package in the format of 2025-09 holds beside its tests.
const PACKAGE: [(&str, &str); 5] = [
    ("problem.yaml", include_str!("icpc/problem.yaml")),
    ("statement/problem.en.tex", include_str!("icpc/problem.en.tex")),
    ("input_validators/offer.py", include_str!("icpc/offer.py")),
    ("answer_validators/answer.py", include_str!("icpc/answer.py")),
    ("submissions/accepted/kruskal.cpp", include_str!("../../../examples/candidates/correct.cpp")),
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Plain,
    Icpc,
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
                Format::Icpc if number == 0 => "data/sample/",
                Format::Icpc => "data/secret/",
            };
            let [input, answer] =
                ["in", "ans"].map(|extension| format!("{group}{:03}.{extension}", number + 1));
            let input_blake3 = place(&directory.join(&input), case.text())?;
            let answer_blake3 = place(&directory.join(&answer), &format!("{}\n", case.expected))?;
            Ok(Test { case: case.name, input, answer, input_blake3, answer_blake3 })
        };
        (0..plan.end() + 1).into_par_iter().map(write_test).collect::<Result<Vec<Test>>>()
    })?;

    for (name, text) in PACKAGE.iter().filter(|_| format == Format::Icpc) {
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
