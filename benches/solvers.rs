//! The main job: diffs all solvers, times them, and writes `results/`.

mod common;
#[path = "common/record.rs"]
mod record;

use anyhow::{Result, ensure};
use common::{in_project, is_benchmarking, version};
use criterion::{BenchmarkId, Criterion, SamplingMode};
use giftbench::{CaseId, Family, Gift, Offer, Size, Solver};
use record::record;
use serde_json::{Value, json};
use std::ffi::OsString;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// These families are plotted. `last-road` denies `naive` its early exit, which on the other three
/// keeps it within the limit.
const PLOTTED: [&str; 4] = ["uniform", "staircase", "long-path", "last-road"];
/// The sizes of every curve. With fewer random roads, some city has few roads or none, and that
/// alone settles the answer: `fast` then returns without sorting or sweeping.
const CURVE: [&str; 4] = ["200x2000", "200x5000", "200x15000", "200x50000"];
/// A family takes its prices, which decide how much `fast` can prune, in turn from three or six
/// kinds. So six seeds give every kind the same share at every size.
const SEEDS: u64 = 6;
/// `brute` would take minutes for the first point of a curve, so its growth is measured on these
/// sizes of `uniform`. They have few cities, since on a sparse graph its searches end early.
const BRUTE_SIZES: [&str; 2] = ["5x20", "5x60"];
/// This one case is enough to put `brute` over the limit.
const BRUTE_OVER_THE_LIMIT: &str = "staircase-200x500-0";
/// Criterion also times these solvers on every other family; for all, it would take too long.
const TIMED_EVERYWHERE: [&str; 2] = ["link-cut", "fast"];
/// Criterion takes no fewer samples than this.
const SAMPLES: usize = 10;
/// What is too slow for criterion is run this often, or until it has taken `CLOCKED_TIME`.
const CLOCKED_SAMPLES: usize = 3;
const CLOCKED_TIME: Duration = Duration::from_secs(1);

fn main() -> Result<()> {
    let mut criterion = Criterion::default()
        .sample_size(SAMPLES)
        .nresamples(10_000)
        .warm_up_time(Duration::from_millis(75))
        .measurement_time(Duration::from_millis(250))
        .configure_from_args();
    if !is_benchmarking() {
        return time_solvers(&mut criterion).map(drop);
    }

    eprintln!("diffing the built-in solvers");
    let (diff, solvers_agree) = record(["stress", "--plan", "full"])?;
    let (mut timings, is_complete) =
        if solvers_agree { time_solvers(&mut criterion)? } else { (Vec::new(), false) };

    let named = std::env::var_os("GIFTBENCH_CANDIDATES").unwrap_or_default();
    let candidates: Vec<OsString> =
        std::env::split_paths(&named).map(OsString::from).filter(|path| !path.is_empty()).collect();
    let (mut check, mut candidates_pass) = (Value::Null, true);
    if solvers_agree && !candidates.is_empty() {
        eprintln!("checking and timing the candidates");
        let (mut timed, passed) = record([OsString::from("bench")].iter().chain(&candidates))?;
        timings.extend(timed["timings"].as_array().into_iter().flatten().cloned());
        (check, candidates_pass) = (timed["check"].take(), passed);
    }

    let directory = match (candidates.is_empty() && solvers_agree, is_complete) {
        (true, true) => Some(in_project("results")),
        (true, false) => None,
        (false, _) => Some(in_project("results/local")),
    };
    let speeds = json!({
        "schema": diff["schema"],
        "machine": giftbench::internal::machine(),
        "toolchain": version("rustc"),
        "diff": diff,
        "check": check,
        "timings": timings,
    });
    giftbench::internal::publish_speeds(&speeds.to_string(), directory.as_deref())?;
    match directory {
        Some(directory) => {
            eprintln!("wrote bench.json, .md, .svg and .html to {}", directory.display())
        }
        None => eprintln!("not every benchmark ran, so results/ is left as it was"),
    }
    ensure!(solvers_agree, "the built-in solvers disagree");
    ensure!(candidates_pass, "a candidate failed, or could not be judged");
    Ok(())
}

/// The timings that were taken, and whether those are all.
fn time_solvers(criterion: &mut Criterion) -> Result<(Vec<Value>, bool)> {
    // With these flags, criterion's last calls are not the samples that it usually takes.
    let changes_sampling = |word: String| {
        ["--quick", "--profile-time", "--sample-size"].iter().any(|flag| word.starts_with(flag))
    };
    let (mut timings, mut is_complete) = (Vec::new(), !std::env::args().any(changes_sampling));
    let (points, brute) = (points()?, Solver::named("brute")?);
    let mut too_slow = Vec::new();
    for point in &points {
        let is_plotted = PLOTTED.contains(&point.family());
        for solver in Solver::all() {
            let is_wanted = is_plotted || TIMED_EVERYWHERE.contains(&solver.name());
            if is_wanted && solver.is_practical(&point.cases[0].offer) {
                match point.sample_with_criterion(criterion, solver) {
                    Some(samples) => timings.extend(point.timings(solver, &samples)),
                    None => is_complete = false,
                }
            } else if solver.name() != brute.name() {
                too_slow.push((point, solver));
            }
        }
    }

    // Criterion's filters cannot choose among these, so a filtered run has none of them.
    let over_the_limit = Point { cases: vec![Case::new(BRUTE_OVER_THE_LIMIT.parse()?)] };
    too_slow.push((&over_the_limit, brute));
    for (point, solver) in too_slow.into_iter().filter(|_| is_complete) {
        eprintln!("timing {} on {} at {}", solver.name(), point.family(), point.cases[0].id.size());
        let started = Instant::now();
        let rounds = (0..CLOCKED_SAMPLES).take_while(|_| started.elapsed() < CLOCKED_TIME);
        let samples: Vec<Sample> = rounds.map(|_| point.run(solver, 1)).collect();
        timings.extend(point.timings(solver, &samples));
    }
    Ok((timings, is_complete))
}

/// The plotted families at each size, then one seed of each other family at its maximum.
fn points() -> Result<Vec<Point>> {
    let small = BRUTE_SIZES.map(|size| ("uniform", size));
    let curves = PLOTTED.into_iter().flat_map(|family| CURVE.map(|size| (family, size)));
    let mut points = Vec::new();
    for (family, size) in small.into_iter().chain(curves) {
        points.push(Point::new(Family::named(family)?, size.parse()?, SEEDS));
    }
    let others = Family::all().filter(|family| !PLOTTED.contains(&family.name()));
    points.extend(others.map(|family| Point::new(family, Size::Max, 1)));
    Ok(points)
}

struct Case {
    id: CaseId,
    offer: Offer,
    expected: Option<Gift>,
}

impl Case {
    fn new(id: CaseId) -> Case {
        let offer = id.generate();
        Case { id, expected: giftbench::solve(&offer), offer }
    }
}

/// The cases of one family and size, one for each seed.
struct Point {
    cases: Vec<Case>,
}

/// The milliseconds that one solution took on each case of a point.
type Sample = Vec<f64>;

impl Point {
    fn new(family: &'static Family, size: Size, seeds: u64) -> Point {
        Point { cases: (0..seeds).map(|seed| Case::new(CaseId::new(family, size, seed))).collect() }
    }

    fn family(&self) -> &'static str {
        self.cases[0].id.family().name()
    }

    /// Solves every case `rounds` times, and checks each answer. The cases take turns, since a
    /// processor learns the branches of a small input that is solved again and again.
    fn run(&self, solver: &Solver, rounds: u64) -> Sample {
        let mut totals = vec![Duration::ZERO; self.cases.len()];
        for _ in 0..rounds {
            for (case, total) in self.cases.iter().zip(&mut totals) {
                let started = Instant::now();
                let gift = solver.solve(black_box(&case.offer));
                *total += started.elapsed();
                assert_eq!(gift, case.expected, "{} on {}", solver.name(), case.id);
            }
        }
        totals.iter().map(|total| (total.as_nanos() / u128::from(rounds)) as f64 / 1e6).collect()
    }

    /// Criterion is told the mean over the cases. The result is `None` if it skipped the
    /// benchmark, or only tried it.
    fn sample_with_criterion(
        &self,
        criterion: &mut Criterion,
        solver: &Solver,
    ) -> Option<Vec<Sample>> {
        // Criterion's own files are private to it, so the samples are noted as they pass.
        let mut samples = Vec::new();
        let mut measure = |rounds: u64| {
            let sample = self.run(solver, rounds);
            let mean_ms = sample.iter().sum::<f64>() / sample.len() as f64;
            samples.push(sample);
            Duration::from_secs_f64(mean_ms * rounds as f64 / 1e3)
        };
        let id = BenchmarkId::new(solver.name(), self.cases[0].offer.roads().len());
        let mut group = criterion.benchmark_group(self.family());
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function(id, |bencher| bencher.iter_custom(&mut measure));
        // The calls before the last few are the warm-up.
        Some(samples.split_off(samples.len().checked_sub(SAMPLES)?))
    }

    /// The record has a timing for each case.
    fn timings(&self, solver: &Solver, samples: &[Sample]) -> Vec<Value> {
        let timing = |(at, case): (usize, &Case)| {
            json!({
                "name": solver.name(),
                "built_in": true,
                "scope": "in-process",
                "family": self.family(),
                "cities": case.offer.cities(),
                "roads": case.offer.roads().len(),
                "samples_ms": samples.iter().map(|sample| sample[at]).collect::<Vec<f64>>(),
            })
        };
        self.cases.iter().enumerate().map(timing).collect()
    }
}
