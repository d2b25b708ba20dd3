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

/// These families are timed at each of `SIZES`. `last-road` denies `naive` its early exit, which
/// on the other three keeps it within the limit.
const SCALED: [&str; 4] = ["uniform", "staircase", "long-path", "last-road"];
/// Growth is measured with the cities fixed, so `brute` too has two sizes with the same number.
/// Those have few cities, since on a sparse graph its searches end early and inflate its growth.
const SIZES: [(u32, u32); 5] = [(5, 20), (5, 60), (200, 500), (200, 5_000), (200, 50_000)];
/// Criterion also times these solvers on every other family; for all, it would take too long.
const SCALABLE: [&str; 2] = ["link-cut", "fast"];
/// `brute` cannot be run at the maximum size, but this case is enough to put it over the limit.
const BRUTES_LAST: &str = "staircase-200x500-0";
const SAMPLES: usize = 10;
/// For what is timed without criterion, which takes no fewer than ten.
const CLOCKED_SAMPLES: usize = 3;
/// Twice the contest's limit.
const FAR_OVER_THE_LIMIT: Duration = Duration::from_secs(4);

fn main() -> Result<()> {
    let mut criterion = Criterion::default()
        .sample_size(SAMPLES)
        .nresamples(10_000)
        .warm_up_time(Duration::from_millis(150))
        .measurement_time(Duration::from_millis(500))
        .configure_from_args();
    if !is_benchmarking() {
        return time_solvers(&mut criterion).map(drop);
    }

    eprintln!("diffing the built-in solvers");
    let (diff, solvers_agree) = record(["stress"])?;
    let (mut timings, is_complete) =
        if solvers_agree { time_solvers(&mut criterion)? } else { (Vec::new(), false) };

    let named = std::env::var_os("GIFTBENCH_CANDIDATES").unwrap_or_default();
    let candidates: Vec<OsString> =
        std::env::split_paths(&named).map(OsString::from).filter(|path| !path.is_empty()).collect();
    let (mut check, mut candidates_pass) = (Value::Null, true);
    if solvers_agree && !candidates.is_empty() {
        eprintln!("checking and timing the candidates");
        let (mut raced, passed) = record([OsString::from("bench")].iter().chain(&candidates))?;
        timings.extend(raced["timings"].as_array().into_iter().flatten().cloned());
        (check, candidates_pass) = (raced["check"].take(), passed);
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
    let is_odd = |word: String| {
        ["--quick", "--profile-time", "--sample-size"].iter().any(|flag| word.starts_with(flag))
    };
    let (mut timings, mut is_complete) = (Vec::new(), !std::env::args().any(is_odd));
    let mut by_clock = Vec::new();
    for id in cases()? {
        let (case, is_scaled) = (Case::new(id), SCALED.contains(&id.family().name()));
        for solver in Solver::all() {
            if solver.is_practical(&case.offer) && (is_scaled || SCALABLE.contains(&solver.name()))
            {
                match case.sample_with_criterion(criterion, solver) {
                    Some(samples_ms) => timings.push(case.timing(solver, &samples_ms)),
                    None => is_complete = false,
                }
            } else if solver.name() != "brute" || id == BRUTES_LAST.parse()? {
                by_clock.push((id, solver, is_scaled));
            }
        }
    }

    // Criterion's filters cannot choose among these, so a filtered run has none of them.
    for (id, solver, is_scaled) in by_clock.into_iter().filter(|_| is_complete) {
        eprintln!("timing {} on {id}", solver.name());
        let case = Case::new(id);
        let first = case.run(solver, 1);
        // A repeat would take long and settle nothing, but the ranking needs its spread.
        let is_ranked = is_scaled && solver.name() != "brute";
        let runs = if first > FAR_OVER_THE_LIMIT && !is_ranked { 1 } else { CLOCKED_SAMPLES };
        let samples = [first].into_iter().chain((1..runs).map(|_| case.run(solver, 1)));
        let samples_ms: Vec<f64> = samples.map(|time| milliseconds_each(time, 1)).collect();
        timings.push(case.timing(solver, &samples_ms));
    }
    Ok((timings, is_complete))
}

/// The scaled families at each size, then the others at their maximum.
fn cases() -> Result<Vec<CaseId>> {
    let mut cases = Vec::new();
    for name in SCALED {
        for (cities, roads) in SIZES {
            cases.push(CaseId::new(Family::named(name)?, Size::exact(cities, roads)?, 0));
        }
    }
    let others = Family::all().filter(|family| !SCALED.contains(&family.name()));
    cases.extend(others.map(|family| CaseId::new(family, Size::Max, 0)));
    Ok(cases)
}

fn milliseconds_each(time: Duration, count: u64) -> f64 {
    (time.as_nanos() / u128::from(count)) as f64 / 1e6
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

    /// The time of `count` solutions, each of which is checked.
    fn run(&self, solver: &Solver, count: u64) -> Duration {
        let started = Instant::now();
        for _ in 0..count {
            let gift = solver.solve(black_box(&self.offer));
            assert_eq!(gift, self.expected, "{} on {}", solver.name(), self.id);
        }
        started.elapsed()
    }

    /// `None` if criterion skipped the benchmark, or only tried it.
    fn sample_with_criterion(
        &self,
        criterion: &mut Criterion,
        solver: &Solver,
    ) -> Option<[f64; SAMPLES]> {
        // Criterion's own files are private to it, so the samples are noted as they pass.
        let mut samples_ms = Vec::new();
        let mut group = criterion.benchmark_group(self.id.family().name());
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function(
            BenchmarkId::new(solver.name(), self.offer.roads().len()),
            |bencher| {
                bencher.iter_custom(|count| {
                    let elapsed = self.run(solver, count);
                    samples_ms.push(milliseconds_each(elapsed, count));
                    elapsed
                });
            },
        );
        // The calls before the last few are the warm-up.
        samples_ms.last_chunk().copied()
    }

    fn timing(&self, solver: &Solver, samples_ms: &[f64]) -> Value {
        json!({
            "name": solver.name(),
            "built_in": true,
            "scope": "in-process",
            "family": self.id.family().name(),
            "cities": self.offer.cities(),
            "roads": self.offer.roads().len(),
            "samples_ms": samples_ms,
        })
    }
}
