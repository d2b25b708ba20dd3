//! The programs in `tests/candidates` get the verdicts that they declare, from the default plan.

use crate::support::*;

fn get_their_declared_verdicts(paths: &str) {
    let line = format!(
        "out=$PWD; cd '{}' && giftbench stress {paths} --no-shrink --json --out \"$out\"",
        in_project("tests/candidates").display()
    );
    let run = Desk::new().shell(&line).json();
    assert_eq!(run["not_judged"], serde_json::json!([]));
    let judged = run["candidates"].as_array().unwrap();
    assert!(judged.len() >= 5);
    for judged in judged {
        let source = std::fs::read_to_string(
            in_project("tests/candidates").join(judged["name"].as_str().unwrap()),
        )
        .unwrap();
        assert_verdict(judged, source.split_whitespace().nth(2).unwrap(), "");
        let is_undefined = source.contains("kind: undefined behaviour");
        assert_eq!(judged["undefined_behaviour"].is_object(), is_undefined, "{judged:#}");
    }
}

#[test]
fn the_wrong_answers_seen_in_public_solutions() {
    needs!("g++");
    get_their_declared_verdicts(
        "faulty/sentinel-* faulty/output-32-bit.cpp faulty/set-drops-* faulty/loop-sorts-*",
    );
}

#[test]
#[ignore = "takes minutes"]
fn every_faulty_program() {
    needs!("gcc", "g++", "javac", "python3");
    get_their_declared_verdicts("faulty blind aimed undefined unseen");
}

#[test]
#[ignore = "takes minutes"]
fn every_correct_program() {
    needs!("gcc", "g++", "rustc", "python3", "javac", "kotlinc", "go", "fpc", "node");
    get_their_declared_verdicts("correct");
}
