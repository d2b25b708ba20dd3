//! The fixed suite as files: plain, or as an ICPC problem package.

use super::{GiftProblem, sample};
use crate::engine::export::{Test, place, write_manifest, write_test};
use crate::engine::{Context, Host, Settings};
use crate::record::Depth;
use anyhow::Result;
use rayon::prelude::*;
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
pub(crate) fn export(host: &dyn Host, directory: &Path, format: Format) -> Result<usize> {
    let tests = Context::enter(&GiftProblem, &Settings::default(), host, |context| {
        let plan = context.plan(Depth::Suite)?;
        let write = |number: u64| {
            let case = match number.checked_sub(1) {
                None => sample()?,
                Some(index) => context.load(&plan, index, context.interrupted)?,
            };
            let group = match format {
                Format::Plain => "",
                Format::Icpc | Format::IcpcLegacy if number == 0 => "data/sample/",
                Format::Icpc | Format::IcpcLegacy => "data/secret/",
            };
            write_test(context, directory, (group, number + 1), case)
        };
        (0..plan.end() + 1).into_par_iter().map(write).collect::<Result<Vec<Test>>>()
    })?;
    for (name, text) in format.files() {
        place(&directory.join(name), text.as_bytes())?;
    }
    write_manifest(directory, tests)
}
