//! Judging on a package: declared verdicts, fresh cases and holes.

use crate::support::*;
use serde_json::{Value, json};

pub(crate) const RIGHT: &str = "input()\nprint(sum(map(int, input().split())))";
pub(crate) const VALIDATOR: &str = "n = int(input())\na = list(map(int, input().split()))\nexit(42 if 1 <= n == len(a) <= 9 and min(a) >= 0 else 43)";

/// A program that is right unless `condition` holds of the numbers `a`, and then does `deed`.
pub(crate) fn unless(condition: &str, deed: &str) -> String {
    format!(
        "input()\na = list(map(int, input().split()))\nif {condition}:\n    {deed}\nprint(sum(a))"
    )
}

/// The package `p`, whose problem is to add up numbers. No test has a 7.
pub(crate) fn package(yaml: &str) -> Desk {
    let desk = Desk::new();
    desk.write("p/problem.yaml", yaml)
        .write("p/submissions/accepted/a.py", RIGHT)
        .write("p/input_validators/v.py", VALIDATOR);
    let tests = [
        ("sample/1", "2\n1 2\n", "3\n"),
        ("secret/deep/er/1", "3\n9 0 9\n", "18\n"),
        ("secret/2", "5\n4 8 3 8 1\n", "24\n"),
    ];
    for (name, input, answer) in tests {
        desk.write(&format!("p/data/{name}.in"), input)
            .write(&format!("p/data/{name}.ans"), answer);
    }
    desk
}

/// By file name: the declared verdict, the actual one, and whether they agree.
pub(crate) fn table(run: &Value) -> Value {
    let row = |judged: &Value| {
        (
            judged["name"].as_str().unwrap().rsplit('/').next().unwrap().to_owned(),
            json!([judged["declared"], judged["verdict"], judged["as_declared"]]),
        )
    };
    Value::Object(run["candidates"].as_array().unwrap().iter().map(row).collect())
}

#[test]
#[ignore = "takes several seconds"]
fn submissions_are_held_to_their_folders_and_nothing_is_written_into_the_package() {
    needs!("python3");
    let desk = package("limits:\n  time_multiplier: 2");
    desk.write("p/submissions/wrong_answer/w.py", unless("0 in a", "a = []"));
    desk.write("p/submissions/run_time_error/r.py", unless("0 in a", "exit(3)"));
    // The legacy format lets it be wrong on an earlier test.
    desk.write(
        "p/submissions/time_limit_exceeded/t.py",
        unless("len(a) > 2", "a = [0] if 4 in a else [sum(range(10**9))]"),
    );
    let before = desk.shell("find p -type f | sort | xargs cksum").expect(0, &["t.py"]).stdout;
    let run = desk
        .shell("cd p; giftbench stress --problem . --cases 40 --json --junit ../j.xml")
        .expect(0, &["states no time limit; 1s is 2 times"])
        .json();
    let rows = json!({"a.py": ["accepted", "OK", true], "w.py": ["wrong_answer", "WA", true], "r.py": ["run_time_error", "RE", true], "t.py": ["time_limit_exceeded", "TLE", true]});
    assert_eq!(
        (table(&run), &run["conditions"]["memory_limit_bytes"]),
        (rows, &json!(2_u64 << 30))
    );
    assert_eq!(desk.shell("find p -type f | sort | xargs cksum").stdout, before);
    assert!(
        desk.read("j.xml").contains("failures=\"0\"")
            && desk.read("results/stress/report.html").contains("declared")
    );

    desk.shell("rm -r p/submissions/time*").expect(0, &[]);
    desk.write("p/submissions/wrong_answer/right.py", RIGHT)
        .write("p/submissions/wrong_answer/crash.py", "exit(1)");
    desk.stress("--problem p --cases 20").expect(
        1,
        &[
            "declared wrong_answer, but its verdict is OK",
            "RE, not as declared",
            "3 of 5 submissions as declared",
        ],
    );
}

#[test]
#[ignore = "takes several seconds"]
fn a_hole_in_the_tests_is_shown_on_a_small_input_and_so_is_a_failure_that_only_fresh_cases_find() {
    needs!("python3");
    let desk = package("");
    desk.write("p/submissions/wrong_answer/lucky.py", unless("7 in a", "a = []"));
    desk.stress("--problem p --cases 200")
        .expect(0, &["failed only on a fresh case", "WA on a fresh case"]);
    desk.write("p/submissions/accepted/b.py", unless("7 in a", "a = []"))
        .write("p/submissions/accepted/c.py", RIGHT);
    desk.stress("--problem p --cases 200").expect(1, &["a hole in the tests"]);
    let run = desk.record();
    let (hole, failure) = (&run["candidates"][1], &run["candidates"][1]["failure"]);
    assert_eq!(
        (&hole["slips_through"], &hole["as_declared"], &failure["head"]),
        (&json!(true), &json!(false), &json!(["1", "7"]))
    );
    assert_eq!(desk.read(&failure["input"].as_str().unwrap().replace(".in", ".ans")), "7\n");
}

#[test]
#[ignore = "takes several seconds"]
fn the_solution_that_gave_the_answers_is_the_culprit_when_most_others_disagree() {
    needs!("python3");
    let desk = package("");
    desk.write("p/submissions/accepted/a.py", unless("7 in a", "a = []"));
    desk.write("p/submissions/accepted/b.py", RIGHT)
        .write("p/submissions/accepted/c.py", RIGHT)
        .write("mine.py", RIGHT);
    let run = desk
        .stress("--problem p --cases 60 --json")
        .expect(1, &["a.py gave the answers", "likely culprit"])
        .json();
    assert_eq!(
        ["a.py", "b.py", "c.py"].map(|name| table(&run)[name][1].clone()),
        ["WA", "OK", "OK"]
    );
    desk.stress("mine.py --problem p --cases 60").expect(0, &["likely culprit"]);
}

#[test]
#[ignore = "takes several seconds"]
fn a_candidate_gets_the_tests_and_then_fresh_cases_that_the_validators_accept() {
    needs!("python3");
    let desk = package("");
    desk.write("early.py", unless("0 in a", "a = [1]"))
        .write("late.py", unless("7 in a", "a = []"));
    assert_eq!(desk.judge("early.py --problem p")["failure"]["case"], "p/data/secret/deep/er/1.in");
    let judged = desk.judge("late.py --problem p");
    assert_eq!((&judged["slips_through"], &judged["declared"]), (&json!(true), &Value::Null));
    desk.shell(judged["failure"]["replay"].as_str().unwrap()).expect(1, &["expected  7"]);
    desk.write("p/input_validators/no7.py", "input()\nexit(0 if '7' in input().split() else 42)");
    desk.stress("late.py --problem p --cases 100").expect(0, &["by the validator"]);
    desk.write("large.py", unless("max(a) > 1000", "exit(1)"));
    assert_eq!(
        desk.judge("large.py --problem p --spec 'n; a[n]; where; 1 <= n <= 20; 0 <= a <= 1e6'")["verdict"],
        "RE"
    );
    desk.write("p/data/secret/odd.in", "1\n7\n").write("p/data/secret/odd.ans", "7\n");
    desk.stress("late.py --problem p")
        .expect(2, &["odd.in, the validator p/input_validators/no7.py refused"]);
}

#[test]
fn what_is_not_supported_is_named() {
    needs!("python3");
    let desk = package("type: scoring");
    desk.write("p/input_validators/x.viva", "<n>;")
        .write("p/submissions/partially_accepted/h.py", RIGHT);
    desk.stress("--problem p").expect(
        0,
        &[
            "scores are not supported",
            "x.viva is left out",
            "no fresh cases",
            "partially_accepted declares no verdict",
        ],
    );
    desk.write("p/submissions/accepted/z.scala", "object Z");
    desk.stress("--problem p").expect(2, &["z.scala was not judged"]);
    desk.stress("--problem p --shard 1/2").expect(2, &["in shards"]);
    desk.write("p/problem.yaml", "problem_format_version: 2025-09\ntype: [pass-fail, multi-pass]");
    desk.stress("--problem p").expect(2, &["problem.yaml: line 2: multi-pass"]);
    desk.write("p/problem.yaml", "").write("p/include/python3/lib.py", "");
    desk.stress("--problem p").expect(2, &["included with submissions"]);
}

#[test]
fn no_link_or_path_is_followed_out_of_the_package() {
    needs!("python3");
    let desk = package("");
    desk.write("outside.in", "1\n5\n").shell("ln -s ../../../outside.in p/data/secret/out.in; ln -s .. p/data/secret/loop; ln -s 2.in p/data/secret/3.in").expect(0, &[]);
    let run = desk
        .stress("--problem p --cases 4 --json")
        .expect(0, &["lead out of the package", "secret/out.in"])
        .json();
    assert_eq!(run["listed"].as_array().unwrap().len(), 4);
    desk.write(
        "p/generators/generators.yaml",
        "data:\n  secret:\n    data:\n      x: {copy: ../../outside}",
    );
    desk.stress("--problem p").expect(2, &["generators.yaml: line 4", "leads out of the package"]);
}

#[test]
fn hunt_bench_and_export_take_a_package() {
    needs!("python3");
    let desk = package("");
    desk.write("mine.py", RIGHT);
    desk.run("hunt mine.py --problem p --time 300ms").expect(0, &["the time limit (1.00 s)"]);
    desk.run("bench mine.py --problem p --cases 9 --repeats 1").expect(0, &["mine.py"]);
    desk.run("export suite --problem p --cases 5").expect(0, &[]);
    assert_eq!(desk.read("suite/001.ans"), "3\n");
}
