//! The sentences about an input that takes too much time or memory.

use super::Presenter;
use super::text::{grouped, memory, time};
use crate::record::{ComparisonRun, Failure, Slowness, Verdict};

/// Labelled sentences, which take the place of the input's first lines and of the outputs.
pub(super) fn fields(failure: &Failure, presenter: &Presenter) -> Vec<(&'static str, String)> {
    let Some(slowness) = &failure.slowness else { return Vec::new() };
    let mut fields = vec![("input", (presenter.size)(failure))];
    fields.extend(slowness.special.clone().map(|special| ("special", special)));
    fields.extend(growth(failure, slowness, presenter.size_symbol).map(|text| ("growth", text)));
    fields.extend(slowness.uniform.iter().map(|run| {
        let meaning =
            if run.verdict == failure.verdict { ", so the size alone is too much" } else { "" };
        ("uniform", format!("{} on random input of the same size{meaning}", cost(failure, run)))
    }));
    fields
}

fn cost(failure: &Failure, run: &ComparisonRun) -> String {
    match (run.verdict, failure.verdict) {
        (Verdict::Ok, Verdict::TimeLimit) => time(run.cpu_ms),
        (Verdict::Ok, _) => memory(run.memory_bytes),
        (verdict, _) => verdict.to_string(),
    }
}

fn growth(failure: &Failure, slowness: &Slowness, size: &str) -> Option<String> {
    let Slowness { parts, exponent, sudden, .. } = slowness;
    let last = parts.last()?;
    let shown = parts.len().saturating_sub(if last.verdict == Verdict::Ok { 2 } else { 3 });
    let at = |run: &ComparisonRun| {
        let (amount, unit) = (grouped(run.extent.amount() as u64), run.extent.unit());
        format!("{} at {amount} {unit}s", cost(failure, run))
    };
    let runs = parts[shown..].iter().map(at).collect::<Vec<String>>().join(", ");
    Some(match exponent.map(|exponent| (2.0 * exponent).round() / 2.0) {
        _ if *sudden => {
            format!("{runs}; so the cause is in this very input, not in its size alone")
        }
        Some(1.0) => format!("about linear in {size}: {runs}"),
        Some(exponent) => format!("about {size}^{exponent}: {runs}"),
        None => runs,
    })
}
