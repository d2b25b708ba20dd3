//! The plan of a user's problem.

use super::generator::MAX;
use crate::names::NameError;
use crate::problem::{Kind, Schedule, Series, Stage, aims};
use crate::record::{Depth, GENERATED, Selection};
use crate::rng::SEEDS;
use crate::spec::{LANDMARK, Size};
use anyhow::{Result, bail};
use std::time::Duration;

/// How long generators alone go on when the user does not say.
const USUAL_TIME: Duration = Duration::from_secs(10);
/// The cases that generators add to a description's plan, and their seconds.
const BESIDE: (u64, u64) = (2_000, 8);

/// A description's stages: a size, the cases wanted, and the seconds of all jobs together after
/// which the rest is left out. Every size comes early, and then again at length.
const STAGES: [(Size, u64, u64); 8] = [
    (Size::Tiny, 600, 2),
    (Size::Small, 120, 1),
    (Size::Medium, 1, 0),
    (Size::Max, 1, 0),
    (Size::Tiny, 7_000, 6),
    (Size::Small, 3_000, 5),
    (Size::Medium, 700, 5),
    (Size::Max, 160, 10),
];

/// The numbers to aim at where the sources have too few, the cases wanted, and their seconds.
const AIMED: ([u32; 12], u64, u64) =
    ([128, 256, 64, 100, 1_000, 1_024, 316, 447, 512, 4_096, 32_768, 65_536], 240, 3);

/// For the families of the generators, and of a description if there is one.
pub(crate) fn schedule(
    generators: &[String],
    described: Option<&[String]>,
    selection: &Selection,
    depth: Depth,
    hints: &[u32],
) -> Result<Schedule> {
    let names = || generators.iter().chain(described.unwrap_or_default());
    if let Some(unknown) = selection.families.iter().find(|name| !names().any(|own| own == *name)) {
        let what = if described.is_some() { "family" } else { "generator" };
        bail!(NameError::unknown(what, unknown, names().map(String::as_str)));
    }
    let round = |names: &[String], size: &str| -> Vec<Series> {
        let chosen = names.iter().filter(|name| selection.takes(name));
        chosen.map(|family| Kind { family: family.clone(), size: size.to_owned() }.into()).collect()
    };
    let is_max = selection.sizes.iter().any(|size| size == MAX);
    let generated = Stage {
        name: GENERATED,
        round: round(generators, if is_max { MAX } else { "" }),
        rounds: SEEDS - 1,
        // glibc takes the seeds 0 and 1 for the same.
        first_seed: 1,
        allowance: Duration::MAX,
    };
    let Some(described) = described else {
        if let Some(size) = selection.sizes.iter().find(|size| *size != MAX) {
            bail!(
                "a generator has no size {size:?}; give it a range, as in 'gen.py {{1..10}}', whose top is --size max"
            );
        }
        return Ok(Schedule {
            stages: vec![generated],
            time: Some(USUAL_TIME),
            is_repeatable: false,
        });
    };

    let sizes =
        selection.sizes.iter().map(|name| Size::named(name)).collect::<Result<Vec<Size>, _>>()?;
    let is_short = matches!(depth, Depth::Suite | Depth::Sanitizer);
    let rounds = |cases: u64, width: usize| match is_short {
        true => 1,
        false => (cases / [1, 3, 10][depth as usize] / width.max(1) as u64).max(1),
    };
    let table = if is_short { &STAGES[..Size::ALL.len()] } else { &STAGES };
    let width = round(described, "").len();
    let stage = |&(size, cases, seconds): &(Size, u64, u64)| Stage {
        name: size.name(),
        round: round(
            if sizes.is_empty() || sizes.contains(&size) { described } else { &[] },
            size.name(),
        ),
        rounds: rounds(cases, width),
        first_seed: 0,
        allowance: Duration::from_secs(seconds),
    };
    let mut stages: Vec<Stage> = table.iter().map(stage).collect();
    let has_landmarks = described.iter().any(|name| name == LANDMARK) && selection.takes(LANDMARK);
    if has_landmarks && sizes.is_empty() && !is_short {
        let (usual, cases, seconds) = AIMED;
        let kind = Kind { family: LANDMARK.to_owned(), size: MAX.to_owned() };
        let series = |aim: u32| Series { kind: kind.clone(), aim: Some(aim) };
        let aimed = Stage {
            name: "aimed",
            round: aims(hints, 16..=SEEDS as u32 - 1, usual).map(series).into(),
            rounds: rounds(cases, usual.len()),
            first_seed: 0,
            allowance: Duration::from_secs(seconds),
        };
        stages.insert(stages.len() - 2, aimed);
    }
    if sizes.is_empty() || is_max {
        // Their inputs may all be large, and a light plan is one that comes round again soon.
        let rounds =
            if depth == Depth::Light { 1 } else { rounds(BESIDE.0, generated.round.len()) };
        stages.insert(1, Stage { rounds, allowance: Duration::from_secs(BESIDE.1), ..generated });
    }
    Ok(Schedule { stages, time: None, is_repeatable: true })
}
