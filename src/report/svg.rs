//! A benchmark's charts, side by side in one file.

use super::Presenter;
use super::chart::{Chart, STYLE, WIDTH};
use super::text::plain;
use crate::record::speeds::Speeds;
use maud::{PreEscaped, html};

/// A wider picture is shrunk to fit a page, and its text with it.
const MOST_COLUMNS: usize = 3;
/// About this many characters of a caption fit under one chart.
const CHARACTERS: usize = 55;

pub(crate) fn speeds(speeds: &Speeds, presenter: &Presenter) -> String {
    let comparisons = presenter.comparisons(speeds);
    let most = comparisons.iter().map(|(_, it)| it.charts.len()).fold(1, usize::max);
    // The rows are made even, so that four charts stand two and two.
    let columns = most.div_ceil(most.div_ceil(MOST_COLUMNS));
    let (mut parts, mut top) = (Vec::new(), 0.0);
    for (title, comparison) in comparisons.iter().filter(|(_, it)| !it.charts.is_empty()) {
        parts.push(html! { text.title x="12" y=(top + 20.0) { (title) } });
        for row in comparison.charts.chunks(columns) {
            parts.extend(row.iter().enumerate().map(|(column, chart)| html! {
                g transform=(format!("translate({} {})", WIDTH * column as f64, top + 30.0)) { (chart.drawing()) }
            }));
            top += 30.0 + row.iter().map(Chart::height).fold(0.0, f64::max);
        }
        for line in wrapped(&plain(&comparison.caption), CHARACTERS * columns) {
            top += 17.0;
            parts.push(html! { text x="12" y=(top) { (line) } });
        }
    }
    let (width, height) = (WIDTH * columns as f64, top + 28.0);
    let drawing = html! {
        svg.chart xmlns="http://www.w3.org/2000/svg" width=(width) height=(height) viewBox=(format!("0 0 {width} {height}")) {
            style { (PreEscaped(STYLE)) }
            rect.backdrop width="100%" height="100%" {}
            @for part in parts { (part) }
            text x="12" y=(height - 10.0) { (plain(&speeds.machine_and_toolchain())) }
        }
    };
    drawing.into_string() + "\n"
}

/// SVG does not break lines by itself.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() <= width) {
            Some(line) => *line += word,
            None => lines.push(word.to_owned()),
        }
    }
    lines
}
