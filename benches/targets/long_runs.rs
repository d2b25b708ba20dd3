//! Whether memory stays flat as a run goes on.

use crate::common::in_project;
use crate::measure::{DESCRIPTION, HEADER, Row, TEXTBOOK, peak_memory, row};
use crate::page::Page;
use anyhow::Result;
use std::path::Path;

const MOST_GROWTH: f64 = 1.5;

pub(crate) fn section(page: &mut Page, directory: &Path) -> Result<()> {
    page.section(
        "Memory of a long run",
        "The largest process of a run of 1,000,000 tiny cases, against a run of 200,000.",
    );
    let source = in_project(TEXTBOOK).display().to_string();
    let measure = |what: &str, problem: &[&str]| -> Result<Row> {
        eprintln!("memory: {what}");
        let start = ["stress", &source, "--no-checked-build", "--jobs", "2", "--size", "tiny"];
        let peak = |cases| peak_memory(directory, &[&start, problem, &["--cases", cases]].concat());
        let (short, long) = (peak("200000")?, peak("1000000")?);
        let growth = long / short;
        let [short, long] = [short, long].map(|bytes| format!("{:.1} MB", bytes / 1024.0 / 1024.0));
        let (ratio, target) = (format!("{growth:.2}x"), format!("at most {MOST_GROWTH}x"));
        Ok(row([what, &short, &long, &ratio, &target], growth <= MOST_GROWTH))
    };
    let described = ["--reference", &source, "--spec", DESCRIPTION];
    page.table(HEADER, &[measure("Gift, C++", &[])?, measure("Description, C++", &described)?]);
    Ok(())
}
