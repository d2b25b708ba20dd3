//! What `--resume` and `--watch` take a result to depend on.

use crate::support::*;
use rustix::process::Signal;

const PROBLEM: &str = "--reference ref.py --spec input.spec --cases 10";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("input.spec", "n; where; -9 <= n <= 9").write("ref.py", "print(input())");
    desk.write("a.py", "print(int(input()))");
    desk
}

fn is_kept(desk: &Desk, flags: &str) -> bool {
    desk.stress(&format!("{flags} --resume --json")).json()["candidates"][0]["resumed"] == true
}

#[test]
fn a_file_that_any_helper_reads_counts_and_a_kept_result_keeps_its_warnings() {
    needs!("python3");
    let desk = desk();
    desk.write("gen.py", "print(open('data.txt').read())")
        .write("data.txt", "1")
        .write("table.txt", "");
    let flags = "a.py --reference 'ref.py table.txt' --generator gen.py --cases 8";
    desk.stress(flags).expect(0, &["repeats itself"]);
    desk.stress(&format!("{flags} --resume")).expect(0, &["1 result kept", "repeats itself"]);
    for file in ["data.txt", "table.txt"] {
        desk.write(file, "2");
        assert!(!is_kept(&desk, flags) && is_kept(&desk, flags), "{file}");
    }
}

#[test]
fn a_program_whose_files_are_not_known_is_run_again() {
    needs!("python3");
    let desk = desk();
    desk.script("wrapper", "exec cat").write("b.py", "import os\nos.system('cat')");
    for candidate in ["wrapper", "--cmd cat", "b.py"] {
        desk.stress(&format!("{candidate} {PROBLEM}")).expect(0, &[]);
        desk.stress(&format!("{candidate} {PROBLEM} --resume")).expect(0, &["it was run again"]);
    }
}

#[test]
fn a_run_that_cannot_start_leaves_the_record() {
    needs!("python3");
    let (desk, flags) = (desk(), format!("a.py {PROBLEM}"));
    desk.stress(&flags).expect(0, &[]);
    for broken in ["def (", "import missing_module"] {
        desk.write("ref.py", broken).stress(&flags).expect(2, &["still that of an earlier run"]);
    }
    assert!(is_kept(desk.write("ref.py", "print(input())"), &flags));
}

#[test]
fn no_error_ends_the_watching_and_an_old_failure_that_is_invalid_now_is_dropped() {
    needs!("python3");
    let desk = desk();
    desk.write("input.spec", "n; where; n <=")
        .write("tests/1.in", "99\n")
        .write("a.py", "print(abs(int(input())))");
    let mut harness = desk.start(&format!("stress a.py {PROBLEM} --tests tests --watch"));
    let mut rounds = 1..;
    let mut save = |name: &str, text: &str| {
        desk.wait_for("log", "watching", rounds.next().unwrap());
        desk.write("saved", text).shell(&format!("mv saved {name}"));
    };
    save("input.spec", "n; where; -9 <= n <= 9");
    save("tests/1.in", "-5\n");
    save("tests/1.in", "5\n");
    save("input.spec", "n; where; 1 <= n <= 9");
    save("tests/2.in", "6\n");
    desk.wait_for("log", "watching", 6);
    let log = desk.read("log");
    assert!(
        log.contains("does not meet") && log.contains("WA") && log.contains("no longer be valid"),
        "{log}"
    );
    assert_verdict(&desk.record()["candidates"][0], "OK", "");
    assert_eq!(desk.record()["listed"].as_array().unwrap().len(), 2);
    assert_eq!(harness.signal(Signal::INT), Some(130));
}

#[test]
fn watching_sees_a_module_of_a_command() {
    needs!("python3");
    let desk = desk();
    desk.write("main.py", "import part").write("part.py", "print(0, input())");
    let _harness =
        desk.start(&format!("stress --cmd 'python3 main.py' {PROBLEM} --watch --no-shrink"));
    desk.wait_for("log", "watching", 1);
    desk.write("part.py", "print(input())").wait_for("log", "1 candidate passed", 1);
    let log = desk.read("log");
    let rule = log.lines().find(|line| line.starts_with("====")).expect(&log);
    assert!(rule.contains(", part.py changed ====") && rule.matches(':').count() == 2, "{rule}");
}
