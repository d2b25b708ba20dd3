//! A user's own problem: the run, its reports, and the other subcommands.

use crate::shards::findings;
use crate::support::*;
use serde_json::json;

pub(crate) const OWN: &str = "--reference ref.py --generator 'gen.py {1..30}'";

/// The problem is to add up a line of numbers. `bad.py` leaves out every 7.
pub(crate) fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("gen.py", "import random, sys\nrandom.seed(sys.argv[-1])\nprint(*random.choices(range(10), k=int(sys.argv[1])))");
    desk.write("ref.py", "print(sum(map(int, input().split())))");
    desk.write("ok.py", "print(eval(input().replace(' ', '+')))");
    desk.write("bad.py", "print(sum(int(x) for x in input().split() if x != '7'))");
    desk
}

#[test]
fn a_failure_is_made_small_and_is_saved_and_replayed() {
    needs!("python3");
    let desk = desk();
    let failure =
        desk.judge("bad.py --reference ref.py --generator 'gen.py {1..8}' --size max")["failure"]
            .take();
    assert!(
        failure["head"][0].as_str().unwrap().contains('7')
            && failure["bytes"].as_u64().unwrap() < 16,
        "{failure}"
    );
    assert_eq!(
        (&failure["case"], &failure["original"]["bytes"]),
        (&json!("gen-max-5"), &json!(16))
    );
    assert_eq!(
        desk.read(&failure["input"].as_str().unwrap().replace(".in", ".ans")).trim(),
        failure["expected"]
    );
    // Not even a generator that is gone stops a replay, nor does the reference's mended answer.
    desk.write("gen.py", "print(1)");
    desk.shell(failure["original"]["replay"].as_str().unwrap())
        .expect(1, &["line 1, token 1: expected"]);
    desk.write("ref.py", desk.read("bad.py"));
    desk.shell(failure["replay"].as_str().unwrap()).expect(0, &["OK on 1 case\n"]);
}

#[test]
fn the_examples_work_as_their_page_says() {
    needs!("python3");
    let desk = Desk::new();
    desk.shell(&format!("cp -R '{}'/* .", in_project("examples").display())).expect(0, &[]);
    desk.shell("cd guess; giftbench stress solution.py --interactor interactor.py --spec 'x; where; 1 <= x <= 100' --no-shrink").expect(1, &["too many guesses"]);
    desk.shell("cd two-sum; giftbench stress . --cases 30 --no-shrink").expect(
        1,
        &[
            "right.py: OK on 30 cases",
            "the checker says: expected two different",
            "1 of 2 candidates",
        ],
    );
}

#[test]
#[ignore = "takes several seconds"]
fn a_run_that_finds_nothing_ends_by_itself_and_says_how_much_it_tried() {
    needs!("python3");
    let desk = desk();
    desk.stress(&format!("ok.py {OWN}")).expect(0, &["OK on", "distinct"]);
    desk.write("few.py", "import sys\nprint(int(sys.argv[1]) % 3)");
    let run =
        desk.stress("ok.py --reference ref.py --generator few.py --json").expect(0, &[]).json();
    let judged = &run["candidates"][0];
    assert!(judged["distinct"] == 3 && judged["cases"].as_u64().unwrap() < 100, "{run}");
    assert!(run["warnings"][0].as_str().unwrap().contains("few repeats itself"));
}

#[test]
fn given_tests_come_first_and_are_read_as_a_judge_gives_them() {
    needs!("python3");
    let desk = desk();
    desk.write("t/1.in", "\u{FEFF}1 2\r\n").write("t/1.ans", "3\r\n").write("t/2.in", "7 1");
    desk.write("valid.py", "import re, sys\nsys.exit(42 if re.fullmatch(rb'[0-9 ]+\\n', sys.stdin.buffer.read()) else 43)");
    let judged = desk.judge(&format!("bad.py {OWN} --tests t --validator valid.py --no-shrink"));
    assert_eq!((&judged["cases"], &judged["failure"]["case"]), (&json!(2), &json!("t/2.in")));
    desk.stress(&format!("ok.py {OWN} --tests t --cases 5")).expect(0, &["2 listed, 3 generated"]);
    desk.stress("bad.py --tests t --ignore-case").expect(0, &["OK on 1 case", "1 more unchecked"]);
}

#[test]
fn tolerance_and_case_are_suggested_and_work() {
    needs!("python3");
    let desk = desk();
    for (reference, candidate, flag) in [
        ("input()\nprint(1 / 3)", "print('0.333333')", "--tolerance 1e-6"),
        ("input()\nprint('YES')", "print('Yes')", "--ignore-case"),
    ] {
        desk.write("ref.py", reference).write("a.py", candidate);
        desk.stress(&format!("a.py {OWN} --no-shrink")).expect(1, &[&format!("add {flag}")]);
        desk.stress(&format!("a.py {OWN} --cases 3 {flag}")).expect(0, &[]);
    }
    desk.write("ref.py", "input()\nprint(1.5)").write("a.py", "print('nan')");
    desk.stress(&format!("a.py {OWN} --tolerance 1 --no-shrink"))
        .expect(1, &["expected 1.5, got nan"]);
}

#[test]
fn a_long_output_is_cut_around_its_first_difference() {
    needs!("python3");
    let desk = desk();
    desk.write("ref.py", "input()\nfor n in range(900): print(n, n)")
        .write("a.py", "for n in range(900): print(n, '<b>' if n == 500 else n)");
    let ran = desk
        .stress(&format!("a.py {OWN} --no-shrink --junit j.xml"))
        .expect(1, &["line 501, token 2", "499 499\n            500 <b>\n"]);
    assert!(ran.stdout.lines().count() < 30);
    assert!(
        desk.read("j.xml").contains("500 &lt;b&gt;")
            && desk.read("results/stress/report.html").contains("500 &lt;b&gt;")
    );
}

#[test]
fn the_file_of_a_problem_is_found_and_flags_override_it() {
    needs!("python3");
    let desk = desk();
    desk.shell("mkdir p; mv gen.py ref.py p").expect(0, &[]);
    let keys = "reference = 'python3 ref.py'\r\ngenerator = ['gen.py 5', 'gen.py 9']\r\ntime-limit = 3\r\nmemory_limit = '99M'\r\n";
    desk.write("p/giftbench.toml", format!("\u{FEFF}{keys}"));
    let judged = desk.judge("bad.py --problem p --family gen.2 --no-shrink");
    desk.shell(judged["failure"]["replay"].as_str().unwrap())
        .expect(1, &["limits 3.00 s and 99 MB"]);
    desk.shell("cd p; giftbench stress ../bad.py --reference ../bad.py --time-limit 4s --cases 9")
        .expect(0, &["limits 4.00 s"]);
    for (text, error) in [
        ("\n  refrence = 'a'", "line 2, column 3: unknown field `refrence`"),
        ("time-limit = 2000", "line 1, column 14: give a unit"),
        ("generator = [1]", "line 1, column 13: expected a text"),
        ("reference = 'ref.py'", "add --statement, --spec, --generator"),
        ("generator = 'gen.py {9..1}'", "write {1..9}"),
        ("generator = 'missing.py'", "cannot read p/missing.py"),
    ] {
        desk.write("p/giftbench.toml", text).stress("ok.py --problem p").expect(2, &[error]);
    }
    desk.stress("ok.py --problem .").expect(2, &["giftbench.toml"]);
    desk.stress("--generator ok.py").expect(2, &["needs a candidate"]);
}

#[test]
fn a_program_for_another_problem_is_told_that_it_was_judged_as_gift() {
    needs!("python3");
    let desk = desk();
    let ran = desk.stress("ok.py --no-shrink").expect(1, &["--reference"]);
    assert!(ran.stdout.lines().nth(1).unwrap().contains("judged as a solution of Gift"));
    desk.run("hunt ok.py --time 100ms").expect(1, &["judged as a solution of Gift"]);
    let right_on_the_sample = Desk::new().stress("--cmd 'echo 30' --no-shrink").expect(1, &[]);
    assert!(!right_on_the_sample.stdout.contains("judged as"));
}

#[test]
fn shards_merge_to_the_single_run() {
    needs!("python3");
    let desk = desk();
    let arguments = format!("stress ok.py bad.py {OWN} --cases 12 --no-shrink");
    let single = desk.run(&format!("{arguments} --json")).json();
    desk.shell(&format!("for n in 1 2 3; do giftbench {arguments} --shard $n/3 --out s$n; done"));
    let merged = desk.run("merge s1 s2 s3 --json").expect(1, &[]).json();
    assert_eq!(findings(&merged), findings(&single));
    desk.write("ref.py", desk.read("ok.py")).run(&format!("{arguments} --shard 3/3 --out s3"));
    desk.run("merge s1 s2 s3").expect(2, &["s3 is mismatched in its problem"]);
}

#[test]
fn watch_follows_the_helpers_too() {
    needs!("python3");
    let desk = desk();
    let _harness = desk.start(&format!("stress bad.py {OWN} --watch --cases 40 --no-shrink"));
    desk.wait_for("log", "watching", 1);
    assert!(desk.read("log").contains("1 of 1 candidate failed"));
    desk.write("ref.py", desk.read("bad.py"));
    desk.wait_for("log", "watching", 2);
    assert!(desk.read("log").contains("OK on 41 cases"));
}

#[test]
fn only_the_candidate_is_sanitized() {
    needs!("g++", "python3");
    let desk = desk();
    desk.write("a.cpp", "#include <cstdio>\nint main() { int *p = new int[1]; p[getchar() % 2 + 1] = 0; puts(\"1\"); }");
    desk.stress("a.cpp --reference a.cpp --generator 'gen.py 3' --sanitize --no-shrink")
        .expect(1, &["a.cpp: RE", "it failed at line 2"]);
}

#[test]
#[ignore = "takes several seconds"]
fn hunt_bench_and_export_take_such_a_problem() {
    needs!("python3");
    let desk = desk();
    desk.write("slow.py", "import time\na = input().split()\nwhile len(a) > 29 and time.process_time() < 20: pass\nprint(sum(map(int, a)))");
    let hunted =
        desk.run(&format!("hunt slow.py {OWN} --time-limit 200ms --json")).expect(1, &[]).json();
    assert!(hunted["verdict"] == "TLE" && desk.read(hunted["input"].as_str().unwrap()).len() == 60);

    desk.run(&format!("bench ok.py bad.py {OWN} --cases 30 --repeats 2"))
        .expect(1, &["bad.py: WA", "gen (60 bytes)"]);
    assert!(desk.read("results/stress/bench.html").contains("ok.py"));

    desk.run(&format!("export suite {OWN} --cases 12")).expect(0, &["tests and their manifest"]);
    desk.stress("ok.py --tests suite --ignore-case").expect(0, &["listed"]);
    desk.run(&format!("export package {OWN} --format icpc")).expect(2, &["no statement"]);
}
