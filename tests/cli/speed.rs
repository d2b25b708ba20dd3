//! `hunt` and `bench`.

use crate::support::*;

#[test]
#[ignore = "takes several seconds"]
fn hunt_finds_and_saves_an_input_that_is_over_the_limit() {
    needs!("g++");
    let (desk, source) =
        (Desk::new(), in_project("tests/candidates/faulty/prim-after-every-road.cpp"));
    let hunted = desk
        .run(&format!("hunt '{}' --time 5m --time-limit 500ms --json", source.display()))
        .expect(1, &[])
        .json();
    assert_eq!(hunted["verdict"], "TLE");
    desk.run(&format!("validate {}", hunted["input"])).expect(0, &[]);
    desk.shell(hunted["replay"].as_str().unwrap()).expect(1, &["TLE"]);
}

#[test]
fn hunt_clears_a_quick_program() {
    Desk::new()
        .run("hunt --cmd 'giftbench solve' --time 500ms")
        .expect(0, &["OK after", "x the time limit", "x its time on uniform input"]);
}

#[test]
fn bench_checks_answers_and_ranks_the_right_ones_beside_the_solvers() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("ok.cpp", CORRECT).write("wrong.cpp", SENTINEL);
    let ran = desk
        .run("bench ok.cpp wrong.cpp --cases 50 --repeats 2 --family uniform")
        .expect(1, &["wrong.cpp: WA"]);
    let ranking = ran.stdout.split("Ranking at 50,000 roads").nth(1).unwrap();
    assert!(
        ["ok.cpp", "fast", "1.00x", "±", "M^"].iter().all(|text| ranking.contains(text))
            && !ranking.contains("wrong.cpp"),
        "{ranking}"
    );
    let limit = ranking.split("Against the 2 s limit").nth(1).unwrap();
    let verdict = |name: &str| {
        limit.lines().find_map(|line| line.strip_prefix(name)?.split_whitespace().next())
    };
    // `naive` is not run at 50,000 roads here.
    assert_eq!([verdict("ok.cpp"), verdict("naive")], [Some("yes"), Some("unknown")], "{limit}");
    let record: serde_json::Value =
        serde_json::from_str(&desk.read("results/stress/bench.json")).unwrap();
    let timings = record["timings"].as_array().unwrap();
    let is_repeated =
        |timing: &serde_json::Value| timing["samples_ms"].as_array().unwrap().len() == 2;
    assert!(!timings.is_empty() && timings.iter().all(is_repeated));
    for kind in ["html", "md", "svg"] {
        assert!(desk.read(&format!("results/stress/bench.{kind}")).contains("ok.cpp"), "{kind}");
    }
}

#[test]
fn hunt_reports_a_wrong_answer_and_claims_no_ratio_to_a_stopped_run() {
    needs!("g++");
    let desk = Desk::new();
    desk.run("hunt --cmd 'echo 1' --time 100ms").expect(1, &["WA on one of the inputs"]);
    desk.write("a.cpp", program("for (volatile int i = 0;;) i = 1;"));
    desk.run("hunt a.cpp --time-limit 50ms")
        .expect(1, &["TLE", "uniform input is far over the limit too"]);
}
