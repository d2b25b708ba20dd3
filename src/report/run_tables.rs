//! The tables of a stress run.

use super::paths;
use super::table::{Cell, Table, Tone};
use super::text::{grouped, memory, time};
use crate::record::{Judged, Run, Verdict};
use std::collections::BTreeSet;

fn verdict(verdict: Verdict) -> Cell {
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
    for judged in &run.candidates {
        let mut cell = verdict(judged.verdict);
        let is_flaky = judged.failure.as_ref().is_some_and(|failure| failure.flaky);
        let is_unchecked = judged.unchecked > 0 && judged.unchecked == judged.cases;
        for (applies, mark) in [
            (is_flaky, " flaky"),
            (judged.borderline, " borderline"),
            (is_unchecked, " unchecked"),
            (
                judged.undefined_behaviour.as_ref().is_some_and(|it| !it.is_legal),
                ", undefined behaviour",
            ),
            (judged.undefined_behaviour.as_ref().is_some_and(|it| it.is_legal), ", lost bits"),
            (judged.slips_through && has_declarations, " on a fresh case"),
            (judged.as_declared == Some(false), ", not as declared"),
        ] {
            cell.text += if applies { mark } else { "" };
        }
        if has_declarations {
            let tone = |is_as_declared| if is_as_declared { Tone::Good } else { Tone::Bad };
            cell.tone = judged.as_declared.map_or(Tone::Plain, tone);
        }
        let mut row = vec![Cell::plain(&judged.name)];
        row.extend(
            has_declarations.then(|| Cell::plain(judged.declared.as_deref().unwrap_or("-"))),
        );
        row.extend([
            cell,
            Cell::number(grouped(judged.cases)),
            Cell::plain(judged.failure.as_ref().map_or("-".to_owned(), |it| paths::path(&it.case))),
            Cell::or_dash(judged.worst_time.as_ref().map(|worst| time(worst.cpu_ms))),
            Cell::or_dash(judged.worst_memory.as_ref().map(|worst| memory(worst.memory_bytes))),
        ]);
        table.push(row);
    }
    table
}

pub(super) fn solvers(run: &Run) -> Table {
    let mut table = Table::new("Solvers diffed", ["solver", "cases run", "skipped as too large"]);
    for solver in &run.solvers {
        let skipped = run.solver_cases.saturating_sub(solver.cases);
        let [ran, skipped] = [solver.cases, skipped].map(|cases| Cell::number(grouped(cases)));
        table.push([Cell::plain(&solver.name), ran, skipped]);
    }
    table
}

/// For each candidate and family, the verdict of its failure or the number of cases passed.
pub(super) fn by_family(run: &Run) -> Table {
    let coverage = run.candidates.iter().flat_map(|judged| &judged.coverage);
    let families: BTreeSet<&str> = coverage.map(|cell| &*cell.family).collect();
    let mut table = Table::new("Candidates by family", ["candidate"].iter().chain(&families));
    let cell = |judged: &Judged, family: &str| {
        let coverage = judged.coverage.iter().filter(|cell| cell.family == family);
        let cases: u64 = coverage.map(|cell| cell.cases).sum();
        match judged.failures().find(|failure| failure.family == family) {
            Some(failure) => verdict(failure.verdict),
            None if cases == 0 => Cell::plain(""),
            None => Cell::toned(cases, Tone::Good),
        }
    };
    for judged in run.candidates.iter().filter(|judged| judged.cases > 0) {
        let cells = families.iter().map(|family| cell(judged, family));
        table.push([Cell::plain(&judged.name)].into_iter().chain(cells));
    }
    table
}
