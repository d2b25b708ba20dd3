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

/// A description and a reference.
struct Problem([String; 2]);

fn main() -> Result<()> {
    if !is_benchmarking() {
        return Ok(());
    }
    let (mut faults, mut plans, mut tallies) = (Vec::new(), Vec::new(), [[0; 3]; 2]);
    for directory in entries(&in_project("tests/problems"))? {
        let problem = Problem(
            ["input.spec", "reference.cpp"].map(|file| directory.join(file).display().to_string()),
        );
        plans.push(problem.plan(&directory)?);
        let programs = programs_in(&directory)?;
        let (planned, uniform) =
            (problem.stress(&programs, &[])?, problem.stress(&programs, &UNIFORM)?);
        for (at, program) in programs.iter().enumerate() {
            let (planned, uniform) = (&planned["candidates"][at], &uniform["candidates"][at]);
            let label = program.strip_prefix(in_project("tests/problems"))?.display().to_string();
            let tally = &mut tallies[usize::from(label.contains("/blind/"))];
            *tally = [tally[0] + 1, tally[1] + fails(planned), tally[2] + fails(uniform)];
            faults.push(row(label, declaration(program)?.1, planned, uniform));
        }
    }
    let gift = Problem([GIFT.to_owned(), shell_words::join([GIFTBENCH, "solve"])]);
    let programs = programs_in(&in_project("tests/candidates"))?;
    let (planned, uniform) =
        (gift.stress(&programs, &["--no-shrink"])?, gift.stress(&programs, &UNIFORM)?);
    let failed = |run: &Value| (0..programs.len()).map(|at| fails(&run["candidates"][at])).sum();
    let missed =
        programs.iter().enumerate().filter(|(at, _)| fails(&planned["candidates"][at]) == 0);

    let mut page = Page::new("Faults caught from a description", "descriptions");
    page.section(
        "Summary",
        "Uniform random is the family `uniform` alone, with the same sizes and numbers of cases.",
    );
    let summary = SETS
        .into_iter()
        .zip(tallies)
        .chain([("Gift", [programs.len(), failed(&planned), failed(&uniform)])]);
    let summary: Vec<[String; 4]> = summary
        .map(|(set, [all, planned, uniform])| {
            [set.to_owned(), all.to_string(), planned.to_string(), uniform.to_string()]
        })
        .collect();
    page.table(
        ["set", "programs", "failed by the default plan", "failed by uniform random"],
        &summary,
    );
    page.section("Each fault", "Only WA and RE are shrunk.");
    page.table(
        [
            "program",
            "kind",
            "verdict",
            "found on",
            "cases",
            "cases for uniform",
            "bytes shrunk",
            "lines left",
        ],
        &faults,
    );
    page.section("The whole plan", "Each reference as its own candidate, from a warm build cache; and the family whose first `max` case `gen` takes longest to print.");
    page.table(
        [
            "problem",
            "cases",
            "seconds",
            "answers checked up to",
            "slowest to generate",
            "its tokens",
            "its seconds",
        ],
        &plans,
    );
    page.section(
        "Missed on Gift",
        &missed.map(|(_, program)| name(program)).collect::<Vec<String>>().join(", "),
    );
    page.publish("results/descriptions.md")
}

fn programs_in(directory: &Path) -> Result<Vec<PathBuf>> {
    Ok(SETS.iter().map(|set| entries(&directory.join(set))).collect::<Result<Vec<_>>>()?.concat())
}

fn fails(judged: &Value) -> usize {
    usize::from(judged["verdict"] != "OK")
}

fn row(label: String, kind: String, planned: &Value, uniform: &Value) -> [String; 8] {
    let failure = &planned["failure"];
    let cases = |judged: &Value| {
        if fails(judged) == 1 { text(&judged["cases"]) } else { "missed".to_owned() }
    };
    let if_shrunk =
        |cell: String| if failure["shrinking"].is_null() { "-".to_owned() } else { cell };
    let found = failure["original"].get("bytes").unwrap_or(&failure["bytes"]);
    [
        label,
        kind,
        text(&planned["verdict"]),
        failure["case"].as_str().unwrap_or("-").to_owned(),
        cases(planned),
        cases(uniform),
        if_shrunk(format!("{found} to {}", failure["bytes"])),
        if_shrunk(text(&failure["lines"])),
    ]
}

impl Problem {
    /// The record of a run in which every program was built and judged.
    fn stress(&self, programs: &[PathBuf], flags: &[&str]) -> Result<Value> {
        let start =
            ["stress", "--no-checked-build", "--spec", &self.0[0], "--reference", &self.0[1]];
        let words = start.iter().chain(flags).map(PathBuf::from).chain(programs.iter().cloned());
        let (run, _) = record(words)?;
        let judged = run["candidates"]
            .as_array()
            .into_iter()
            .flatten()
            .filter(|judged| judged["verdict"] != "CE");
        ensure!(
            judged.count() == programs.len() && run["helper_failure"].is_null(),
            "not all of {programs:?} were judged"
        );
        Ok(run)
    }

    fn plan(&self, directory: &Path) -> Result<[String; 7]> {
        let reference = [PathBuf::from(&self.0[1])];
        self.stress(&reference, &["--cases", "1"])?;
        let run = self.stress(&reference, &[])?;
        ensure!(fails(&run["candidates"][0]) == 0, "{} fails its own problem", self.0[1]);
        let (used, mut timings) = (&run["problem"]["description"], Vec::new());
        for family in used["families"].as_array().into_iter().flatten().map(text) {
            let started = Instant::now();
            let output = Command::new(GIFTBENCH)
                .args(["gen", &family, "--size", "max", "--spec", &self.0[0]])
                .output()?;
            let time = started.elapsed();
            timings.push((
                time,
                family,
                String::from_utf8(output.stdout)?.split_whitespace().count(),
            ));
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
