//! The time from saving a C++ file to its verdict, under `--watch`.

use crate::common::{GIFTBENCH, in_project};
use crate::measure::{CONTEST_STYLE, HEADER, Row, TEXTBOOK, row};
use crate::median::median;
use crate::page::Page;
use anyhow::{Context, Result, ensure};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Command;
use std::time::{Instant, SystemTime};

/// These saves are not timed, since one of them precompiles `bits/stdc++.h`.
const FIRST_SAVES: usize = 2;
const SAVES: usize = 9;
const TARGET_SECONDS: f64 = 1.0;

pub(crate) fn section(page: &mut Page, directory: &Path) -> Result<()> {
    page.section(
        "From saving to the verdict",
        "`stress --watch` on a C++ file that fails a tiny case: the build, the run, shrinking and the report.",
    );
    let sources = [("Textbook", TEXTBOOK), ("Contest-style, with `bits/stdc++.h`", CONTEST_STYLE)];
    let rows = sources.into_iter().map(|(what, source)| measure(what, source, directory));
    page.table(HEADER, &rows.collect::<Result<Vec<Row>>>()?);
    Ok(())
}

fn measure(what: &str, source: &str, directory: &Path) -> Result<Row> {
    eprintln!("saving: {what}");
    let wrong = std::fs::read_to_string(in_project(source))?.replace("cost < best", "cost > best");
    // The time makes each version new to the build cache.
    let text = || format!("{wrong}// {:?}\n", SystemTime::now());
    let save = || giftbench::internal::write(&directory.join("saved.cpp"), text());
    save()?;
    // The report goes to stdout and the line that follows it to stderr, so they share a pipe.
    let (reader, writer) = std::io::pipe()?;
    let mut watch = Command::new(GIFTBENCH)
        .args(["stress", "saved.cpp", "--watch", "--jobs", "2"])
        .current_dir(directory)
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    let mut lines = BufReader::new(reader).lines();
    let mut await_report = || {
        let mut said = String::new();
        while !said.contains("watching for changes") {
            said += &lines.next().with_context(|| format!("--watch ended: {said}"))??;
        }
        ensure!(said.contains("saved.cpp: WA"), "the fault was not found: {said}");
        Ok(())
    };
    let seconds = await_report().and_then(|()| {
        let time_save = |_| {
            let saved = Instant::now();
            save().and_then(|()| await_report()).map(|()| saved.elapsed().as_secs_f64())
        };
        (0..FIRST_SAVES + SAVES).map(time_save).collect::<Result<Vec<f64>>>()
    });
    watch.kill()?;
    watch.wait()?;
    let seconds = median(seconds?.split_off(FIRST_SAVES));
    let (ours, target) = (format!("{seconds:.2} s"), format!("at most {TARGET_SECONDS} s"));
    Ok(row([what, "-", &ours, "-", &target], seconds <= TARGET_SECONDS))
}
