//! The tables and plots of a benchmark.

mod by_input;

use super::chart::{Chart, Scale, Series};
use super::table::{Cell, Table, Tone};
use super::text::{figure, grouped, time};
use crate::gift::offer::limits::{CONTEST, TIME};
use crate::gift::solvers::FAST;
use crate::record::Judged;
use crate::record::Verdict;
use crate::record::speeds::{Scope, Speeds, Timing};

/// The timings of one scope; only those are compared with each other.
pub(super) struct Comparison<'a> {
    timings: Vec<&'a Timing>,
    /// What the check of their answers found.
    candidates: &'a [Judged],
    /// Only Gift has sizes by which to measure growth, and solvers to compare with.
    is_gifts: bool,
    pub(super) title: &'static str,
}

/// A racer's name, and whether it is built in: a user's program may be called `fast` too.
type Racer<'a> = (&'a str, bool);

/// What the ratios are to.
static REFERENCE: Racer = (FAST.name, true);

const LIMIT_MS: f64 = TIME.as_millis() as f64;

pub(super) fn comparisons(speeds: &Speeds) -> impl Iterator<Item = Comparison<'_>> {
    let scopes = [
        (Scope::InProcess, "Solvers alone, on an offer in memory"),
        (Scope::WholeProcess, "Whole processes"),
    ];
    let of = |(scope, title)| Comparison {
        timings: speeds.timings.iter().filter(|timing| timing.scope == scope).collect(),
        candidates: speeds.check.as_ref().map_or(&[], |check| &check.candidates),
        is_gifts: speeds.is_gifts(),
        title,
    };
    scopes.into_iter().map(of).filter(|comparison| !comparison.timings.is_empty())
}

fn or_dash(text: Option<String>) -> Cell {
    Cell::number(text.unwrap_or_else(|| "-".to_owned()))
}

fn with_spread(timing: &Timing) -> String {
    format!("{} ±{:.0}%", time(timing.median()), 100.0 * timing.spread())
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

    fn timings_of(&self, racer: Racer) -> impl Iterator<Item = &'a Timing> {
        self.timings.iter().copied().filter(move |timing| (&*timing.name, timing.built_in) == racer)
    }

    /// The families timed at several sizes if `is_scaled`, and otherwise those timed at one.
    fn families(&self, is_scaled: bool) -> Vec<&'a str> {
        let mut families =
            distinct(self.timings.iter().filter(|_| self.is_gifts).map(|timing| &*timing.family));
        families.retain(|family| (self.sizes(family).len() > 1) == is_scaled);
        families
    }

    /// Cities and roads.
    fn sizes(&self, family: &str) -> Vec<(u32, usize)> {
        let timings = self.timings.iter().filter(|timing| timing.family == family);
        distinct(timings.map(|timing| (timing.extent.cities(), timing.extent.amount())))
    }

    /// By rising size.
    fn course(&self, racer: Racer, family: &str) -> Vec<&'a Timing> {
        self.timings_of(racer).filter(|timing| timing.family == family).collect()
    }

    fn find(&self, racer: Racer, family: &str, roads: usize) -> Option<&'a Timing> {
        self.course(racer, family).into_iter().find(|timing| timing.extent.amount() == roads)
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

    /// The exponent of M, less the time that one road takes, between the two largest sizes that have
    /// the same number of cities; and the roads of the larger.
    fn growth(&self, racer: Racer, family: &str) -> Option<(f64, usize)> {
        let mut course = self.course(racer, family);
        let start = course
            .iter()
            .find(|timing| timing.extent.amount() == 1)
            .map_or(0.0, |timing| timing.median());
        course.retain(|timing| timing.extent.amount() > 1);
        let pair =
            course.windows(2).rfind(|pair| pair[0].extent.cities() == pair[1].extent.cities())?;
        let (smaller, larger) = (pair[0], pair[1]);
        let times = (larger.median() - start) / (smaller.median() - start);
        let exponent =
            times.ln() / (larger.extent.amount() as f64 / smaller.extent.amount() as f64).ln();
        exponent.is_finite().then_some((exponent, larger.extent.amount()))
    }

    /// Growth that was measured short of `most` roads says so, since it need not hold further.
    fn steepest_growth(&self, racer: Racer, most: usize) -> Option<String> {
        let growths =
            self.families(true).into_iter().filter_map(|family| self.growth(racer, family));
        let (exponent, roads) = growths.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let reach =
            if roads < most { format!(" up to {}", grouped(roads as u64)) } else { String::new() };
        Some(format!("M^{exponent:.1}{reach}"))
    }

    /// What a reader wants first: the ranking, and who meets the time limit.
    pub(super) fn summary(&self) -> Vec<Table> {
        if self.is_gifts {
            vec![self.ranking(), self.against_the_limit()]
        } else {
            vec![by_input::ranking(&self.timings)]
        }
    }

    /// Ranked by the slowest family at the largest size.
    fn ranking(&self) -> Table {
        let families = self.families(true);
        let most = self.timings.iter().map(|timing| timing.extent.amount()).max().unwrap_or(0);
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
        for (rank, racer) in (1..).zip(racers) {
            let timed = |family: &&str| or_dash(self.find(racer, family, most).map(with_spread));
            let ratio = worst(racer)
                .zip(worst(REFERENCE))
                .map(|(own, fast)| format!("{}x", figure(own / fast)));
            let start = [or_dash(worst(racer).map(|_| rank.to_string())), Cell::plain(racer.0)];
            let end = [or_dash(ratio), or_dash(self.steepest_growth(racer, most))];
            table.push(start.into_iter().chain(families.iter().map(timed)).chain(end));
        }
        table
    }

    /// Each racer's slowest input of all that it was timed on, the quickest racer first.
    fn against_the_limit(&self) -> Table {
        let is_full = |timing: &&Timing| timing.extent.amount() == CONTEST.roads as usize;
        let full = |timings: Vec<&Timing>| {
            distinct(timings.into_iter().filter(is_full).map(|timing| &timing.family)).len()
        };
        let slowest = |racer| {
            Some((racer, self.timings_of(racer).max_by(|a, b| a.median().total_cmp(&b.median()))?))
        };
        let mut rows: Vec<(Racer, &Timing)> =
            self.racers().into_iter().filter_map(slowest).collect();
        rows.sort_by(|a, b| a.1.median().total_cmp(&b.1.median()));

        let tried = format!("families at {} roads", grouped(CONTEST.roads.into()));
        let header = ["name", "meets it", "slowest time", "on", "roads", &tried];
        let mut table = Table::new(&format!("Against the {} s limit", TIME.as_secs()), header);
        let all = full(self.timings.clone());
        for (racer, slowest) in rows {
            let own = full(self.timings_of(racer).collect());
            let verdict = match self.time_failure(racer) {
                _ if slowest.median() > LIMIT_MS => Cell::toned("no", Tone::Bad),
                Some(verdict) => verdict,
                None if own == all && all > 0 => Cell::toned("yes", Tone::Good),
                None => Cell::plain("unknown"),
            };
            table.push([
                Cell::plain(racer.0),
                verdict,
                Cell::number(time(slowest.median())),
                Cell::plain(&slowest.family),
                Cell::number(grouped(slowest.extent.amount() as u64)),
                Cell::number(format!("{own} of {all}")),
            ]);
        }
        table
    }

    /// A run that is over a candidate's limit leaves no timing, and its check has other inputs too.
    fn time_failure(&self, (name, built_in): Racer) -> Option<Cell> {
        let judged = self.candidates.iter().find(|judged| !built_in && judged.name == name)?;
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

    /// Every median: a table for each family that has several sizes, and one for the other families.
    pub(super) fn details(&self) -> Vec<Table> {
        let mut tables = Vec::new();
        for family in self.families(true) {
            let sizes = self.sizes(family);
            let header = sizes
                .iter()
                .map(|&(cities, roads)| format!("N = {cities}, M = {}", grouped(roads as u64)));
            let mut table = Table::new(family, ["name".to_owned()].into_iter().chain(header));
            for racer in self.racers() {
                table.push(
                    [Cell::plain(racer.0)]
                        .into_iter()
                        .chain(sizes.iter().map(|&(_, roads)| self.cell(racer, family, roads))),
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
            let (_, roads) = self.sizes(family)[0];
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
                let course = self
                    .course(racer, family)
                    .into_iter()
                    .filter(|timing| timing.extent.amount() > 1);
                Series {
                    name: racer.0.to_owned(),
                    points: course
                        .map(|timing| (timing.extent.amount() as f64, timing.median()))
                        .collect(),
                }
            };
            let series = self.racers().into_iter().map(series).collect();
            let mut chart = Chart::new(family, Scale::TimeAgainstSize, series);
            chart.limit = Some(LIMIT_MS);
            chart
        };
        self.families(true).into_iter().map(chart).collect()
    }
}

/// How to read the tables.
pub(super) fn key(speeds: &Speeds) -> &'static str {
    if speeds.is_gifts() { KEY } else { by_input::KEY }
}

const KEY: &str = "Times are medians, ± is half the range of the middle half of the samples, and ratios are to `fast`. \
Ranks go by the slowest of the families in the ranking. \
Growth is measured with N fixed, between the two largest such sizes, on the family where it is steepest. \
A dash is a size that was not timed, being past a solver's reach or the time limit. \
A yes to the limit holds for the inputs timed, and needs every family that was timed at 50,000 roads.";

#[cfg(test)]
mod tests;
