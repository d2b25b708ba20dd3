//! Small SVG charts. They take their colours from CSS, so that they follow light and dark.

use super::text::{grouped, plain};
use maud::{Markup, html};

pub(super) const STYLE: &str = include_str!("chart.css");
pub(super) const WIDTH: f64 = 380.0;
const LEFT: f64 = 62.0;
const RIGHT: f64 = WIDTH - 18.0;
const TOP: f64 = 30.0;
const BOTTOM: f64 = 220.0;
/// The number of series colours in the style sheet.
const COLOURS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    /// Milliseconds against size, both logarithmic.
    TimeAgainstSize,
    /// Silver against gold, drawn as steps.
    Frontier,
}

pub(super) struct Series {
    pub(super) name: String,
    pub(super) points: Vec<(f64, f64)>,
}

pub(super) struct Chart {
    title: String,
    scale: Scale,
    series: Vec<Series>,
    pub(super) size_label: &'static str,
    /// The time limit, drawn as a line.
    pub(super) limit: Option<f64>,
    /// A point to ring, and its label.
    pub(super) mark: Option<((f64, f64), &'static str)>,
}

struct Axis {
    is_log: bool,
    ends: (f64, f64),
    pixels: (f64, f64),
}

impl Axis {
    fn over(values: impl Iterator<Item = f64>, is_log: bool, pixels: (f64, f64)) -> Axis {
        let (low, high) = values
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let ends = if is_log {
            let low = low.max(1e-6).log10().floor();
            (low, high.max(1e-6).log10().ceil().max(low + 1.0))
        } else {
            (low, high)
        };
        Axis { is_log, ends, pixels }
    }

    fn place(&self, value: f64) -> f64 {
        let value = if self.is_log { value.max(1e-6).log10() } else { value };
        let (low, high) = self.ends;
        let share = if low < high { (value - low) / (high - low) } else { 0.5 };
        (self.pixels.0 + share * (self.pixels.1 - self.pixels.0)).round()
    }

    fn ticks(&self) -> Vec<f64> {
        if self.is_log {
            (self.ends.0 as i32..=self.ends.1 as i32).map(|power| 10_f64.powi(power)).collect()
        } else {
            let mut ends = vec![self.ends.0, self.ends.1];
            ends.dedup();
            ends
        }
    }
}

fn round_time(milliseconds: f64) -> String {
    match milliseconds {
        ..0.0009 => format!("{:.0} ns", milliseconds * 1e6),
        ..0.9 => format!("{:.0} µs", milliseconds * 1e3),
        ..900.0 => format!("{milliseconds:.0} ms"),
        _ => format!("{:.0} s", milliseconds / 1e3),
    }
}

impl Chart {
    pub(super) fn new(title: &str, scale: Scale, series: Vec<Series>) -> Chart {
        Chart {
            title: plain(title),
            scale,
            series,
            size_label: "roads (M)",
            limit: None,
            mark: None,
        }
    }

    /// A single series needs no legend.
    fn legend(&self) -> &[Series] {
        if self.series.len() > 1 { &self.series } else { &[] }
    }

    pub(super) fn height(&self) -> f64 {
        BOTTOM + 44.0 + 17.0 * self.legend().len().div_ceil(2) as f64
    }

    /// The content of an `svg` element that is `WIDTH` by `height()`.
    pub(super) fn drawing(&self) -> Markup {
        let is_log = self.scale == Scale::TimeAgainstSize;
        let points = || self.series.iter().flat_map(|series| &series.points);
        // Gifts have up to ten digits, which need a wider margin.
        let left = if is_log { LEFT } else { LEFT + 38.0 };
        // The last power of ten is centred on its tick, so half of "100,000" lies beyond it.
        let right = if is_log { RIGHT - 16.0 } else { RIGHT - 6.0 };
        let x = Axis::over(points().map(|point| point.0), is_log, (left, right));
        let y = Axis::over(
            points().map(|point| point.1).chain(self.limit),
            is_log,
            (BOTTOM, TOP + 6.0),
        );
        let path = |series: &Series| -> String {
            let step = |(at, point): (usize, &(f64, f64))| match (
                at,
                x.place(point.0),
                y.place(point.1),
            ) {
                (0, x, y) => format!("M{x} {y}"),
                (_, x, y) if is_log => format!("L{x} {y}"),
                (_, x, y) => format!("H{x}V{y}"),
            };
            series.points.iter().enumerate().map(step).collect()
        };
        html! {
            text.title x=(left) y="16" { (self.title) }
            @for tick in y.ticks() {
                line.grid x1=(left) x2=(RIGHT) y1=(y.place(tick)) y2=(y.place(tick)) {}
                text.end x=(left - 9.0) y=(y.place(tick) + 4.0) { (if is_log { round_time(tick) } else { grouped(tick as u64) }) }
            }
            @for tick in x.ticks() {
                line.grid x1=(x.place(tick)) x2=(x.place(tick)) y1=(TOP) y2=(BOTTOM) {}
                text.middle[is_log || tick == x.ends.0].end[!is_log && tick > x.ends.0] x=(x.place(tick)) y=(BOTTOM + 18.0) { (grouped(tick as u64)) }
            }
            text.middle x=((left + RIGHT) / 2.0) y=(BOTTOM + 34.0) { (if is_log { self.size_label } else { "gold" }) }
            @if !is_log { text.end x=(left - 9.0) y=(TOP + 50.0) { "silver" } }
            @if let Some(limit) = self.limit {
                line.limit x1=(left) x2=(RIGHT) y1=(y.place(limit)) y2=(y.place(limit)) {}
                text.alert x=(left + 4.0) y=(y.place(limit) + 13.0) { "time limit" }
            }
            @for (at, series) in self.series.iter().enumerate() {
                g class=(colour(at)) {
                    title { (plain(&series.name)) }
                    path.line d=(path(series)) {}
                    @for point in series.points.iter().filter(|_| series.points.len() <= 40) {
                        circle.dot cx=(x.place(point.0)) cy=(y.place(point.1)) r="3" {}
                    }
                }
            }
            @if let Some((point, label)) = self.mark {
                @let (cx, cy) = (x.place(point.0), y.place(point.1));
                @let is_right = cx > RIGHT - 70.0;
                circle.ring cx=(cx) cy=(cy) r="7" {}
                text.good.end[is_right] x=(if is_right { cx - 10.0 } else { cx + 10.0 }) y=(if cy < TOP + 20.0 { cy + 18.0 } else { cy - 9.0 }) { (label) }
            }
            @for (at, series) in self.legend().iter().enumerate() {
                @let (lx, ly) = (30.0 + 175.0 * (at % 2) as f64, BOTTOM + 54.0 + 17.0 * (at / 2) as f64);
                g class=(colour(at)) { path.line d=(format!("M{lx} {}h18", ly - 4.0)) {} }
                text x=(lx + 24.0) y=(ly) { (ending(&series.name)) }
            }
        }
    }

    pub(super) fn svg(&self) -> Markup {
        html! { svg.chart role="img" aria-label=(self.title) viewBox=(format!("0 0 {WIDTH} {}", self.height())) { (self.drawing()) } }
    }
}

fn colour(series: usize) -> String {
    format!("s{}{}", series % COLOURS, if series / COLOURS % 2 == 1 { " dashed" } else { "" })
}

/// As much of the end of a name as fits in the legend.
fn ending(name: &str) -> String {
    let cut = name.char_indices().rev().nth(21).map(|(at, _)| at).filter(|&at| at > 0);
    plain(&cut.map_or(name.to_owned(), |at| format!("…{}", &name[at..])))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A digit of DejaVu Sans, among the widest of the system fonts, at 12px.
    const DIGIT_WIDTH: f64 = 7.7;

    #[test]
    fn the_labels_of_the_roads_axis_fit_in_the_chart() {
        let series = Series { name: "a".to_owned(), points: vec![(1.0, 0.1), (50_000.0, 90.0)] };
        let svg = Chart::new("t", Scale::TimeAgainstSize, vec![series]).svg().into_string();
        let labels: Vec<(f64, &str)> = (svg.split("<text class=\"middle\" x=\"").skip(1))
            .map(|rest| rest.split(['"', '>', '<']).collect::<Vec<&str>>())
            .map(|parts| (parts[0].parse().unwrap(), parts[4]))
            .collect();
        assert!(labels.iter().any(|(_, label)| *label == "100,000"), "{svg}");
        for (middle, label) in labels {
            let half = DIGIT_WIDTH * label.len() as f64 / 2.0;
            assert!(half <= middle && middle + half <= WIDTH, "{label} at {middle}");
        }
    }
}
