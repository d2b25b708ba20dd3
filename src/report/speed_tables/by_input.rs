//! The ranking for a user's problem: one input of each family.

use super::{distinct, or_dash, with_spread};
use crate::record::speeds::Timing;
use crate::report::table::{Cell, Table};
use crate::report::text::{counted, figure};

pub(super) const KEY: &str = "Times are medians by the wall clock, and ± is half the range of the middle half of the samples. \
Ranks go by each program's slowest input. A dash is a run that failed.";

pub(super) fn ranking(timings: &[&Timing]) -> Table {
    let inputs = distinct(timings.iter().map(|timing| (&timing.family, timing.extent.amount())));
    let find = |name: &str, family: &str| {
        timings.iter().find(|timing| timing.name == name && timing.family == family)
    };
    let worst = |name: &str| {
        inputs
            .iter()
            .map(|(family, _)| find(name, family).map_or(f64::INFINITY, |timing| timing.median()))
            .fold(0.0, f64::max)
    };
    let mut names = distinct(timings.iter().map(|timing| &*timing.name));
    names.sort_by(|a, b| worst(a).total_cmp(&worst(b)));

    let columns = inputs
        .iter()
        .map(|(family, bytes)| format!("{family} ({})", counted(*bytes as u64, "byte")));
    let header = ["rank", "name", "worst vs first"].map(str::to_owned).into_iter().chain(columns);
    let mut table = Table::new("Ranking", header);
    for (rank, name) in (1..).zip(&names) {
        let ratio = Some(worst(name) / worst(names[0])).filter(|ratio| ratio.is_finite());
        let start = [
            or_dash(ratio.map(|_| rank.to_string())),
            Cell::plain(name),
            or_dash(ratio.map(|ratio| format!("{}x", figure(ratio)))),
        ];
        let timed =
            |(family, _): &(&String, usize)| or_dash(find(name, family).copied().map(with_spread));
        table.push(start.into_iter().chain(inputs.iter().map(timed)));
    }
    table
}
