//! The tree or graph of a described input.

use super::circle::{HEIGHT, curve, label, vertex};
use crate::record::Sketch;
use crate::report::chart::WIDTH;
use crate::report::text::plain;
use maud::{Markup, html};

/// More characters than this on the edges would cover each other.
const LEGIBLE: usize = 70;

pub(super) fn sketch(sketch: &Sketch) -> Markup {
    let count = sketch.vertices.len() as u32;
    let ends: Vec<(u32, u32)> = sketch
        .edges
        .iter()
        .map(|edge| (edge.0.saturating_add(1), edge.1.saturating_add(1)))
        .collect();
    let curves: Vec<_> = (0..ends.len()).map(|at| curve(count, &ends, at)).collect();
    let shows_weights = (1..=LEGIBLE).contains(&sketch.edges.iter().map(|edge| edge.2.len()).sum());
    html! {
        svg.chart.graph role="img" aria-label="The input as a graph" viewBox=(format!("0 0 {WIDTH} {HEIGHT}")) {
            text.title x="12" y="16" { "The edges" @if shows_weights { ", with " (plain(&sketch.weights)) } }
            marker #arrow markerUnits="userSpaceOnUse" markerWidth="12" markerHeight="10" refX="24" refY="5" orient="auto" {
                path.arrow d="M0 0L12 5L0 10z" {}
            }
            @for (path, _) in &curves { path.edge d=(path) marker-end=[sketch.is_directed.then_some("url(#arrow)")] {} }
            @for (at, name) in (1..).zip(&sketch.vertices) { (vertex(count, at, &plain(name))) }
            @for (edge, (_, spot)) in sketch.edges.iter().zip(&curves).filter(|_| shows_weights) { (label(&plain(&edge.2), *spot, false)) }
        }
    }
}
