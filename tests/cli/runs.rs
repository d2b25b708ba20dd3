//! Choosing cases, and what a run reports and saves.

use crate::support::*;
use rustix::process::Signal;

#[test]
fn the_built_in_diff_counts_each_solvers_cases() {
    let run = Desk::new()
        .stress("--size tiny,medium --family uniform,needle --json")
        .expect(0, &[])
        .json();
    let cases = |solver: usize| run["solvers"][solver]["cases"].as_u64().unwrap();
    assert_eq!(
        (&run["schema"], &run["seed"], &run["solvers"][0]["name"]),
        (&1.into(), &"0".into(), &"brute".into())
    );
    assert!(0 < cases(0) && cases(0) < cases(5) && run["solver_cases"] == cases(5), "{run}");
}

#[test]
fn a_failure_is_saved_and_replays() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("my sol.cpp", SENTINEL);
    let failure = desk.judge("'my sol.cpp' --time-limit 3s")["failure"].take();
    let input = failure["input"].as_str().unwrap();
    assert!(input.starts_with('/'));
    assert_eq!(desk.read(input), "2 1\n1000000000 1000000000\n1 2 1000000000 1000000000\n");
    assert_eq!(desk.read(&input.replace(".in", ".ans")), "2000000000000000000\n");
    assert_eq!(
        (&failure["expected"], &failure["got"], &failure["confirmed_by"]),
        (&"2000000000000000000".into(), &"-1".into(), &"brute".into())
    );
    for replay in [&failure["replay"], &failure["original"]["replay"]] {
        desk.shell(replay.as_str().unwrap()).expect(1, &["WA", "limits 3.00 s"]);
    }

    desk.write(input, "the user's notes");
    let again = desk.judge("'my sol.cpp'")["failure"]["input"].take();
    assert!(again != input && desk.read(input) == "the user's notes");
}

#[test]
fn the_failure_and_its_shrunk_form_are_the_same_for_any_jobs() {
    needs!("g++");
    let outcomes = ["--jobs 1", "--jobs 7 --no-fork-server"].map(|flags| {
        let source = in_project("tests/candidates/blind/parallel-roads-cut-to-hull.cpp");
        let judged = Desk::new()
            .judge(&format!("'{}' --size tiny --shrink-time 10m {flags}", source.display()));
        assert!(judged["cases"].as_u64().unwrap() > 100);
        ["/cases", "/coverage", "/failure/case", "/failure/head", "/failure/shrinking/runs"]
            .map(|pointer| field(&judged, pointer))
    });
    assert_eq!(outcomes[0], outcomes[1]);
}

#[test]
fn a_failure_found_on_fifty_thousand_roads_shrinks_to_a_few() {
    needs!("g++");
    for name in ["set-drops-equal-roads", "loop-sorts-first", "costs-compared-as-doubles"] {
        let source = in_project(&format!("tests/candidates/faulty/{name}.cpp"));
        let arguments = format!("'{}' --size max --cases 500 --shrink-time 10m", source.display());
        let failure = Desk::new().judge(&arguments)["failure"].take();
        assert!(
            failure["original"]["roads"] == 50_000 && failure["roads"].as_u64().unwrap() <= 5,
            "{failure:#}"
        );
    }
}

#[test]
fn keep_going_reports_each_failing_family_once() {
    needs!("g++");
    let desk = Desk::new();
    let judged = desk
        .write("a.cpp", SENTINEL)
        .judge("a.cpp --keep-going --size tiny --family extremes,round-answers,staircase");
    assert_eq!(
        (&judged["failure"]["family"], &judged["later_failures"][0]["family"]),
        (&"round-answers".into(), &"extremes".into())
    );
    assert_eq!(judged["later_failures"].as_array().unwrap().len(), 1);
    let mut coverage = judged["coverage"].as_array().unwrap().iter();
    assert!(coverage.any(|cell| cell["family"] == "staircase" && cell["cases"] == 104));
}

#[test]
fn the_users_tests_are_cleaned_and_their_wrong_answers_are_not_charged() {
    let desk = Desk::new();
    desk.write("t/1.in", format!("\u{FEFF}{}", SAMPLE.replace('\n', "\t\r\n\r\n")))
        .write("t/1.ans", "\u{FEFF}30\r\n");
    desk.write("t/deeper/2.in", SAMPLE).write("t/deeper/2.out", "31\n").write("t/10.in", SAMPLE);
    let strict = "--cmd 'cmp -s - sample.in && echo 30'";
    let ran = desk
        .stress(&format!("{strict} --tests t"))
        .expect(0, &["OK on 3 cases", "t/deeper/2.out is wrong", "agree on 30"]);
    assert!(!ran.stdout.contains("1.ans"));
    desk.write("t/3.in", "201 1\n1 1\n1 2 1 1\n");
    desk.stress(&format!("{strict} --tests t"))
        .expect(2, &["t/3.in: line 1, column 1", "from 2 to 200"]);
}

#[test]
fn tests_are_read_in_every_usual_layout() {
    let cph = serde_json::json!({"tests": [{"input": SAMPLE, "output": "31"}, {"input": "", "output": ""}]});
    for (input, text, answer) in [
        ("t/01", SAMPLE, "t/01.a"),
        ("t/input1.txt", SAMPLE, "t/output1.txt"),
        ("t/input/input07.txt", SAMPLE, "t/output/output07.txt"),
        ("t/in/1.txt", SAMPLE, "t/out/1.txt"),
        ("t/input/a.in", SAMPLE, "t/output/a.out"),
        ("t/.cph/.a.cpp_1.prob", &cph.to_string(), "t/.cph/.a.cpp_1.prob#1"),
    ] {
        let desk = Desk::new();
        desk.write(answer, "31\n")
            .write(input, text)
            .write("t/notes.txt", "")
            .write("t/index.txt", "");
        let _ = std::fs::remove_file(desk.path("t/.cph/.a.cpp_1.prob#1"));
        desk.stress("--cmd 'echo 30' --tests t")
            .expect(0, &["OK on 1 case", &format!("{answer} is wrong")]);
        let judged = desk.judge("--cmd 'echo 1' --tests t --no-shrink");
        desk.shell(judged["failure"]["replay"].as_str().unwrap()).expect(1, &["WA"]);
    }
}

#[test]
fn time_and_a_random_seed_go_on_with_fresh_cases() {
    let desk = Desk::new();
    let run = |flags: &str| {
        desk.stress(&format!("--size tiny --family ties --json {flags}")).expect(0, &[]).json()
    };
    assert!(run("--time 250ms")["seconds"].as_f64().unwrap() >= 0.25);
    assert_eq!(run("--cases 1000")["solver_cases"], 1000);
    assert_ne!(run("--seed random")["seed"], run("--seed random")["seed"]);
}

#[test]
fn a_slow_starter_gets_the_light_plan() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("a.cpp", program("while (clock() < CLOCKS_PER_SEC / 50) {} print(answer);"));
    desk.shell("g++ a.cpp -o slow && giftbench stress ./slow --family ties --size tiny")
        .expect(0, &["9 tiny (from the light plan)"]);
}

#[test]
fn watch_reruns_on_save_with_earlier_failures_first() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("a.cpp", "#include \"body.h\"").write("body.h", SENTINEL);
    let mut harness = desk.start("stress a.cpp --watch --cases 50 --no-checked-build");
    let after_round = |round: usize| {
        desk.wait_for("log", "watching", round);
        desk.record()["candidates"][0].take()
    };
    let first = after_round(1);
    desk.write("body.h", format!("{SENTINEL}// still wrong\n"));
    let second = after_round(2);
    assert!(
        second["cases"] == 1 && second["failure"]["case"] == field(&first, "/failure/input"),
        "{second}"
    );
    desk.write("body.h", CORRECT);
    assert_verdict(&after_round(3), "OK", "\"cases\":51");
    assert_eq!(harness.signal(Signal::INT), Some(130));
}

#[test]
fn keep_going_runs_every_listed_case() {
    let judged = Desk::new().judge("--cmd 'echo 1' --keep-going --no-shrink --tests sample.in --case ties-tiny-0 --case ties-tiny-1");
    assert_eq!(judged["later_failures"].as_array().unwrap().len(), 2);
}

#[test]
fn a_shard_with_no_case_says_so() {
    Desk::new()
        .stress("--cmd 'echo 30' --tests sample.in --shard 2/2")
        .expect(0, &["no case was run"]);
}
