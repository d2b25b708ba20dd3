//! A small offer drawn as a graph: the cities on a circle, and the optimal roads marked.

use crate::record::analysis::{Analysis, Numbered};
use crate::report::chart::WIDTH;
use maud::{Markup, html};
use std::f64::consts::{PI, TAU};

const HEIGHT: f64 = 330.0;
const CENTRE: Spot = (WIDTH / 2.0, 165.0);
const RADIUS: Spot = (135.0, 92.0);

type Spot = (f64, f64);

pub(super) fn graph(cities: u32, analysis: &Analysis) -> Markup {
    let is_optimal =
        |numbered: &Numbered| analysis.tree.iter().any(|road| road.number == numbered.number);
    let curves: Vec<(&Numbered, String, Spot)> = analysis
        .drawing
        .iter()
        .map(|numbered| {
            let (path, label) = curve(cities, numbered, &analysis.drawing);
            (numbered, path, label)
        })
        .collect();
    // Long values would cover each other; the road's number then leads to its line in the input.
    let digits: usize = analysis
        .drawing
        .iter()
        .map(|numbered| format!("{}{}", numbered.gold, numbered.silver).len())
        .sum();
    let shows_values = digits <= 44 && curves.len() <= 10;
    html! {
        svg.chart.graph role="img" aria-label="The offer as a graph" viewBox=(format!("0 0 {WIDTH} {HEIGHT}")) {
            text.title x="12" y="16" { (if shows_values { "Roads, as number: gold, silver" } else { "Roads, by their number in the input" }) }
            @for (numbered, path, _) in &curves {
                path.road.optimal[is_optimal(numbered)] d=(path) { title { (numbered) } }
            }
            @for city in 1..=cities.min(64) {
                @let (x, y) = spot(cities, city);
                circle.city cx=(x) cy=(y) r="12" {}
                text.middle.title x=(x) y=(y + 4.5) { (city) }
            }
            @for (numbered, _, (x, y)) in &curves {
                @let values = format!(": {}, {}", numbered.gold, numbered.silver);
                @let label = format!("#{}{}", numbered.number, if shows_values { &values } else { "" });
                @let width = 8.4 * label.len() as f64 + 4.0;
                rect.backdrop x=(x.round() - width / 2.0) y=(y.round() - 7.0) width=(width) height="14" rx="4" {}
                text.middle.good[is_optimal(numbered)] x=(x.round()) y=(y.round() + 4.0) { (label) }
            }
            @if analysis.gift.is_some() {
                path.road.optimal d=(format!("M12 {}h22", HEIGHT - 10.0)) {}
                text x="40" y=(HEIGHT - 6.0) { "roads of the cheapest gift" }
            }
        }
    }
}

fn angle(cities: u32, city: u32) -> f64 {
    PI + TAU * (f64::from(city) - 1.0) / f64::from(cities)
}

fn spot(cities: u32, city: u32) -> Spot {
    let (sin, cos) = angle(cities, city).sin_cos();
    ((CENTRE.0 + RADIUS.0 * cos).round(), (CENTRE.1 + RADIUS.1 * sin).round())
}

/// A road's path and the place of its label. Roads between the same cities fan out.
fn curve(cities: u32, numbered: &Numbered, all: &[Numbered]) -> (String, Spot) {
    let ends = |other: &Numbered| (other.from.min(other.to), other.from.max(other.to));
    let bundle: Vec<usize> = all
        .iter()
        .filter(|other| ends(other) == ends(numbered))
        .map(|other| other.number)
        .collect();
    let rank = bundle.iter().position(|&number| number == numbered.number).unwrap_or(0) as f64;
    let (low, high) = ends(numbered);
    let (a, b) = (spot(cities, low), spot(cities, high));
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
    // Labels stand off the middle where roads cross there, and are staggered in an upright bundle.
    let is_diagonal = high - low > 1 && high - low < cities - 1;
    let stagger =
        if dy.abs() > dx.abs() && bundle.len() > 1 { 0.14 * (rank % 2.0) - 0.07 } else { 0.0 };
    let t = stagger + if is_diagonal { 0.32 } else { 0.5 };
    let along = |a: f64, control: f64, b: f64| {
        (1.0 - t) * (1.0 - t) * a + 2.0 * t * (1.0 - t) * control + t * t * b
    };
    let path = format!("M{} {}Q{:.0} {:.0} {} {}", a.0, a.1, control.0, control.1, b.0, b.1);
    (path, (along(a.0, control.0, b.0), along(a.1, control.1, b.1)))
}
