//! `giftbench solve` as a whole process: against the textbook solution, and past the contest's sizes.

use crate::common::GIFTBENCH;
use crate::measure::{HEADER, in_turns, median_of, peak_memory, row, timed};
use crate::page::Page;
use anyhow::{Result, ensure};
use giftbench::{CaseId, Family, Offer, Road, Size, Solver};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

const MAX_VALUE: u32 = 1_000_000_000;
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

    /// Runs a program once, checks its answer, and returns its milliseconds.
    fn time(&self, program: &Path, arguments: &[&str]) -> Result<f64> {
        let (seconds, printed) =
            timed(Command::new(program).args(arguments).stdin(File::open(&self.path)?))?;
        let is_right = printed.trim() == self.answer;
        ensure!(is_right, "{} is wrong on {}", program.display(), self.path.display());
        Ok(seconds * 1e3)
    }

    fn solve(&self) -> Result<f64> {
        self.time(Path::new(GIFTBENCH), &["solve"])
    }
}

/// The inputs that the targets are stated on: both prices 10^9, and the roads shuffled.
fn target_offer(kind: &str, cities: u32, count: u32) -> Result<Offer> {
    let mut stream = ChaCha8Rng::seed_from_u64(1);
    let mut up_to = |most: u32| (stream.next_u64() % u64::from(most)) as u32 + 1;
    let mut roads: Vec<Road> = Vec::new();
    for step in 0..count {
        let (gold, link) = (1 + step * (MAX_VALUE / count), step % (cities - 1) + 1);
        roads.push(match kind {
            "uniform" => {
                Road::new(up_to(cities), up_to(cities), up_to(MAX_VALUE), up_to(MAX_VALUE))
            }
            "staircase" => Road::new(up_to(cities), up_to(cities), gold, MAX_VALUE + 1 - gold),
            _ => Road::new(link, link + 1, gold, MAX_VALUE + 1 - gold),
        });
        roads.swap(step as usize, up_to(step + 1) as usize - 1);
    }
    Ok(Offer::new(cities, MAX_VALUE, MAX_VALUE, roads)?)
}

fn milliseconds(time: f64) -> String {
    format!("{time:.1} ms")
}

pub(crate) fn sections(page: &mut Page, directory: &Path, textbook: &Path) -> Result<()> {
    eprintln!("solve, against the textbook solution");
    let mut rows = Vec::new();
    for (kind, target) in [("uniform", 25.0), ("staircase", 15.0), ("path", 15.0)] {
        let input = Input::new(directory, kind, &target_offer(kind, 200, 50_000)?)?;
        let (theirs, ours) = in_turns(ROUNDS, || input.time(textbook, &[]), || input.solve())?;
        let (what, ratio) = (format!("`{kind}`, 200 x 50,000"), theirs / ours);
        let [theirs, ours] = [theirs, ours].map(milliseconds);
        let cells = [&*what, &theirs, &ours, &format!("{ratio:.1}x"), &format!("{target}x")];
        rows.push(row(cells, ratio >= target));
    }
    let empty = Input::new(directory, "empty", &target_offer("path", 2, 1)?)?;
    let start = median_of(ROUNDS, || empty.solve())?;
    page.section("Solving", &format!("Whole processes, against the textbook solution. On one road, `solve` takes {start:.1} ms."));
    page.table(HEADER, &rows);

    eprintln!("solve, past the contest's sizes");
    let path = |cities| Input::new(directory, "path", &target_offer("path", cities, 10 * cities)?);
    let (small, large) = (path(10_000)?, path(100_000)?);
    let (shorter, longer) = in_turns(11, || small.solve(), || large.solve())?;
    let peak = peak_memory(directory, &["solve", &large.path.display().to_string()])?;
    let (ratio, bytes) = (longer / shorter, peak / 1e6);
    let [shorter, longer] = [shorter, longer].map(milliseconds);
    let time = ["time", &shorter, &longer, &format!("{ratio:.1}x"), "at most 15x"];
    let memory = ["peak memory", "-", &format!("{bytes:.0} bytes a road"), "-", "at most 64"];
    page.section("Scaling", "`solve` on `path`, where no bound skips a road and no city is merged: 10^5 x 10^6, against 10^4 x 10^5.");
    page.table(HEADER, &[row(time, ratio <= 15.0), row(memory, bytes <= 64.0)]);

    eprintln!("solve, on every family");
    page.section("The worst families for `fast`", "Whole processes on seeds 0 to 5 of every family at the maximum size: the three slowest cases.");
    let header = ["case", "giftbench", "with `--solver link-cut`", "textbook"];
    page.table(header, &worst_cases(directory, textbook)?);
    Ok(())
}

fn worst_cases(directory: &Path, textbook: &Path) -> Result<Vec<[String; 4]>> {
    let mut times = Vec::new();
    let seeds = |family| (0..6).map(move |seed| CaseId::new(family, Size::Max, seed));
    for id in Family::all().flat_map(seeds) {
        let input = Input::new(directory, "family", &id.generate())?;
        times.push((median_of(5, || input.solve())?, id));
    }
    times.sort_by(|a, b| b.0.total_cmp(&a.0));
    let row = |&(_, id): &(f64, CaseId)| {
        let input = Input::new(directory, "family", &id.generate())?;
        let time = |program, words| median_of(5, || input.time(program, words)).map(milliseconds);
        let link_cut = time(Path::new(GIFTBENCH), &["solve", "--solver", "link-cut"])?;
        Ok([
            id.to_string(),
            time(Path::new(GIFTBENCH), &["solve"])?,
            link_cut,
            time(textbook, &[])?,
        ])
    };
    times.iter().take(3).map(row).collect()
}
