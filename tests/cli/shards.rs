//! `--shard` and `merge`.

use crate::support::*;
use serde_json::Value;

/// What must be the same in a merged run as in a single one. Some candidate has to have failed.
pub(crate) fn findings(run: &Value) -> Vec<Value> {
    let of = |judged: &Value| {
        let later = judged["later_failures"].as_array().unwrap().iter();
        let later: Vec<Value> = later.map(|failure| field(failure, "/case")).collect();
        let first = judged.get("failure").filter(|failure| !failure.is_null());
        let first = first.map(|failure| ["/case", "/head"].map(|key| field(failure, key)));
        let mut coverage = judged["coverage"].as_array().unwrap().clone();
        coverage.sort_by_key(Value::to_string);
        let summary = ["/name", "/verdict", "/cases"].map(|key| field(judged, key));
        serde_json::json!([summary, coverage, first, later])
    };
    let candidates = run["candidates"].as_array().unwrap();
    assert!(candidates.iter().any(|judged| judged["failure"].is_object()), "{run}");
    candidates.iter().map(of).collect()
}

#[test]
#[ignore = "takes several seconds"]
fn four_shards_under_gnu_parallel_merge_to_the_single_run() {
    needs!("g++", "parallel");
    let desk = Desk::new();
    desk.write("class/ok.cpp", CORRECT)
        .write("class/sentinel.cpp", SENTINEL)
        .write("class/ce.cpp", "nonsense");
    desk.write("class/ties.cpp", candidate("faulty/multiset-erases-all-copies.cpp"));
    for flags in ["--cases 900", "--cases 500 --keep-going --no-shrink"] {
        let single = desk.stress(&format!("class {flags} --json")).expect(1, &[]).json();
        desk.shell(&format!("parallel --will-cite giftbench stress class {flags} --no-checked-build --jobs 1 --shard {{}}/4 --out shard-{{}} ::: 1 2 3 4"));
        // Shards that come from other machines are no longer where they were written.
        let merged = desk.shell("rm -rf moved; mkdir moved; mv shard-* moved; giftbench merge moved/* --out all --json").expect(1, &[]).json();
        assert_eq!(findings(&merged), findings(&single));
        let failure = &merged["candidates"][2]["failure"];
        assert!(failure["input"].as_str().unwrap().contains("/all/failures/"));
        desk.shell(failure["replay"].as_str().unwrap()).expect(1, &["WA"]);
    }
}

#[test]
fn missing_repeated_and_mismatched_shards_are_named() {
    let desk = Desk::new();
    for (out, flags) in [
        ("a", "--shard 1/3"),
        ("b", "--shard 2/3"),
        ("c", "--shard 3/3"),
        ("other", "--shard 3/3 --seed 5"),
        ("whole", ""),
    ] {
        desk.stress(&format!("--cases 100 --out {out} {flags}")).expect(0, &[]);
    }
    desk.run("merge c a b").expect(0, &["no discrepancy in 100 cases"]);
    desk.run("merge a a b")
        .expect(2, &["shard 1/3 is repeated, in a and a", "shard 3/3 is missing"]);
    desk.run("merge a b other").expect(2, &["other is mismatched in its seed: 5, against 0 in a"]);
    desk.run("merge a b c --out ./b").expect(2, &["would replace the record in b"]);
    desk.run("merge whole").expect(2, &["whole was not run with --shard"]);
    desk.write("new/run.json", "{\"schema\": 2}")
        .run("merge new")
        .expect(2, &["needs a newer giftbench"]);
    desk.write("cut/run.json", &desk.read("a/run.json")[..50])
        .run("merge cut")
        .expect(2, &["cut/run.json is not the record"]);
}

#[test]
fn shards_of_the_first_plan_edition_merge_as_before_but_not_with_newer_ones() {
    let desk = Desk::new();
    let arguments = "--cmd 'echo 30' --cases 9 --no-shrink --json";
    let single = desk.stress(arguments).expect(1, &[]).json();
    let shard = |index: u32, edition: Option<u32>| {
        let mut run = desk.stress(&format!("{arguments} --shard {index}/2 --out s{index}")).json();
        edition.inspect(|&edition| run["plan_edition"] = edition.into());
        desk.write(&format!("s{index}/run.json"), run.to_string());
    };
    shard(1, Some(1));
    shard(2, None);
    desk.run("merge s1 s2").expect(2, &["mismatched in its version"]);
    shard(2, Some(1));
    assert_eq!(findings(&desk.run("merge s1 s2 --json").expect(1, &[]).json()), findings(&single));
}

/// The stored shard was written in schema 1, and must never be edited.
#[test]
fn a_stored_run_opens_whole() {
    let stored = in_project("tests/stored/schema-1");
    let before: Value =
        serde_json::from_slice(&std::fs::read(stored.join("run.json")).unwrap()).unwrap();
    let after =
        Desk::new().run(&format!("merge '{}' --json", stored.display())).expect(1, &[]).json();
    assert_eq!(findings(&after), findings(&before));
    for key in ["expected", "got", "reason", "causes", "analysis", "shrinking"] {
        assert_eq!(after["candidates"][1]["failure"][key], before["candidates"][1]["failure"][key]);
        assert!(!before["candidates"][1]["failure"][key].is_null());
    }
}

#[test]
fn a_record_with_a_damaged_part_is_refused() {
    let stored = std::fs::read(in_project("tests/stored/schema-1/run.json")).unwrap();
    for (place, key, said) in [
        ("failure/analysis", "prices", "the analysis of the case"),
        ("failure", "roads", "missing field `roads` or `bytes` at line 1"),
        ("worst_time", "roads", "missing field `roads` or `bytes` at line 1"),
    ] {
        let mut run: Value = serde_json::from_slice(&stored).unwrap();
        let part = run.pointer_mut(&format!("/candidates/1/{place}")).unwrap();
        part.as_object_mut().unwrap().remove(key).unwrap();
        let (desk, damaged) = (Desk::new(), run.to_string());
        desk.write("a/run.json", &damaged).script("sol", "echo 30");
        for command in ["merge a", "stress ./sol --resume --out a"] {
            desk.run(command).expect(2, &["run.json is not the record", said, key]);
        }
        assert_eq!(desk.read("a/run.json"), damaged);
    }
}

#[test]
fn references_that_disagree_are_reported_with_status_3() {
    let desk = Desk::new();
    let mut run = desk.stress("--cases 1 --shard 1/1 --out a --json").expect(0, &[]).json();
    run["disagreement"] = serde_json::json!({
        "case": "ties-tiny-0", "input": "/elsewhere/x.in", "head": ["3 3"], "replay": "",
        "answers": [["brute", "30"], ["fast", "31"]],
    });
    desk.write("a/run.json", run.to_string())
        .write("a/failures/x.in", SAMPLE)
        .write("a/failures/x.ans", "30\n");
    desk.run("merge a --junit out.xml")
        .expect(3, &["references disagree on ties-tiny-0", "fast: 31"]);
    assert!(desk.read("out.xml").contains("errors=\"1\""));
}
