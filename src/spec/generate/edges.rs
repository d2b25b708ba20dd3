//! Trees and graphs: a spanning skeleton, further edges, and then a choice of labels and directions.

use super::distinct::FreeNumbers;
use super::draw::{spread, weighted};
use crate::rng::{SeededRng, choose};
use crate::shapes::Shape;
use crate::spec::model::Interval;
use rand::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Graph {
    /// A tree, whose further edges join near vertices or any.
    Tree(Shape),
    /// Random edges, with a skeleton only if the graph has to be connected.
    Random,
    Dense,
    Cycles,
    /// Narrow layers, each joined to the next, so that paths are long and very many.
    Layers,
    /// A light path to a hub with many neighbours, and ever better ways to that hub from along it.
    Shortcuts,
    /// Several components.
    Parts,
    /// Loops and copies of edges, where those are allowed.
    Parallel,
}

/// What the description asks of the edges.
#[derive(Clone, Copy)]
pub(super) struct EdgeRules {
    pub(super) is_connected: bool,
    pub(super) is_simple: bool,
    pub(super) is_acyclic: bool,
    pub(super) is_ordered: bool,
    pub(super) ends_differ: bool,
}

type Edge = (u32, u32);

pub(super) fn any_shape(rng: &mut SeededRng) -> Shape {
    use Shape::*;
    let weights =
        [(6, Random), (3, Path), (2, Star), (1, Broom), (2, Comb), (2, Binary), (1, Binomial)];
    weighted(rng, &weights)
}

impl Graph {
    pub(super) fn any(rng: &mut SeededRng) -> Graph {
        use Graph::*;
        let tree = Tree(any_shape(rng));
        let weights = [
            (10, tree),
            (3, Random),
            (1, Dense),
            (2, Cycles),
            (1, Layers),
            (2, Parts),
            (1, Parallel),
        ];
        weighted(rng, &weights)
    }

    /// The two columns of ends, and how many of the first edges are a spanning tree, if it has one.
    pub(super) fn build(
        self,
        rng: &mut SeededRng,
        vertices: Interval,
        rows: usize,
        rules: EdgeRules,
    ) -> Option<([Vec<i128>; 2], usize)> {
        let (all, wanted) = (vertices.width() + 1, rows as i128);
        // Far more vertices than edges would leave no two edges with a common end.
        let used = match self {
            _ if rules.is_connected => all,
            Graph::Dense => all.min((2 * wanted).isqrt() + 2),
            Graph::Shortcuts => all.min(wanted * 2 / 3 + 2),
            Graph::Random => all.min(2 * wanted + 1),
            _ => all.min(wanted + 1),
        };
        let used = u32::try_from(used).ok().filter(|&used| {
            used > u32::from(rules.ends_differ) && i128::from(used) <= 2 * wanted + 2
        })?;
        let mut edges = self.edges(rng, used, rows, rules);
        for edge in edges.iter_mut().filter(|edge| rules.ends_differ && edge.0 == edge.1) {
            edge.1 = (edge.0 + rng.random_range(1..=used - 1)) % used;
        }
        if rules.is_simple {
            make_simple(rng, &mut edges, used)?;
        }
        // Shortcuts work only from the start of their path, and along it.
        let is_kept = self == Graph::Shortcuts && rng.random_ratio(7, 8);
        let labels = labels(rng, used, vertices, is_kept);
        let turn = if is_kept { 0 } else { rng.random_range(0..=3) };
        let ends = |(a, b): Edge| {
            let (a, b) = if rules.is_acyclic { (a.min(b), a.max(b)) } else { (a, b) };
            let (a, b) = (labels[a as usize], labels[b as usize]);
            let is_turned = match turn {
                _ if rules.is_ordered => a > b,
                _ if rules.is_acyclic => false,
                0 | 1 => turn == 1,
                _ => rng.random(),
            };
            if is_turned { (b, a) } else { (a, b) }
        };
        let (from, to) = edges.into_iter().map(ends).unzip();
        Some(([from, to], used as usize - 1))
    }

    /// The edges among vertices that count from 0, with the skeleton first.
    fn edges(self, rng: &mut SeededRng, vertices: u32, rows: usize, rules: EdgeRules) -> Vec<Edge> {
        let last = vertices - 1;
        let width = 2 + spread(rng, 2) as u32 * rng.random_range(0..=1);
        // Vertex 0 is a layer of its own.
        let in_layer_before =
            |vertex: u32, at: u32| ((vertex - 1) / width * width + 1 + at).saturating_sub(width);
        let tree = |parent: &dyn Fn(u32) -> u32| (1..vertices).map(|to| (parent(to), to)).collect();
        let mut edges: Vec<Edge> = match self {
            Graph::Random if !rules.is_connected => Vec::new(),
            Graph::Shortcuts => tree(&|vertex| (vertex - 1).min(last / 2)),
            Graph::Layers => tree(&|vertex| in_layer_before(vertex, 0)),
            _ => {
                let shape = match self {
                    Graph::Tree(shape) => shape,
                    Graph::Cycles => Shape::Path,
                    _ => any_shape(rng),
                };
                shape.tree(rng, vertices).into_iter().map(|(a, b)| (a - 1, b - 1)).collect()
            }
        };
        // The vertices from each cut up to the next are a part.
        let mut cuts = vec![0, vertices];
        if self == Graph::Parts && !rules.is_connected && vertices > 1 {
            for _ in 0..=spread(rng, (last / 2).into()) {
                let options = [1, last, rng.random_range(1..=last), rng.random_range(1..=last)];
                cuts.push(choose(rng, &options));
            }
            cuts.sort_unstable();
        }
        let part_of = |vertex: u32| {
            let next = cuts.partition_point(|&cut| cut <= vertex);
            (cuts[next - 1], cuts[next] - 1)
        };
        edges.retain_mut(|(parent, child)| {
            *parent = part_of(*child).0.max(*parent);
            parent != child
        });
        edges.truncate(rows);
        let distances = [vertices, vertices, 2 + spread(rng, 8) as u32];
        let (skeleton, distance) = (edges.len(), choose(rng, &distances));
        for extra in 0..(rows - skeleton) as u32 {
            let (any, other) = (rng.random_range(0..=last), rng.random_range(0..=last));
            edges.push(match self {
                Graph::Cycles if extra == 0 => (last, 0),
                Graph::Cycles => (any, any.saturating_sub(2 + extra % 3)),
                Graph::Layers if last > 0 => {
                    let vertex = last - extra % last;
                    (in_layer_before(vertex, (1 + extra / last) % width), vertex)
                }
                Graph::Shortcuts if extra + 1 < last / 2 => (extra, last / 2),
                // One more way to the hub, better than the shortcuts, would end their effect.
                Graph::Shortcuts => {
                    [any, other].map(|end| if end == last / 2 { last } else { end }).into()
                }
                Graph::Parallel if rng.random_ratio(1, 4) => (any, any),
                Graph::Parallel if skeleton > 0 => {
                    choose(rng, &edges[..skeleton.min(distance as usize)])
                }
                Graph::Parts => (any, rng.random_range(part_of(any).0..=part_of(any).1)),
                Graph::Tree(_) => (rng.random_range(any.saturating_sub(distance)..=any), any),
                _ => (any, other),
            });
        }
        edges
    }
}

/// Replaces each repeated edge by the next one that is not in the graph yet.
fn make_simple(rng: &mut SeededRng, edges: &mut [Edge], vertices: u32) -> Option<()> {
    let below = |vertex: i128| vertex * (vertex - 1) / 2;
    let mut free = FreeNumbers::new(below(vertices.into()), edges.len());
    for edge in edges {
        let preferred = below(edge.0.max(edge.1).into()) + i128::from(edge.0.min(edge.1));
        let number = free.take(preferred)?;
        if number != preferred {
            let high = ((8 * number + 1).isqrt() + 1) / 2;
            let (low, high) = ((number - below(high)) as u32, high as u32);
            *edge = if rng.random() { (low, high) } else { (high, low) };
        }
    }
    Some(())
}

fn labels(rng: &mut SeededRng, used: u32, vertices: Interval, is_kept: bool) -> Vec<i128> {
    // Programs often treat the first and the last vertex specially, so spread labels include both.
    let (last, is_spread) = (i128::from(used.max(2) - 1), rng.random());
    let step = if is_spread { (vertices.width() / last).max(1) } else { 1 };
    let mut labels: Vec<i128> =
        (0..used).map(|vertex| vertices.low + step * i128::from(vertex)).collect();
    if let Some(end) = labels.last_mut().filter(|_| is_spread) {
        *end = vertices.high;
    }
    match rng.random_range(0..=7) {
        way if way < 3 || is_kept => {}
        3 => labels.reverse(),
        4 if used > 2 => labels[1..used as usize - 1].shuffle(rng),
        _ => labels.shuffle(rng),
    }
    labels
}
