//! A benchmark's plots of time against M, side by side in one file.

use super::chart::{Chart, STYLE, WIDTH};
use super::speed_tables::comparisons;
use super::text::plain;
use crate::record::speeds::Speeds;
use maud::{PreEscaped, html};

/// A wider picture is shrunk to fit a page, and its text with it.
const MOST_COLUMNS: usize = 3;

pub(crate) fn speeds(speeds: &Speeds) -> String {
    let plots: Vec<(&str, Vec<Chart>)> =
        comparisons(speeds).map(|comparison| (comparison.title, comparison.charts())).collect();
    let most = plots.iter().map(|(_, charts)| charts.len()).fold(1, usize::max);
    // Even rows: four charts are two and two.
    let columns = most.div_ceil(most.div_ceil(MOST_COLUMNS));
    let mut rows: Vec<(Option<&str>, &[Chart])> = Vec::new();
    for (title, charts) in &plots {
        rows.extend(
            (0..).zip(charts.chunks(columns)).map(|(at, row)| ((at == 0).then_some(*title), row)),
        );
    }
    let row_height =
        30.0 + plots.iter().flat_map(|(_, charts)| charts).map(Chart::height).fold(0.0, f64::max);
    let width = WIDTH * columns as f64;
    let height = row_height * rows.len() as f64 + 28.0;
    let drawing = html! {
        svg.chart xmlns="http://www.w3.org/2000/svg" width=(width) height=(height) viewBox=(format!("0 0 {width} {height}")) {
            style { (PreEscaped(STYLE)) }
            rect.backdrop width="100%" height="100%" {}
            @for (row, (title, charts)) in rows.iter().enumerate() {
                @let top = row_height * row as f64;
                @if let Some(title) = title { text.title x="12" y=(top + 20.0) { (title) } }
                @for (column, chart) in charts.iter().enumerate() {
                    g transform=(format!("translate({} {})", WIDTH * column as f64, top + 30.0)) { (chart.drawing()) }
                }
            }
            text x="12" y=(height - 10.0) { (plain(&speeds.setting())) }
        }
    };
    drawing.into_string() + "\n"
}
