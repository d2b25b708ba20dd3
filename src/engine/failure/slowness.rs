//! Finds out what it is about an input that takes a program over a limit.

use crate::engine::Context;
use crate::engine::subject::Subject;
use crate::problem::{Case, CaseRef, ComparisonInputs, Input};
use crate::record::{ComparisonRun, SEARCH, Slowness, Verdict, milliseconds};
use crate::runner::Mode;
use std::sync::Arc;

/// Smaller differences than these are noise.
const NOISE_MS: f64 = 10.0;
const NOISE_MB: f64 = 1.0;
/// If half the input uses less than this share of the limit, even cubic growth explains no failure.
const SUDDEN: f64 = 0.1;
const GROWN: &str = "the search made it, from inputs on which the program did much work";

/// `None` for other verdicts, and for an input that a report can show whole. Nothing else may be running.
pub(super) fn study(
    context: Context,
    subject: &Subject,
    case: &Case,
    case_ref: &CaseRef,
    verdict: Verdict,
) -> Option<Slowness> {
    if !matches!(verdict, Verdict::TimeLimit | Verdict::MemoryLimit) || case.is_short() {
        return None;
    }
    let mut slowness = Slowness::default();
    if let CaseRef::Generated(kind, _) = case_ref {
        let searched = || (kind.family == SEARCH).then_some(GROWN);
        let about = context.problem.explainer().about(&kind.family).or_else(searched);
        slowness.special = about.map(str::to_owned);
    }
    // Whoever wants no shrinking wants the failure as it was found, and at once.
    if context.settings.shrink_time.is_none() {
        return Some(slowness);
    }
    context.host.progress(&format!("timing {} on other inputs", subject.name), 0, None);
    let run = |input: Arc<dyn Input>| {
        let case = Case::unanswered(case.name.clone(), input);
        let trial = subject.run(&case, Mode::Timed, context.interrupted).ok()?;
        let (cpu_ms, memory_bytes) = (milliseconds(trial.cpu), trial.memory);
        Some(ComparisonRun {
            verdict: trial.verdict,
            extent: case.input.extent(),
            cpu_ms,
            memory_bytes,
        })
    };
    let ComparisonInputs { halves, uniform } =
        context.problem.editor().comparison_inputs(case, context.interrupted);
    for part in halves.into_iter().rev().map_while(run) {
        let has_failed = part.verdict != Verdict::Ok;
        slowness.parts.push(part);
        if has_failed {
            break;
        }
    }
    let limits = subject.runner.rules()?.limits;
    slowness.sudden = slowness.parts.last().is_some_and(|half| {
        let share = match verdict {
            Verdict::TimeLimit => half.cpu_ms / milliseconds(limits.time),
            _ => half.memory_bytes as f64 / limits.memory as f64,
        };
        half.verdict == Verdict::Ok
            && 3 * half.extent.amount() > case.input.extent().amount()
            && share < SUDDEN
    });
    slowness.exponent = exponent(&slowness.parts, verdict).filter(|_| !slowness.sudden);
    slowness.uniform = uniform.and_then(run);
    Some(slowness)
}

/// The exponent of growth. It comes from the steps between the last three parts that passed, so that the cost of starting drops out.
fn exponent(parts: &[ComparisonRun], verdict: Verdict) -> Option<f64> {
    let passed: Vec<&ComparisonRun> =
        parts.iter().filter(|part| part.verdict == Verdict::Ok).collect();
    let last = passed.last_chunk::<3>()?;
    let ([a, b, c], noise) = match verdict {
        Verdict::TimeLimit => (last.map(|part| part.cpu_ms), NOISE_MS),
        _ => (last.map(|part| part.memory_bytes as f64 / 1e6), NOISE_MB),
    };
    let [small, _, large] = last.map(|part| part.extent.amount() as f64);
    let factor = (large / small).sqrt();
    let exponent = ((c - b) / (b - a)).log(factor);
    (b - a > noise && factor > 1.3 && exponent > 0.25).then(|| (exponent * 100.0).round() / 100.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::record::Extent;

    fn growth(time: fn(f64) -> f64) -> Option<f64> {
        let part = |bytes: usize| ComparisonRun {
            verdict: Verdict::Ok,
            extent: Extent::of_text(bytes, 1),
            cpu_ms: time(bytes as f64),
            memory_bytes: 0,
        };
        exponent(&[500, 1_000, 2_000, 4_000].map(part), Verdict::TimeLimit)
    }

    #[test]
    fn the_exponent_ignores_a_slow_start_and_is_not_guessed_from_noise() {
        assert_eq!(growth(|bytes| 300.0 + bytes * bytes / 1e4), Some(2.0));
        assert_eq!(growth(|bytes| 300.0 + bytes / 10.0), Some(1.0));
        assert_eq!(growth(|bytes| 300.0 + bytes / 1e3), None);
    }
}
