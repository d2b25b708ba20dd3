//! Measures what the default plan catches, on the faulty and correct programs of the tests.

mod common;
#[path = "common/declared.rs"]
mod declared;
#[path = "common/page.rs"]
mod page;
#[path = "common/record.rs"]
mod record;

use anyhow::{Context, Result, ensure};
use common::{in_project, is_benchmarking};
use declared::{declaration, entries, name, text};
use page::Page;
use record::record;
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The two slow kinds of program that were seen among public solutions.
const HUNTED: [&str; 2] = ["faulty/quadratic-rescan.cpp", "faulty/plain-union-find.cpp"];

fn main() -> Result<()> {
    if !is_benchmarking() {
        return Ok(());
    }
    let mut page = Page::new("Faults caught", "faults");
    let (mut correct, mut budget, mut all_as_declared) = (Vec::new(), 0, true);
    for program in programs("correct")? {
        let (judged, seconds) = stress(&program, &[])?;
        budget = budget.max(judged["cases"].as_u64().unwrap_or(0));
        all_as_declared &= judged["verdict"] == "OK";
        let [verdict, plan, cases, skipped] =
            ["verdict", "plan", "cases", "skipped"].map(|key| text(&judged[key]));
        correct.push([name(&program), verdict, plan, cases, skipped, format!("{seconds:.1}")]);
    }

    let (mut summary, mut caught, mut catchers) = (Vec::new(), Vec::new(), Vec::new());
    for set in ["faulty", "blind"] {
        let (programs, mut by_plan, mut by_uniform) = (programs(set)?, 0, 0);
        for program in &programs {
            let (declared, kind) = declaration(program)?;
            let (judged, seconds) = stress(program, &[])?;
            let (uniform, _) = stress(
                program,
                &["--no-shrink", "--family", "uniform", "--cases", &budget.to_string()],
            )?;
            by_plan += usize::from(judged["verdict"] == declared);
            by_uniform += usize::from(uniform["verdict"] != "OK");

            let failure = &judged["failure"];
            let shrinking = failure["shrinking"]["seconds"].as_f64();
            let found =
                failure["original"]["roads"].as_u64().or(failure["roads"].as_u64()).unwrap_or(0);
            let after = |run: &Value| {
                if run["verdict"] == "OK" { "missed".to_owned() } else { text(&run["cases"]) }
            };
            caught.push([
                format!("{set}/{}", name(program)),
                kind,
                if judged["verdict"] == declared {
                    declared
                } else {
                    format!("{}, not {declared}", text(&judged["verdict"]))
                },
                after(&judged),
                format!("{:.2}", seconds - shrinking.unwrap_or(0.0)),
                after(&uniform),
                shrinking.map_or("-".to_owned(), |_| format!("{found} to {}", failure["roads"])),
                shrinking.map_or("-".to_owned(), |seconds| format!("{seconds:.1}")),
            ]);
            catchers.push([
                format!("{set}/{}", name(program)),
                families(&stress(program, &["--no-shrink", "--keep-going"])?.0),
            ]);
        }
        all_as_declared &= by_plan == programs.len();
        summary.push([
            set.to_owned(),
            programs.len().to_string(),
            by_plan.to_string(),
            by_uniform.to_string(),
        ]);
    }

    page.section("Summary", &format!("Uniform random testing gets as many cases as the default plan has, {budget}, in the same mix of sizes."));
    page.table(
        ["set", "programs", "declared verdict from the default plan", "failed by uniform random"],
        &summary,
    );
    page.section(
        "Each fault",
        "Seconds are from a warm build cache to the confirmed failure. Only WA and RE are shrunk.",
    );
    page.table(
        [
            "program",
            "kind",
            "verdict",
            "cases",
            "seconds",
            "cases for uniform",
            "roads shrunk",
            "seconds shrinking",
        ],
        &caught,
    );
    page.section(
        "Which family catches which fault",
        "With the number of that family's own cases up to its first failure.",
    );
    page.table(["program", "families"], &catchers);
    page.section("Correct programs", "The whole default plan, from a warm build cache.");
    page.table(["program", "verdict", "plan", "cases", "left out", "seconds"], &correct);
    page.section(
        "Hunting",
        "`giftbench hunt` with its defaults. A run that was stopped would have taken longer.",
    );
    page.table(
        ["program", "uniform", "slowest found", "ratio", "inputs tried", "from"],
        &HUNTED.map(hunt).into_iter().collect::<Result<Vec<_>>>()?,
    );
    page.publish("results/faults.md")?;
    ensure!(all_as_declared, "a program did not get its declared verdict");
    Ok(())
}

fn programs(set: &str) -> Result<Vec<PathBuf>> {
    entries(&in_project("tests/candidates").join(set))
}

/// The candidate's part of the record, and the seconds of the run, after one that builds it.
fn stress(program: &Path, flags: &[&str]) -> Result<(Value, f64)> {
    let start = ["stress", &program.to_string_lossy()].map(str::to_owned);
    let run =
        |flags: &[&str]| record(start.iter().map(String::as_str).chain(flags.iter().copied()));
    run(&["--cases", "1", "--no-shrink"])?;
    let (mut run, _) = run(flags)?;
    let seconds = run["seconds"].as_f64().unwrap_or(f64::NAN);
    let judged = run["candidates"]
        .get_mut(0)
        .with_context(|| format!("{} was not judged", program.display()))?;
    Ok((judged.take(), seconds))
}

/// The families that fail a candidate, quickest first.
fn families(judged: &Value) -> String {
    let cases_of = |family: &Value| -> u64 {
        let cells = judged["coverage"].as_array().into_iter().flatten();
        cells
            .filter(|cell| cell["family"] == *family)
            .filter_map(|cell| cell["cases"].as_u64())
            .sum()
    };
    let failures = [&judged["failure"]]
        .into_iter()
        .chain(judged["later_failures"].as_array().into_iter().flatten());
    let mut found: Vec<(u64, String)> = failures
        .filter(|failure| !failure.is_null())
        .map(|failure| (cases_of(&failure["family"]), text(&failure["family"])))
        .collect();
    found.sort();
    found
        .iter()
        .map(|(cases, family)| format!("{family} {cases}"))
        .collect::<Vec<String>>()
        .join(", ")
}

fn hunt(program: &str) -> Result<[String; 6]> {
    let (hunted, _) =
        record(["hunt", &in_project("tests/candidates").join(program).to_string_lossy()])?;
    let [uniform, slowest] =
        ["uniform_ms", "cpu_ms"].map(|key| hunted[key].as_f64().unwrap_or(f64::NAN) / 1e3);
    let stopped = if hunted["stopped"] == true { ", stopped" } else { "" };
    Ok([
        program.to_owned(),
        format!("{uniform:.2} s"),
        format!("{slowest:.2} s{stopped}"),
        format!("{:.0}x", slowest / uniform),
        text(&hunted["inputs_tried"]),
        text(&hunted["case"]),
    ])
}
