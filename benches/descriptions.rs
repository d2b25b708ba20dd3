//! Measures what a description alone catches: on the problems of the tests, and on Gift.

mod common;
#[path = "common/declared.rs"]
mod declared;
#[path = "common/page.rs"]
mod page;
#[path = "common/record.rs"]
mod record;

use anyhow::{Context, Result, ensure};
use common::{GIFTBENCH, in_project, is_benchmarking};
use declared::{declaration, entries, name, text};
use page::Page;
use record::record;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

const SETS: [&str; 2] = ["faulty", "blind"];
const GIFT: &str = "n m; G S; repeat m { x y g s }; where; 2 <= n <= 200; 1 <= m <= 50000; 1 <= x, y <= n; 1 <= G, S, g, s <= 10^9";
const UNIFORM: [&str; 3] = ["--no-shrink", "--family", "uniform"];

const SUMMARY_HEADER: [&str; 4] =
    ["set", "programs", "failed by the default plan", "failed by uniform random"];
#[rustfmt::skip]
const FAULT_HEADER: [&str; 8] =
    ["program", "kind", "verdict", "found on", "cases", "cases for uniform", "bytes shrunk", "lines left"];
#[rustfmt::skip]
const PLAN_HEADER: [&str; 7] =
    ["problem", "cases", "seconds", "answers checked up to", "slowest to generate", "its tokens", "its seconds"];

struct Problem {
    description: String,
    reference: String,
}

/// A faulty program, with its results on the default plan and on `uniform` alone.
struct Outcome {
    program: PathBuf,
    planned: Value,
    uniform: Value,
}

fn main() -> Result<()> {
    if !is_benchmarking() {
        return Ok(());
    }
    let (mut outcomes, mut plans) = (Vec::new(), Vec::new());
    for directory in entries(&in_project("tests/problems"))? {
        let [description, reference] =
            ["input.spec", "reference.cpp"].map(|file| directory.join(file).display().to_string());
        let problem = Problem { description, reference };
        plans.push(problem.plan_row(&directory)?);
        outcomes.extend(problem.outcomes(&directory, &[])?);
    }
    let reference = shell_words::join([GIFTBENCH, "solve"]);
    let gift = Problem { description: GIFT.to_owned(), reference };
    let on_gift = gift.outcomes(&in_project("tests/candidates"), &["--no-shrink"])?;

    let mut summary = Vec::from(SETS.map(|set| {
        let is_in_set = |it: &&Outcome| it.program.parent().is_some_and(|it| it.ends_with(set));
        summary_row(set, outcomes.iter().filter(is_in_set).collect())
    }));
    summary.push(summary_row("Gift", on_gift.iter().collect()));
    let missed = on_gift.iter().filter(|it| !fails(&it.planned)).map(|it| name(&it.program));

    let mut page = Page::new("Faults caught from a description", "descriptions");
    page.section(
        "Summary",
        "Uniform random is the family `uniform` alone, with the same sizes and numbers of cases.",
    );
    page.table(SUMMARY_HEADER, &summary);
    page.section("Each fault", "Only WA and RE are shrunk.");
    page.table(FAULT_HEADER, &outcomes.iter().map(fault_row).collect::<Result<Vec<_>>>()?);
    page.section("The whole plan", "Each reference as its own candidate, from a warm build cache; and the family whose first `max` case `gen` takes longest to print.");
    page.table(PLAN_HEADER, &plans);
    page.section("Missed on Gift", &missed.collect::<Vec<String>>().join(", "));
    page.publish("results/descriptions.md")
}

fn fails(judged: &Value) -> bool {
    judged["verdict"] != "OK"
}

fn summary_row(set: &str, outcomes: Vec<&Outcome>) -> [String; 4] {
    let planned = outcomes.iter().filter(|outcome| fails(&outcome.planned)).count();
    let uniform = outcomes.iter().filter(|outcome| fails(&outcome.uniform)).count();
    [set.to_owned(), outcomes.len().to_string(), planned.to_string(), uniform.to_string()]
}

fn fault_row(Outcome { program, planned, uniform }: &Outcome) -> Result<[String; 8]> {
    let failure = &planned["failure"];
    let cases =
        |judged: &Value| if fails(judged) { text(&judged["cases"]) } else { "missed".into() };
    let if_shrunk = |cell: String| if failure["shrinking"].is_null() { "-".into() } else { cell };
    let found = failure["original"].get("bytes").unwrap_or(&failure["bytes"]);
    Ok([
        program.strip_prefix(in_project("tests/problems"))?.display().to_string(),
        declaration(program)?.1,
        text(&planned["verdict"]),
        failure["case"].as_str().unwrap_or("-").to_owned(),
        cases(planned),
        cases(uniform),
        if_shrunk(format!("{found} to {}", failure["bytes"])),
        if_shrunk(text(&failure["lines"])),
    ])
}

impl Problem {
    /// The record of a run in which every program was built and judged.
    fn stress(&self, programs: &[PathBuf], flags: &[&str]) -> Result<Value> {
        let Problem { description, reference } = self;
        let start =
            ["stress", "--no-checked-build", "--spec", description, "--reference", reference];
        let words = start.iter().chain(flags).map(PathBuf::from).chain(programs.iter().cloned());
        let (run, _) = record(words)?;
        let candidates = run["candidates"].as_array().into_iter().flatten();
        let built = candidates.filter(|judged| judged["verdict"] != "CE").count();
        let is_whole = built == programs.len() && run["helper_failure"].is_null();
        ensure!(is_whole, "not all of {programs:?} were judged");
        Ok(run)
    }

    /// Runs the programs of every set in `directory`. Only the default plan gets `flags`.
    fn outcomes(&self, directory: &Path, flags: &[&str]) -> Result<Vec<Outcome>> {
        let sets = SETS.iter().map(|set| entries(&directory.join(set)));
        let programs = sets.collect::<Result<Vec<_>>>()?.concat();
        let (planned, uniform) =
            (self.stress(&programs, flags)?, self.stress(&programs, &UNIFORM)?);
        let outcome = |(at, program): (usize, PathBuf)| {
            let [planned, uniform] = [&planned, &uniform].map(|run| run["candidates"][at].clone());
            Outcome { program, planned, uniform }
        };
        Ok(programs.into_iter().enumerate().map(outcome).collect())
    }

    fn plan_row(&self, directory: &Path) -> Result<[String; 7]> {
        let reference = [PathBuf::from(&self.reference)];
        // This first run fills the build cache.
        self.stress(&reference, &["--cases", "1"])?;
        let run = self.stress(&reference, &[])?;
        ensure!(!fails(&run["candidates"][0]), "{} fails its own problem", self.reference);
        let (used, mut timings) = (&run["problem"]["description"], Vec::new());
        for family in used["families"].as_array().into_iter().flatten().map(text) {
            let words = ["gen", &family, "--size", "max", "--spec", &self.description];
            let started = Instant::now();
            let input = Command::new(GIFTBENCH).args(words).output()?.stdout;
            let time = started.elapsed();
            timings.push((time, family, String::from_utf8(input)?.split_whitespace().count()));
        }
        let (time, family, tokens) = timings.into_iter().max().context("no family")?;
        Ok([
            name(directory),
            text(&run["candidates"][0]["cases"]),
            format!("{:.1}", run["seconds"].as_f64().unwrap_or(f64::NAN)),
            format!("`{}`", text(&used["checked_up_to"])),
            family,
            tokens.to_string(),
            format!("{:.2}", time.as_secs_f64()),
        ])
    }
}
