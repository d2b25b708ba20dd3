//! A problem that is read from its statement.

use crate::support::*;
use serde_json::{Value, json};

/// It is as a browser copies it: with a line end after each formula, and 10^4 as 104.
const PAGE: &str = "A. Largest\ntime limit per test1 second\nmemory limit per test64 megabytes\n\
    Find the largest number.\n\nInput\nThe first line contains an integer n\n (1≤n≤104\n).\n\n\
    The second line contains n\n integers a1,a2,…,an\n (−109≤ai≤109\n).MORE\n\n\
    Output\nPrint it.\n\nExample\nInputCopy\n3\n1 5 2\nOutputCopy\n5\n";
const RUN: &str = "wrong.py --reference right.py --statement task.txt";
const SAVED: &str = "results/stress/input.spec";

fn desk(more: &str) -> Desk {
    let desk = Desk::new();
    desk.write("task.txt", PAGE.replace("MORE", more));
    desk.write("right.py", "input()\nprint(max(map(int, input().split())))");
    desk.write("wrong.py", "input()\nprint(max(0, *map(int, input().split())))");
    desk
}

#[test]
fn one_command_gets_from_a_copied_page_to_a_shrunk_input() {
    needs!("python3");
    let desk = desk("");
    let said = ["read task.txt: 1 sample", "64 MB", "  -10^9 <= a <= 10^9", "104 as 10^4", SAVED];
    desk.stress(RUN).expect(1, &said);
    let run = desk.record();
    let failure = &run["candidates"][0]["failure"];
    assert_eq!((&failure["head"], &failure["inferred"]), (&json!(["1", "-1"]), &Value::Null));
    assert_eq!(run["conditions"]["time_limit_ms"], 1000.0);
    desk.shell(failure["replay"].as_str().unwrap()).expect(1, &["WA"]);
}

#[test]
fn a_doubt_marks_the_input_until_it_is_deleted_and_stays_text() {
    needs!("python3");
    let desk = desk(" It is guaranteed that <script>\u{1B}[2J is tame.");
    let ran = desk.stress(RUN).expect(1, &["(inferred)", "not understood: \"It is guaranteed"]);
    assert!(!ran.stdout.contains('\u{1B}') && !ran.stderr.contains('\u{1B}'));
    let page = desk.read("results/stress/report.html");
    assert!(page.contains("&lt;script&gt;") && !page.contains("that <script>"));
    assert_eq!(desk.record()["candidates"][0]["failure"]["doubts"].as_array().unwrap().len(), 1);

    let saved = desk.read(SAVED);
    let edited: Vec<&str> = saved.lines().filter(|line| !line.starts_with("# unsure")).collect();
    desk.write(SAVED, edited.join("\n"));
    desk.stress(RUN).expect(1, &["was edited, so it is kept"]);
    assert_eq!(desk.read(SAVED), edited.join("\n"));
    assert_eq!(desk.judge(&format!("{RUN} --spec {SAVED}"))["failure"]["inferred"], Value::Null);
}

#[test]
fn the_reference_must_agree_with_the_samples() {
    needs!("python3");
    let desk = desk("");
    desk.write("right.py", "input()\nprint(min(map(int, input().split())))");
    let ran = desk.stress(RUN).expect(2, &["right.py", "sample-1"]);
    assert!(!ran.stdout.contains("wrong.py: OK"));
    desk.write("task.txt", PAGE.replace("MORE", "") + "2025\n");
    desk.stress(RUN).expect(2, &["read as 2 lines up to \"2025\""]);
}

#[test]
fn a_statement_that_allows_any_answer_blames_nobody() {
    needs!("python3");
    let desk = desk("");
    desk.write(
        "task.txt",
        desk.read("task.txt").replace("Print it.", "If there are several, print any."),
    );
    desk.stress(RUN).expect(2, &["several right answers", "--checker"]);
    assert_ne!(desk.record()["candidates"][0]["verdict"], "WA");
}

#[test]
fn where_nothing_fits_the_place_and_a_draft_are_given() {
    let desk = desk(" The third line contains an integer k (1≤k≤n).");
    let said = ["sample 1 ends where k should be", "nearest draft", "1 <= k <= n"];
    desk.stress(RUN).expect(2, &said);
    assert!(desk.read(SAVED).contains("\na[n]\nk\n"));
    desk.run("infer --statement task.txt").expect(2, &said);
}

#[test]
fn infer_prints_the_description_and_init_saves_it_with_the_samples() {
    needs!("python3");
    let desk = desk("");
    std::fs::remove_file(desk.path("sample.in")).unwrap();
    let spec = "n\na[n]\nwhere\n1 <= n <= 10^4\n-10^9 <= a <= 10^9\n";
    assert_eq!(desk.run("infer --statement task.txt").expect(0, &[]).stdout, spec);
    desk.run("init --statement task.txt").expect(0, &[]);
    assert_eq!((desk.read("input.spec"), desk.read("samples/1.ans")), (spec.into(), "5\n".into()));
    assert!(
        desk.read("giftbench.toml").starts_with("statement = \"task.txt\"\ntime-limit = \"1s\"")
    );
    desk.write("right.py", "print(6)");
    desk.stress("wrong.py --reference right.py").expect(2, &["samples/1.in"]);
}
