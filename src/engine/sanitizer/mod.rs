//! Runs a C or C++ program that passed again, in a build with sanitizers. The manual calls that the
//! checked build. What it finds is a failure or a warning.

mod builds;
mod evaluation;
mod recording;
mod runners;
mod search;

pub(super) use builds::Builds;
pub(super) use evaluation::evaluate;

use super::Context;
use super::subject::Subject;
use crate::problem::CaseResult;
use crate::record::{Judged, Verdict};
use crate::runner::{Builder, Detail, Program};
use builds::SKIPPED;
use runners::ByInputSize;

/// Adds the failure or the warnings to the record, or a remark if there can be none.
pub(super) fn run(
    context: Context,
    builder: &Builder,
    plain: &Subject,
    judged: &mut Judged,
) -> CaseResult<()> {
    let Some(program) = plain.program() else { return Ok(()) };
    context.host.progress(&format!("checking {} for undefined behaviour", plain.name), 0, None);
    let Some(checked) = builder.checked_build(program, context.interrupted) else {
        judged.notes.extend((!(context.interrupted)()).then(|| SKIPPED.to_owned()));
        return Ok(());
    };
    let Some(example) = evaluate_build(context, plain, &checked, false, judged)? else {
        return Ok(());
    };
    if judged.verdict == Verdict::Ok && judged.unchecked > 0 {
        match builder.narrowing_build(program, context.interrupted) {
            Some(narrowing) => drop(evaluate_build(context, plain, &narrowing, true, judged)?),
            None => recording::warn_of_conversions(context, plain, &checked, example, judged),
        }
    }
    Ok(())
}

/// Returns the longest input that had no answer, if there was one.
fn evaluate_build(
    context: Context,
    plain: &Subject,
    build: &Program,
    is_for_narrowing: bool,
    judged: &mut Judged,
) -> CaseResult<Option<search::Sighting>> {
    let [least, all_checks, traces] =
        [Detail::Least, Detail::AllChecks, Detail::Traces].map(|it| build.with_detail(it));
    let subject = |program| Subject::of_program(context.problem, program);
    let runner = ByInputSize { short: subject(&all_checks), long: subject(&least) };
    let (quick, traced) = (&Subject::new(context.problem, plain.name, runner), &subject(&traces));
    evaluate(context, Builds { plain, quick, traced, is_for_narrowing }, judged)
}
