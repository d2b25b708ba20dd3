//! Candidates that are compared with each other, and problems with several right answers.

use crate::support::*;

const NUMBERS: &str = "--spec 'n; where; 1 <= n <= 100' --cases 25";

/// `same` and `echoes` print their input, `high` is wrong from 7 on, and so is `low`, otherwise.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.script("same", "cat").script("echoes", "read n; echo $n");
    desk.script("high", "read n; echo $((n < 7 ? n : n + 1))");
    desk.script("low", "read n; echo $((n < 7 ? n : n - 1))");
    desk
}

fn verdicts(desk: &Desk) -> Vec<String> {
    let run = desk.record();
    let all = run["candidates"].as_array().unwrap().iter();
    all.map(|it| format!("{} {}", it["name"], it["verdict"]).replace('"', "")).collect()
}

#[test]
fn a_candidate_that_is_outvoted_is_wrong_and_its_replay_votes_again() {
    let desk = desk();
    let ran = desk.stress(&format!("high same echoes --vote {NUMBERS}"));
    ran.expect(1, &["outvoted by same, echoes: line 1, token 1: expected 7, got 8"]);
    assert_eq!(verdicts(&desk), ["high WA", "same OK", "echoes OK"]);
    let replay = field(&desk.record(), "/candidates/0/failure/replay");
    desk.shell(replay.as_str().unwrap()).expect(1, &["outvoted by"]);
    desk.script("high", "cat").shell(replay.as_str().unwrap()).expect(0, &[]);
}

#[test]
fn a_tie_blames_nobody_and_is_in_every_report() {
    let desk = desk();
    let ran = desk.stress(&format!("high same --vote {NUMBERS} --junit ci.xml"));
    let ran = ran.expect(1, &["a tie on", "output of high\n            8\n"]);
    assert!(!ran.stdout.contains("WA") && !ran.stdout.contains("OK"), "{}", ran.stdout);
    let run = desk.record();
    assert_eq!(run["not_judged"].as_array().unwrap().len(), 2);
    let tie = field(&run, "/differences/0");
    assert_eq!([&tie["head"][0], &tie["outputs"][1]["output"]], ["7", "7"]);
    assert_eq!(desk.read("ci.xml").matches("type=\"tie\"").count(), 2);
    assert!(desk.read("results/stress/report.html").contains("a tie on"));
    desk.shell(tie["replay"].as_str().unwrap()).expect(1, &["a tie on"]);
}

#[test]
fn two_against_two_and_three_different_outputs_are_ties() {
    let desk = desk();
    desk.script("higher", "read n; echo $((n + (n > 6)))");
    for candidates in ["same high echoes higher", "same high low"] {
        desk.stress(&format!("{candidates} --vote {NUMBERS} --no-shrink")).expect(1, &["a tie on"]);
        assert_eq!(verdicts(&desk), [""; 0]);
        assert_eq!(desk.record()["differences"].as_array().unwrap().len(), 1);
    }
}

#[test]
fn a_crash_is_no_vote_and_nor_has_a_candidate_that_fails_an_answer_file() {
    let desk = desk();
    desk.script("dies", "read n; echo $((n < 7 ? n : n + 1)); [ $n -lt 7 ]");
    desk.stress(&format!("same high dies --vote {NUMBERS} --no-shrink")).expect(1, &["a tie on"]);
    assert_eq!(verdicts(&desk), ["dies RE"]);

    desk.script("higher", "read n; echo $((n + (n > 6)))")
        .write("t/1.in", "9")
        .write("t/1.ans", "9");
    desk.stress(&format!("same high higher --vote {NUMBERS} --tests t")).expect(1, &["no vote"]);
    assert_eq!(verdicts(&desk), ["same OK", "high WA", "higher WA"]);
}

#[test]
fn differing_from_a_candidate_that_was_outvoted_is_no_tie() {
    let desk = desk();
    desk.script("brute", "read n; echo $n; [ $n -lt 30 ]");
    let ran = desk.stress(&format!("same high brute --vote {NUMBERS} --no-shrink"));
    assert!(!ran.expect(1, &[]).stdout.contains("a tie"));
    assert_eq!(verdicts(&desk), ["same OK", "high WA", "brute RE"]);
}

#[test]
fn a_vote_goes_by_the_comparison_or_the_checker() {
    let desk = desk();
    desk.script("near", "read n; echo $n.0000001").script("twice", "read n; echo $n $n");
    let flags = format!("--vote {NUMBERS} --no-shrink");
    desk.stress(&format!("same near {flags}")).expect(1, &["a tie on", "--tolerance"]);
    desk.stress(&format!("same near {flags} --tolerance 1e-6")).expect(0, &[]);
    desk.script("check", "read a rest < $2; read b rest < $3; [ $a = $b ]");
    desk.stress(&format!("same twice high {flags} --checker check")).expect(1, &[]);
    assert_eq!(verdicts(&desk), ["same OK", "twice OK", "high WA"]);
}

#[test]
fn a_run_that_cannot_be_a_vote_says_what_to_type() {
    let desk = desk();
    for (flags, advice) in [
        (format!("same {NUMBERS}"), "two or more candidates"),
        (format!("same high --reference echoes {NUMBERS}"), "the reference echoes gives"),
        (format!("same high --interactor echoes {NUMBERS}"), "the interactor judges"),
        (format!("same high --shard 1/2 {NUMBERS}"), "leave out --shard"),
        ("same high".to_owned(), "add --statement, --spec or --generator"),
    ] {
        desk.stress(&format!("{flags} --vote")).expect(2, &[advice]);
    }
    desk.script("mute", "true").script("dumb", ":");
    desk.stress(&format!("mute dumb --vote {NUMBERS}")).expect(2, &["--file-io"]);
}

#[test]
fn a_vote_is_resumed_only_if_no_candidate_has_changed() {
    let desk = desk();
    let (right, wrong) = ("print(input())", "print(int(input()) + 1)");
    desk.write("a.py", right).write("b.py", right).write("c.py", wrong);
    let flags =
        "a.py b.py c.py --vote --spec 'n; where; 1 <= n <= 9' --cases 2 --no-shrink --resume";
    desk.stress(flags).expect(1, &[]);
    desk.stress(flags).expect(1, &["3 results kept"]);
    desk.write("b.py", wrong).stress(flags).expect(1, &[]);
    assert_eq!(verdicts(&desk), ["a.py WA", "b.py OK", "c.py OK"]);
}

#[test]
fn without_a_vote_a_disagreement_is_a_warning() {
    let desk = desk();
    let texts = ["the candidates disagree: same and high", "--vote", "--reference"];
    desk.stress(&format!("same high {NUMBERS}")).expect(0, &texts);
    let ran = desk.stress(&format!("same echoes {NUMBERS}")).expect(0, &[]);
    assert!(!ran.stdout.contains("disagree"), "{}", ran.stdout);
}

#[test]
fn what_looks_like_another_right_answer_names_the_checker() {
    let desk = desk();
    desk.script("left", "read n; echo 0 $n").script("right", "read n; echo 1 $((n - 1))");
    desk.gets(&format!("left --reference right {NUMBERS}"), "WA", "add --checker");
    desk.write("1.in", "5").write("1.ans", "2 3");
    desk.stress("left --reference right --tests 1.in").expect(2, &["contradicts", "add --checker"]);
}

#[test]
fn another_layout_is_one_note() {
    let desk = desk();
    desk.script("row", "read n; echo $n $n").script("column", "read n; echo $n; echo $n");
    desk.script("trails", "read n; printf \"$n $n \"");
    desk.stress(&format!("column trails --reference row {NUMBERS}")).expect(0, &["line break"]);
    let notes = |at: usize| desk.record()["candidates"][at]["notes"].as_array().unwrap().len();
    assert_eq!([notes(0), notes(1)], [1, 0]);
}

#[test]
fn a_reference_that_reads_more_or_less_than_the_input_gets_a_hint() {
    let desk = desk();
    desk.script("starves", "echo 'EOFError: EOF when reading a line' >&2; exit 1");
    desk.stress(&format!("same --reference starves {NUMBERS}")).expect(2, &["ran out of input"]);
    desk.script("adds", "read n; read k; echo $((n + ${k:-0}))");
    desk.stress(&format!("same --reference adds {NUMBERS}")).expect(0, &["reads past the end"]);
    let pairs = "--spec 'n; k; where; 1 <= n, k <= 100' --cases 5";
    desk.stress(&format!("echoes --reference echoes {pairs}")).expect(0, &["the last line"]);
    let ran = desk.stress(&format!("adds --reference adds {pairs}")).expect(0, &[]);
    assert!(!ran.stdout.contains("may not match"), "{}", ran.stdout);
}
