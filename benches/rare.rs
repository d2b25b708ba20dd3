//! Measures what the default run catches of the programs in `tests/rare`, all of which pass 10,000
//! uniform cases, and which part of the run catches each.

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

/// The first run on a set is the only one that nothing was tuned on, so its page is never replaced.
const FIRST_TRY: &str = "results/rare-first-try.md";
const LATER_TRY: &str = "results/rare.md";

#[rustfmt::skip]
const SUMMARY_HEADER: [&str; 7] =
    ["set", "programs", "caught", "by the families", "added by enumerating", "added by searching", "added by the checked build"];
const FAULT_HEADER: [&str; 7] =
    ["program", "kind", "declared", "verdict", "found on", "owed to", "seconds"];
/// The parts of a run, in the order of the summary.
const PARTS: [&str; 4] = ["families", "enumerating", "searching", "checked build"];

struct Outcome {
    program: PathBuf,
    run: Value,
    /// The part without which it would have passed, unless it did pass.
    part: Option<&'static str>,
}

fn main() -> Result<()> {
    if !is_benchmarking() {
        return Ok(());
    }
    let on_gift = outcomes(&in_project("tests/rare/gift"), &[])?;
    let mut on_others = Vec::new();
    for directory in entries(&in_project("tests/rare/problems"))? {
        let mut files = entries(&directory)?.into_iter();
        let reference =
            files.find(|file| name(file).starts_with("reference.")).context("no reference")?;
        let flags =
            ["--spec".into(), directory.join("input.spec"), "--reference".into(), reference];
        on_others.extend(outcomes(&directory.join("faulty"), &flags)?);
    }

    let is_first = !in_project(FIRST_TRY).exists();
    let mut page =
        Page::new(if is_first { "Rare faults, at the first try" } else { "Rare faults" }, "rare");
    page.section("Summary", "Each program has the default run to itself. A part adds a program that the families alone pass.");
    page.table(
        SUMMARY_HEADER,
        &[summary_row("Gift", &on_gift), summary_row("other problems", &on_others)],
    );
    page.section(
        "Each fault",
        "The seconds are those of the whole run, with its builds and without shrinking.",
    );
    let rows = on_gift.iter().chain(&on_others).map(fault_row);
    page.table(FAULT_HEADER, &rows.collect::<Result<Vec<_>>>()?);
    page.publish(if is_first { FIRST_TRY } else { LATER_TRY })
}

fn stress(program: &Path, flags: &[PathBuf]) -> Result<Value> {
    let start = ["stress".into(), "--no-shrink".into(), program.to_owned()];
    let (run, _) = record(start.iter().chain(flags))?;
    let verdict = &run["candidates"][0]["verdict"];
    let is_judged = verdict.is_string() && verdict != "CE" && run["helper_failure"].is_null();
    ensure!(is_judged, "{} was not judged", program.display());
    Ok(run)
}

fn outcomes(directory: &Path, flags: &[PathBuf]) -> Result<Vec<Outcome>> {
    let outcome = |program: PathBuf| {
        let run = stress(&program, flags)?;
        let failure = &run["candidates"][0]["failure"];
        let part = match failure["family"].as_str() {
            None => None,
            Some(_) if failure["in_checked_build"] == true => Some(PARTS[3]),
            Some("search") => Some(PARTS[2]),
            Some("enumerated") if passes_the_families(&program, flags, &run)? => Some(PARTS[1]),
            Some(_) => Some(PARTS[0]),
        };
        Ok(Outcome { program, run, part })
    };
    entries(directory)?.into_iter().map(outcome).collect()
}

/// On Gift the enumeration comes after the families. Elsewhere they are run alone, by naming them all.
fn passes_the_families(program: &Path, flags: &[PathBuf], run: &Value) -> Result<bool> {
    let Some(families) = run["problem"]["description"]["families"].as_array() else {
        return Ok(true);
    };
    let names = families.iter().map(text).collect::<Vec<String>>().join(",");
    let alone = ["--no-checked-build".into(), "--family".into(), names.into()];
    Ok(stress(program, &[flags, &alone].concat())?["candidates"][0]["verdict"] == "OK")
}

fn summary_row(set: &str, outcomes: &[Outcome]) -> [String; 7] {
    let owed = PARTS.map(|part| outcomes.iter().filter(|it| it.part == Some(part)).count());
    let counts = [outcomes.len(), owed.iter().sum(), owed[0], owed[1], owed[2], owed[3]];
    std::array::from_fn(|at| at.checked_sub(1).map_or(set.to_owned(), |at| counts[at].to_string()))
}

fn fault_row(Outcome { program, run, part }: &Outcome) -> Result<[String; 7]> {
    let (judged, (declared, kind)) = (&run["candidates"][0], declaration(program)?);
    Ok([
        program.strip_prefix(in_project("tests/rare"))?.display().to_string(),
        kind,
        declared,
        text(&judged["verdict"]),
        judged["failure"]["case"].as_str().unwrap_or("-").to_owned(),
        part.unwrap_or("-").to_owned(),
        format!("{:.1}", run["seconds"].as_f64().unwrap_or(f64::NAN)),
    ])
}
