//! Words and draws an analysis, for a failure's report and for `solve --explain`.

use super::analysis::{Analysis, NumberedRoad, StoredGift};
use super::offer::Offer;
use crate::record::Failure;
use crate::report::chart::{Chart, Scale, Series};
use crate::report::graph::{Edge, Graph};
use crate::report::table::{Cell, Table};
use crate::report::text::{counted, listed};
use crate::report::{Explanation, terminal};

pub(super) fn of_failure(failure: &Failure) -> Option<Explanation> {
    // The optimum does not explain a slow run.
    let analysis: Analysis =
        failure.analysis.as_ref().filter(|_| failure.slowness.is_none())?.read().ok()?;
    let is_drawn = !analysis.drawing.is_empty();
    Some(Explanation {
        proof: Some(proof(&analysis)),
        graph: failure.shown.extent.cities.filter(|_| is_drawn).map(|it| graph(it, &analysis)),
        is_too_large_to_draw: !is_drawn,
        chart: frontier(&analysis),
    })
}

fn proof(analysis: &Analysis) -> String {
    let Some((gold, silver)) = analysis.deciding_roads() else {
        let groups = analysis.groups.iter().map(|group| format!("{{{}}}", listed(group.iter(), 6)));
        return format!("no road joins these groups of cities: {}", listed(groups, 4));
    };
    if analysis.tree.len() == 1 {
        return format!("road {gold} connects the cities");
    }
    let tree = listed(analysis.tree.iter().map(|road| road.number), 8);
    let silver = if silver == gold { String::new() } else { format!("road {silver} ") };
    format!("roads {tree} connect the cities; road {gold} sets the gold and {silver}the silver")
}

fn graph(cities: u32, analysis: &Analysis) -> Graph {
    // Long values would cover each other; the road's number then leads to its line in the input.
    let digits = analysis.drawing.iter().map(|road| format!("{}{}", road.gold, road.silver).len());
    let shows_values = digits.sum::<usize>() <= 44 && analysis.drawing.len() <= 10;
    let edge = |road: &NumberedRoad| {
        let NumberedRoad { number, from, to, gold, silver } = *road;
        let values = if shows_values { format!(": {gold}, {silver}") } else { String::new() };
        Edge {
            ends: (from, to),
            label: Some(format!("#{number}{values}")),
            tooltip: Some(format!("road {number}: {from} {to} {gold} {silver}")),
            is_optimal: Some(analysis.tree.contains(road)),
        }
    };
    let labels =
        if shows_values { "as number: gold, silver" } else { "by their number in the input" };
    Graph {
        title: format!("Roads, {labels}"),
        // A damaged record may claim any number of cities.
        vertices: (1..=cities.min(64)).map(|city| city.to_string()).collect(),
        edges: analysis.drawing.iter().map(edge).collect(),
        is_directed: false,
        legend: analysis.gift.map(|_| "roads of the cheapest gift"),
    }
}

fn frontier(analysis: &Analysis) -> Option<Chart> {
    let place = |gift: &StoredGift| (f64::from(gift.gold), f64::from(gift.silver));
    let points = analysis.frontier.iter().map(place).collect();
    analysis.gift.filter(|_| analysis.frontier.len() > 1).map(|best| Chart {
        title: format!("Frontier: {}", counted(analysis.frontier_size as u64, "gift")),
        scale: Scale::Steps { y_label: "silver" },
        x_label: "gold",
        series: vec![Series { name: "frontier".to_owned(), points }],
        limit: None,
        optimum: Some(place(&best)),
    })
}

/// What `solve --explain` prints after the answer.
pub(crate) fn for_terminal(offer: &Offer) -> String {
    let analysis = Analysis::of(offer);
    let Some((best, (sets_gold, sets_silver))) = analysis.gift.zip(analysis.deciding_roads())
    else {
        let line = |group: &Vec<u32>| format!("  {}\n", listed(group.iter(), usize::MAX));
        let (count, lines) = (analysis.groups.len(), analysis.groups.iter().map(line));
        let lines: String = lines.collect();
        return format!("No gift works: no road joins these {count} groups of cities.\n{lines}");
    };

    let mut tree = Table::new("", ["road", "from", "to", "gold", "silver", "sets"]);
    for &NumberedRoad { number, from, to, gold, silver } in &analysis.tree {
        let sets = match (number == sets_gold, number == sets_silver) {
            (true, true) => "the gold and the silver",
            (true, false) => "the gold",
            (false, true) => "the silver",
            (false, false) => "",
        };
        let numbers = [number as u32, from, to, gold, silver].map(Cell::number);
        tree.push(numbers.into_iter().chain([Cell::plain(sets)]));
    }
    let mut frontier = Table::new("", ["gold", "silver", "cost", "over the best"]);
    for &gift in &analysis.frontier {
        let excess =
            if gift == best { "best".into() } else { format!("+{}", gift.cost - best.cost) };
        let numbers = [gift.gold.into(), gift.silver.into(), gift.cost].map(Cell::number);
        frontier.push(numbers.into_iter().chain([Cell::number(excess)]));
    }
    let gold = format!("{} gold at {}", best.gold, analysis.prices.gold);
    let silver = format!("{} silver at {}", best.silver, analysis.prices.silver);
    let gifts = counted(analysis.frontier_size as u64, "gift");
    let [tree, frontier] = [&tree, &frontier].map(terminal::table);
    format!(
        "The cheapest gift is {gold} and {silver}.\n\nThese roads connect the cities:\n{tree}\n\
         The frontier has {gifts} from which no coin can be spared:\n{frontier}"
    )
}
