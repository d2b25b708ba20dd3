//! A small graph as SVG, with its vertices on a circle.

use super::chart::WIDTH;
use super::text::{grouped, plain};
use crate::record::Sketch;
use maud::{Markup, html};
use std::f64::consts::{PI, TAU};

const HEIGHT: f64 = 330.0;
const CENTRE: Spot = (WIDTH / 2.0, 165.0);
const RADIUS: Spot = (135.0, 92.0);
/// More characters than this on the edges of a sketch would cover each other.
const LEGIBLE: usize = 70;

type Spot = (f64, f64);

#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) title: String,
    pub(crate) vertices: Vec<String>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) is_directed: bool,
    /// What the optimal edges are called in the legend, if there are any.
    pub(crate) legend: Option<&'static str>,
}

#[derive(Default)]
pub(crate) struct Edge {
    /// The vertices count from 1.
    pub(crate) ends: (u32, u32),
    pub(crate) label: Option<String>,
    pub(crate) tooltip: Option<String>,
    /// Whether the optimum uses the edge; `None` if no optimum is known.
    pub(crate) is_optimal: Option<bool>,
}

impl Graph {
    pub(super) fn of_sketch(sketch: &Sketch) -> Graph {
        let characters = sketch.edges.iter().map(|(_, _, weights)| weights.len()).sum();
        let shows_weights = (1..=LEGIBLE).contains(&characters);
        let name = |vertex: &u32| sketch.vertices.get(*vertex as usize).map_or("", String::as_str);
        let edge = |(from, to, weights): &(u32, u32, String)| Edge {
            ends: (from.saturating_add(1), to.saturating_add(1)),
            label: shows_weights.then(|| weights.clone()),
            tooltip: Some(format!("{} {} {weights}", name(from), name(to))),
            is_optimal: None,
        };
        let with = if shows_weights { format!(", with {}", sketch.weights) } else { String::new() };
        let of = sketch.test.map_or(String::new(), |test| format!(" of test {test}"));
        let left_out = match sketch.left_out {
            0 => String::new(),
            count => format!("; isolated vertices left out: {}", grouped(count)),
        };
        Graph {
            title: format!("The edges{of}{with}{left_out}"),
            vertices: sketch.vertices.clone(),
            edges: sketch.edges.iter().map(edge).collect(),
            is_directed: sketch.is_directed,
            legend: None,
        }
    }

    pub(super) fn svg(&self) -> Markup {
        let count = self.vertices.len() as u32;
        let curves: Vec<_> =
            (0..self.edges.len()).map(|at| curve(count, &self.edges, at)).collect();
        html! {
            svg.chart.graph role="img" aria-label="The input as a graph" viewBox=(format!("0 0 {WIDTH} {HEIGHT}")) {
                text.title x="12" y="16" { (plain(&self.title)) }
                @if self.is_directed {
                    marker #arrow markerUnits="userSpaceOnUse" markerWidth="12" markerHeight="10" refX="24" refY="5" orient="auto" {
                        path.arrow d="M0 0L12 5L0 10z" {}
                    }
                }
                @for (edge, (path, _)) in self.edges.iter().zip(&curves) {
                    path.edge.optimal[edge.is_optimal == Some(true)].unused[edge.is_optimal == Some(false)] d=(path) marker-end=[self.is_directed.then_some("url(#arrow)")] {
                        @if let Some(tooltip) = &edge.tooltip { title { (plain(tooltip)) } }
                    }
                }
                @for (vertex, name) in (1..).zip(&self.vertices) {
                    @let (x, y) = spot(count, vertex);
                    circle.vertex cx=(x) cy=(y) r="12" {}
                    text.middle.title x=(x) y=(y + 4.5) { (plain(name)) }
                }
                @for (edge, (_, (x, y))) in self.edges.iter().zip(&curves) {
                    @if let Some(label) = edge.label.as_deref().map(plain) {
                        // The backdrop keeps the label readable where edges cross it.
                        @let width = 8.4 * label.len() as f64 + 4.0;
                        rect.backdrop x=(x.round() - width / 2.0) y=(y.round() - 7.0) width=(width) height="14" rx="4" {}
                        text.middle.good[edge.is_optimal == Some(true)] x=(x.round()) y=(y.round() + 4.0) { (label) }
                    }
                }
                @if let Some(legend) = self.legend {
                    path.edge.optimal d=(format!("M12 {}h22", HEIGHT - 10.0)) {}
                    text x="40" y=(HEIGHT - 6.0) { (legend) }
                }
            }
        }
    }
}

fn spot(vertices: u32, vertex: u32) -> Spot {
    let (sin, cos) = (PI + TAU * (f64::from(vertex) - 1.0) / f64::from(vertices)).sin_cos();
    ((CENTRE.0 + RADIUS.0 * cos).round(), (CENTRE.1 + RADIUS.1 * sin).round())
}

/// The SVG path of edge `at`, and the place of its label. Edges between the same vertices fan out.
fn curve(vertices: u32, edges: &[Edge], at: usize) -> (String, Spot) {
    let ends = |at: usize| {
        let (from, to) = edges[at].ends;
        (from.min(to), from.max(to))
    };
    let bundle: Vec<usize> = (0..edges.len()).filter(|&other| ends(other) == ends(at)).collect();
    let rank = bundle.partition_point(|&other| other < at) as f64;
    let (low, high) = ends(at);
    let (a, b) = (spot(vertices, low), spot(vertices, high));
    if low == high {
        // A loop points away from the middle row, where there is room.
        let reach = (if a.1 > CENTRE.1 { 1.0 } else { -1.0 }) * (60.0 + 24.0 * rank);
        let width = (reach.abs() * 1.2).round();
        let path = format!("M{} {}c-{width} {reach} {width} {reach} 0 0", a.0, a.1);
        return (path, (a.0, a.1 + reach * 0.75));
    }
    let (dx, dy) = (b.0 - a.0, b.1 - a.1);
    let gap = (200.0 / bundle.len() as f64).min(46.0);
    let bend = 2.0 * gap * (rank - (bundle.len() as f64 - 1.0) / 2.0) / dx.hypot(dy);
    let control = ((a.0 + b.0) / 2.0 - dy * bend, (a.1 + b.1) / 2.0 + dx * bend);
    // Labels stand off the middle where edges cross there, and are staggered in an upright bundle.
    let is_diagonal = high - low > 1 && high - low < vertices - 1;
    let stagger =
        if dy.abs() > dx.abs() && bundle.len() > 1 { 0.14 * (rank % 2.0) - 0.07 } else { 0.0 };
    let t = stagger + if is_diagonal { 0.32 } else { 0.5 };
    let along = |a: f64, control: f64, b: f64| {
        (1.0 - t) * (1.0 - t) * a + 2.0 * t * (1.0 - t) * control + t * t * b
    };
    let (from, to) = if edges[at].ends.0 == low { (a, b) } else { (b, a) };
    let path =
        format!("M{} {}Q{:.0} {:.0} {} {}", from.0, from.1, control.0, control.1, to.0, to.1);
    (path, (along(a.0, control.0, b.0), along(a.1, control.1, b.1)))
}
