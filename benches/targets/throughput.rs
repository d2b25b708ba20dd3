//! Cases per second, against other ways to stress-test.

use crate::common::{GIFTBENCH, in_project};
use crate::measure::{CONTEST_STYLE, DESCRIPTION, Row, TEXTBOOK, compile, in_turns, row, timed};
use anyhow::{Result, ensure};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROUNDS: usize = 5;
const GENERATOR: &str = "benches/targets/random_offer.cpp";
const PYTHON_GENERATOR: &str = "benches/targets/random_offer.py";
const PYTHON: &str = "tests/candidates/correct/forest.py";
const RUST: &str = "tests/candidates/correct/kruskal.rs";
const JAVA: &str = "tests/candidates/correct/Forest.java";
/// The usual stress-test loop. Its arguments are the number of cases, and the commands of the
/// generator, the reference and the candidate.
const SHELL_LOOP: &str = r#"for seed in $(seq "$1"); do
    eval "$2 $seed" > case.in && eval "$3" < case.in > case.ans && eval "$4" < case.in > case.out &&
    cmp -s case.ans case.out || exit 1
done"#;

struct Tester {
    command: Command,
    cases: u32,
}

impl Tester {
    /// Runs the cases, and returns how many it did a second. giftbench's record must show that it
    /// judged the output of every one.
    fn rate(&mut self) -> Result<f64> {
        let (seconds, printed) = timed(&mut self.command)?;
        if self.command.get_program() == GIFTBENCH {
            let run: Value = serde_json::from_str(&printed)?;
            let judged = &run["candidates"][0];
            let cases = if judged.is_null() { &run["solver_cases"] } else { &judged["cases"] };
            let is_whole = *cases == self.cases && judged["unchecked"].is_null();
            ensure!(is_whole, "{:?} left cases out", self.command);
        }
        Ok(f64::from(self.cases) / seconds)
    }
}

/// The rows, and whether every baseline is installed.
pub(crate) fn rows(directory: &Path, textbook: &Path) -> Result<(Vec<Row>, bool)> {
    let path = |path: &Path| path.display().to_string();
    let (built_generator, built) =
        (path(&compile(&in_project(GENERATOR), directory)?), path(textbook));
    let [generator, python_generator, source, script, rust, java, contest] =
        [GENERATOR, PYTHON_GENERATOR, TEXTBOOK, PYTHON, RUST, JAVA, CONTEST_STYLE]
            .map(|file| path(&in_project(file)));
    let tester = |program: PathBuf, words: &[&str], cases: u32| {
        let mut command = Command::new(program);
        command.current_dir(directory).args(words);
        Tester { command, cases }
    };
    let ours = |words: &[&str], jobs: &str, cases: u32| {
        let count = cases.to_string();
        let start = ["stress", "--json", "--no-checked-build", "--jobs", jobs, "--cases", &count];
        tester(GIFTBENCH.into(), &[&start, words].concat(), cases)
    };
    let tiny =
        |words: &[&str], cases: u32| ours(&[words, &["--size", "tiny"]].concat(), "2", cases);
    let stressed = |candidate: &str| {
        let words =
            ["-s", &built_generator, "-c", &built, candidate, "-n", "2000", "--no-progress"];
        Some(tester(which::which("stressed").ok()?, &words, 2_000))
    };
    // A version manager's wrapper would slow the baseline unfairly.
    let python =
        timed(Command::new("python3").args(["-c", "import sys; print(sys.executable)"])).ok();
    let shell_loop = |programs: [&str; 3]| {
        let python = python.as_ref()?.1.trim();
        let [generator, reference, candidate] = programs.map(|program| {
            let interpreter = program.ends_with(".py").then_some(python);
            shell_words::join(interpreter.into_iter().chain([program]))
        });
        let words = ["-c", SHELL_LOOP, "sh", "100", &generator, &reference, &candidate];
        Some(tester("sh".into(), &words, 100))
    };
    let built_contest = path(&compile(Path::new(&contest), directory)?);
    let java_by_exec =
        |cases: u32| which::which("javac").ok().map(|_| tiny(&[&java, "--no-fork-server"], cases));
    let built_rust = path(&directory.join("kruskal"));
    let words = ["--edition=2021", "-Copt-level=3", &rust, "-o", &built_rust];
    timed(Command::new("rustc").args(words))?;

    #[rustfmt::skip]
    let comparisons = [
        ("Gift, C++ source, against `stressed`", stressed(&built), tiny(&[&source], 20_000), 40.0),
        ("Gift, Rust source, against `stressed`", stressed(&built_rust), tiny(&[&rust], 20_000), 25.0),
        (
            "Gift, contest-style C++ with 50 MB of arrays, against `stressed`",
            stressed(&built_contest),
            tiny(&[&contest], 20_000),
            25.0,
        ),
        (
            "Own generator, reference and candidate in C++, against `stressed`",
            stressed(&built),
            ours(&[&source, "--reference", &source, "--generator", &generator], "2", 10_000),
            12.0,
        ),
        (
            "Description, with C++ reference and candidate, against `stressed`",
            stressed(&built),
            tiny(&[&source, "--reference", &source, "--spec", DESCRIPTION], 10_000),
            20.0,
        ),
        (
            "Python generator and reference, C++ candidate, against a shell loop",
            shell_loop([&python_generator, &script, &built]),
            ours(&[&source, "--reference", &script, "--generator", &python_generator], "2", 2_000),
            15.0,
        ),
        ("Gift, Java source, 8,000 cases, against `--no-fork-server`", java_by_exec(150), tiny(&[&java], 8_000), 10.0),
        ("Gift, Java source, 1,000 cases, against `--no-fork-server`", java_by_exec(500), tiny(&[&java], 1_000), 10.0),
        ("Gift, prebuilt dynamic executable, against `stressed`", stressed(&built), tiny(&[&built], 4_000), 2.0),
        ("Gift, Python source, against a shell loop", shell_loop([&built_generator, &built, &script]), tiny(&[&script], 4_000), 10.0),
        ("Built-in diff, `--jobs 2` against `--jobs 1`", Some(ours(&["--size", "tiny"], "1", 300_000)), tiny(&[], 300_000), 1.8),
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
    // This first run fills the build cache.
    ours.rate()?;
    let (theirs, ours) = in_turns(ROUNDS, || baseline.rate(), || ours.rate())?;
    let ratio = ours / theirs;
    let [theirs, ours] = [theirs, ours].map(|rate| format!("{rate:.0}/s"));
    Ok(row([what, &theirs, &ours, &format!("{ratio:.2}x"), &format!("{target}x")], ratio >= target))
}
