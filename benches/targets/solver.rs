//! `giftbench solve` as a whole process: against the textbook solution, and past the contest's sizes.

use crate::common::GIFTBENCH;
use crate::page::Page;
use crate::{Row, median, result, timed};
use anyhow::{Result, ensure};
use giftbench::{CaseId, Family, Offer, Road, Size, Solver};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

const TOP: u32 = 1_000_000_000;
const ROUNDS: usize = 41;

/// An input on disk, and its answer by `link-cut`.
struct Input {
    path: PathBuf,
    answer: String,
}

impl Input {
    fn new(directory: &Path, name: &str, offer: &Offer) -> Result<Input> {
        let path = directory.join(format!("{name}-{}.in", offer.roads().len()));
        fs::write(&path, offer.to_string())?;
        let gift = Solver::named("link-cut")?.solve(offer);
        Ok(Input { path, answer: gift.map_or("-1".to_owned(), |gift| gift.cost.to_string()) })
    }

    /// Milliseconds for one run, whose answer is checked.
    fn time(&self, program: &Path, arguments: &[&str]) -> Result<f64> {
        let (seconds, printed) =
            timed(Command::new(program).args(arguments).stdin(File::open(&self.path)?))?;
        ensure!(
            printed.trim() == self.answer,
            "{} is wrong on {}",
            program.display(),
            self.path.display()
        );
        Ok(seconds * 1e3)
    }

    fn solve(&self) -> Result<f64> {
        self.time(Path::new(GIFTBENCH), &["solve"])
    }
}

/// The inputs that the targets are stated on: both prices 10^9, and the roads shuffled.
fn stated(kind: &str, cities: u32, count: u32) -> Result<Offer> {
    let mut stream = ChaCha8Rng::seed_from_u64(1);
    let mut up_to = |most: u32| (stream.next_u64() % u64::from(most)) as u32 + 1;
    let mut roads: Vec<Road> = Vec::new();
    for step in 0..count {
        let (gold, link) = (1 + step * (TOP / count), step % (cities - 1) + 1);
        roads.push(match kind {
            "uniform" => Road::new(up_to(cities), up_to(cities), up_to(TOP), up_to(TOP)),
            "staircase" => Road::new(up_to(cities), up_to(cities), gold, TOP + 1 - gold),
            _ => Road::new(link, link + 1, gold, TOP + 1 - gold),
        });
        roads.swap(step as usize, up_to(step + 1) as usize - 1);
    }
    Ok(Offer::new(cities, TOP, TOP, roads)?)
}

/// The samples of two measurements that take turns.
fn in_turns(
    rounds: usize,
    first: impl Fn() -> Result<f64>,
    second: impl Fn() -> Result<f64>,
) -> Result<(Vec<f64>, Vec<f64>)> {
    (0..rounds).map(|_| Ok((first()?, second()?))).collect()
}

pub(crate) fn sections(
    page: &mut Page,
    header: [&str; 6],
    directory: &Path,
    textbook: &Path,
) -> Result<()> {
    eprintln!("solve, against the textbook solution");
    let mut rows: Vec<Row> = Vec::new();
    for (kind, target) in [("uniform", 25.0), ("staircase", 15.0), ("path", 15.0)] {
        let input = Input::new(directory, kind, &stated(kind, 200, 50_000)?)?;
        let (theirs, ours) = in_turns(ROUNDS, || input.time(textbook, &[]), || input.solve())?;
        let (theirs, ours) = (median(theirs), median(ours));
        let ratio = theirs / ours;
        let [theirs, ours] = [theirs, ours].map(|time| format!("{time:.1} ms"));
        rows.push([
            format!("`{kind}`, 200 x 50,000"),
            theirs,
            ours,
            format!("{ratio:.1}x"),
            format!("{target}x"),
            result(ratio >= target),
        ]);
    }
    let empty = Input::new(directory, "empty", &stated("path", 2, 1)?)?;
    let start = median((0..ROUNDS).map(|_| empty.solve()).collect::<Result<_>>()?);
    page.section("Solving", &format!("Whole processes, against the textbook solution. On one road, `solve` takes {start:.1} ms."));
    page.table(header, &rows);

    eprintln!("solve, past the contest's sizes");
    let [small, large] = [10_000, 100_000]
        .map(|cities| Input::new(directory, "path", &stated("path", cities, 10 * cities)?));
    let (small, large) = (small?, large?);
    let (shorter, longer) = in_turns(11, || small.solve(), || large.solve())?;
    let (shorter, longer, bytes) = (median(shorter), median(longer), peak_memory(&large)? / 1e6);
    page.section("Scaling", "`solve` on `path`, where no bound skips a road and no city is merged: 10^5 x 10^6, against 10^4 x 10^5.");
    let ratio = longer / shorter;
    page.table(
        header,
        &[
            [
                "time".to_owned(),
                format!("{shorter:.1} ms"),
                format!("{longer:.1} ms"),
                format!("{ratio:.1}x"),
                "at most 15x".to_owned(),
                result(ratio <= 15.0),
            ],
            [
                "peak memory",
                "-",
                &format!("{bytes:.0} bytes a road"),
                "-",
                "at most 64",
                &result(bytes <= 64.0),
            ]
            .map(str::to_owned),
        ],
    );

    eprintln!("solve, on every family");
    page.section("The worst families for `fast`", "Whole processes on seeds 0 to 5 of every family at the maximum size: the three slowest cases.");
    page.table(
        ["case", "giftbench", "with `--solver link-cut`", "textbook"],
        &worst_cases(directory, textbook)?,
    );
    Ok(())
}

/// In bytes. A child's peak starts at its parent's, so a small parent has to measure it: `sh`
/// here, which then becomes Python to report on its children.
fn peak_memory(input: &Input) -> Result<f64> {
    const SCRIPT: &str = r#""$0" solve "$1" > /dev/null && exec python3 -c "
from resource import *
print(getrusage(RUSAGE_CHILDREN).ru_maxrss)""#;
    let (_, kilobytes) =
        timed(Command::new("sh").args(["-c", SCRIPT, GIFTBENCH]).arg(&input.path))?;
    Ok(kilobytes.trim().parse::<f64>()? * 1024.0)
}

fn worst_cases(directory: &Path, textbook: &Path) -> Result<Vec<[String; 4]>> {
    let five =
        |run: &dyn Fn() -> Result<f64>| (0..5).map(|_| run()).collect::<Result<_>>().map(median);
    let mut times = Vec::new();
    for id in Family::all()
        .flat_map(|family| (0..6).map(move |seed| CaseId::new(family, Size::Max, seed)))
    {
        let input = Input::new(directory, "family", &id.generate())?;
        times.push((five(&|| input.solve())?, id));
    }
    times.sort_by(|a, b| b.0.total_cmp(&a.0));
    let row = |&(_, id): &(f64, CaseId)| {
        let input = Input::new(directory, "family", &id.generate())?;
        let link_cut =
            five(&|| input.time(Path::new(GIFTBENCH), &["solve", "--solver", "link-cut"]))?;
        let times = [five(&|| input.solve())?, link_cut, five(&|| input.time(textbook, &[]))?];
        let [ours, link_cut, theirs] = times.map(|time| format!("{time:.1} ms"));
        Ok([id.to_string(), ours, link_cut, theirs])
    };
    times.iter().take(3).map(row).collect()
}
