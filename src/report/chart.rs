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
/// Each series has a shape too, for readers who cannot tell the colours apart. These are SVG paths
/// from the centre: a dot, a square, a triangle, a diamond, an inverted triangle, a cross, a bow.
const MARKERS: [&str; 7] = [
    "m-3 0a3 3 0 0 0 6 0a3 3 0 0 0-6 0",
    "m-3.5-3.5h7v7h-7z",
    "m0-5.5 5 9h-10z",
    "m0-5.5 5 5.5-5 5.5-5-5.5z",
    "m0 5.5 5-9h-10z",
    "m-1.5-5h3v3.5h3.5v3h-3.5v3.5h-3v-3.5h-3.5v-3h3.5z",
    "m-4.5-4.5 9 9v-9l-9 9z",
];
/// A series with more points than this is drawn without markers.
const MOST_MARKERS: usize = 40;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Scale {
    /// Milliseconds against size, both logarithmic.
    #[default]
    TimeAgainstSize,
    /// Whole numbers on linear axes, joined by steps.
    Steps { y_label: &'static str },
}

pub(crate) struct Series {
    pub(crate) name: String,
    pub(crate) points: Vec<(f64, f64)>,
}

#[derive(Default)]
pub(crate) struct Chart {
    pub(crate) title: String,
    pub(crate) scale: Scale,
    pub(crate) x_label: &'static str,
    /// A series takes its colour and marker from its place here, even if it has no points.
    pub(crate) series: Vec<Series>,
    /// The time limit, which is drawn as a line.
    pub(crate) limit: Option<f64>,
    /// The point that is ringed as the optimum.
    pub(crate) optimum: Option<(f64, f64)>,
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
    /// Each series that has points, with its place among all.
    fn drawn(&self) -> impl Iterator<Item = (usize, &Series)> {
        self.series.iter().enumerate().filter(|(_, series)| !series.points.is_empty())
    }

    /// A single series needs no legend.
    fn legend(&self) -> impl Iterator<Item = (usize, &Series)> {
        self.drawn().filter(|_| self.series.len() > 1)
    }

    pub(super) fn height(&self) -> f64 {
        BOTTOM + 44.0 + 17.0 * self.legend().count().div_ceil(2) as f64
    }

    /// The content of an `svg` element that is `WIDTH` by `height()`.
    pub(super) fn drawing(&self) -> Markup {
        let is_log = self.scale == Scale::TimeAgainstSize;
        let points = || self.series.iter().flat_map(|series| &series.points);
        // Whole numbers have up to ten digits, which need a wider margin.
        let left = if is_log { LEFT } else { LEFT + 38.0 };
        // The last power of ten is centred on its tick, so half of "100,000" lies beyond it.
        let right = if is_log { RIGHT - 16.0 } else { RIGHT - 6.0 };
        let x = Axis::over(points().map(|point| point.0), is_log, (left, right));
        let heights = points().map(|point| point.1).chain(self.limit);
        let y = Axis::over(heights, is_log, (BOTTOM, TOP + 6.0));
        let place = |point: &(f64, f64)| (x.place(point.0), y.place(point.1));
        let step = |(at, (x, y)): (usize, (f64, f64))| match at {
            0 => format!("M{x} {y}"),
            _ if is_log => format!("L{x} {y}"),
            _ => format!("H{x}V{y}"),
        };
        html! {
            text.title x=(left) y="16" { (plain(&self.title)) }
            @for tick in y.ticks() {
                line.grid x1=(left) x2=(RIGHT) y1=(y.place(tick)) y2=(y.place(tick)) {}
                text.end x=(left - 9.0) y=(y.place(tick) + 4.0) { (if is_log { round_time(tick) } else { grouped(tick as u64) }) }
            }
            @for tick in x.ticks() {
                line.grid x1=(x.place(tick)) x2=(x.place(tick)) y1=(TOP) y2=(BOTTOM) {}
                text.middle[is_log || tick == x.ends.0].end[!is_log && tick > x.ends.0] x=(x.place(tick)) y=(BOTTOM + 18.0) { (grouped(tick as u64)) }
            }
            text.middle x=((left + RIGHT) / 2.0) y=(BOTTOM + 34.0) { (self.x_label) }
            @if let Scale::Steps { y_label } = self.scale { text.end x=(left - 9.0) y=(TOP + 50.0) { (y_label) } }
            @if let Some(limit) = self.limit {
                line.limit x1=(left) x2=(RIGHT) y1=(y.place(limit)) y2=(y.place(limit)) {}
                text.alert x=(left + 4.0) y=(y.place(limit) + 13.0) { "time limit" }
            }
            @for (at, series) in self.drawn() {
                g class=(colour(at)) {
                    title { (plain(&series.name)) }
                    path.line d=(series.points.iter().map(place).enumerate().map(step).collect::<String>()) {}
                    @if series.points.len() <= MOST_MARKERS { @for point in &series.points { (marker(at, place(point))) } }
                }
            }
            @if let Some((cx, cy)) = self.optimum.as_ref().map(place) {
                @let is_right = cx > RIGHT - 70.0;
                circle.ring cx=(cx) cy=(cy) r="7" {}
                text.good.end[is_right] x=(if is_right { cx - 10.0 } else { cx + 10.0 }) y=(if cy < TOP + 20.0 { cy + 18.0 } else { cy - 9.0 }) { "optimum" }
            }
            @for (slot, (at, series)) in self.legend().enumerate() {
                @let (lx, ly) = (30.0 + 175.0 * (slot % 2) as f64, BOTTOM + 54.0 + 17.0 * (slot / 2) as f64);
                g class=(colour(at)) { path.line d=(format!("M{lx} {}h18", ly - 4.0)) {} (marker(at, (lx + 9.0, ly - 4.0))) }
                text x=(lx + 24.0) y=(ly) { (ending(&series.name)) }
            }
        }
    }

    pub(super) fn svg(&self) -> Markup {
        html! { svg.chart role="img" aria-label=(plain(&self.title)) viewBox=(format!("0 0 {WIDTH} {}", self.height())) { (self.drawing()) } }
    }
}

fn marker(series: usize, (x, y): (f64, f64)) -> Markup {
    html! { path.marker d=(format!("M{x} {y}{}", MARKERS[series % MARKERS.len()])) {} }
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
    fn the_labels_of_the_size_axis_fit_in_the_chart() {
        let series = Series { name: "a".to_owned(), points: vec![(1.0, 0.1), (50_000.0, 90.0)] };
        let svg = Chart { series: vec![series], ..Chart::default() }.svg().into_string();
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
