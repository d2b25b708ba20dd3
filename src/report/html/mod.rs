//! One self-contained page for a run or a benchmark: no scripts, and nothing from the network.

mod candidate;
mod difference;

use super::table::{Table, Tone};
use super::text::{plain, plain_lines};
use super::warnings::warnings;
use super::{Presenter, chart, paths, run_tables, wording};
use crate::record::speeds::Speeds;
use crate::record::{Judged, Run, Verdict};
use maud::{DOCTYPE, Markup, PreEscaped, html};

pub(crate) fn stress(run: &Run, presenter: &Presenter) -> String {
    let body = html! {
        (findings(run, presenter))
        p.soft {
            (wording::conditions(run))
            @if let Ok(here) = std::env::current_dir() { ". Paths start from " (plain(&here.to_string_lossy())) }
        }
    };
    page(&wording::outcome(run), body)
}

pub(crate) fn speeds(speeds: &Speeds, presenter: &Presenter) -> String {
    let body = html! {
        p.soft { (plain(&speeds.machine_and_toolchain())) ". " (presenter.guide.replace('`', "")) }
        @for (title, comparison) in presenter.comparisons(speeds) {
            h2 { (title) }
            @for summary in &comparison.summary { (table(summary, "", None)) }
            div.figures { @for chart in &comparison.charts { (chart.svg()) } }
            @if !comparison.caption.is_empty() { p.soft { (plain(&comparison.caption)) } }
            @for details in &comparison.details { (table(details, "", None)) }
        }
        @for run in speeds.runs() {
            h2 { "Answers: " (wording::outcome(run)) }
            (findings(run, presenter))
        }
    };
    page("speeds", body)
}

fn page(title: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { "giftbench: " (title) }
                style { (PreEscaped(chart::STYLE)) (PreEscaped(include_str!("page.css"))) }
            }
            body { h1 { "giftbench: " (title) } (body) }
        }
    };
    page.into_string() + "\n"
}

fn findings(run: &Run, presenter: &Presenter) -> Markup {
    // A package's submission that fails as it is declared to is no news.
    let has_failed = |judged: &Judged| judged.verdict != Verdict::Ok && judged.is_unexpected();
    let sections = |failed: bool| {
        html! { @for (at, judged) in run.candidates.iter().enumerate().filter(|(_, it)| has_failed(it) == failed) {
            section id=(format!("candidate-{at}")) { (candidate::section(judged, run, presenter)) }
        } }
    };
    html! {
        @if run.candidates.iter().any(has_failed) || !run.differences.is_empty() {
            @if run.candidates.len() > 1 { p { a href="#run" { "All verdicts" } } }
            (sections(true))
            @for found in &run.differences { (difference::section(found)) }
            h2 #run { "The run" }
        }
        @for warning in warnings(run) { p.warning { (plain(&warning)) } }
        @if let Some(used) = run.description() {
            dl { @for (label, value) in wording::description(run) { dt { (label) } dd { (plain(&value)) } } }
            details { summary { "The description" } pre { (plain_lines(&used.text)) } }
        }
        @if let Some(found) = &run.disagreement {
            section {
                h3.bad { "The built-in references disagree on " (plain(&found.case)) }
                pre { (plain_lines(&wording::start_of_input(&found.head))) }
                dl { @for (name, answer) in &found.answers { dt { (plain(name)) } dd { (plain(answer)) } } }
                pre.command { (plain(&paths::command(&found.replay))) }
            }
        }
        @if let Some(found) = &run.helper_failure {
            section {
                h3.bad { (plain(&found.summary())) }
                @if !found.head.is_empty() { p.soft { "input" } pre { (plain_lines(&wording::start_of_input(&found.head))) } }
                @if !found.stderr.is_empty() { p.soft { "stderr" } pre { (plain_lines(&found.stderr)) } }
                @if let Some(path) = &found.input { p.soft { "Saved as " (plain(&paths::path(path))) } }
            }
        }
        (table(&run_tables::solvers(run), "", None))
        (table(&run_tables::verdicts(run), "", Some("candidate")))
        (table(&run_tables::by_family(run), "matrix", None))
        @if run.candidates.iter().any(|judged| judged.cases > 0) {
            p.soft { "A number is the cases run with no failure; an empty cell is a family that was not reached." }
        }
        (sections(false))
    }
}

/// With `anchors`, the first cell of row N links to `#ANCHORS-N`.
fn table(table: &Table, class: &str, anchors: Option<&str>) -> Markup {
    html! {
        @if !table.rows.is_empty() {
            h3 { (plain(&table.title)) }
            div.scroll tabindex="0" { table class=(class) {
                tr { @for (column, name) in table.header.iter().enumerate() { th.number[table.is_numeric(column)] { span { (plain(name)) } } } }
                @for (at, row) in table.rows.iter().enumerate() {
                    tr { @for (column, cell) in row.iter().enumerate() {
                        td.number[cell.tone == Tone::Number].good[cell.tone == Tone::Good].bad[cell.tone == Tone::Bad] {
                            @match anchors.filter(|_| column == 0) {
                                Some(anchors) => a href=(format!("#{anchors}-{at}")) { (cell.text) },
                                None => (cell.text),
                            }
                        }
                    } }
                }
            } }
        }
    }
}
