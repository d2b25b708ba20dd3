//! The tables and charts that compare the times of several programs.

use super::chart::Chart;
use super::table::{Cell, Table};
use super::text::{counted, ratio, time};
use crate::record::speeds::Timing;

#[derive(Default)]
pub(crate) struct Comparison {
    /// What a reader wants first. The terminal shows nothing else.
    pub(crate) summary: Vec<Table>,
    pub(crate) charts: Vec<Chart>,
    /// Says what a point of the charts is.
    pub(crate) caption: String,
    pub(crate) details: Vec<Table>,
}

/// Ranks the programs by their slowest input, with one input of each family.
pub(super) fn by_input(timings: &[&Timing]) -> Comparison {
    let inputs = distinct(timings.iter().map(|timing| (&timing.family, timing.extent.amount())));
    let row_of = |name: &str| {
        let find = |family| timings.iter().find(|it| it.name == name && it.family == family);
        inputs.iter().map(|(family, _)| find(family.as_str())).collect::<Vec<_>>()
    };
    let worst = |name: &str| {
        row_of(name).into_iter().try_fold(0.0, |worst: f64, it| Some(worst.max(it?.median())))
    };
    let names = ranked(distinct(timings.iter().map(|timing| &*timing.name)), worst);
    let first = names.first().and_then(|(_, name)| worst(name));

    let column = |&(family, bytes)| format!("{family} ({})", counted(bytes as u64, "byte"));
    let start = ["rank", "name", "worst vs first"].map(str::to_owned);
    let mut table = Table::new("Ranking", start.into_iter().chain(inputs.iter().map(column)));
    for (rank, name) in names {
        let ratio = worst(name).zip(first).map(|(own, first)| ratio(own, first));
        let times =
            row_of(name).into_iter().map(|it| Cell::or_dash(it.map(|it| with_spread(&[it]))));
        table.push([rank, Cell::plain(name), Cell::or_dash(ratio)].into_iter().chain(times));
    }
    Comparison { summary: vec![table], ..Comparison::default() }
}

/// Sorts programs by their time, and gives each its rank. Those with no time come last, unranked.
pub(crate) fn ranked<T: Copy>(mut all: Vec<T>, time: impl Fn(T) -> Option<f64>) -> Vec<(Cell, T)> {
    all.sort_by(|a, b| time(*a).unwrap_or(f64::MAX).total_cmp(&time(*b).unwrap_or(f64::MAX)));
    (1..).zip(all).map(|(rank, it)| (Cell::or_dash(time(it).map(|_| rank)), it)).collect()
}

/// The mean of one figure, such as the median, over the timings of several inputs.
pub(crate) fn mean(timings: &[&Timing], figure: fn(&Timing) -> f64) -> f64 {
    timings.iter().copied().map(figure).sum::<f64>() / timings.len() as f64
}

/// The mean time of some inputs, with the mean spread unless an input was run only once.
pub(crate) fn with_spread(timings: &[&Timing]) -> String {
    let time = time(mean(timings, Timing::median));
    if timings.iter().any(|timing| timing.samples_ms.len() < 2) {
        return time;
    }
    format!("{time} ±{:.0}%", 100.0 * mean(timings, Timing::spread))
}

/// The items without repeats, in the order in which they first come.
pub(crate) fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
