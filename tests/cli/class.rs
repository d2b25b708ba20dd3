//! Many candidates: verdicts as they are settled, the record on disk, and `--resume`.

use crate::support::*;
use rustix::process::Signal;
use serde_json::Value;

const RIGHT: &str = "exec giftbench solve";

fn resumed(run: &Value) -> Vec<bool> {
    run["candidates"].as_array().unwrap().iter().map(|judged| judged["resumed"] == true).collect()
}

#[test]
fn a_run_that_is_killed_has_told_and_saved_what_was_settled() {
    needs!("gcc");
    let desk = Desk::new();
    let waits = format!("[ -e '{}' ] || sleep 20\n{RIGHT}", desk.path("go").display());
    desk.write("a.c", CORRECT).write("b.c", "int main(void) { return 0; }").script("c", &waits);
    let arguments = "stress a.c b.c ./c --no-checked-build --cases 5 --plan light --time-limit 20s";
    let mut running = desk.start(arguments);
    desk.wait_for("results/stress/run.json", "\"name\": \"b.c\"", 1);
    assert_eq!(running.signal(Signal::KILL), None);
    let log = desk.read("log");
    assert!(log.contains("[1/3] a.c: OK on 5 cases") && log.contains("[2/3] b.c: WA"), "{log}");
    assert_eq!(desk.record()["interrupted"], true);

    desk.write("go", "").run(&format!("{arguments} --resume")).expect(
        1,
        &[
            "a.c: OK on 5 cases (kept)",
            "2 results kept from the earlier run",
            "1 of 3 candidates failed",
        ],
    );
    assert_eq!(resumed(&desk.record()), [true, true, false]);
    assert_eq!(desk.record()["interrupted"], false);
}

#[test]
fn a_result_is_kept_only_while_nothing_that_it_rests_on_has_changed() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("a.py", "print(input())")
        .write("b.py", "print(0)")
        .write("right.py", "print(input())");
    desk.write("t/1.in", "1\n").write("n.spec", "n; where; 1 <= n <= 9");
    let settings = "reference = 'right.py'\nspec = 'n.spec'\ntests = 't'\n";
    desk.write("giftbench.toml", settings);
    let kept = |flags: &str| {
        let ran = desk.stress(&format!("a.py b.py --cases 4 --resume --json {flags}"));
        resumed(&ran.expect(1, &[]).json())
    };
    assert_eq!(kept(""), [false, false]);
    assert_eq!(kept("--jobs 1"), [true, true]);
    desk.write("a.py", "print(int(input()))");
    assert_eq!(kept(""), [false, true]);
    desk.shell("rm -r results/stress/failures").expect(0, &[]);
    assert_eq!(kept(""), [true, false]);
    let changes: [&dyn Fn() -> &'static str; 5] = [
        &|| (desk.write("right.py", "print(int(input()))"), "").1,
        &|| (desk.write("t/1.in", "2\n"), "").1,
        &|| (desk.write("n.spec", "n; where; 1 <= n <= 8"), "").1,
        &|| (desk.write("giftbench.toml", format!("{settings}ignore-case = true")), "").1,
        &|| "--seed 1",
    ];
    for (at, change) in changes.iter().enumerate() {
        assert_eq!(kept(change()), [false, false], "change {at}");
    }
}

#[test]
fn a_record_that_cannot_be_resumed_from_is_left_alone() {
    let desk = Desk::new();
    desk.script("a", RIGHT).write("results/stress/run.json", "{");
    desk.stress("./a --resume").expect(2, &["cannot resume", "is not the record"]);
    assert_eq!(desk.read("results/stress/run.json"), "{");
    desk.stress("--resume").expect(2, &["--resume keeps the results of candidates"]);
}
