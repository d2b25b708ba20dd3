//! One candidate's section of the page.

use crate::record::{Failure, Judged, Run, Searched, Verdict};
use crate::report::chart::{Chart, Series};
use crate::report::text::{plain, plain_lines};
use crate::report::{Presenter, paths, slowness, wording};
use maud::{Markup, html};

pub(super) fn section(judged: &Judged, run: &Run, presenter: &Presenter) -> Markup {
    let limit_ms = run.conditions.as_ref().map(|conditions| conditions.time_limit_ms);
    let times = times(judged, judged.time_limit_ms.or(limit_ms), presenter);
    let is_ok = judged.verdict == Verdict::Ok;
    // If the program solves another problem, nothing else makes sense until the user knows that.
    let is_first = |remark: &String| Some(remark.as_str()) == presenter.wrong_problem_note;
    let (first_remarks, remarks): (Vec<_>, Vec<_>) =
        wording::remarks(judged, false).into_iter().partition(is_first);
    html! {
        h2 { span.badge.good[is_ok].bad[!is_ok] { (judged.verdict) } " " (plain(&judged.name)) }
        @for remark in first_remarks { p.warning { (plain(&remark)) } }
        @if let Some(first) = &judged.failure { h3 { (plain(&wording::heading(first))) } (failure(first, presenter)) }
        @if let Some(messages) = &judged.compile_error { pre { (plain_lines(messages)) } }
        @for remark in remarks { p.warning { (plain(&remark)) } }
        @if judged.compile_error.is_none() {
            p.soft { @if judged.unchecked > 0 && is_ok { @let (verdict, cases) = wording::passing(judged); (verdict) " " (cases) ": " } @else { "Ran " } (plain(&wording::coverage(judged))) @if let Some(worst) = wording::worst_cases(judged) { "; " (plain(&worst)) } }
            @if let Some(evidence) = wording::evidence(judged, run) { p.soft { (evidence) @if let Some(covered) = wording::enumerated(judged, run) { "; " (plain(&covered)) } } }
        }
        @if let Some(found) = judged.warned_of() {
            p.warning { strong { (plain(&found.warning)) } "; " (wording::NO_VERDICT) }
            (failure(&found.failure, presenter))
        }
        @if let Some(chart) = times {
            details open[is_ok || judged.verdict == Verdict::TimeLimit] { summary { "Time by size" } div.figures { (chart.svg()) } }
        }
        @if let Some(searched) = judged.search.as_ref().filter(|_| is_ok) { (unreached(searched)) }
        @for later in &judged.later_failures {
            details { summary { (plain(&wording::heading(later))) } (failure(later, presenter)) }
        }
    }
}

/// The source, with the lines that no traced input ran.
fn unreached(Searched { source, unreached_lines, .. }: &Searched) -> Markup {
    html! {
        @if let Some(source) = source.as_ref().filter(|_| !unreached_lines.is_empty()) {
            details open {
                summary { "The source; no traced input ran the marked lines" }
                pre.source { @for (number, line) in (1..).zip(source.lines()) {
                    @let text = plain(line);
                    span.soft { (format!("{number:>4}  ")) }
                    @if unreached_lines.contains(&number) { mark { (text) } } @else { (text) }
                    "\n"
                } }
            }
        }
    }
}

fn failure(failure: &Failure, presenter: &Presenter) -> Markup {
    let shown = &failure.shown;
    let explanation = (presenter.explain)(failure);
    html! {
        div.pair {
            @if failure.slowness.is_none() { pre.input { (plain_lines(&presenter.quote(&failure.head, shown.extent))) } }
            dl {
                @for (label, value) in slowness::fields(failure, presenter) { dt { (label) } dd { (plain(&value)) } }
                @for (label, output) in wording::outputs(failure) {
                    @let is_confirmed = label == "expected" && failure.confirmed_by != "nothing";
                    dt { (label) } dd { code { (plain_lines(&output)) } @if is_confirmed { span.soft { " (confirmed by " (plain(&failure.confirmed_by)) ")" } } }
                }
                dt { "problem" } dd { (plain(&failure.reason)) }
                @if let Some(test) = &failure.test { dt { "fails in" } dd { (plain(test)) } }
                @if let Some(proof) = &explanation.proof { dt { "the optimum" } dd { (plain(proof)) } }
                @for cause in &failure.causes { dt { "likely cause" } dd { strong { (plain(cause)) } } }
                @if explanation.is_too_large_to_draw { dt { "size" } dd { (plain(&(presenter.size)(failure))) ", too many to draw" } }
            }
        }
        div.figures {
            @if let Some(graph) = &explanation.graph { (graph.svg()) }
            @if let Some(chart) = &explanation.chart { (chart.svg()) }
        }
        @if let Some(caveat) = wording::caveat(failure) { p.warning { (plain(caveat)) } }
        @if !failure.stderr.is_empty() { p.soft { "stderr" } pre { (plain_lines(&failure.stderr)) } }
        p.soft { "Saved as " (plain(&paths::path(&shown.input))) ". To replay:" }
        pre.command { (plain(&paths::command(&shown.replay))) }
        @if let Some(original) = &failure.original {
            details open[failure.valid_original().is_some()] {
                summary { "The original, before shrinking" }
                @if let Some(input) = wording::original_input(failure, presenter) { pre { (plain_lines(&input)) } }
                p.soft { "Saved as " (plain(&paths::path(&original.input))) }
                @if failure.valid_original().is_none() { pre.command { (plain(&paths::command(&original.replay))) } }
            }
        }
    }
}

fn times(judged: &Judged, limit_ms: Option<f64>, presenter: &Presenter) -> Option<Chart> {
    let points = judged.times.iter().map(|run| (run.extent.amount() as f64, run.cpu_ms)).collect();
    (judged.times.len() > 1).then(|| Chart {
        title: "Worst CPU time by size".to_owned(),
        x_label: presenter.size_axis,
        series: vec![Series { name: judged.name.clone(), points }],
        limit: limit_ms,
        ..Chart::default()
    })
}
