//! The inputs of a hunt, and those that show why its slowest input is slow.

use crate::custom::description::Description;
use crate::custom::inputs::generators::{DRAWN, MAX};
use crate::custom::inputs::{CustomInputs, NOTHING_TO_GENERATE};
use crate::problem::{Case, CaseResult, ComparisonInputs, HALVINGS, Input, Inputs, choose_parent};
use crate::rng::{SEEDS, SeededRng};
use crate::runner::Cancel;
use crate::spec::{Shrinkable, Size, Strictness, Table, UNIFORM};
use anyhow::{Context, Result};
use rand::RngExt;
use std::sync::Arc;

/// The generators take turns, and in three rounds of four every range is at its top.
pub(super) fn generated(
    inputs: &CustomInputs,
    step: u64,
    seed: u64,
    cancel: Cancel,
) -> CaseResult<Case> {
    let families = inputs.generators.in_use();
    let round = step.checked_div(families.len() as u64).context(NOTHING_TO_GENERATE)?;
    let size = if round % 4 == 3 { DRAWN } else { MAX };
    let kind = inputs.generators.families[families[step as usize % families.len()]].kind(size);
    let seed = seed.wrapping_mul(SEEDS).wrapping_add(100 + round);
    Ok(Case::unanswered(kind.id(seed), inputs.generate(&kind, seed, cancel)?))
}

/// Every family comes once. After that come new seeds, and mutations of the slowest inputs.
pub(super) fn described(
    description: &Description,
    step: u64,
    seed: u64,
    corpus: &[Case],
) -> Result<Case> {
    let Description { spec, families, .. } = description;
    let generate = |family: &str, seed: u64| {
        // An even seed is never narrowed to what the reference can do.
        let (kind, seed) = (description.kind(family, Size::Max)?, seed.wrapping_mul(2));
        Ok(Case::unanswered(kind.id(seed), description.generate(&kind, seed)?))
    };
    if let Some(family) = families.get(step as usize) {
        return generate(family, seed);
    }
    let rng = &mut SeededRng::new(&format!("hunt-{seed}"), step);
    let parent = choose_parent(rng, corpus)
        .and_then(|parent| Some((parent, description.parse_id(&parent.name).ok()?.0)));
    let seed = rng.random_range(1..=1_000_000);
    let Some((parent, kind)) = parent.filter(|_| rng.random_ratio(3, 4)) else {
        return generate(&families[rng.random_range(..families.len())], seed);
    };
    if rng.random_ratio(2, 3)
        && let Some((input, mutation)) =
            spec.rearrange(&spec.read(parent.input.bytes(), Strictness::Tolerant)?, rng)
    {
        let case = Case::unanswered(parent.name.clone(), description.write(&input));
        return Ok(Case { mutations: [&parent.mutations[..], &[mutation]].concat(), ..case });
    }
    generate(&kind.family, seed)
}

pub(super) fn comparison_inputs(description: &Description, case: &Case) -> ComparisonInputs {
    let (spec, bytes) = (&description.spec, case.input.bytes());
    let half = |input: &Table| Shrinkable::new(spec, input.clone()).halved();
    let halves = std::iter::successors(spec.read(bytes, Strictness::Tolerant).ok(), half).skip(1);
    let uniform = |size: Size| Some(description.write(&spec.generate(UNIFORM, size, 0).ok()?));
    // With the same counts, a file of small values is much shorter than a uniform one.
    let is_as_large =
        |input: &Arc<dyn Input>| (bytes.len() / 2..=bytes.len() * 6).contains(&input.bytes().len());
    ComparisonInputs {
        halves: halves.take(HALVINGS as usize).map(|input| description.write(&input)).collect(),
        uniform: Size::ALL.into_iter().rev().filter_map(uniform).find(is_as_large),
    }
}
