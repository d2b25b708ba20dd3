//! Cases per second, against other ways to stress-test.

use crate::common::{GIFTBENCH, in_project, version};
use crate::{Row, TEXTBOOK, compile, median, result, timed};
use anyhow::Result;
use std::path::Path;
use std::process::Command;

const ROUNDS: usize = 5;
const PYTHON_SOLUTION: &str = "tests/candidates/correct/forest.py";
/// The usual loop. Its arguments: the cases, the generator, the reference, Python and the script.
const SHELL_LOOP: &str = r#"for seed in $(seq "$1"); do
    "$2" "$seed" > case.in && "$3" < case.in > case.ans && "$4" "$5" < case.in > case.out &&
    cmp -s case.ans case.out || exit 1
done"#;

/// A command, and the number of cases that it runs.
type Tester = (Command, u32);

/// The rows, and whether every baseline is installed.
pub(crate) fn rows(directory: &Path, textbook: &Path) -> Result<(Vec<Row>, bool)> {
    let generator = compile(&in_project("benches/targets/random_offer.cpp"), directory)?;
    let in_directory = |program: &str| {
        let mut command = Command::new(program);
        command.current_dir(directory);
        command
    };
    let ours = |candidate: Option<&Path>, jobs: &str, cases: u32| {
        let mut command = in_directory(GIFTBENCH);
        command.arg("stress").args(candidate).args([
            "--no-checked-build",
            "--size",
            "tiny",
            "--jobs",
            jobs,
            "--cases",
            &cases.to_string(),
        ]);
        (command, cases)
    };
    let stressed = || {
        let mut command = in_directory(which::which("stressed").ok()?.to_str()?);
        command.arg("-s").arg(&generator).arg("-c").args([textbook, textbook]).args([
            "-n",
            "2000",
            "--no-progress",
        ]);
        Some((command, 2_000))
    };
    let shell_loop = || {
        version("python3")?;
        // A version manager's wrapper would slow the baseline unfairly.
        let (_, python) =
            timed(Command::new("python3").args(["-c", "import sys; print(sys.executable)"]))
                .ok()?;
        let mut command = in_directory("sh");
        command
            .args(["-c", SHELL_LOOP, "sh", "100"])
            .args([&generator, textbook])
            .arg(python.trim())
            .arg(in_project(PYTHON_SOLUTION));
        Some((command, 100))
    };

    let comparisons = [
        (
            "C++ source, against `stressed`",
            stressed(),
            ours(Some(&in_project(TEXTBOOK)), "2", 20_000),
            12.0,
        ),
        (
            "Prebuilt dynamic executable, against `stressed`",
            stressed(),
            ours(Some(textbook), "2", 4_000),
            2.0,
        ),
        (
            "Python source, against a shell loop",
            shell_loop(),
            ours(Some(&in_project(PYTHON_SOLUTION)), "2", 4_000),
            10.0,
        ),
        (
            "Built-in diff, `--jobs 2` against `--jobs 1`",
            Some(ours(None, "1", 300_000)),
            ours(None, "2", 300_000),
            1.8,
        ),
    ];
    let has_every_baseline = comparisons.iter().all(|comparison| comparison.1.is_some());
    let rows = comparisons
        .into_iter()
        .map(|(what, baseline, ours, target)| compare(what, baseline, ours, target));
    Ok((rows.collect::<Result<_>>()?, has_every_baseline))
}

fn compare(what: &str, baseline: Option<Tester>, mut ours: Tester, target: f64) -> Result<Row> {
    eprintln!("{what}");
    let Some(mut baseline) = baseline else {
        return Ok([what, "not installed", "-", "-", &format!("{target}x"), "not measured"]
            .map(str::to_owned));
    };
    let rate = |(command, cases): &mut Tester| {
        timed(command).map(|(seconds, _)| f64::from(*cases) / seconds)
    };
    rate(&mut ours)?;
    let (mut their_rates, mut our_rates) = (Vec::new(), Vec::new());
    for _ in 0..ROUNDS {
        their_rates.push(rate(&mut baseline)?);
        our_rates.push(rate(&mut ours)?);
    }
    let (theirs, ours) = (median(their_rates), median(our_rates));
    let ratio = ours / theirs;
    Ok([
        what.to_owned(),
        format!("{theirs:.0}/s"),
        format!("{ours:.0}/s"),
        format!("{ratio:.2}x"),
        format!("{target}x"),
        result(ratio >= target),
    ])
}
