//! What a problem supplies to the reports: its own words, and its explanations as general parts.

use super::chart::Chart;
use super::comparison::{self, Comparison};
use super::graph::Graph;
use super::text::counted;
use crate::record::speeds::{Scope, Speeds, Timing};
use crate::record::{Extent, Failure, Judged};

pub(crate) struct Presenter {
    /// What stands for an input's size in a formula.
    pub(crate) size_symbol: &'static str,
    /// The label of a chart's axis of sizes.
    pub(crate) size_axis: &'static str,
    /// Words the size of a failing input that is too long to quote.
    pub(crate) size: fn(&Failure) -> String,
    /// Counts the lines of an input.
    pub(crate) lines: fn(Extent) -> usize,
    /// What one of the lines that are not quoted is called.
    pub(crate) line_name: &'static str,
    /// The note which says that a program seems to solve another problem. It is shown first.
    pub(crate) wrong_problem_note: Option<&'static str>,
    pub(crate) explain: fn(&Failure) -> Explanation,
    /// Compares the timings of one scope, given what the check of the candidates' answers found.
    pub(crate) compare: fn(&[&Timing], &[Judged]) -> Comparison,
    /// How to read the tables of a comparison, in Markdown.
    pub(crate) guide: &'static str,
}

/// What a report shows beside a failing input.
#[derive(Default)]
pub(crate) struct Explanation {
    /// Why the expected answer is the optimum.
    pub(crate) proof: Option<String>,
    pub(crate) graph: Option<Graph>,
    /// Whether the input would have been drawn as a graph, had it been smaller.
    pub(crate) is_too_large_to_draw: bool,
    pub(crate) chart: Option<Chart>,
}

/// The presenter of any problem whose inputs are known only as text.
pub(crate) static TEXT_PRESENTER: Presenter = Presenter {
    size_symbol: "size",
    size_axis: "bytes of input",
    size: size_of_text,
    lines: |extent| extent.lines.unwrap_or(0),
    line_name: "line",
    wrong_problem_note: None,
    explain: |failure| Explanation {
        graph: failure.sketch.as_ref().map(Graph::of_sketch),
        ..Explanation::default()
    },
    compare: |timings, _| comparison::by_input(timings),
    guide: "Times are medians by the wall clock, and ± is half the range of the middle half of the samples. \
        Ranks go by each program's slowest input. A dash is a run that failed.",
};

fn size_of_text(failure: &Failure) -> String {
    let extent = failure.shown.extent;
    let bytes = counted(extent.amount() as u64, "byte");
    let lines = counted(extent.lines.unwrap_or(0) as u64, "line");
    match failure.head.first().filter(|line| line.len() <= 40) {
        Some(first) => format!("{bytes} in {lines}, starting with \"{first}\""),
        None => format!("{bytes} in {lines}"),
    }
}

impl Presenter {
    /// The first lines of an input, and how many more it has.
    pub(super) fn quote(&self, head: &[String], extent: Extent) -> String {
        let hidden = (self.lines)(extent).saturating_sub(head.len()) as u64;
        let noun = format!("more {}", self.line_name);
        let more = (hidden > 0).then(|| format!("... and {}", counted(hidden, &noun)));
        head.iter().cloned().chain(more).collect::<Vec<String>>().join("\n")
    }

    /// The title and the comparison of each scope. Times of different scopes are never compared.
    pub(crate) fn comparisons(&self, speeds: &Speeds) -> Vec<(&'static str, Comparison)> {
        let scopes = [
            (Scope::InProcess, "Solvers alone, on an input in memory"),
            (Scope::WholeProcess, "Whole processes"),
        ];
        let candidates = speeds.check.as_ref().map_or(&[][..], |check| &check.candidates);
        let of = |(scope, title)| {
            let timings: Vec<_> = speeds.timings.iter().filter(|it| it.scope == scope).collect();
            (!timings.is_empty()).then(|| (title, (self.compare)(&timings, candidates)))
        };
        scopes.into_iter().filter_map(of).collect()
    }
}
