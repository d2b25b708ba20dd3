//! The README's commands work, and print what it says that they print.

use crate::support::*;

const README: &str = include_str!("../../README.md");

fn with_examples() -> Desk {
    let desk = Desk::new();
    desk.shell(&format!("cp -R '{}' .", in_project("examples").display())).expect(0, &[]);
    desk
}

/// The same command on fewer cases.
fn shortened(line: &str) -> String {
    line.replace("giftbench stress", "giftbench stress --cases 100 --no-checked-build")
        .replace("giftbench bench", "giftbench bench --family uniform --repeats 1")
        .replace("--time 5s", "--time 500ms")
}

#[test]
fn the_readmes_commands_run() {
    needs!("g++", "python3");
    let desk = with_examples();
    let (mut commands, mut outputs) = (0, 0);
    for block in README.split("```").skip(1).step_by(2) {
        let lines = block.lines().map(|line| line.trim_start_matches("$ "));
        for line in lines.filter(|line| line.starts_with("giftbench ")) {
            // Only the correct example passes.
            let code = i32::from(line.contains("examples/") && !line.contains("correct.cpp"));
            commands += 1;
            let Some(session) = block.strip_prefix("console\n") else {
                desk.shell(&shortened(line)).expect(code, &[]);
                continue;
            };
            let ran = desk.shell(line).expect(code, &[]);
            for expected in session.lines().skip(1) {
                // Three dots stand for what differs from one machine to the next.
                let matches =
                    |printed: &str| expected.split("...").all(|part| printed.contains(part));
                assert!(ran.stdout.lines().any(matches), "{expected:?} is not in:\n{}", ran.stdout);
                outputs += 1;
            }
        }
    }
    assert!(commands >= 5 && outputs >= 10);
}

#[test]
fn the_commands_for_other_problems_find_their_bugs() {
    needs!("g++", "python3");
    let desk = with_examples();
    let block = include_str!("../../docs/problems.md").split("```").nth(1).unwrap();
    let (mut moves, mut printed) = (String::new(), String::new());
    for line in block.lines().skip(1) {
        if line.starts_with("cd ") {
            moves += &format!("{line}\n");
        } else {
            printed += &desk.shell(&format!("{moves}{line}")).expect(1, &[": WA on "]).stdout;
        }
    }
    let counts = [": WA on ", "solution.cpp: WA on gen-", "got       0\n"];
    assert_eq!(counts.map(|text| printed.matches(text).count()), [3, 1, 2], "{printed}");
}

#[test]
fn the_checker_on_that_page_takes_any_order_and_nothing_else() {
    needs!("python3");
    let page = include_str!("../../docs/problems.md");
    let desk = Desk::new();
    desk.write("check.py", page.split("```").find_map(|it| it.strip_prefix("python\n")).unwrap());
    for (printed, verdict) in [("2 1", "OK"), ("2 2", "WA")] {
        let flags = "--reference 'read n; echo 1 2' --checker check.py --tests sample.in";
        desk.gets(&format!("--cmd 'echo {printed}' {flags}"), verdict, "");
    }
}
