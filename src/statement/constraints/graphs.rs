//! Finds the columns that are the edges of a graph, and writes what is said of that graph.

use super::chain::Chain;
use super::fact::Graph;
use super::kinds::Kind;
use super::writer::Writer;
use crate::statement::layout::{Column, Count};
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Sentence};

pub(super) struct Edges<'a> {
    ends: [&'a Column; 2],
    /// The number of vertices, if there is one edge less.
    pub(super) tree_size: Option<String>,
    has_range: bool,
}

/// In each loop, the first two neighbours that have one range, which ends at a variable. In a loop
/// of `n - 1` rounds, two neighbours with no range will do. A loop that holds other loops
/// is the one over the tests, and has no edges of its own.
pub(super) fn edges<'a>(writer: &Writer<'a>, chains: &[&Chain]) -> Vec<Edges<'a>> {
    let top = |column: &Column| {
        let own = chains.iter().filter(|chain| chain.limits(column.variable.id)[1]);
        own.filter_map(|chain| chain.terms.last()).next()
    };
    let mut all: Vec<Edges> = Vec::new();
    for pair in writer.columns.all.windows(2) {
        let Some((_, Count::Known(count))) = pair[0].loops.last() else { continue };
        let is_number = |column: &Column| {
            writer.kinds[column.variable.id] == Kind::Whole && column.form.is_none()
        };
        let tree_size = Some(count.plus(1)).filter(|size| size.symbol().is_some());
        let tree_size =
            tree_size.and_then(|size: Expr| writer.columns.write_count(&size, pair[0].variable.id));
        let (first, second) = (top(&pair[0]), top(&pair[1]));
        let has_range = first.is_some_and(|top| !top.ids.is_empty()) && first == second;
        let is_size =
            |column: &Column| writer.columns.all.iter().any(|other| other.is_counted_by(column));
        let is_deeper = |other: &Column| {
            other.loops.len() > pair[0].loops.len() && other.loops.starts_with(&pair[0].loops)
        };
        if pair[0].loops == pair[1].loops
            && !writer.columns.all.iter().any(is_deeper)
            && pair.iter().all(|column| is_number(column) && !is_size(column))
            && (has_range || (tree_size.is_some() && first.is_none() && second.is_none()))
            && all.iter().all(|known| known.ends[0].loops != pair[0].loops)
        {
            all.push(Edges { ends: [&pair[0], &pair[1]], tree_size, has_range });
        }
    }
    all
}

/// Whether the legend gives its graph another number of edges than the input's first list has.
pub(super) fn counts_other_edges(legend: &[Sentence], all: &[Edges]) -> bool {
    let counted = regex!(r"([VE]\d+) (?:[a-z-]+ ){0,3}?(?:edges|roads|bridges|flights|paths)\b");
    let counts = legend
        .iter()
        .flat_map(|it| counted.captures_iter(&it.pattern).filter_map(|found| it.expr(&found[1])));
    let counts: Vec<Count> =
        counts.filter(|count| !count.is_constant()).map(Count::Known).collect();
    let own = all.first().and_then(|edges| edges.ends[0].loops.last());
    !counts.is_empty() && own.is_some_and(|(_, count)| !counts.contains(count))
}

/// The lines for one thing that is said of the graph, and the columns to which they give a range.
pub(super) fn lines(
    said: Graph,
    all: &[Edges],
    is_directed: bool,
) -> Option<(Vec<String>, Vec<usize>)> {
    let (mut lines, mut ids) = (Vec::new(), Vec::new());
    let is_meant = |(at, edges): &(usize, &Edges)| {
        if said == Graph::Tree { edges.tree_size.is_some() } else { *at == 0 }
    };
    for (_, edges) in all.iter().enumerate().filter(is_meant) {
        let [u, v] = edges.ends.map(|column| &column.name);
        if let (false, Some(size)) = (edges.has_range, &edges.tree_size) {
            let has_zero =
                edges.ends.iter().any(|column| column.tokens.iter().any(|token| token == "0"));
            lines.push(if has_zero {
                format!("0 <= {u}, {v} < {size}")
            } else {
                format!("1 <= {u}, {v} <= {size}")
            });
            ids.extend(edges.ends.map(|column| column.variable.id));
        }
        lines.push(match said {
            Graph::Tree => format!("tree({u}, {v})"),
            Graph::Connected if !is_directed => format!("connected({u}, {v})"),
            Graph::NoLoops => format!("{u} != {v}"),
            Graph::NoRepeatedEdges if is_directed => format!("distinct({u}, {v})"),
            Graph::NoRepeatedEdges => format!("simple({u}, {v})"),
            Graph::Acyclic if is_directed => format!("dag({u}, {v})"),
            Graph::Connected | Graph::Acyclic => return None,
        });
    }
    (!lines.is_empty()).then_some((lines, ids))
}
