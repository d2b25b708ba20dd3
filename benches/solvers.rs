//! The main job: diffs all solvers, times them with criterion, and writes `results/`.

mod common;

use anyhow::{Result, ensure};
use common::{in_project, is_benchmarking, record, version};
use criterion::{BenchmarkId, Criterion, SamplingMode};
use giftbench::{CaseId, Family, Size, Solver};
use serde_json::{Value, json};
use std::ffi::OsString;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Every solver is timed on these families, at each of `SIZES`.
const SCALED: [&str; 3] = ["uniform", "staircase", "long-path"];
const SIZES: [(u32, u32); 5] = [(4, 16), (15, 60), (125, 500), (200, 5_000), (200, 50_000)];
/// These solvers are also timed on every other family, at the maximum size.
const SCALABLE: [&str; 2] = ["link-cut", "fast"];
const SAMPLES: usize = 10;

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

/// The timings of the benchmarks that criterion ran, and whether those are all.
fn time_solvers(criterion: &mut Criterion) -> Result<(Vec<Value>, bool)> {
    // With these flags, criterion's last calls are not the samples that it usually takes.
    let is_odd = |word: String| {
        ["--quick", "--profile-time", "--sample-size"].iter().any(|flag| word.starts_with(flag))
    };
    let (mut timings, mut is_complete) = (Vec::new(), !std::env::args().any(is_odd));
    let scaled = SCALED.map(Family::named).into_iter().collect::<Result<Vec<_>, _>>()?;
    for family in
        scaled.iter().copied().chain(Family::all().filter(|family| !scaled.contains(family)))
    {
        let is_scaled = scaled.contains(&family);
        let sizes = if is_scaled {
            SIZES.map(|(cities, roads)| Size::exact(cities, roads)).into()
        } else {
            vec![Ok(Size::Max)]
        };
        let mut group = criterion.benchmark_group(family.name());
        group.sampling_mode(SamplingMode::Flat);
        for size in sizes {
            let id = CaseId::new(family, size?, 0);
            let offer = id.generate();
            let expected = giftbench::solve(&offer);
            let is_timed = |solver: &&Solver| {
                solver.is_practical(&offer) && (is_scaled || SCALABLE.contains(&solver.name()))
            };
            for solver in Solver::all().filter(is_timed) {
                // Criterion's own files are private to it, so the samples are noted as they pass.
                let mut samples_ms: Vec<f64> = Vec::new();
                group.bench_function(
                    BenchmarkId::new(solver.name(), offer.roads().len()),
                    |bencher| {
                        bencher.iter_custom(|count| {
                            let started = Instant::now();
                            for _ in 0..count {
                                assert_eq!(
                                    solver.solve(black_box(&offer)),
                                    expected,
                                    "{} on {id}",
                                    solver.name()
                                );
                            }
                            let elapsed = started.elapsed();
                            samples_ms.push((elapsed.as_nanos() / u128::from(count)) as f64 / 1e6);
                            elapsed
                        });
                    },
                );
                // The calls before the last few are the warm-up.
                match samples_ms.last_chunk::<SAMPLES>() {
                    None => is_complete = false,
                    Some(samples_ms) => timings.push(json!({
                        "name": solver.name(),
                        "built_in": true,
                        "scope": "in-process",
                        "family": family.name(),
                        "cities": offer.cities(),
                        "roads": offer.roads().len(),
                        "samples_ms": samples_ms,
                    })),
                }
            }
        }
    }
    Ok((timings, is_complete))
}
