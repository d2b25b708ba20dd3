//! A benchmark's plots of time against M, side by side in one file.

use super::chart::{Chart, STYLE, WIDTH};
use super::speed_tables::comparisons;
use super::text::plain;
use crate::stress::speeds::Speeds;
use maud::{PreEscaped, html};

pub(crate) fn speeds(speeds: &Speeds) -> String {
    let rows: Vec<(&str, Vec<Chart>)> =
        comparisons(speeds).map(|comparison| (comparison.title, comparison.charts())).collect();
    let row_height =
        30.0 + rows.iter().flat_map(|(_, charts)| charts).map(Chart::height).fold(0.0, f64::max);
    let width = WIDTH * rows.iter().map(|(_, charts)| charts.len()).max().unwrap_or(1) as f64;
    let height = row_height * rows.len() as f64 + 28.0;
    let drawing = html! {
        svg.chart xmlns="http://www.w3.org/2000/svg" width=(width) height=(height) viewBox=(format!("0 0 {width} {height}")) {
            style { (PreEscaped(STYLE)) }
            rect.backdrop width="100%" height="100%" {}
            @for (row, (title, charts)) in rows.iter().enumerate() {
                @let top = row_height * row as f64;
                text.title x="12" y=(top + 20.0) { (title) }
                @for (column, chart) in charts.iter().enumerate() {
                    g transform=(format!("translate({} {})", WIDTH * column as f64, top + 30.0)) { (chart.drawing()) }
                }
            }
            text x="12" y=(height - 10.0) { (plain(&speeds.setting())) }
        }
    };
    drawing.into_string() + "\n"
}
