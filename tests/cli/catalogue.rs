//! The programs in `tests/candidates` get the outcomes that they declare. These tests run parts of
//! the default plan; `cargo bench --bench faults` runs all of it, and writes `results/faults.md`.

use crate::support::*;
use giftbench::Family;
use serde_json::Value;

const RECORD: &str = include_str!("../../results/faults.md");

/// The programs of a folder, as in `faulty/sentinel-1e18.cpp`.
fn programs(set: &str) -> Vec<String> {
    let entries = in_project("tests/candidates").join(set).read_dir().unwrap();
    let names: Vec<String> =
        entries.map(|entry| format!("{set}/{}", entry.unwrap().file_name().display())).collect();
    assert!(names.len() >= 5, "{set}");
    names
}

fn judge_as_declared(program: &str, flags: &str) -> Value {
    let path = in_project("tests/candidates").join(program);
    let source = std::fs::read_to_string(&path).unwrap();
    let verdict = source.split_whitespace().nth(2).unwrap();
    // Only a program that passes is run with sanitizers, but their build would start meanwhile.
    let is_undefined = source.contains("kind: undefined behaviour");
    let spared = if verdict == "OK" || is_undefined { "" } else { "--no-checked-build" };
    let ran = Desk::new()
        .run(&format!("stress '{}' --no-shrink --json {spared} {flags}", path.display()));
    let judged = field(&ran.json(), "/candidates/0");
    assert_verdict(&judged, verdict, "");
    assert_eq!(judged["undefined_behaviour"].is_object(), is_undefined, "{judged:#}");
    judged
}

/// Keeping the plan to one family leaves that family's cases as they are, aimed ones included. So
/// the recorded case is the first to fail only if the program's default plan still holds it.
fn fails_its_recorded_case(program: &str) {
    let row = RECORD.lines().find(|line| line.starts_with(&format!("| {program} |")));
    let row = row.unwrap_or_else(|| panic!("`cargo bench --bench faults` must record {program}"));
    let case = row.split(" | ").nth(4).unwrap();
    let family = case.rsplitn(3, '-').last().unwrap();
    let judged = judge_as_declared(program, &format!("--family {family}"));
    match judged["verdict"].as_str().unwrap() {
        "OK" => assert_eq!(judged["undefined_behaviour"]["failure"]["case"], case, "{program}"),
        // Which of the family's large cases is the first to take too long depends on the machine.
        "TLE" => {}
        _ => assert_eq!(judged["failure"]["case"], case, "{program}"),
    }
}

#[test]
fn the_wrong_answers_seen_in_public_solutions() {
    needs!("g++");
    for name in [
        "sentinel-1e18",
        "sentinel-2e18",
        "output-32-bit",
        "set-drops-equal-roads",
        "loop-sorts-first",
    ] {
        fails_its_recorded_case(&format!("faulty/{name}.cpp"));
    }
}

#[test]
#[ignore = "builds every faulty program"]
fn every_faulty_program() {
    needs!("gcc", "g++", "javac", "python3");
    for program in ["faulty", "blind", "aimed", "undefined", "unseen"].map(programs).concat() {
        fails_its_recorded_case(&program);
    }
}

#[test]
#[ignore = "builds every correct program"]
fn every_correct_program() {
    needs!("gcc", "g++", "rustc", "python3", "javac", "kotlinc", "go", "fpc", "node");
    for program in programs("correct") {
        let coverage = judge_as_declared(&program, "--plan light --cases 200")["coverage"].take();
        let has = |key: &str, name: &str| {
            coverage.as_array().unwrap().iter().any(|cell| cell[key] == name)
        };
        assert!(
            Family::all().all(|family| has("family", family.name())) && has("stage", "max"),
            "{coverage}"
        );
    }
}
