//! A package's own rules: its tests' groups, where its answers come from, and what is built.

use crate::packages::table;
use crate::support::*;
use serde_json::{Value, json};

const TWICE: &str = "print(2 * int(input()))";
/// It passes the tests, whose inputs are 1 and 5.
const WRONG_ABOVE_9: &str = "n = int(input())\nprint(2 * n if n < 10 else 0)";
/// Its inputs go from 10 to 99.
const GENERATOR: &str = "import sys\nprint(10 + int(sys.argv[1]) % 90)";
const SEEDED: &str = "data: {secret: {data: {'2': 'g.py {seed}'}}}";

/// The package `p`, whose problem is to double a number.
fn package(more_yaml: &str) -> Desk {
    let desk = Desk::new();
    desk.write(
        "p/problem.yaml",
        format!("problem_format_version: 2025-09\nlimits: {{time_limit: 5}}\n{more_yaml}"),
    )
    .write("p/submissions/accepted/a.py", TWICE)
    .write("p/generators/g.py", GENERATOR)
    .write("right.py", format!("{TWICE}\n# It is no copy of a submission."))
    .write("wrong.py", format!("{WRONG_ABOVE_9}\n# It is no copy of a submission."));
    for (name, n) in [(1, 1), (2, 5)] {
        desk.write(&format!("p/data/secret/{name}.in"), format!("{n}\n"))
            .write(&format!("p/data/secret/{name}.ans"), format!("{}\n", 2 * n));
    }
    desk
}

fn saved(desk: &Desk) -> Vec<String> {
    let listing = desk.shell("ls results/stress/failures 2> /dev/null").stdout;
    listing.lines().map(str::to_owned).collect()
}

fn polygon(tests: &str, assets: &str) -> Desk {
    let desk = Desk::new();
    let xml = format!(
        "<problem><judging><testset name='tests'><time-limit>5000</time-limit><memory-limit>268435456</memory-limit>\
         <input-path-pattern>tests/%d</input-path-pattern><answer-path-pattern>tests/%d.a</answer-path-pattern>\
         <tests>{tests}</tests></testset></judging><files><executables><executable><source path='g.py'/></executable></executables></files>\
         <assets>{assets}<solutions><solution tag='main'><source path='a.py'/></solution></solutions></assets></problem>"
    );
    desk.write("p/problem.xml", xml)
        .write("p/a.py", TWICE)
        .write("p/g.py", "import sys\nprint(*sys.argv[1:])");
    desk.write("right.py", format!("{TWICE}\n")).write("zero.py", "input()\nprint(0)");
    desk
}

#[test]
fn a_fresh_case_keeps_its_groups_flags_when_it_is_shrunk_and_replayed() {
    needs!("python3");
    let desk = package("");
    let rules = "data:\n  secret:\n    data:\n      a:\n        test_group.yaml: {output_validator_args: [float_absolute_tolerance, '3']}\n        \
        data: {x: 'g.py {seed}'}\n      z: {in: '1'}";
    desk.write("p/generators/generators.yaml", rules)
        .write("p/data/secret/a/x.in", "2\n")
        .write("near.py", "n = int(input())\nprint(2 * n + 2 * (n > 9))")
        .write("far.py", "n = int(input())\nprint(2 * n + (n > 9) + 4 * (n > 14))");
    desk.stress("near.py --problem p --cases 12").expect(0, &[]);
    let failure = &desk.judge("far.py --problem p --cases 30")["failure"];
    assert_eq!(failure["head"], json!(["15"]));
    let replay = failure["replay"].as_str().unwrap();
    desk.shell(replay).expect(1, &["expected  30"]);
    desk.shell(&replay.replacen("far.py", "near.py", 1)).expect(0, &[]);
}

#[test]
fn a_generated_test_is_made_once_and_keeps_the_answer_that_its_generator_writes() {
    needs!("python3");
    let desk = package("");
    let log = desk.path("calls").display().to_string();
    let generator =
        format!("open({log:?}, 'a').write('x')\nprint(7)\nopen('testcase.ans', 'w').write('77')");
    desk.write("p/problem.yaml", "problem_format_version: 2025-09")
        .write("p/generators/once.py", generator)
        .write("p/generators/generators.yaml", "data: {secret: {data: {own: once.py}}}");
    let run = desk.stress("--problem p --no-sandbox --json").expect(1, &[]).json();
    let failure = &run["candidates"][0]["failure"];
    assert_eq!((&failure["case"], &failure["expected"]), (&json!("secret/own"), &json!("77")));
    assert_eq!(desk.read("calls"), "x");
    desk.shell(failure["replay"].as_str().unwrap()).expect(1, &["expected  77"]);
}

#[test]
fn a_submission_does_not_vouch_for_itself() {
    needs!("python3");
    let desk = package("");
    desk.write("p/submissions/accepted/a.py", WRONG_ABOVE_9)
        .write("p/generators/generators.yaml", "data: {secret: {data: {big: {in: '50'}}}}");
    let run = desk.stress("--problem p --json").expect(0, &["gave the answer itself"]).json();
    assert_eq!(run["candidates"][0]["unchecked"], 1);
    desk.write("p/generators/exact.py", TWICE).write(
        "p/generators/generators.yaml",
        "data: {secret: {solution: /generators/exact.py, data: {big: {in: '50'}}}}",
    );
    desk.stress("--problem p").expect(1, &["WA on secret/big"]);
}

#[test]
fn a_disputed_answer_goes_to_a_vote_and_a_discredited_one_is_not_saved() {
    needs!("python3");
    let desk = package("");
    desk.write("p/generators/generators.yaml", SEEDED)
        .write("p/submissions/accepted/a.py", WRONG_ABOVE_9)
        .write("p/submissions/accepted/b.py", TWICE);
    desk.stress("--problem p --cases 6 --no-shrink")
        .expect(1, &["a tie on g-1", "either side may be wrong"]);
    assert_eq!(
        (desk.record()["candidates"].clone(), saved(&desk)),
        (json!([]), vec!["tie-g-1.in".to_owned()])
    );
    let judged = desk.judge("right.py --problem p --cases 6");
    assert_eq!((&judged["verdict"], &judged["unchecked"]), (&json!("OK"), &json!(4)));

    desk.write("p/submissions/accepted/c.py", "print(int(input()) << 1)").shell("rm -r results");
    let run = desk
        .stress("--problem p --cases 6 --no-shrink --json")
        .expect(1, &["likely culprit"])
        .json();
    assert_eq!(
        ["a.py", "b.py", "c.py"].map(|name| table(&run)[name][1].clone()),
        ["WA", "OK", "OK"]
    );
    assert_eq!(saved(&desk), ["a.py-g-1.ans", "a.py-g-1.in"]);
    assert_eq!(desk.read("results/stress/failures/a.py-g-1.ans"), "22\n");
    desk.stress("p/submissions/accepted/a.py --problem p --cases 6 --no-shrink")
        .expect(1, &["outvoted"]);
}

#[test]
fn a_test_without_an_answer_is_voted_on_whether_or_not_the_time_limit_is_derived() {
    needs!("python3");
    for yaml in ["limits: {time_limit: 5}", ""] {
        let desk = package("");
        desk.write("p/problem.yaml", yaml)
            .write("p/data/secret/3.in", "50\n")
            .write("p/submissions/accepted/a.py", WRONG_ABOVE_9)
            .write("p/submissions/accepted/b.py", TWICE)
            .write("p/submissions/accepted/c.py", "print(int(input()) << 1)");
        desk.stress("right.py --problem p").expect(0, &["likely culprit"]);
        desk.stress("wrong.py --problem p --no-shrink").expect(1, &["expected  100"]);
        let run = desk.stress("--problem p --json").expect(1, &[]).json();
        assert_eq!(
            ["a.py", "b.py", "c.py"].map(|name| table(&run)[name][1].clone()),
            ["WA", "OK", "OK"]
        );
    }
}

#[test]
fn nobody_is_blamed_by_a_submission_that_fails_a_long_test_or_prints_nothing() {
    needs!("python3");
    let desk = package("");
    desk.write("p/generators/generators.yaml", SEEDED)
        .write("p/submissions/accepted/a.py", "n = int(input())\nprint(2 * n if n < 10 else '')");
    desk.stress("right.py --problem p --cases 4")
        .expect(0, &["a.py prints nothing for some inputs"]);
    desk.write("p/submissions/accepted/a.py", WRONG_ABOVE_9);
    for n in [3, 4, 6, 7, 1_000] {
        desk.write(&format!("p/data/secret/{n}.in"), format!("{n}\n"))
            .write(&format!("p/data/secret/{n}.ans"), format!("{}\n", 2 * n));
    }
    desk.stress("right.py --problem p --cases 9")
        .expect(0, &["it fails the test p/data/secret/1000.in"]);
}

#[test]
fn a_run_on_some_tests_says_so_and_requires_no_failure() {
    needs!("python3");
    let desk = package("");
    desk.write("p/submissions/wrong_answer/w.py", "input()\nprint(2)");
    desk.stress("right.py --problem p --cases 1").expect(0, &["only the first 1 of the 2 tests"]);
    let run = desk.stress("--problem p --case secret/1 --json").expect(0, &[]).json();
    assert_eq!(table(&run)["w.py"], json!(["wrong_answer", "OK", null]));
}

#[test]
fn an_input_on_which_all_accepted_submissions_differ_blames_nobody() {
    needs!("python3");
    let desk = package("");
    desk.write("p/input_validators/v.py", "exit(42 if 1 <= int(input()) <= 5 else 43)");
    for (name, on_3) in [("a", "0"), ("b", "1"), ("c", "1 // 0")] {
        desk.write(
            &format!("p/submissions/accepted/{name}.py"),
            format!("n = int(input())\nprint({on_3} if n == 3 else 2 * n)"),
        );
    }
    desk.stress("--problem p --cases 30")
        .expect(0, &["validators may be too lax", "the statement: 3"]);
}

#[test]
fn an_answer_file_that_no_solution_can_write_is_not_made_up() {
    needs!("python3");
    let desk = package("type: interactive");
    let interactor = "import sys\nprint(open(sys.argv[1]).read().strip(), flush=True)\n\
        exit(42 if open(sys.argv[2]).read().strip() in ('', input()) else 43)";
    desk.write("p/output_validator/v.py", interactor).write("p/generators/generators.yaml", SEEDED);
    assert_eq!(desk.judge("wrong.py --problem p --cases 6")["cases"], 2);
    desk.write("p/generators/g.py", "print(50)\nopen('testcase.ans', 'w').write('100')");
    assert_eq!(desk.judge("wrong.py --problem p --cases 6 --no-shrink")["verdict"], "WA");

    let desk = package("");
    let checker =
        "import sys\nexit(42 if 'twice is ' + input() == open(sys.argv[2]).read().strip() else 43)";
    desk.write("p/output_validator/v.py", checker)
        .write("p/generators/generators.yaml", SEEDED)
        .write("p/data/secret/1.ans", "twice is 2\n")
        .write("p/data/secret/2.ans", "twice is 10\n");
    desk.stress("right.py --problem p --cases 6").expect(0, &["data for its checker"]);
    assert_eq!(desk.record()["candidates"][0]["unchecked"], 4);
}

#[test]
fn only_full_points_pass_and_an_answer_without_points_judges_nothing() {
    needs!("python3");
    let checker = "import sys\nn, out = (int(open(it).read()) for it in sys.argv[1:3])\n\
        print('points', 10 if out == 2 * n else 0, file=sys.stderr)\nexit(7)";
    for (points, wanted) in [(" points='10'", 1), ("", 2)] {
        let desk = polygon(&format!("<test{points}/>"), "<checker><source path='c.py'/></checker>");
        desk.write("p/c.py", checker).write("p/tests/1", "4\n").write("p/tests/1.a", "0\n");
        desk.stress("zero.py --problem p --no-shrink").expect(wanted, &["points"]);
        desk.write("p/tests/1.a", "8\n").stress("right.py --problem p").expect(0, &[]);
    }
}

#[test]
fn polygons_validator_gets_the_group_and_without_one_no_command_is_changed() {
    needs!("python3");
    let test = "<test cmd='g 3' group='easy'/>";
    polygon(test, "")
        .stress("right.py --problem p --cases 4")
        .expect(0, &["OK on 1 case", "no validator"]);
    let desk = polygon(test, "<validator><source path='v.py'/></validator>");
    desk.write("p/v.py", "import sys\nassert sys.argv[1:] == '--testset tests --group easy'.split() and int(input()) < 9");
    desk.stress("right.py --problem p --cases 4").expect(0, &[]);
}

#[test]
fn a_program_that_does_not_build_costs_only_itself() {
    needs!("python3");
    let desk = package("");
    let log = desk.path("builds").display().to_string();
    desk.write(
        "p/generators/generators.yaml",
        "data: {secret: {data: {'1': 'broken {seed}', '2': 'g.py {seed}'}}}",
    )
    .write("p/generators/broken/build", format!("#!/bin/sh\necho tried >> '{log}'; exit 1"))
    .write("p/submissions/accepted/0.py", "syntax error")
    .write("p/submissions/accepted/1.py", "print(0)");
    desk.stress("right.py --problem p --cases 2 --no-sandbox").expect(0, &[]);
    assert!(!desk.path("builds").exists());
    let said = [
        "broken makes no fresh cases",
        "0.py gives no answers",
        "1.py gives no answers: it fails the test",
        "WA on g-1",
    ];
    desk.stress("wrong.py --problem p --cases 6 --no-sandbox --no-shrink").expect(1, &said);
    assert_eq!(desk.read("builds"), "tried\n");

    desk.shell("rm p/data/secret/1.*").expect(0, &[]);
    desk.write("zero.py", "print(0)");
    desk.stress("zero.py --problem p --no-shrink")
        .expect(2, &["1 test could not be made", "WA on p/data/secret/2.in"]);
}

#[test]
fn a_packages_bytes_words_and_output_limit_are_its_own() {
    needs!("python3");
    let desk = package("");
    desk.write("p/data/secret/1.in", "1\r\n").write("p/data/secret/2.in", "5");
    desk.write(
        "length.py",
        "import sys\nprint({b'1\\r\\n': 2, b'5': 10}[sys.stdin.buffer.read()])",
    );
    desk.stress("length.py --problem p").expect(0, &["Windows line ends"]);

    desk.write("p/data/secret/test_group.yaml", "output_validator_args: [float_tolerance, '1']")
        .write("p/data/secret/1.ans", "NaN\n")
        .write("nan.py", "print('nan')");
    assert_eq!(
        desk.judge("nan.py --problem p --no-shrink")["failure"]["case"],
        "p/data/secret/2.in"
    );

    let desk = package("");
    desk.write(
        "p/problem.yaml",
        "problem_format_version: 2025-09\nlimits: {time_limit: 5, output: 1}",
    )
    .write("loud.py", format!("import sys\nsys.stderr.write('x' * 2**21)\n{TWICE}"));
    assert_eq!(desk.judge("loud.py --problem p --no-shrink")["verdict"], "OLE");
}

#[test]
fn a_validator_runs_among_its_files_and_c_files_may_share_private_names() {
    needs!("python3", "gcc");
    let desk = package("");
    desk.write("p/input_validators/v/run", "#!/bin/sh\nread n; [ $n -le $(cat most) ] && exit 42")
        .write("p/input_validators/v/most", "9")
        .write("p/submissions/accepted/c/twice.c", "static int n = 2;\nint twice(int x) { return n * x; }")
        .write("p/submissions/accepted/c/main.c", "#include <stdio.h>\nstatic int n = 0;\nint twice(int);\nint main() { scanf(\"%d\", &n); printf(\"%d\\n\", twice(n)); }");
    desk.stress("--problem p --cases 2").expect(0, &["2 of 2 submissions"]);
    desk.stress("p/submissions/accepted/c --problem p --cases 2")
        .expect(0, &["1 candidate passed"]);
}

#[test]
#[ignore = "takes several seconds"]
fn the_time_limit_leaves_room_for_a_wrong_submission_on_all_its_tests() {
    needs!("python3");
    let desk = package("");
    let slow =
        "import time\nn = int(input())\nwhile n == 5 and time.process_time() < 1.1: pass\nprint(0)";
    desk.write("p/problem.yaml", "problem_format_version: 2025-09")
        .write("p/submissions/wrong_answer/w.py", slow);
    desk.stress("right.py --problem p").expect(0, &["3s is 2 times"]);
    assert_eq!(saved(&desk), [""; 0]);
}

#[test]
#[ignore = "takes several seconds"]
fn generators_get_half_of_the_fresh_cases_and_the_search_goes_as_far_as_the_validators() {
    needs!("python3");
    let desk = package("");
    desk.write("p/input_validators/v.py", "exit(42 if 1 <= int(input()) <= 10**9 else 43)")
        .write("p/generators/generators.yaml", SEEDED);
    let judged = desk.judge("right.py --problem p --cases 42");
    let of_generator = judged["coverage"].as_array().unwrap().iter().find(|it| it["family"] == "g");
    assert_eq!(of_generator.map(|cell| &cell["cases"]), Some(&Value::from(20)));
    assert_eq!(desk.record()["problem"]["description"]["ranges"], "1 <= a <= 10^9");

    desk.write("rare.py", "n = int(input())\nprint(0 if n == 734512987 else 2 * n)");
    let failure = &desk.judge("rare.py --problem p --time 40s")["failure"];
    assert_eq!((&failure["family"], &failure["head"]), (&json!("search"), &json!(["734512987"])));
}

#[test]
fn watch_follows_a_package_with_no_candidate() {
    needs!("python3");
    let desk = package("");
    let _harness = desk.start("stress --problem p --watch");
    desk.wait_for("log", "1 of 1 submission as declared", 1);
    desk.wait_for("log", "watching", 1);
    desk.write("p/submissions/wrong_answer/w.py", TWICE);
    desk.wait_for("log", "1 of 2 submissions as declared", 1);
    desk.write("p/data/secret/2.ans", "11\n");
    desk.wait_for("log", "WA on p/data/secret/2.in", 1);
}
