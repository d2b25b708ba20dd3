//! A square matrix as the adjacency matrix of a graph.

use super::edges::{EdgeRules, Graph};
use super::families::Bias;
use super::generator::Generator;
use crate::rng::choose;
use crate::spec::model::{Interval, NameId, ROOT, ScopeId, Spec, Table};
use rand::RngExt;

/// Of a matrix's letters, the first that is among these stands for no edge.
const NO_EDGE: &[u8] = b"0N.-nF";

impl Spec {
    /// The name whose values are a square matrix in this scope: one string or array in each row,
    /// which is as long as there are rows.
    pub(super) fn square_matrix(&self, scope: ScopeId) -> Option<NameId> {
        let own = Some(&self.scopes[scope]).filter(|own| scope != ROOT && own.guards.is_empty())?;
        let is_plain = |id: &NameId| self.names[*id].guards.is_empty() && !own.has_property(*id);
        let word =
            own.columns.iter().copied().find(|&id| self.fixed_length(id) == Some(&own.length));
        let array = own.inner.iter().map(|&id| &self.scopes[id]).find_map(|inner| {
            let [name] = inner.columns[..] else { return None };
            (inner.length == own.length && self.names[name].is_number()).then_some(name)
        });
        word.or(array).filter(is_plain)
    }
}

impl Generator<'_> {
    /// Turns each square matrix into that of a graph, if the family or chance asks for that and
    /// the input stays valid.
    pub(super) fn with_graphs(&mut self, input: Table) -> Table {
        let spec = self.spec;
        let has_matrix = (0..spec.scopes.len()).any(|scope| spec.square_matrix(scope).is_some());
        let is_wanted = has_matrix
            && match self.bias {
                Bias::Graph(_) => true,
                Bias::Uniform | Bias::Limits | Bias::Calibration | Bias::Words(_) => false,
                _ => self.rng.random(),
            };
        if !is_wanted {
            return input;
        }
        let mut changed = input.clone();
        changed.each(spec, ROOT, &mut |scope, table| {
            spec.square_matrix(scope).and_then(|name| self.draw_graph(scope, name, table));
        });
        if spec.is_valid(&changed) { changed } else { input }
    }

    /// The diagonal has no edge. An edge of a matrix of numbers keeps its value as its weight.
    fn draw_graph(&mut self, scope: ScopeId, id: NameId, table: &mut Table) -> Option<()> {
        let (name, range, count) = (&self.spec.names[id], self.spec.ranges[id], table.rows);
        let is_edge = self.adjacency(count, !self.spec.scopes[scope].symmetric.is_empty())?;
        let Some(letters) = name.letters() else {
            let (none, position) = (range.nearest(0), self.spec.scopes[name.scope].position);
            let rows = &mut table.inner[position];
            let weights: Vec<Vec<i128>> = rows.iter().map(|row| row.numbers[0].clone()).collect();
            for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
                let is_mirrored = is_edge[to][from] && to < from;
                rows[from].numbers[0][to] =
                    match if is_mirrored { weights[to][from] } else { weights[from][to] } {
                        _ if !is_edge[from][to] => none,
                        weight if weight == none => range.nearest(none + 1),
                        weight => weight,
                    };
            }
            return Some(());
        };
        let none = *NO_EDGE.iter().find(|letter| letters.contains(letter)).unwrap_or(&letters[0]);
        let edge = *letters.iter().rfind(|&&letter| letter != none)?;
        for (word, row) in table.words[name.column].iter_mut().zip(is_edge) {
            *word = row.into_iter().map(|is_edge| if is_edge { edge } else { none }).collect();
        }
        Some(())
    }

    /// A graph with no loops, which is undirected half of the time, or always if it `is_symmetric`.
    fn adjacency(&mut self, count: usize, is_symmetric: bool) -> Option<Vec<Vec<bool>>> {
        let rng = &mut self.rng;
        let graph = if let Bias::Graph(graph) = self.bias { graph } else { Graph::any(rng) };
        let pairs = count * count.saturating_sub(1) / 2;
        let edges = match graph {
            Graph::Dense => pairs * rng.random_range(3..=4) / 4,
            _ => choose(rng, &[count.saturating_sub(1), count, count + count / 2, 2 * count]),
        };
        let rules = EdgeRules {
            is_connected: false,
            is_simple: false,
            is_acyclic: rng.random(),
            is_ordered: false,
            ends_differ: true,
        };
        let mut is_edge = vec![vec![false; count]; count];
        if count > 1 {
            let vertices = Interval::new(0, count as i128 - 1);
            let ([from, to], _) = graph.build(rng, vertices, edges.max(1), rules)?;
            let is_undirected = is_symmetric || rng.random();
            for (from, to) in from.into_iter().zip(to).map(|(a, b)| (a as usize, b as usize)) {
                is_edge[from][to] = true;
                is_edge[to][from] |= is_undirected;
            }
        }
        Some(is_edge)
    }
}
