//! A small offer drawn as a graph: the cities on a circle, and the optimal roads marked.

use super::circle::{HEIGHT, Spot, curve, label, vertex};
use crate::record::analysis::{Analysis, Numbered};
use crate::report::chart::WIDTH;
use maud::{Markup, html};

pub(super) fn graph(cities: u32, analysis: &Analysis) -> Markup {
    let is_optimal =
        |numbered: &Numbered| analysis.tree.iter().any(|road| road.number == numbered.number);
    let ends: Vec<(u32, u32)> = analysis.drawing.iter().map(|road| (road.from, road.to)).collect();
    let placed = |(at, numbered)| {
        let (path, spot) = curve(cities, &ends, at);
        (numbered, path, spot)
    };
    let curves: Vec<(&Numbered, String, Spot)> =
        analysis.drawing.iter().enumerate().map(placed).collect();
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
            @for city in 1..=cities.min(64) { (vertex(cities, city, &city.to_string())) }
            @for (numbered, _, spot) in &curves {
                @let values = format!(": {}, {}", numbered.gold, numbered.silver);
                @let text = format!("#{}{}", numbered.number, if shows_values { &values } else { "" });
                (label(&text, *spot, is_optimal(numbered)))
            }
            @if analysis.gift.is_some() {
                path.road.optimal d=(format!("M12 {}h22", HEIGHT - 10.0)) {}
                text x="40" y=(HEIGHT - 6.0) { "roads of the cheapest gift" }
            }
        }
    }
}
