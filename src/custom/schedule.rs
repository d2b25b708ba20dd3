//! The plan of a user's problem.

use super::generator::{MAX, SEEDS};
use crate::names::NameError;
use crate::problem::{Kind, Schedule, Stage};
use crate::record::{Depth, GENERATED, Selection};
use crate::spec::Size;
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

/// For the families of the generators, and of a description if there is one.
pub(crate) fn schedule(
    generators: &[String],
    described: Option<&[String]>,
    selection: &Selection,
    depth: Depth,
) -> Result<Schedule> {
    let names = || generators.iter().chain(described.unwrap_or_default());
    if let Some(unknown) = selection.families.iter().find(|name| !names().any(|own| own == *name)) {
        let what = if described.is_some() { "family" } else { "generator" };
        bail!(NameError::unknown(what, unknown, names().map(String::as_str)));
    }
    let round = |names: &[String], size: &str| -> Vec<Kind> {
        let chosen = names
            .iter()
            .filter(|name| selection.families.is_empty() || selection.families.contains(name));
        chosen.map(|family| Kind { family: family.clone(), size: size.to_owned() }).collect()
    };
    let is_max = selection.sizes.iter().any(|size| size == MAX);
    let generated = Stage {
        name: GENERATED,
        round: round(generators, if is_max { MAX } else { "" }),
        rounds: SEEDS - 1,
        // glibc takes the seeds 0 and 1 for the same.
        first_seed: 1,
        stride: SEEDS,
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
    let rounds = |cases: u64, width: usize| match depth {
        Depth::Suite => 1,
        _ => (cases / [1, 3, 10][depth as usize] / width.max(1) as u64).max(1),
    };
    let table = if depth == Depth::Suite { &STAGES[..Size::ALL.len()] } else { &STAGES };
    let width = round(described, "").len();
    let stage = |(at, &(size, cases, seconds)): (usize, &(Size, u64, u64))| {
        // Stages of one size share a run of seeds, so that no case comes twice.
        let rounds_among = |others: &[(Size, u64, u64)]| {
            others.iter().filter(|other| other.0 == size).map(|other| rounds(other.1, width)).sum()
        };
        Stage {
            name: size.name(),
            round: round(
                if sizes.is_empty() || sizes.contains(&size) { described } else { &[] },
                size.name(),
            ),
            rounds: rounds(cases, width),
            first_seed: rounds_among(&table[..at]),
            stride: rounds_among(table),
            allowance: Duration::from_secs(seconds),
        }
    };
    let mut stages: Vec<Stage> = table.iter().enumerate().map(stage).collect();
    if sizes.is_empty() || is_max {
        // Their inputs may all be large, and a light plan is one that comes round again soon.
        let rounds =
            if depth == Depth::Light { 1 } else { rounds(BESIDE.0, generated.round.len()) };
        stages.insert(
            1,
            Stage { rounds, stride: rounds, allowance: Duration::from_secs(BESIDE.1), ..generated },
        );
    }
    Ok(Schedule { stages, time: None, is_repeatable: true })
}
