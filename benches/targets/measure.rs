//! Building and timing the two sides of a target, and the row that compares them.

use crate::common::GIFTBENCH;
use crate::median::median;
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// The textbook solution that the targets are stated against.
pub(crate) const TEXTBOOK: &str = "examples/candidates/correct.cpp";
/// The same algorithm with `bits/stdc++.h`, iostreams and 50 MB of static arrays.
pub(crate) const CONTEST_STYLE: &str = "benches/targets/contest_style.cpp";
/// Gift's input as a description.
pub(crate) const DESCRIPTION: &str = "n m; G S; repeat m { x y g s }; where; 2 <= n <= 200; \
                                      1 <= m <= 50000; 1 <= x, y <= n; 1 <= G, S, g, s <= 10^9";
pub(crate) const HEADER: [&str; 6] = ["what", "baseline", "giftbench", "ratio", "target", "result"];

pub(crate) type Row = [String; 6];

/// The cells are the first five of `HEADER`.
pub(crate) fn row(cells: [&str; 5], is_met: bool) -> Row {
    let result = if is_met { "met" } else { "**missed**" };
    std::array::from_fn(|at| cells.get(at).unwrap_or(&result).to_string())
}

pub(crate) fn compile(source: &Path, directory: &Path) -> Result<PathBuf> {
    let program = directory.join(source.file_stem().unwrap_or_default());
    let mut compiler = Command::new("g++");
    timed(compiler.arg("-O2").arg(source).arg("-o").arg(&program))
        .context("the baselines need g++")?;
    Ok(program)
}

/// The seconds that a command takes by the wall clock, and what it prints. It must succeed.
pub(crate) fn timed(command: &mut Command) -> Result<(f64, String)> {
    let started = Instant::now();
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let seconds = started.elapsed().as_secs_f64();
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    ensure!(output.status.success(), "{command:?} failed: {stderr}");
    Ok((seconds, stdout.into_owned()))
}

/// The peak memory of giftbench with these arguments, in bytes. A child's peak starts at its parent's,
/// so the parent is a small `sh`, which afterwards becomes Python to report on its children.
pub(crate) fn peak_memory(directory: &Path, words: &[&str]) -> Result<f64> {
    const SCRIPT: &str = r#""$0" "$@" > /dev/null && exec python3 -c "
from resource import *
print(getrusage(RUSAGE_CHILDREN).ru_maxrss)""#;
    let mut shell = Command::new("sh");
    let (_, kilobytes) =
        timed(shell.current_dir(directory).args(["-c", SCRIPT, GIFTBENCH]).args(words))?;
    Ok(kilobytes.trim().parse::<f64>()? * 1024.0)
}

pub(crate) fn median_of(rounds: usize, measure: impl Fn() -> Result<f64>) -> Result<f64> {
    (0..rounds).map(|_| measure()).collect::<Result<_>>().map(median)
}

/// The medians of two measurements. They take turns, so that a slow spell of the machine falls on
/// both.
pub(crate) fn in_turns(
    rounds: usize,
    mut first: impl FnMut() -> Result<f64>,
    mut second: impl FnMut() -> Result<f64>,
) -> Result<(f64, f64)> {
    let (firsts, seconds) =
        (0..rounds).map(|_| Ok((first()?, second()?))).collect::<Result<_>>()?;
    Ok((median(firsts), median(seconds)))
}
