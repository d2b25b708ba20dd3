//! Measures each speed target beside its baseline, in one run.

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/median.rs"]
mod median;
#[path = "../common/page.rs"]
mod page;
mod solver;
mod throughput;

use anyhow::{Context, Result, ensure};
use common::{in_project, is_benchmarking};
use median::median;
use page::Page;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// The textbook solution that the targets are stated against.
const TEXTBOOK: &str = "examples/candidates/correct.cpp";

/// One line of the table: what, the baseline, giftbench, the ratio, the target, and the result.
type Row = [String; 6];

fn main() -> Result<()> {
    if !is_benchmarking() {
        return Ok(());
    }
    let directory = tempfile::tempdir()?;
    let textbook = compile(&in_project(TEXTBOOK), directory.path())?;
    let mut page = Page::new("Speed targets", "targets");
    let header = ["what", "baseline", "giftbench", "ratio", "target", "result"];

    let (rows, has_every_baseline) = throughput::rows(directory.path(), &textbook)?;
    page.section(
        "Cases per second",
        "Tiny cases on two cores, with a warm build cache, and limits and sandbox on.",
    );
    page.table(header, &rows);
    solver::sections(&mut page, header, directory.path(), &textbook)?;
    page.publish(if has_every_baseline { "results/targets.md" } else { "results/local/targets.md" })
}

fn compile(source: &Path, directory: &Path) -> Result<PathBuf> {
    let program = directory.join(source.file_stem().unwrap_or_default());
    let status = Command::new("g++").arg("-O2").arg(source).arg("-o").arg(&program).status();
    ensure!(
        status.context("the baselines need g++")?.success(),
        "{} does not build",
        source.display()
    );
    Ok(program)
}

/// The seconds that a command takes by the wall clock, and what it prints. It must succeed.
fn timed(command: &mut Command) -> Result<(f64, String)> {
    let started = Instant::now();
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let seconds = started.elapsed().as_secs_f64();
    ensure!(
        output.status.success(),
        "{command:?} failed: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok((seconds, String::from_utf8_lossy(&output.stdout).into_owned()))
}

fn result(is_met: bool) -> String {
    if is_met { "met" } else { "**missed**" }.to_owned()
}
