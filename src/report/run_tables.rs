//! The tables of a stress run.

use super::table::{Cell, Table, Tone};
use super::text::{grouped, memory, time};
use crate::record::Verdict;
use crate::record::{Judged, Run};

pub(super) fn verdict(verdict: Verdict) -> Cell {
    Cell::toned(verdict, if verdict == Verdict::Ok { Tone::Good } else { Tone::Bad })
}

pub(super) fn verdicts(run: &Run) -> Table {
    let has_declarations = run.candidates.iter().any(|judged| judged.declared.is_some());
    let start: &[&str] =
        if has_declarations { &["submission", "declared"] } else { &["candidate"] };
    let mut table = Table::new(
        "Verdicts",
        start.iter().chain(&["verdict", "cases", "first failing case", "worst time", "memory"]),
    );
    let or_dash = |text: Option<String>| text.unwrap_or_else(|| "-".to_owned());
    for judged in &run.candidates {
        let mut cell = verdict(judged.verdict);
        let is_flaky = judged.failure.as_ref().is_some_and(|failure| failure.flaky);
        let is_unchecked = judged.unchecked > 0 && judged.unchecked == judged.cases;
        for (applies, mark) in [
            (is_flaky, " flaky"),
            (judged.borderline, " borderline"),
            (is_unchecked, " unchecked"),
            (judged.undefined_behaviour.is_some(), ", undefined behaviour"),
            (judged.slips_through && has_declarations, " on a fresh case"),
            (judged.as_declared == Some(false), ", not as declared"),
        ] {
            cell.text += if applies { mark } else { "" };
        }
        if has_declarations {
            cell.tone = judged
                .as_declared
                .map_or(Tone::Plain, |is_so| if is_so { Tone::Good } else { Tone::Bad });
        }
        let start = [Cell::plain(&judged.name)]
            .into_iter()
            .chain(has_declarations.then(|| Cell::plain(or_dash(judged.declared.clone()))));
        table.push(start.chain([
            cell,
            Cell::number(grouped(judged.cases)),
            Cell::plain(or_dash(judged.failure.as_ref().map(|failure| failure.case.clone()))),
            Cell::number(or_dash(judged.worst_time.as_ref().map(|worst| time(worst.cpu_ms)))),
            Cell::number(or_dash(
                judged.worst_memory.as_ref().map(|worst| memory(worst.memory_bytes)),
            )),
        ]));
    }
    table
}

pub(super) fn solvers(run: &Run) -> Table {
    let mut table = Table::new("Solvers diffed", ["solver", "cases run", "skipped as too large"]);
    for solver in &run.solvers {
        let skipped = run.solver_cases.saturating_sub(solver.cases);
        table.push([
            Cell::plain(&solver.name),
            Cell::number(grouped(solver.cases)),
            Cell::number(grouped(skipped)),
        ]);
    }
    table
}

/// For each candidate and family, the verdict of its failure or the number of cases passed.
pub(super) fn by_family(run: &Run) -> Table {
    let mut families: Vec<&str> = run
        .candidates
        .iter()
        .flat_map(|judged| &judged.coverage)
        .map(|cell| &*cell.family)
        .collect();
    families.sort_unstable();
    families.dedup();
    let mut table = Table::new("Candidates by family", ["candidate"].iter().chain(&families));
    let cell = |judged: &Judged, family: &str| {
        let cases: u64 = judged
            .coverage
            .iter()
            .filter(|cell| cell.family == family)
            .map(|cell| cell.cases)
            .sum();
        match judged.failures().find(|failure| failure.family == family) {
            Some(failure) => verdict(failure.verdict),
            None if cases == 0 => Cell::plain(""),
            None => Cell::toned(cases, Tone::Good),
        }
    };
    for judged in run.candidates.iter().filter(|judged| judged.cases > 0) {
        table.push(
            [Cell::plain(&judged.name)]
                .into_iter()
                .chain(families.iter().map(|family| cell(judged, family))),
        );
    }
    table
}
