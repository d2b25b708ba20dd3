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
