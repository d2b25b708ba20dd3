//! Where the vertices and edges of a small graph go: on a circle. Vertices count from 1.

use crate::report::chart::WIDTH;
use maud::{Markup, html};
use std::f64::consts::{PI, TAU};

pub(super) const HEIGHT: f64 = 330.0;
const CENTRE: Spot = (WIDTH / 2.0, 165.0);
const RADIUS: Spot = (135.0, 92.0);

pub(super) type Spot = (f64, f64);

fn angle(vertices: u32, vertex: u32) -> f64 {
    PI + TAU * (f64::from(vertex) - 1.0) / f64::from(vertices)
}

fn spot(vertices: u32, vertex: u32) -> Spot {
    let (sin, cos) = angle(vertices, vertex).sin_cos();
    ((CENTRE.0 + RADIUS.0 * cos).round(), (CENTRE.1 + RADIUS.1 * sin).round())
}

/// The path of edge number `at`, and the place of its label. Edges between the
/// same vertices fan out.
pub(super) fn curve(vertices: u32, edges: &[(u32, u32)], at: usize) -> (String, Spot) {
    let ends = |at: usize| (edges[at].0.min(edges[at].1), edges[at].0.max(edges[at].1));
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
    let (from, to) = if edges[at].0 == low { (a, b) } else { (b, a) };
    let path =
        format!("M{} {}Q{:.0} {:.0} {} {}", from.0, from.1, control.0, control.1, to.0, to.1);
    (path, (along(a.0, control.0, b.0), along(a.1, control.1, b.1)))
}

/// Text that stays readable over the edges.
pub(super) fn label(text: &str, (x, y): Spot, is_marked: bool) -> Markup {
    let width = 8.4 * text.len() as f64 + 4.0;
    html! {
        rect.backdrop x=(x.round() - width / 2.0) y=(y.round() - 7.0) width=(width) height="14" rx="4" {}
        text.middle.good[is_marked] x=(x.round()) y=(y.round() + 4.0) { (text) }
    }
}

pub(super) fn vertex(vertices: u32, vertex: u32, name: &str) -> Markup {
    let (x, y) = spot(vertices, vertex);
    html! {
        circle.city cx=(x) cy=(y) r="12" {}
        text.middle.title x=(x) y=(y + 4.5) { (name) }
    }
}
