//! Interactive problems. The program guesses a number, and is told `<`, `>` or `=`.

use crate::support::*;
use serde_json::json;

const SPEC: &str = "--spec 'x; where; 1 <= x <= 100'";
const SEARCH: &str = "low, high = 1, 100\nwhile True:\n    guess = (low + high) // 2\n    print(guess, flush=True)\n    reply = input()\n    if reply == '=':\n        break\n    low, high = (guess + 1, high) if reply == '>' else (low, guess - 1)\n";

/// With these statuses for right and wrong.
fn interactor(right: u8, wrong: u8) -> String {
    format!(
        "import os, sys, time\nx = int(open(sys.argv[1]).read())\ndef reject(why):\n    print(why, file=sys.stderr)\n    os._exit({wrong})\n\
         for turn in range(7):\n    line = sys.stdin.readline().strip()\n    if line == 'bye':\n        os.close(1)\n        time.sleep(0.2)\n    if line == 'boom':\n        raise KeyError\n    \
         if not line.isdigit():\n        reject('no guess')\n    print('=<>'[(int(line) > x) - (int(line) < x)], flush=True)\n    \
         if int(line) == x:\n        if {right} == 0:\n            print(turn + 1, file=open(sys.argv[2], 'w'))\n        exit({right})\nreject('too many guesses')\n"
    )
}

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("judge.py", interactor(0, 1)).write("right.py", SEARCH).write("one.in", "30\n");
    desk
}

#[test]
#[ignore = "takes several seconds"]
fn a_failure_is_generated_shrunk_and_shown_with_its_dialogue() {
    needs!("python3");
    let desk = desk();
    desk.stress(&format!("right.py --interactor judge.py {SPEC} --cases 30"))
        .expect(0, &["OK on 30 cases\n"]);
    desk.write("short.py", SEARCH.replace("1, 100", "1, 90"));
    let failure = desk.judge(&format!("short.py --interactor judge.py {SPEC}"))["failure"].take();
    assert_eq!(
        (&failure["head"], &failure["dialogue"][0], &failure["dialogue"][1]),
        (&json!(["91"]), &json!("program: 45"), &json!("  judge: >"))
    );
    desk.shell(failure["replay"].as_str().unwrap())
        .expect(1, &["dialogue  program: 45", "the interactor says: too many guesses"]);
    assert!(desk.read("results/stress/report.html").contains("judge: &gt;"));
}

#[test]
#[ignore = "takes several seconds"]
fn the_verdict_is_right_whichever_side_ends_first() {
    needs!("python3");
    let rows = [
        ("print('what', flush=True)\ninput()".to_owned(), "WA", "no guess"),
        ("print('what', flush=True)\nexit(3)".to_owned(), "WA", "no guess"),
        ("print('bye', flush=True)\ninput()".to_owned(), "WA", "no guess"),
        ("for _ in range(10**7):\n    print(1, flush=True)".to_owned(), "WA", "too many"),
        ("print('what', flush=True)\nsum(range(10**9))".to_owned(), "WA", "no guess"),
        ("pass".to_owned(), "WA", "no guess"),
        ("print(1, flush=True)\ninput()\nexit(3)".to_owned(), "RE", "status 3"),
        (format!("{SEARCH}exit(3)"), "RE", "status 3"),
        (format!("{SEARCH}sum(range(10**9))"), "TLE", "CPU time"),
        (format!("{SEARCH}import time\ntime.sleep(20)"), "TLE", "still waiting"),
        ("sum(range(10**9))".to_owned(), "TLE", "CPU time"),
        ("x = b'x' * (400 << 20)\ninput()".to_owned(), "MLE", "MB"),
        (
            "import sys\nsys.stdout.write('50\\n')\nsys.stdin.readline()".to_owned(),
            "TLE",
            "missing flush",
        ),
        ("import os\nos.read(0, 1)\nos._exit(0)".to_owned(), "TLE", "missing flush"),
    ];
    let desk = desk();
    for (code, verdict, text) in rows {
        desk.write("it.py", &code);
        desk.gets("it.py --interactor judge.py --tests one.in --time-limit 1s", verdict, text);
    }
    desk.write("it.py", "print('boom', flush=True)\ninput()");
    desk.stress("it.py --interactor judge.py --tests one.in")
        .expect(2, &["the interactor judge.py", "KeyError"]);
}

#[test]
#[ignore = "takes several seconds"]
fn the_interactors_time_and_memory_are_not_the_candidates_and_it_is_contained() {
    needs!("python3");
    for (desk, flags) in modes() {
        desk.write("right.py", SEARCH).write("one.in", "30\n");
        let load = "import time\nheld = b'x' * (300 << 20)\nwhile time.process_time() < 1.8: pass";
        desk.write("judge.py", format!("{load}\n{}", interactor(0, 1)));
        let arguments = "right.py --interactor judge.py --tests one.in --time-limit 0.3s";
        desk.gets(&format!("{arguments} {flags}"), "OK", "");
    }
    let desk = desk();
    desk.write("judge.py", format!("open({:?}, 'w')\n{}", desk.path("escaped"), interactor(0, 1)));
    let run = desk.stress("right.py --interactor judge.py --tests one.in --json").json();
    let is_free = field(&run, "/conditions/sandbox") == "unavailable";
    assert_eq!(
        (desk.path("escaped").exists(), run["helper_failure"].is_null()),
        (is_free, is_free)
    );
}

#[test]
fn a_checker_compares_what_the_interactor_wrote_down_and_a_rejected_reference_blames_nobody() {
    needs!("python3");
    let desk = desk();
    desk.write(
        "check.py",
        "import sys\nexit(int(open(sys.argv[2]).read()) > int(open(sys.argv[3]).read()))",
    );
    desk.write("slow.py", format!("print(99, flush=True)\ninput()\n{SEARCH}"))
        .write("one.in", "25\n");
    let flags = "--interactor judge.py --checker check.py --tests one.in";
    desk.stress(&format!("right.py slow.py {flags} --reference right.py"))
        .expect(1, &["right.py: OK", "slow.py: WA"]);
    desk.write("mute.py", "pass")
        .stress(&format!("right.py {flags} --reference mute.py"))
        .expect(2, &["the reference mute.py is rejected"]);
}

#[test]
fn a_dialogue_is_judged_on_the_portable_back_end() {
    let desk = Desk::new().portable();
    desk.script("judge", "cat $1; read reply; [ $reply = 6 ]").write("one.in", "3\n");
    for (reply, verdict) in [("echo $((2 * n))", "OK"), ("echo $n", "WA"), ("exit 3", "RE")] {
        desk.script("a", &format!("read n; {reply}"));
        desk.gets("a --interactor ./judge --tests one.in", verdict, "");
    }
}

#[test]
fn an_interactive_package_is_judged() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("p/problem.yaml", "problem_format_version: 2025-09\ntype: interactive")
        .write("p/output_validator/v.py", interactor(42, 43));
    desk.write("p/data/secret/1.in", "1\n")
        .write("p/data/secret/2.in", "100\n")
        .write("p/data/secret/1.ans", "")
        .write("p/data/secret/2.ans", "");
    desk.write("p/input_validators/v.py", "exit(42)").write("p/submissions/accepted/a.py", SEARCH);
    desk.write("p/submissions/wrong_answer/w.py", SEARCH.replace("1, 100", "1, 90"))
        .write("p/submissions/time_limit_exceeded/t.py", "input()");
    desk.stress("--problem p --cases 20").expect(0, &["3 of 3 submissions as declared"]);
}
