//! The README's commands work, and print what it says that they print.

use crate::support::*;

const README: &str = include_str!("../../README.md");

#[test]
fn the_readmes_commands_run() {
    needs!("g++", "python3");
    let desk = Desk::new();
    desk.shell(&format!("cp -R '{}' .", in_project("examples").display())).expect(0, &[]);
    let mut commands = 0;
    for block in README.split("```").skip(1).step_by(2) {
        for line in block
            .lines()
            .map(|line| line.trim_start_matches("$ "))
            .filter(|line| line.starts_with("giftbench "))
        {
            // Only the correct example passes.
            let fails = line.contains("examples/") && !line.contains("correct.cpp");
            let ran = desk.shell(line).expect(i32::from(fails), &[]);
            commands += 1;
            let shown =
                block.strip_prefix("console\n").into_iter().flat_map(|block| block.lines().skip(1));
            for expected in shown {
                // Three dots stand for what differs from one machine to the next.
                let matches =
                    |printed: &str| expected.split("...").all(|part| printed.contains(part));
                assert!(ran.stdout.lines().any(matches), "{expected:?} is not in:\n{}", ran.stdout);
            }
        }
    }
    assert!(commands >= 5);
}

#[test]
fn the_commands_for_other_problems_find_their_bugs() {
    needs!("g++", "python3");
    let desk = Desk::new();
    desk.shell(&format!("cp -R '{}' .", in_project("examples").display())).expect(0, &[]);
    let block = include_str!("../../docs/problems.md").split("```").nth(1).unwrap();
    let (moves, runs): (Vec<_>, Vec<_>) =
        block.lines().skip(1).enumerate().partition(|(_, line)| line.starts_with("cd "));
    assert!(runs.len() >= 3);
    for (at, line) in runs {
        let before = moves.iter().filter(|(place, _)| *place < at).map(|(_, line)| *line);
        desk.shell(&before.chain([line]).collect::<Vec<&str>>().join("\n"))
            .expect(1, &[": WA on "]);
    }
}

#[test]
fn the_checker_on_that_page_takes_any_order_and_nothing_else() {
    needs!("python3");
    let page = include_str!("../../docs/problems.md");
    let desk = Desk::new();
    desk.write("check.py", page.split("```").find_map(|it| it.strip_prefix("python\n")).unwrap());
    for (printed, verdict) in [("2 1", "OK"), ("2 2", "WA")] {
        let flags = "--reference 'echo 1 2' --checker check.py --tests sample.in";
        assert_verdict(&desk.judge(&format!("--cmd 'echo {printed}' {flags}")), verdict, "");
    }
}
