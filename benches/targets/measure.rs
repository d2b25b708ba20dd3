//! Building and timing the two sides of a target, and the row that compares them.

use crate::median::median;
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// The textbook solution that the targets are stated against.
pub(crate) const TEXTBOOK: &str = "examples/candidates/correct.cpp";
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
