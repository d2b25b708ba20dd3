//! Chooses the cases that a checked build runs, and has its results recorded.

use super::builds::Builds;
use super::recording::Recorder;
use super::search::{Cases, Place, Results, Sighting, search};
use crate::engine::plan::Plan;
use crate::engine::{Context, Settings};
use crate::problem::{CaseResult, unless_cancelled};
use crate::record::{Depth, Judged, Selection, Verdict};
use std::time::Duration;

const LONGEST: Duration = Duration::from_secs(10);
/// The limit where the plan has no end of its own, as with a generator.
const LONGEST_IF_ENDLESS: Duration = Duration::from_secs(4);
/// How long a case is looked for on which a suspect line does no harm.
const LONGEST_EXONERATION: Duration = Duration::from_secs(3);
const TOO_SLOW: &str = "its checked build was too slow to run all the largest inputs, so an \
    overflow or an access out of bounds on those may have been missed";

/// Adds to the record what the build shows. Returns the longest input that had no answer.
pub(crate) fn evaluate(
    context: Context,
    builds: Builds,
    judged: &mut Judged,
) -> CaseResult<Option<Sighting>> {
    let settings = context.settings.for_side_run();
    let side_run = Context { settings: &settings, ..context };
    let plan = plan_for(context, side_run, judged)?;
    let time = if plan.usual_time.is_some() { LONGEST_IF_ENDLESS } else { LONGEST };
    let (cases, time) =
        if builds.is_for_narrowing { (Cases::Unchecked, time / 2) } else { (Cases::All, time) };
    let mut results = Results::default();
    search(side_run, builds, (&plan, cases, time), &mut results)?;
    if results.fault.is_none() && results.places.iter().any(Place::is_suspect) {
        // A shard, a replay or `--size max` may lack the small cases on which a hash overflows too.
        let selection = Selection { seed: settings.selection.seed, ..Selection::default() };
        let settings = Settings { selection, listed: Vec::new(), shard: None, ..settings.clone() };
        let wider = Context { settings: &settings, ..context };
        let plan = wider.plan(Depth::Light)?;
        search(wider, builds, (&plan, Cases::Exonerating, LONGEST_EXONERATION), &mut results)?;
    }
    let Results { fault, places, longest_unchecked, is_cut_short } = results;
    let recorder = Recorder { context: side_run, builds, announces: context.settings.announces };
    let recorded = match fault {
        Some((fault, sighting)) => recorder.record_fault(fault, sighting, judged),
        None => recorder.record_places(places, judged),
    };
    unless_cancelled(recorded)?;
    let is_unfinished = is_cut_short && judged.verdict == Verdict::Ok;
    judged.notes.extend(is_unfinished.then(|| TOO_SLOW.to_owned()));
    Ok(longest_unchecked)
}

/// Where `--cases` cut the plan short, this keeps to the cases that were run.
fn plan_for(context: Context, side_run: Context, judged: &Judged) -> CaseResult<Plan> {
    let plan = side_run.plan(Depth::Sanitizer)?;
    let mut own = side_run.plan(judged.plan.unwrap_or(Depth::Full))?;
    match context.settings.selection.case_limit.filter(|&limit| limit < own.end()) {
        Some(limit) => own.length = Some(limit.min(plan.end())),
        None => return Ok(plan),
    }
    Ok(own)
}
