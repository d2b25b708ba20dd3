//! The sentences about an input that takes too much time or memory.

use super::text::{counted, grouped, memory, time};
use crate::record::{Extent, Failure, Foil, Slowness, Verdict};

/// With a label for each. They take the place of the input's first lines and of the outputs.
pub(super) fn fields(failure: &Failure) -> Vec<(&'static str, String)> {
    let Some(slowness) = &failure.slowness else { return Vec::new() };
    let size = match failure.shown.extent {
        Extent::Offer { cities, roads } => {
            format!(
                "{} and {}",
                counted(cities.unwrap_or(0).into(), "city"),
                counted(roads as u64, "road")
            )
        }
        Extent::Text { bytes, lines } => {
            let first = failure.head.first().filter(|line| line.len() <= 40);
            let first = first.map_or(String::new(), |line| format!(", starting with \"{line}\""));
            format!(
                "{} in {}{first}",
                counted(bytes as u64, "byte"),
                counted(lines.unwrap_or(0) as u64, "line")
            )
        }
    };
    let mut fields = vec![("input", size)];
    fields.extend(slowness.special.clone().map(|special| ("special", special)));
    fields.extend(growth(failure, slowness).map(|text| ("growth", text)));
    fields.extend(slowness.uniform.iter().map(|run| {
        let meaning =
            if run.verdict == failure.verdict { ", so the size alone is too much" } else { "" };
        ("uniform", format!("{} on random input of the same size{meaning}", cost(failure, run)))
    }));
    fields
}

fn cost(failure: &Failure, run: &Foil) -> String {
    match (run.verdict, failure.verdict) {
        (Verdict::Ok, Verdict::TimeLimit) => time(run.cpu_ms),
        (Verdict::Ok, _) => memory(run.memory_bytes),
        (verdict, _) => verdict.to_string(),
    }
}

fn growth(failure: &Failure, slowness: &Slowness) -> Option<String> {
    let Slowness { parts, exponent, sudden, .. } = slowness;
    let last = parts.last()?;
    let shown = parts.len().saturating_sub(if last.verdict == Verdict::Ok { 2 } else { 3 });
    let at = |run: &Foil| {
        let (amount, unit) = (grouped(run.extent.amount() as u64), run.extent.unit());
        format!("{} at {amount} {unit}s", cost(failure, run))
    };
    let runs = parts[shown..].iter().map(at).collect::<Vec<String>>().join(", ");
    let size = if let Extent::Offer { .. } = last.extent { "M" } else { "size" };
    Some(match exponent.map(|exponent| (2.0 * exponent).round() / 2.0) {
        _ if *sudden => {
            format!("{runs}; so the cause is in this very input, not in its size alone")
        }
        Some(1.0) => format!("about linear in {size}: {runs}"),
        Some(exponent) => format!("about {size}^{exponent}: {runs}"),
        None => runs,
    })
}
