//! Measures what the default plan catches, on the faulty and correct programs of the tests, and fails
//! unless each gets its declared verdict and warning. `tests/cli/catalogue.rs` takes each program's
//! first failing case from the page that this writes.

mod common;
#[path = "common/declared.rs"]
mod declared;
#[path = "common/median.rs"]
mod median;
#[path = "common/page.rs"]
mod page;
#[path = "common/record.rs"]
mod record;

use anyhow::{Context, Result, ensure};
use common::{in_project, is_benchmarking};
use declared::{declaration, entries, name, text};
use median::median;
use page::Page;
use record::record;
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The two slow kinds of program that were seen among public solutions.
const HUNTED: [&str; 2] = ["faulty/quadratic-rescan.cpp", "faulty/plain-union-find.cpp"];

/// Each is a folder of `tests/candidates`.
const SETS: [&str; 5] = ["faulty", "blind", "aimed", "undefined", "unseen"];
/// The sets that the families were written for.
const AIMED_AT: [&str; 2] = ["faulty", "aimed"];
const TEXTBOOK: &str = "examples/candidates/correct.cpp";
/// Programs of this kind pass in their plain build.
const UNDEFINED: &str = "undefined behaviour";
const NO_SANITIZERS: &str = "--no-checked-build";
/// An input with more roads than this is large.
const MEDIUM: u64 = 2_000;

/// What the default run makes of a faulty program.
struct Fault {
    program: PathBuf,
    set: &'static str,
    label: String,
    kind: String,
    outcome: String,
    is_as_declared: bool,
    judged: Value,
    /// The seconds up to its failure and the roads of the failing input, or `None` if it passed.
    found: Option<(f64, u64)>,
}

fn main() -> Result<()> {
    if !is_benchmarking() {
        return Ok(());
    }
    let cost = cost()?;
    let (mut correct, mut budget, mut undeclared) = (Vec::new(), 0, Vec::new());
    for program in programs("correct")? {
        let (judged, seconds) = stress_warm(&program, &[])?;
        budget = budget.max(judged["cases"].as_u64().unwrap_or(0));
        undeclared.extend((outcome(&judged) != "OK").then(|| name(&program)));
        let [plan, cases, skipped] = ["plan", "cases", "skipped"].map(|key| text(&judged[key]));
        correct.push([
            name(&program),
            outcome(&judged),
            plan,
            cases,
            skipped,
            format!("{seconds:.1}"),
        ]);
    }
    let mut faults = Vec::new();
    for set in SETS {
        for program in programs(set)? {
            faults.push(fault(set, program)?);
        }
    }
    let hunts = HUNTED.map(hunt).into_iter().collect::<Result<Vec<_>>>()?;

    eprintln!("the timings are done");
    let (mut caught, mut catchers, mut by_uniform) = (Vec::new(), Vec::new(), Vec::new());
    for fault in &faults {
        let flags =
            ["--no-shrink", NO_SANITIZERS, "--family", "uniform", "--cases", &budget.to_string()];
        let (uniform, _) = stress(&fault.program, &flags)?;
        by_uniform.extend((uniform["verdict"] != "OK").then_some(fault.set));
        caught.push(row(fault, &uniform));
        // Each family that catches a slow program takes two runs to the time limit.
        if AIMED_AT.contains(&fault.set) && fault.judged["verdict"] != "TLE" {
            let flags = ["--no-shrink", NO_SANITIZERS, "--keep-going", "--plan", "light"];
            catchers.push([fault.label.clone(), families(&stress(&fault.program, &flags)?.0)]);
        }
    }

    let mut page = Page::new("Faults caught", "faults");
    page.section("Summary", &format!("Uniform random testing gets as many cases as the default plan has, {budget}, in the same mix of sizes."));
    let summary = SETS.map(|set| {
        let members = || faults.iter().filter(|fault| fault.set == set);
        let counts = [
            members().count(),
            members().filter(|fault| fault.is_as_declared).count(),
            by_uniform.iter().filter(|own| **own == set).count(),
        ];
        let [all, declared, uniform] = counts.map(|count| count.to_string());
        [set.to_owned(), all, declared, uniform]
    });
    page.table(
        ["set", "programs", "declared outcome from the default run", "failed by uniform random"],
        &summary,
    );
    page.section("How soon", "Seconds from a warm build cache to the confirmed failure. For a TLE or an MLE, they are those of the cases before it.");
    page.table(
        ["first failing input", "programs", "median", "slowest"],
        &[
            ("at most 60 roads", 0..61),
            ("61 to 2,000", 61..MEDIUM + 1),
            ("more", MEDIUM + 1..u64::MAX),
        ]
        .map(|(what, roads)| {
            let found = faults.iter().flat_map(|fault| fault.found);
            let times: Vec<f64> =
                found.filter(|found| roads.contains(&found.1)).map(|found| found.0).collect();
            let slowest = times.iter().copied().reduce(f64::max);
            let [median, slowest] = [slowest.map(|_| median(times.clone())), slowest]
                .map(|time| time.map_or("-".to_owned(), |time| format!("{time:.2}")));
            [what.to_owned(), times.len().to_string(), median, slowest]
        }),
    );
    page.section(
        "What a pass costs",
        "For the textbook solution, in its own runs on `uniform-max-0`. Medians of five, in turns.",
    );
    page.table(["what", "seconds", "runs", "target"], &cost);
    page.section("Each fault", "Only WA and RE are shrunk.");
    page.table(
        [
            "program",
            "kind",
            "outcome",
            "cases",
            "first failing case",
            "seconds",
            "cases for uniform",
            "roads shrunk",
            "seconds shrinking",
        ],
        &caught,
    );
    page.section(
        "Which family catches which fault",
        "For the sets that the families were written for, but for their TLEs. On the `light` plan, with the number of that family's own cases up to its first failure.",
    );
    page.table(["program", "families"], &catchers);
    page.section("Correct programs", "The whole default run, from a warm build cache.");
    page.table(["program", "outcome", "plan", "cases", "left out", "seconds"], &correct);
    page.section(
        "Hunting",
        "`giftbench hunt` with its defaults. A run that was stopped would have taken longer.",
    );
    page.table(["program", "uniform", "slowest found", "ratio", "inputs tried", "from"], &hunts);
    page.publish("results/faults.md")?;
    let missed = faults.into_iter().filter(|fault| !fault.is_as_declared);
    undeclared.extend(missed.map(|fault| fault.label));
    ensure!(undeclared.is_empty(), "not as declared: {}", undeclared.join(", "));
    Ok(())
}

/// The verdict, and whether the checked build found anything.
fn outcome(judged: &Value) -> String {
    described(&text(&judged["verdict"]), judged["undefined_behaviour"].is_object())
}

fn described(verdict: &str, has_finding: bool) -> String {
    match (verdict, has_finding) {
        (_, false) => verdict.to_owned(),
        ("OK", true) => "OK, warned".to_owned(),
        (_, true) => format!("{verdict}, checked build"),
    }
}

fn fault(set: &'static str, program: PathBuf) -> Result<Fault> {
    let (verdict, kind) = declaration(&program)?;
    let is_undefined = kind == UNDEFINED;
    let declared = described(&verdict, is_undefined);
    let (judged, seconds) =
        stress_warm(&program, if is_undefined { &[] } else { &[NO_SANITIZERS] })?;
    let failure = if is_undefined { &Value::Null } else { &judged["failure"] };
    let seconds = match (failure["shrinking"]["seconds"].as_f64(), failure["index"].as_u64()) {
        (None, Some(index @ 1..)) => {
            stress(&program, &[NO_SANITIZERS, "--cases", &index.to_string()])?.1
        }
        (shrinking, _) => seconds - shrinking.unwrap_or(0.0),
    };
    let (outcome, label) = (outcome(&judged), format!("{set}/{}", name(&program)));
    let is_as_declared = outcome == declared;
    let outcome = if is_as_declared { outcome } else { format!("{outcome}, not {declared}") };
    let found = roads_found(failure).map(|roads| (seconds, roads));
    Ok(Fault { program, set, label, kind, outcome, is_as_declared, judged, found })
}

fn roads_found(failure: &Value) -> Option<u64> {
    failure["original"]["roads"].as_u64().or(failure["roads"].as_u64())
}

fn row(Fault { label, kind, outcome, judged, found, .. }: &Fault, uniform: &Value) -> [String; 9] {
    let failure = if found.is_some() {
        &judged["failure"]
    } else {
        &judged["undefined_behaviour"]["failure"]
    };
    let shrinking = failure["shrinking"]["seconds"].as_f64();
    let or_dash = |text: Option<String>| text.unwrap_or_else(|| "-".to_owned());
    [
        label.clone(),
        kind.clone(),
        outcome.clone(),
        or_dash(found.map(|_| text(&judged["cases"]))),
        or_dash(failure["case"].as_str().map(str::to_owned)),
        or_dash(found.map(|(seconds, _)| format!("{seconds:.2}"))),
        if uniform["verdict"] == "OK" { "missed".to_owned() } else { text(&uniform["cases"]) },
        or_dash(
            shrinking
                .and(roads_found(failure))
                .map(|roads| format!("{roads} to {}", failure["roads"])),
        ),
        or_dash(shrinking.map(|seconds| format!("{seconds:.1}"))),
    ]
}

/// Times the textbook solution's plan and its sanitizer pass, each against one of its runs.
fn cost() -> Result<[[String; 4]; 2]> {
    let (textbook, mut samples) = (in_project(TEXTBOOK), [const { Vec::new() }; 3]);
    for _ in 0..5 {
        let (one, _) = stress(&textbook, &[NO_SANITIZERS, "--case", "uniform-max-0"])?;
        let (plan, whole) =
            (stress(&textbook, &[NO_SANITIZERS])?.1, stress_warm(&textbook, &[])?.1);
        let run = one["worst_time"]["cpu_ms"].as_f64().unwrap_or(f64::NAN) / 1e3;
        samples
            .iter_mut()
            .zip([run, plan, whole - plan])
            .for_each(|(all, sample)| all.push(sample));
    }
    let [run, plan, checked] = samples.map(median);
    Ok([("the plan", plan, 150), ("the checked pass", checked, 50)].map(|(what, seconds, most)| {
        [
            what.to_owned(),
            format!("{seconds:.1}"),
            format!("{:.0}", seconds / run),
            format!("at most {most}"),
        ]
    }))
}

fn programs(set: &str) -> Result<Vec<PathBuf>> {
    entries(&in_project("tests/candidates").join(set))
}

/// Builds the program in a short run first, so that the time of the second run has no build in it.
fn stress_warm(program: &Path, flags: &[&str]) -> Result<(Value, f64)> {
    stress(program, &[flags, &["--cases", "1", "--no-shrink"]].concat())?;
    stress(program, flags)
}

/// The candidate's part of the record, and the seconds of the run.
fn stress(program: &Path, flags: &[&str]) -> Result<(Value, f64)> {
    let (mut run, _) = record([&["stress", &program.to_string_lossy()], flags].concat())?;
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
