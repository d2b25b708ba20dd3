//! The lines of a candidate that no traced input ran.

use super::phases::Phase;
use super::source::Search;
use crate::engine::Context;
use crate::engine::driver::in_parallel;
use crate::problem::{CaseRef, Kind, SearchSpace};
use std::time::{Duration, Instant};

/// The search traces no large input, so a few are traced before a line is named.
const MEDIUM_INPUTS: usize = 8;
const LARGEST_INPUTS: usize = 2;
const WORK: u64 = 60_000_000;
const TIME: Duration = Duration::from_secs(2);

pub(super) fn lines(context: Context, space: &dyn SearchSpace, search: &mut Search) -> Vec<usize> {
    let Some(tracer) = search.observer.candidate.as_mut() else { return Vec::new() };
    if tracer.unreached_lines().is_empty() {
        return Vec::new();
    }
    let of = |phase: Phase| search.seeds.kinds[phase as usize].iter();
    let kinds =
        of(Phase::Grow).take(LARGEST_INPUTS).chain(of(Phase::Hunt).rev().take(MEDIUM_INPUTS));
    let began = Instant::now();
    let cancel = || (context.interrupted)() || began.elapsed() > TIME;
    let trace = |kind: &Kind| {
        let case = context.load_unanswered(&CaseRef::Generated(kind.clone(), 0), &cancel).ok()?;
        space
            .accepts(&case, &cancel)
            .ok()?
            .then(|| tracer.run(case.input.bytes(), WORK, &cancel))?
    };
    in_parallel(kinds, trace).iter().for_each(|run| tracer.learn(run));
    tracer.unreached_lines()
}
