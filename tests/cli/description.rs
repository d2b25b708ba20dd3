//! A problem that is given by the description of its input.

use crate::support::*;
use serde_json::{Value, json};

pub(crate) const DESCRIBED: &str = "--spec input.spec --reference ref.cpp";

/// A program with this body for each number `x`. It prints `sum`, for each test.
pub(crate) fn adding(body: &str) -> String {
    format!(
        "#include <cstdio>\n#include <cstdlib>\nlong long sum;\nint main() {{\n  int t, n; scanf(\"%d\", &t);\n  for (int test = 0; test < t; test++) {{\n    \
         scanf(\"%d\", &n);\n    for (int i = 0; i < n; i++) {{ long long x; scanf(\"%lld\", &x); if (i == 0) sum = 0; {body}; }}\n    printf(\"%lld\\n\", sum);\n  }}\n}}\n"
    )
}

/// The problem is to add up each test's numbers. `bad.cpp` leaves out every 7.
pub(crate) fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("input.spec", "t\nrepeat t {\n  n\n  a[n]\n}\nwhere\n1 <= t <= 100\n1 <= n <= 20000\n0 <= a <= 10^9\nsum(n) <= 20000\n");
    desk.write("ref.cpp", adding("sum += x")).write("ok.cpp", adding("sum = x + sum"));
    desk.write("bad.cpp", adding("if (x != 7) sum += x"));
    desk
}

#[test]
fn a_failure_is_found_shrunk_and_replayed_and_its_id_repeats() {
    needs!("g++");
    let desk = desk();
    let failure = desk.judge(&format!("bad.cpp {DESCRIBED}"))["failure"].take();
    assert_eq!(
        (&failure["head"], &failure["expected"], &failure["inferred"]),
        (&json!(["1", "1", "7"]), &json!("7"), &Value::Null)
    );
    desk.shell(failure["replay"].as_str().unwrap()).expect(1, &["expected  7"]);
    let id = failure["case"].as_str().unwrap();
    let made = desk.run(&format!("gen {id} --spec input.spec")).expect(0, &["1 <= n <= 2*10^4"]);
    assert_eq!(made.stdout, desk.read(failure["original"]["input"].as_str().unwrap()));
    assert_eq!(desk.judge(&format!("bad.cpp {DESCRIBED} --case {id}"))["cases"], 1);
}

#[test]
fn large_inputs_come_early_and_the_report_says_which_limits_were_reached() {
    needs!("g++");
    let desk = desk();
    desk.write("short.cpp", adding("if (i == 19999) abort(); sum += x"));
    let judged = desk.judge(&format!("short.cpp {DESCRIBED} --no-shrink"));
    assert!(judged["verdict"] == "RE" && judged["cases"].as_u64().unwrap() < 900, "{judged}");
    desk.stress(&format!("ok.cpp {DESCRIBED} --cases 800"))
        .expect(0, &["OK on 800 cases", "6 of 6 limits reached", "0 <= a <= 10^9"]);
}

#[test]
fn a_users_own_file_is_shrunk_and_one_that_breaks_the_description_is_refused() {
    needs!("g++");
    let desk = desk();
    let (before, after) = ("123456 ".repeat(500), " 99".repeat(500));
    desk.write("big.in", format!("\u{FEFF}2\r\n1\r\n5\r\n1001\r\n{before}7{after}\r\n"));
    let failure = desk.judge(&format!("bad.cpp {DESCRIBED} --tests big.in"))["failure"].take();
    assert_eq!((&failure["case"], &failure["head"]), (&json!("big.in"), &json!(["1", "1", "7"])));
    desk.write("input.spec", desk.read("input.spec").replace("t <= 100", "t <= 2000"));
    let quiet = "9\n1 2 3 4 5 6 8 9 1000000\n".repeat(999);
    desk.write("many.in", format!("1999\n{quiet}2\n7 5\n{quiet}"));
    let failure = desk.judge(&format!("bad.cpp {DESCRIBED} --tests many.in"))["failure"].take();
    assert!(
        failure["bytes"] == 6 && failure["shrinking"]["runs"].as_u64().unwrap() < 100,
        "{failure}"
    );
    desk.write("odd.in", "1\n2\n5 -1\n");
    desk.stress(&format!("ok.cpp {DESCRIBED} --tests odd.in"))
        .expect(2, &["odd.in does not meet the description: line 3, column 3"]);
}

#[test]
fn a_validator_filters_generated_and_shrunk_inputs() {
    needs!("g++", "python3");
    let desk = desk();
    desk.write("two.py", "assert all(int(n) >= 2 for n in list(open(0))[1::2])");
    let failure = desk.judge(&format!("bad.cpp {DESCRIBED} --validator two.py"))["failure"].take();
    assert!(failure["head"][1] == "2" && failure["bytes"] == 8, "{failure}");
    let run = desk
        .stress(&format!("ok.cpp {DESCRIBED} --validator two.py --cases 100 --json"))
        .expect(0, &[])
        .json();
    let (refused, cases) = (
        run["problem"]["description"]["refused"].as_u64().unwrap(),
        run["candidates"][0]["cases"].as_u64().unwrap(),
    );
    assert!(refused > 50 && cases >= 95, "{run}");
    desk.script("never", "echo too odd >&2; exit 1");
    desk.stress(&format!("ok.cpp {DESCRIBED} --validator never --cases 9"))
        .expect(2, &["refused every input", "288 of 288 inputs (100%)"]);
    desk.stress(&format!("ok.cpp {DESCRIBED} --validator never --cases 5000"))
        .expect(2, &["refused each of the first", "too odd"]);
}

#[test]
fn a_generator_beside_a_description_is_run_held_to_it_and_shrunk_within_it() {
    needs!("g++", "python3");
    let desk = desk();
    desk.write("rare.cpp", adding("if (x != 31337) sum += x"))
        .write("mixed.py", "print('1\\n3\\n4 31337 9')");
    let failure =
        desk.judge(&format!("rare.cpp {DESCRIBED} --generator mixed.py"))["failure"].take();
    assert_eq!(
        (&failure["case"], &failure["head"]),
        (&json!("mixed.2-1"), &json!(["1", "1", "31337"]))
    );
    desk.write("mixed.py", "print('1\\n0\\n')");
    desk.stress(&format!("ok.cpp {DESCRIBED} --generator mixed.py --family mixed.2"))
        .expect(2, &["generator mixed.py made an input that does not meet"]);
}

#[test]
fn validate_is_strict_and_a_mistake_is_pointed_at() {
    let desk = desk();
    desk.write("good.in", "1\n1\n5\n").write("loose.in", "1\n1\n5 \n");
    desk.run("validate --spec input.spec good.in loose.in")
        .expect(1, &["good.in: valid", "loose.in: line 3, column 2"]);
    desk.run("gen --spec 'n; where; 1 <= N <= 5'")
        .expect(2, &["did you mean n?\n  n; where; 1 <= N <= 5\n                 ^"]);
    desk.run("gen --spec lost.spec").expect(2, &["cannot read lost.spec"]);
    desk.run("gen path --spec input.spec").expect(2, &["many-tests"]);
    desk.stress("ok.cpp --reference-up-to 'n <= 5'").expect(2, &["add --spec"]);
    desk.run("gen --spec input.spec --reference-up-to 'm <= 5'")
        .expect(2, &["--reference-up-to", "has no m"]);
    let wide: Vec<u8> =
        "\u{FEFF}n\r\nwhere\r\n7 ≤ n ≤ 7".encode_utf16().flat_map(u16::to_le_bytes).collect();
    desk.write("own/wide.spec", wide).write("own/giftbench.toml", "spec = 'wide.spec'");
    assert_eq!(desk.run("gen --problem own").stdout, "7\n");
    desk.shell("cd own && giftbench gen > made && giftbench validate - < made")
        .expect(0, &["valid"]);
}

#[test]
fn every_description_in_the_docs_and_the_problem_set_generates_what_it_accepts() {
    let desk = Desk::new();
    let page = include_str!("../../docs/description.md");
    let blocks = page.split("```spec\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let recipes = page.split('`').filter(|code| code.contains("; where;") && !code.contains('\n'));
    let files = in_project("tests/problems")
        .read_dir()
        .unwrap()
        .map(|entry| std::fs::read_to_string(entry.unwrap().path().join("input.spec")).unwrap());
    let all: Vec<String> = blocks.chain(recipes).map(str::to_owned).chain(files).collect();
    assert!(all.len() >= 18);
    for text in all {
        desk.write("input.spec", &text);
        desk.shell("giftbench gen --spec input.spec --size medium > made && giftbench validate --spec input.spec - < made").expect(0, &["valid"]);
    }
}

#[test]
fn the_page_draws_a_small_tree() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("ref.py", "print(int(input()) >= 4)").write("bad.py", "print(False)");
    let spec = "n; repeat n - 1 { u v w }; where; 1 <= u, v <= n <= 99; w in {<b>, x}; tree(u, v)";
    let sketch =
        desk.judge(&format!("bad.py --reference ref.py --spec '{spec}'"))["failure"]["sketch"]
            .take();
    assert_eq!(
        (&sketch["vertices"], &sketch["weights"]),
        (&json!(["1", "2", "3", "4"]), &json!("w"))
    );
    let page = desk.read("results/stress/report.html");
    assert_eq!((page.matches("class=\"edge\"").count(), page.contains("<b>")), (3, false));
}

#[test]
fn shards_merge_and_one_of_another_description_does_not() {
    needs!("g++");
    let desk = desk();
    let shard = |index: u32| {
        desk.stress(&format!("bad.cpp {DESCRIBED} --cases 600 --shard {index}/2 --out s{index}"))
    };
    assert!([shard(1).code, shard(2).code].contains(&Some(1)));
    let (merged, single) = (
        desk.run("merge s1 s2 --out m --json").json(),
        desk.judge(&format!("bad.cpp {DESCRIBED} --cases 600")),
    );
    assert_eq!(merged["candidates"][0]["coverage"], field(&single, "/coverage"));
    desk.write("input.spec", desk.read("input.spec") + "a != 5");
    shard(2);
    desk.run("merge s1 s2 --out m").expect(2, &["mismatched in its description"]);
}

#[test]
fn hunt_bench_and_export_take_a_description() {
    needs!("g++");
    let desk = desk();
    let hunted =
        desk.run("hunt ok.cpp --spec input.spec --time 500ms --json").expect(0, &[]).json();
    assert!(
        hunted["uniform_ms"].is_number() && hunted["case"].as_str().unwrap().contains("-max-"),
        "{hunted}"
    );
    desk.run(&format!("validate --spec input.spec {}", hunted["input"])).expect(0, &[]);
    desk.run(&format!("bench ok.cpp ref.cpp {DESCRIBED} --cases 20 --repeats 1")).expect(0, &[]);
    assert!(desk.read("results/stress/bench.md").contains("many-tests"));
    desk.run(&format!("export suite {DESCRIBED}")).expect(0, &[]);
    assert!(desk.read("suite/manifest.json").contains("limits-max-0"));
    desk.run("validate --spec input.spec suite/*.in").expect(0, &[]);
    desk.stress("bad.cpp --spec input.spec --tests suite --cases 60 --no-shrink")
        .expect(1, &["WA on suite/"]);
}
