//! The ranking, who meets the time limit, and every time in detail.

use super::points::{LIMIT_MS, Point, Points, Program, Size, sizes};
use crate::gift::offer::limits::{CONTEST, TIME};
use crate::gift::solvers::FAST;
use crate::record::{Judged, Verdict};
use crate::report::comparison::{distinct, ranked, with_spread};
use crate::report::table::{Cell, Table, Tone};
use crate::report::text::{grouped, ratio, time};

/// The program that the ratios are to.
static REFERENCE: Program = Program { name: FAST.name, is_built_in: true };

/// Ranks the programs by their slowest family at the largest size.
pub(super) fn ranking(points: &Points) -> Table {
    let families = &points.scaled_families;
    let most = points.all.iter().map(|point| point.size.roads).max().unwrap_or(0);
    let row_of = |program| families.iter().map(move |family| points.find(program, family, most));
    let worst =
        |program| row_of(program).try_fold(0.0, |worst: f64, it| Some(worst.max(it?.time())));

    let title = format!("Ranking at {} roads{}", grouped(most), over_seeds(points));
    let header = [&["rank", "name"], &families[..], &["worst vs fast", "growth"]].concat();
    let mut table = Table::new(&title, header);
    for (rank, program) in ranked(points.programs.clone(), worst) {
        let times = row_of(program).map(|point| point.map(|point| with_spread(&point.seeds)));
        let ratio = worst(program).zip(worst(REFERENCE)).map(|(own, fast)| ratio(own, fast));
        let figures = times.chain([ratio, steepest_growth(points, program, most)]);
        table.push([rank, Cell::plain(program.name)].into_iter().chain(figures.map(Cell::or_dash)));
    }
    table
}

fn over_seeds(points: &Points) -> String {
    if points.seeds > 1 { format!(", mean of {} seeds", points.seeds) } else { String::new() }
}

/// Growth that was measured short of `most` roads says so, since it need not hold further.
fn steepest_growth(points: &Points, program: Program, most: u64) -> Option<String> {
    let growths = points.scaled_families.iter().filter_map(|it| growth(points, program, it));
    let (exponent, roads) = growths.max_by(|a, b| a.0.total_cmp(&b.0))?;
    let reach = if roads < most { format!(" up to {}", grouped(roads)) } else { String::new() };
    Some(format!("M^{exponent:.1}{reach}"))
}

/// The exponent of M between the two largest sizes that have the same number of cities, and the
/// roads of the larger. The time on one road is the cost of starting, and is subtracted.
fn growth(points: &Points, program: Program, family: &str) -> Option<(f64, u64)> {
    let start = points.find(program, family, 1).map_or(0.0, Point::time);
    let curve: Vec<&Point> =
        points.of_program(program).filter(|it| it.family == family && it.size.roads > 1).collect();
    let pair = curve.windows(2).rfind(|pair| pair[0].size.cities == pair[1].size.cities)?;
    let (smaller, larger) = (pair[0], pair[1]);
    let times = (larger.time() - start) / (smaller.time() - start);
    let exponent = times.ln() / (larger.size.roads as f64 / smaller.size.roads as f64).ln();
    exponent.is_finite().then_some((exponent, larger.size.roads))
}

/// Each program's slowest input of all that it was timed on, with the quickest program first.
pub(super) fn against_the_limit(points: &Points, candidates: &[Judged]) -> Table {
    let is_full = |point: &&Point| point.size.roads == u64::from(CONTEST.roads);
    let all = distinct(points.all.iter().filter(is_full).map(|point| point.family)).len();
    let mut rows: Vec<_> =
        points.programs.iter().filter_map(|&it| Some((it, points.slowest(it)?))).collect();
    rows.sort_by(|a, b| a.1.median().total_cmp(&b.1.median()));

    let tried = format!("families at {} roads", grouped(CONTEST.roads.into()));
    let header = ["name", "meets it", "slowest time", "on", "roads", &tried];
    let mut table = Table::new(&format!("Against the {} s limit", TIME.as_secs()), header);
    for (program, slowest) in rows {
        let own = points.of_program(program).filter(is_full).count();
        let judged = candidates.iter().find(|it| !program.is_built_in && it.name == program.name);
        let verdict = match judged.and_then(too_slow_in_check) {
            _ if slowest.median() > LIMIT_MS => Cell::toned("no", Tone::Bad),
            Some(verdict) => verdict,
            None if own == all && all > 0 => Cell::toned("yes", Tone::Good),
            None => Cell::plain("unknown"),
        };
        table.push([
            Cell::plain(program.name),
            verdict,
            Cell::number(time(slowest.median())),
            Cell::plain(&slowest.family),
            Cell::number(grouped(slowest.extent.amount() as u64)),
            Cell::number(format!("{own} of {all}")),
        ]);
    }
    table
}

/// A candidate's timings can hide that it is too slow: a run that is over its limit leaves no
/// timing, and the check of its answers has other inputs too.
fn too_slow_in_check(judged: &Judged) -> Option<Cell> {
    let missed = |case: &str| Cell::toned(format!("no, on {case}"), Tone::Bad);
    if let Some(worst) = judged.worst_time.as_ref().filter(|worst| worst.cpu_ms > LIMIT_MS) {
        return Some(missed(&worst.case));
    }
    let failure = judged.failures().find(|failure| failure.verdict == Verdict::TimeLimit)?;
    Some(match judged.time_limit_ms {
        Some(own) if own < LIMIT_MS => Cell::plain(format!("unknown, TLE at {}", time(own))),
        _ => missed(&failure.case),
    })
}

/// A table for each family that has several sizes, and one for all the other families.
pub(super) fn details(points: &Points) -> Vec<Table> {
    let scaled = points.scaled_families.iter().map(|family| by_size(points, family));
    scaled.chain((!points.other_families.is_empty()).then(|| other_families(points))).collect()
}

fn by_size(points: &Points, family: &str) -> Table {
    let sizes = sizes(&points.all, family);
    let column = |&size: &Size| {
        let is_short =
            |it: &Point| (it.family, it.size) == (family, size) && it.seeds.len() < points.seeds;
        let seeds = if points.all.iter().any(is_short) { ", one seed" } else { "" };
        format!("N = {}, M = {}{seeds}", size.cities, grouped(size.roads))
    };
    let header = ["name".to_owned()].into_iter().chain(sizes.iter().map(column));
    let mut table = Table::new(&format!("{family}{}", over_seeds(points)), header);
    for &program in &points.programs {
        let cells = sizes.iter().map(|size| cell(points, program, family, size.roads));
        table.push([Cell::plain(program.name)].into_iter().chain(cells));
    }
    table
}

fn other_families(points: &Points) -> Table {
    let mut families = points.other_families.clone();
    let roads = |family: &str| sizes(&points.all, family)[0].roads;
    let fast =
        |family: &str| points.find(REFERENCE, family, roads(family)).map_or(0.0, Point::time);
    families.sort_by(|a, b| fast(b).total_cmp(&fast(a)));
    let mut programs = points.programs.clone();
    programs.retain(|&it| points.of_program(it).any(|point| families.contains(&point.family)));

    let header = ["family", "roads"].into_iter().chain(programs.iter().map(|it| it.name));
    let mut table =
        Table::new("Other families at the maximum size, slowest for fast first", header);
    for family in families {
        let start = [Cell::plain(family), Cell::number(grouped(roads(family)))];
        let cells = programs.iter().map(|&program| cell(points, program, family, roads(family)));
        table.push(start.into_iter().chain(cells));
    }
    table
}

/// A point's time, with its ratio to that of `fast`.
fn cell(points: &Points, program: Program, family: &str, roads: u64) -> Cell {
    let time_of = |program| points.find(program, family, roads).map(Point::time);
    Cell::or_dash(time_of(program).map(|own| match time_of(REFERENCE) {
        Some(fast) if program != REFERENCE => format!("{} ({})", time(own), ratio(own, fast)),
        _ => time(own),
    }))
}
