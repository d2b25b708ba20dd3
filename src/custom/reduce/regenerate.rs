//! Other runs of the generators: for a shorter failing input, and for samples to infer from.

use super::passes::Prepare;
use crate::custom::inputs::arguments::RAMP;
use crate::custom::inputs::generators::{DRAWN, Generators};
use crate::custom::text::{Origin, Text};
use crate::problem::{Case, CaseResult, Input, Proposal, Shrinker};
use crate::rng::{SEEDS, SeededRng};
use std::sync::Arc;
use std::time::{Duration, Instant};

pub(super) struct Budget {
    runs: usize,
    time: Duration,
}

pub(super) const BEFORE_SHRINKING: Budget = Budget { runs: 200, time: Duration::from_millis(500) };
pub(super) const IN_PLACE_OF_SHRINKING: Budget =
    Budget { runs: 3_000, time: Duration::from_secs(2) };
const SAMPLING: Budget = Budget { runs: 60, time: Duration::from_secs(1) };
const MOST_SAMPLED_BYTES: usize = 1 << 20;

/// Generates some inputs of every family, as many as come quickly.
pub(super) fn samples(generators: &Generators) -> Vec<Text> {
    let (started, mut samples, mut bytes) = (Instant::now(), Vec::new(), 0);
    for (seed, family) in (1..).zip(generators.in_use().into_iter().cycle().take(SAMPLING.runs)) {
        let is_over = || started.elapsed() > SAMPLING.time || bytes > MOST_SAMPLED_BYTES;
        let Ok(sample) = generators.generate(family, DRAWN, seed, None, &is_over) else { break };
        bytes += sample.bytes().len();
        samples.push(sample);
    }
    samples
}

/// Tries other seeds and lower numbers for the ranges, and keeps the shortest failure.
pub(super) fn regenerate(
    generators: &Generators,
    shrinker: &mut dyn Shrinker,
    prepare: Prepare,
    budget: Budget,
) -> CaseResult<()> {
    let (families, started) = (&generators.families, Instant::now());
    let in_use = generators.in_use();
    let is_over = move || started.elapsed() > budget.time;
    let propose = |best: &Case, step: usize| {
        if in_use.is_empty() || step >= budget.runs || is_over() {
            return None;
        }
        let seed = SEEDS / 2 + step as u64;
        let rng = &mut SeededRng::new("smaller", seed);
        // Even steps lower the best input's own numbers, and odd ones try each family in turn.
        let (round, next) = (step / 2 / in_use.len(), in_use[step / 2 % in_use.len()]);
        let (family, draws) = match &Text::of(best).origin {
            Origin::Generated { family, draws, .. }
                if step.is_multiple_of(2) || next == *family =>
            {
                (*family, families[*family].arguments.lower(rng, draws))
            }
            _ => (next, families[next].arguments.draw(rng, round as u64 % RAMP)),
        };
        let best = best.input.clone();
        Some(Proposal::Try(Box::new(move |cancel| {
            let cancel = || cancel() || is_over();
            let input = generators.generate(family, DRAWN, seed, Some(draws), &cancel).ok()?;
            let is_simpler = complexity(input.bytes()) < complexity(best.bytes());
            if is_simpler { prepare(Arc::new(input), &cancel) } else { None }
        })))
    };
    shrinker.apply(&propose, usize::MAX, 1).map(drop)
}

/// A shorter input is simpler, and of two with one length the one with lower digits is.
fn complexity(input: &[u8]) -> (usize, u64) {
    (input.len(), input.iter().map(|&byte| u64::from(byte)).sum())
}
