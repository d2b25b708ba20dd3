//! Measures each speed target beside its baseline, in one run.

#[path = "../common/mod.rs"]
mod common;
mod long_runs;
mod measure;
#[path = "../common/median.rs"]
mod median;
#[path = "../common/page.rs"]
mod page;
mod saving;
mod solver;
mod throughput;

use anyhow::Result;
use common::{in_project, is_benchmarking};
use measure::{HEADER, TEXTBOOK, compile};
use page::Page;

fn main() -> Result<()> {
    if !is_benchmarking() {
        return Ok(());
    }
    let directory = tempfile::tempdir()?;
    let textbook = compile(&in_project(TEXTBOOK), directory.path())?;
    let mut page = Page::new("Speed targets", "targets");

    let (rows, has_every_baseline) = throughput::rows(directory.path(), &textbook)?;
    page.section(
        "Cases per second",
        "Tiny cases on two cores, with a warm build cache, and limits and sandbox on.",
    );
    page.table(HEADER, &rows);
    saving::section(&mut page, directory.path())?;
    long_runs::section(&mut page, directory.path())?;
    solver::sections(&mut page, directory.path(), &textbook)?;
    page.publish(if has_every_baseline { "results/targets.md" } else { "results/local/targets.md" })
}
