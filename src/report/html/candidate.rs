//! One candidate's section of the page.

use super::graph::graph;
use super::sketch::sketch;
use crate::record::Extent;
use crate::record::Verdict;
use crate::record::analysis::{Analysis, Point};
use crate::record::{Failure, Judged};
use crate::report::chart::{Chart, Scale, Series};
use crate::report::text::{counted, plain, plain_lines};
use crate::report::{slowness, wording};
use maud::{Markup, html};

pub(super) fn section(judged: &Judged, limit_ms: Option<f64>) -> Markup {
    let is_ok = judged.verdict == Verdict::Ok;
    html! {
        h2 { span.badge.good[is_ok].bad[!is_ok] { (judged.verdict) } " " (plain(&judged.name)) }
        @for remark in wording::remarks(judged) { p.warning { (plain(&remark)) } }
        @if let Some(messages) = &judged.compile_error {
            pre { (plain_lines(messages)) }
        } @else {
            p.soft { @if judged.unchecked > 0 && is_ok { @let (verdict, cases) = wording::passing(judged); (verdict) " " (cases) ": " } (plain(&wording::coverage(judged))) @if let Some(worst) = wording::worst_cases(judged) { "; " (plain(&worst)) } }
        }
        @if let Some(found) = &judged.undefined_behaviour {
            p.warning { strong { (plain(&found.warning)) } "; " (wording::NO_VERDICT) }
            (failure(&found.failure, None))
        }
        @match &judged.failure {
            Some(first) => { h3 { (plain(&wording::heading(first))) } (failure(first, times(judged, limit_ms))) },
            None => div.figures { @if let Some(chart) = times(judged, limit_ms) { (chart.svg()) } },
        }
        @for later in &judged.later_failures {
            details { summary { (plain(&wording::heading(later))) } (failure(later, None)) }
        }
    }
}

fn failure(failure: &Failure, times: Option<Chart>) -> Markup {
    let shown = &failure.shown;
    // The optimum does not explain a slow run.
    let analysis = failure.analysis.as_ref().filter(|_| failure.slowness.is_none());
    html! {
        div.pair {
            @if failure.slowness.is_none() { pre { (plain_lines(&wording::input(&failure.head, shown.extent))) } }
            dl {
                @for (label, value) in slowness::fields(failure) { dt { (label) } dd { (plain(&value)) } }
                @if let Some(dialogue) = wording::dialogue(failure) {
                    dt { "dialogue" } dd { code { (plain_lines(&dialogue)) } }
                } @else if failure.slowness.is_none() {
                    dt { "expected" } dd { code { (plain_lines(wording::expected(failure))) } @if failure.confirmed_by != "nothing" { span.soft { " (confirmed by " (plain(&failure.confirmed_by)) ")" } } }
                    dt { "got" } dd { code { (plain_lines(wording::got(failure))) } }
                }
                dt { "problem" } dd { (plain(&failure.reason)) }
                @if let Some(analysis) = analysis { dt { "the optimum" } dd { (wording::proof(analysis)) } }
                @for cause in &failure.causes { dt { "likely cause" } dd { strong { (plain(cause)) } } }
                @if analysis.is_some_and(|analysis| analysis.drawing.is_empty()) {
                    dt { "size" } dd { (counted(shown.extent.cities().into(), "city")) " and " (counted(shown.extent.amount() as u64, "road")) ", too many to draw" }
                }
            }
        }
        div.figures {
            @for analysis in analysis.iter().filter(|analysis| !analysis.drawing.is_empty()) { (graph(shown.extent.cities(), analysis)) }
            @if let Some(drawn) = &failure.sketch { (sketch(drawn)) }
            @for chart in analysis.and_then(frontier).iter().chain(&times) { (chart.svg()) }
        }
        @if let Some(caveat) = wording::caveat(failure) { p.warning { (plain(caveat)) } }
        @if !failure.stderr.is_empty() { p.soft { "stderr" } pre { (plain_lines(&failure.stderr)) } }
        p.soft { "Replay" }
        pre.command { (plain(&shown.replay)) }
        @if let Some(original) = &failure.original { p.soft { "Replay as it was found" } pre.command { (plain(&original.replay)) } }
        @if let Some(input) = wording::original_input(failure) { pre { (plain_lines(&input)) } }
    }
}

fn frontier(analysis: &Analysis) -> Option<Chart> {
    let place = |point: &Point| (f64::from(point.gold), f64::from(point.silver));
    let best = place(analysis.gift.as_ref().filter(|_| analysis.frontier.len() > 1)?);
    let series = Series {
        name: "frontier".to_owned(),
        points: analysis.frontier.iter().map(place).collect(),
    };
    let title = format!("Frontier: {}", counted(analysis.frontier_size as u64, "gift"));
    let mut chart = Chart::new(&title, Scale::Frontier, vec![series]);
    chart.mark = Some((best, "optimum"));
    Some(chart)
}

fn times(judged: &Judged, limit_ms: Option<f64>) -> Option<Chart> {
    let points: Vec<(f64, f64)> =
        judged.times.iter().map(|run| (run.extent.amount() as f64, run.cpu_ms)).collect();
    let series = (points.len() > 1).then(|| Series { name: judged.name.clone(), points })?;
    let mut chart = Chart::new("Worst CPU time by size", Scale::TimeAgainstSize, vec![series]);
    if let Extent::Text { .. } = judged.times[0].extent {
        chart.size_label = "bytes of input";
    }
    chart.limit = limit_ms;
    Some(chart)
}
