//! The tables and plots of a benchmark.

use super::chart::{Chart, Scale, Series};
use super::table::{Cell, Table};
use super::text::{figure, grouped, time};
use crate::solvers::FAST;
use crate::stress::speeds::{Scope, Speeds, Timing};

/// The timings of one scope; only those are compared with each other.
pub(super) struct Comparison<'a> {
    timings: Vec<&'a Timing>,
    pub(super) title: &'static str,
}

/// A racer's name, and whether it is built in: a user's program may be called `fast` too.
type Racer<'a> = (&'a str, bool);

/// What the ratios are to.
static REFERENCE: Racer = (FAST.name, true);

pub(super) fn comparisons(speeds: &Speeds) -> impl Iterator<Item = Comparison<'_>> {
    let scopes = [
        (Scope::InProcess, "Solvers alone, on an offer in memory"),
        (Scope::WholeProcess, "Whole processes"),
    ];
    let of = |(scope, title)| Comparison {
        timings: speeds.timings.iter().filter(|timing| timing.scope == scope).collect(),
        title,
    };
    scopes.into_iter().map(of).filter(|comparison| !comparison.timings.is_empty())
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

impl<'a> Comparison<'a> {
    fn racers(&self) -> Vec<Racer<'a>> {
        distinct(self.timings.iter().map(|timing| (&*timing.name, timing.built_in)))
    }

    /// The families timed at several sizes if `is_scaled`, and otherwise those timed at one.
    fn families(&self, is_scaled: bool) -> Vec<&'a str> {
        let mut families = distinct(self.timings.iter().map(|timing| &*timing.family));
        families.retain(|family| (self.sizes(family).len() > 1) == is_scaled);
        families
    }

    fn sizes(&self, family: &str) -> Vec<usize> {
        distinct(
            self.timings.iter().filter(|timing| timing.family == family).map(|timing| timing.roads),
        )
    }

    /// By rising size.
    fn course(&self, racer: Racer, family: &str) -> Vec<&'a Timing> {
        let is_own =
            |timing: &&Timing| (&*timing.name, timing.built_in) == racer && timing.family == family;
        self.timings.iter().copied().filter(is_own).collect()
    }

    fn find(&self, racer: Racer, family: &str, roads: usize) -> Option<&'a Timing> {
        self.course(racer, family).into_iter().find(|timing| timing.roads == roads)
    }

    /// The median, with its ratio to that of `fast`.
    fn cell(&self, racer: Racer, family: &str, roads: usize) -> Cell {
        let median = |racer| self.find(racer, family, roads).map(Timing::median);
        Cell::number(match (median(racer), median(REFERENCE)) {
            (Some(own), Some(fast)) if racer != REFERENCE => {
                format!("{} ({}x)", time(own), figure(own / fast))
            }
            (Some(own), _) => time(own),
            (None, _) => "-".to_owned(),
        })
    }

    /// The exponent of M between the two largest sizes, less the time that one road takes.
    fn growth(&self, racer: Racer, family: &str) -> Option<f64> {
        let course = self.course(racer, family);
        let start =
            course.iter().find(|timing| timing.roads == 1).map_or(0.0, |timing| timing.median());
        let [.., smaller, larger] = course[..] else { return None };
        let times = (larger.median() - start) / (smaller.median() - start);
        Some(times.ln() / (larger.roads as f64 / smaller.roads as f64).ln())
            .filter(|growth| growth.is_finite())
    }

    /// Ranked by the slowest family at the largest size.
    pub(super) fn ranking(&self) -> Table {
        let families = self.families(true);
        let most = self.timings.iter().map(|timing| timing.roads).max().unwrap_or(0);
        let worst = |racer: Racer| {
            families.iter().try_fold(0.0, |worst: f64, family| {
                Some(worst.max(self.find(racer, family, most)?.median()))
            })
        };
        let mut racers = self.racers();
        racers.sort_by(|a, b| {
            worst(*a).unwrap_or(f64::MAX).total_cmp(&worst(*b).unwrap_or(f64::MAX))
        });

        let header = ["rank", "name"]
            .into_iter()
            .chain(families.iter().copied())
            .chain(["worst vs fast", "growth"]);
        let mut table = Table::new(&format!("Ranking at {} roads", grouped(most as u64)), header);
        let or_dash = |text: Option<String>| Cell::number(text.unwrap_or_else(|| "-".to_owned()));
        for (rank, racer) in (1..).zip(racers) {
            let timed = |family: &&str| {
                or_dash(self.find(racer, family, most).map(|timing| {
                    format!("{} ±{:.0}%", time(timing.median()), 100.0 * timing.spread())
                }))
            };
            let ratio = worst(racer)
                .zip(worst(REFERENCE))
                .map(|(own, fast)| format!("{}x", figure(own / fast)));
            let growth =
                families.iter().filter_map(|family| self.growth(racer, family)).reduce(f64::max);
            let start = [or_dash(worst(racer).map(|_| rank.to_string())), Cell::plain(racer.0)];
            let end = [or_dash(ratio), or_dash(growth.map(|growth| format!("M^{growth:.1}")))];
            table.push(start.into_iter().chain(families.iter().map(timed)).chain(end));
        }
        table
    }

    /// Every median: a table for each family that has several sizes, and one for the other families.
    pub(super) fn details(&self) -> Vec<Table> {
        let mut tables = Vec::new();
        for family in self.families(true) {
            let sizes = self.sizes(family);
            let header = sizes.iter().map(|&roads| format!("M = {}", grouped(roads as u64)));
            let mut table = Table::new(family, ["name".to_owned()].into_iter().chain(header));
            for racer in self.racers() {
                table.push(
                    [Cell::plain(racer.0)]
                        .into_iter()
                        .chain(sizes.iter().map(|&roads| self.cell(racer, family, roads))),
                );
            }
            tables.push(table);
        }

        let mut others = self.families(false);
        let fast = |family: &str| {
            self.course(REFERENCE, family).first().map_or(0.0, |timing| timing.median())
        };
        others.sort_by(|a, b| fast(b).total_cmp(&fast(a)));
        let mut racers = self.racers();
        racers.retain(|racer| others.iter().any(|family| !self.course(*racer, family).is_empty()));
        let header = ["family", "roads"].into_iter().chain(racers.iter().map(|racer| racer.0));
        let mut table =
            Table::new("Other families at the maximum size, slowest for fast first", header);
        for family in others {
            let roads = self.sizes(family)[0];
            let cells = racers.iter().map(|racer| self.cell(*racer, family, roads));
            table.push(
                [Cell::plain(family), Cell::number(grouped(roads as u64))].into_iter().chain(cells),
            );
        }
        tables.extend((!table.rows.is_empty()).then_some(table));
        tables
    }

    /// Time against M, one for each family that has several sizes.
    pub(super) fn charts(&self) -> Vec<Chart> {
        let chart = |family: &str| {
            let series = |racer: Racer| {
                let course =
                    self.course(racer, family).into_iter().filter(|timing| timing.roads > 1);
                Series {
                    name: racer.0.to_owned(),
                    points: course.map(|timing| (timing.roads as f64, timing.median())).collect(),
                }
            };
            Chart::new(
                family,
                Scale::TimeAgainstRoads,
                self.racers().into_iter().map(series).collect(),
            )
        };
        self.families(true).into_iter().map(chart).collect()
    }
}

/// How to read the tables.
pub(super) const KEY: &str = "Times are medians, ± is half the range of the middle half of the samples, and ratios are to `fast`. \
Growth is measured between the two largest sizes, on the family where it is steepest. A dash is a size that is past a solver's \
practical limit or past the time limit.";
