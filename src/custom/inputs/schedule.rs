//! The plan of a user's problem.

use super::generators::{DRAWN, MAX};
use crate::names::NameError;
use crate::problem::{EnumerationLength, Kind, Redraw, Schedule, Series, Stage, aims};
use crate::record::{Depth, GENERATED, Selection};
use crate::rng::SEEDS;
use crate::spec::{LANDMARK, Size};
use anyhow::{Result, bail};
use std::time::Duration;

/// How long generators alone go on when the user does not say.
const USUAL_TIME: Duration = Duration::from_secs(10);

struct Quota {
    cases: u64,
    /// After this many seconds of all jobs together, the rest of the stage is left out.
    seconds: u64,
}

/// A description's stages. Every size comes early, and then again at length.
const STAGES: [(Size, Quota); 8] = [
    (Size::Tiny, Quota { cases: 600, seconds: 2 }),
    (Size::Small, Quota { cases: 120, seconds: 1 }),
    (Size::Medium, Quota { cases: 1, seconds: 0 }),
    (Size::Max, Quota { cases: 1, seconds: 0 }),
    (Size::Tiny, Quota { cases: 7_000, seconds: 6 }),
    (Size::Small, Quota { cases: 3_000, seconds: 5 }),
    (Size::Medium, Quota { cases: 700, seconds: 5 }),
    (Size::Max, Quota { cases: 160, seconds: 10 }),
];
/// The stage that generators add to a description's plan.
const GENERATOR_QUOTA: Quota = Quota { cases: 2_000, seconds: 8 };
const AIMED_QUOTA: Quota = Quota { cases: 240, seconds: 3 };
/// The enumerated inputs that come before all others.
pub(crate) const FIRST_ENUMERATED: u64 = 100;
/// The seconds for the other enumerated inputs, and for those if they are all that there are.
const ENUMERATION_SECONDS: u64 = 2;
const WHOLE_ENUMERATION_SECONDS: u64 = 24;
/// The numbers to aim at where the candidates' sources have too few.
const USUAL_AIMS: [u32; 12] =
    [128, 256, 64, 100, 1_000, 1_024, 316, 447, 512, 4_096, 32_768, 65_536];

/// How many of the `listed` inputs a plan has. Only a full plan goes through all of them.
pub(super) fn enumeration(listed: u64, is_whole: bool, depth: Depth) -> EnumerationLength {
    let seconds = if is_whole { WHOLE_ENUMERATION_SECONDS } else { ENUMERATION_SECONDS };
    let all = share_of(listed, depth).max(listed.min(FIRST_ENUMERATED));
    EnumerationLength { first: FIRST_ENUMERATED, all, allowance: Duration::from_secs(seconds) }
}

fn share_of(cases: u64, depth: Depth) -> u64 {
    match depth {
        Depth::Full => cases,
        Depth::Reduced => cases / 3,
        Depth::Light => cases / 10,
        Depth::Suite | Depth::Sanitizer => 0,
    }
}

/// The schedule for the families of the generators, and for those of a description if there is one.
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
        round: round(generators, if is_max { MAX } else { DRAWN }),
        rounds: SEEDS - 1,
        // glibc gives the same numbers for the seeds 0 and 1.
        first_seed: 1,
        allowance: Duration::MAX,
        redraw: Redraw::Never,
    };
    // The checked build must see the top of every range, which a short run would not come to.
    let top = Stage { name: MAX, round: round(generators, MAX), rounds: 2, ..generated };
    let top = (depth == Depth::Sanitizer && selection.sizes.is_empty()).then_some(top);
    // Generators alone need no stages, which would only keep their cases from running in parallel.
    let is_limited = selection.case_limit.is_some() || selection.seconds_limit.is_some();
    let is_unused = |names: &&[String]| {
        is_limited && selection.sizes.is_empty() && round(names, DRAWN).is_empty()
    };
    let Some(described) = described.filter(|names| !is_unused(names)) else {
        if let Some(size) = selection.sizes.iter().find(|size| *size != MAX) {
            bail!(
                "a generator has no size {size:?}; give it a range, as in 'gen.py {{1..10}}', whose top is --size max"
            );
        }
        let time = Some(USUAL_TIME);
        let stages = top.into_iter().chain([generated]).collect();
        return Ok(Schedule { stages, time, may_repeat: true });
    };

    let sizes =
        selection.sizes.iter().map(|name| Size::named(name)).collect::<Result<Vec<Size>, _>>()?;
    let is_short = matches!(depth, Depth::Suite | Depth::Sanitizer);
    let stage = |name, round: Vec<Series>, quota: &Quota| {
        let rounds = (share_of(quota.cases, depth) / round.len().max(1) as u64).max(1);
        let allowance = Duration::from_secs(quota.seconds);
        Stage { name, round, rounds, first_seed: 0, allowance, redraw: Redraw::Refused }
    };
    let mut stages = Vec::new();
    for (size, quota) in if is_short { &STAGES[..Size::ALL.len()] } else { &STAGES } {
        let mut stage = stage(size.name(), round(described, size.name()), quota);
        stage.round.retain(|_| sizes.is_empty() || sizes.contains(size));
        if *size <= Size::Small {
            stage.redraw = Redraw::RefusedOrRepeated;
        }
        stages.push(stage);
    }
    let has_landmarks = described.iter().any(|name| name == LANDMARK) && selection.takes(LANDMARK);
    if has_landmarks && sizes.is_empty() && !is_short {
        let kind = Kind { family: LANDMARK.to_owned(), size: MAX.to_owned() };
        let series = |aim: u32| Series { kind: kind.clone(), aim: Some(aim) };
        let round = aims(hints, 16..=SEEDS as u32 - 1, USUAL_AIMS).map(series).into();
        stages.insert(stages.len() - 2, stage("aimed", round, &AIMED_QUOTA));
    }
    if sizes.is_empty() || is_max {
        let stage = stage(GENERATED, generated.round, &GENERATOR_QUOTA);
        // Their inputs may all be large, and a light plan should come round again soon.
        let rounds = if depth == Depth::Light { 1 } else { stage.rounds };
        let Stage { first_seed, redraw, .. } = generated;
        stages.insert(1, Stage { rounds, first_seed, redraw, ..stage });
    }
    stages.extend(top);
    Ok(Schedule { stages, time: None, may_repeat: true })
}
