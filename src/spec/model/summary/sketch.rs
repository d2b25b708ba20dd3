//! Finds the edges in an input, so that a report can draw them.

use crate::record::Sketch;
use crate::spec::model::constraint::PropertyKind;
use crate::spec::model::expr::Expr;
use crate::spec::model::name::{NameId, ROOT, ScopeId};
use crate::spec::model::spec::Spec;
use crate::spec::model::table::{Path, Table};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// No more vertices or edges than this are drawn.
const MOST_VERTICES: usize = 12;
const MOST_EDGES: usize = 20;

/// What statements call the ends of an edge, and the two numbers of something else.
const EDGES: [[&str; 2]; 4] = [["u", "v"], ["v", "u"], ["from", "to"], ["src", "dst"]];
const NO_EDGES: [[&str; 2]; 9] = [
    ["l", "r"],
    ["lo", "hi"],
    ["left", "right"],
    ["start", "end"],
    ["r", "c"],
    ["row", "col"],
    ["row", "column"],
    ["pos", "val"],
    ["i", "x"],
];
const PARENTS: [&str; 5] = ["p", "par", "parent", "fa", "boss"];

/// Columns that hold edges.
struct Edges {
    from: NameId,
    /// `None` for a list of parents, whose rows are the children.
    to: Option<NameId>,
    /// Where an input has several lists, the one with the most evidence is drawn.
    evidence: Evidence,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Ranges,
    Names,
    Constraint,
}

impl Spec {
    /// The tree or graph of an input, if it is small enough to draw. Of several tests, the last is taken.
    pub(crate) fn sketch(&self, input: &Table) -> Option<Sketch> {
        let edges = (ROOT + 1..self.scopes.len()).filter_map(|scope| self.edges_in(scope));
        // Queries come after the graph, so the first of equals is taken.
        let edges = edges.rev().max_by_key(|edges| edges.evidence)?;
        let (from, scope) = (edges.from, self.names[edges.from].scope);
        let mut tables = input.all(self).into_iter();
        let (path, _, table) = tables.rfind(|(_, id, table)| *id == scope && table.rows > 0)?;
        let rows = Some(table.rows_with(self, from)).filter(|rows| rows.len() <= MOST_EDGES)?;
        let all = self.vertices(&edges, &self.values_around(input, path), table.rows);

        let cell = |id: NameId, row: usize| table.numbers[self.column(id)][row];
        let ends = |row: usize| match edges.to {
            Some(to) => Some((cell(from, row), cell(to, row), row)),
            // The children are the last vertices, and a parent that is no vertex marks a root.
            None => {
                let all = all.as_ref().filter(|all| all.contains(&cell(from, row)))?;
                Some((cell(from, row), all.end() - (table.rows - 1 - row) as i128, row))
            }
        };
        let ends: Vec<(i128, i128, usize)> = rows.into_iter().filter_map(ends).collect();
        let mut vertices: BTreeSet<i128> = ends.iter().flat_map(|&(u, v, _)| [u, v]).collect();
        let count = all.as_ref().map_or(0, |all| all.end() - all.start() + 1);
        vertices.extend(all.into_iter().filter(|_| count <= MOST_VERTICES as i128).flatten());

        let is_weight = |&id: &NameId| {
            let (own, end) = (&self.names[id], &self.names[from]);
            id != from && Some(id) != edges.to && own.line == end.line && own.guards == end.guards
        };
        let own = &self.scopes[scope];
        let weights: Vec<NameId> = own.columns.iter().copied().filter(is_weight).collect();
        let each_weight = |text: &dyn Fn(NameId) -> String| {
            weights.iter().map(|&id| text(id)).collect::<Vec<String>>().join(", ")
        };
        let token = |id: NameId, row: usize| {
            let mut bytes = Vec::new();
            self.names[id].put(table, row, &mut bytes);
            String::from_utf8_lossy(&bytes).into_owned()
        };
        let index = |vertex: i128| vertices.range(..vertex).count() as u32;
        let edge = |&(u, v, row): &_| (index(u), index(v), each_weight(&|id| token(id, row)));
        (!ends.is_empty() && vertices.len() <= MOST_VERTICES).then(|| Sketch {
            vertices: vertices.iter().map(i128::to_string).collect(),
            edges: ends.iter().map(edge).collect(),
            weights: each_weight(&|id| self.names[id].text.clone()),
            is_directed: edges.to.is_some_and(|to| own.has(PropertyKind::Dag, &[from, to])),
            left_out: u64::try_from(count - vertices.len() as i128).unwrap_or(0),
            test: None,
        })
    }

    fn edges_in(&self, scope: ScopeId) -> Option<Edges> {
        let own = &self.scopes[scope];
        let declared = own.pairs.iter().filter(|pair| pair.is_graph);
        let declared = declared.map(|pair| (pair.ends[0], Some(pair.ends[1])));
        let mut stated = declared.chain(own.parents.iter().map(|&parent| (parent, None)));
        if let Some((from, to)) = stated.next() {
            return Some(Edges { from, to, evidence: Evidence::Constraint });
        }
        let is_whole = |id: &NameId| self.names[*id].is_number() && self.names[*id].decimals == 0;
        let columns: Vec<NameId> = own.columns.iter().copied().filter(is_whole).collect();
        let pairs = columns.windows(2).filter_map(|ends| {
            let evidence = self.evidence_of_edges(ends[0], ends[1])?;
            Some(Edges { from: ends[0], to: Some(ends[1]), evidence })
        });
        let parents = columns.iter().filter(|&&id| self.is_like_parents(id));
        let parents = parents.map(|&from| Edges { from, to: None, evidence: Evidence::Names });
        pairs.chain(parents).rev().max_by_key(|edges| edges.evidence)
    }

    /// The name in lower case, without the `_i` of a statement.
    fn stem(&self, id: NameId) -> String {
        self.names[id].text.split('_').next().unwrap_or_default().to_lowercase()
    }

    /// Why two neighbouring columns may be the ends of edges, although no property says so.
    fn evidence_of_edges(&self, from: NameId, to: NameId) -> Option<Evidence> {
        let (a, b, stems) =
            (&self.names[from], &self.names[to], [from, to].map(|id| self.stem(id)));
        let is_among = |all: &[[&str; 2]]| all.iter().any(|names| stems == *names);
        // With two sizes, one number would stand for a vertex on either side.
        if a.guards != b.guards || a.label_of != b.label_of || a.is_size || b.is_size {
            return None;
        }
        let is_line_of_tests = self.is_whole_input(a.scope);
        if is_among(&EDGES) && (a.label_of.is_some() || !is_line_of_tests) {
            return Some(Evidence::Names);
        }
        let is_segment = self.pair_of(from).is_some_and(|it| it.is_ordered && !it.ends_differ);
        let is_line = a.line == b.line && a.guards.is_empty();
        (a.label_of.is_some() && is_line && !is_segment && !is_among(&NO_EDGES))
            .then_some(Evidence::Ranges)
    }

    /// Whether a column has the name of a list of parents, and leaves room for a root.
    fn is_like_parents(&self, id: NameId) -> bool {
        let (name, own) = (&self.names[id], &self.scopes[self.names[id].scope]);
        let Some(size) = name.label_of.filter(|size| own.length.names() == [*size]) else {
            return false;
        };
        let is_shorter = own.length != Expr::Name(size);
        PARENTS.contains(&&*self.stem(id))
            && !own.has(PropertyKind::Permutation, &[id])
            && (is_shorter || self.ranges[id].low <= 0 || name.text.len() > 1)
    }

    /// All vertices, if the description says which there are. `values` are those around the edges.
    fn vertices(
        &self,
        edges: &Edges,
        values: &[i128],
        rows: usize,
    ) -> Option<RangeInclusive<i128>> {
        let (from, range) = (edges.from, self.ranges[edges.from]);
        let size = self.names[from].label_of;
        if edges.to.is_none() && edges.evidence == Evidence::Constraint {
            return Some(range.low..=range.low + rows as i128);
        }
        let pair = edges.to.and(self.pair_of(from));
        if let Some((first, last)) = pair.and_then(|pair| pair.vertices.as_ref()) {
            return Some(first.value(values)?..=last.value(values)?);
        }
        let size = size?;
        let first = i128::from(range.low > 0 || range.high >= self.ranges[size].high);
        Some(first..=first + values[size] - 1)
    }

    /// The values of the names outside the table at `path`.
    fn values_around(&self, input: &Table, path: Path) -> Vec<i128> {
        let (mut values, mut outer) = (vec![0; self.names.len()], (ROOT, input));
        for (row, position) in path {
            outer.1.load(self, outer.0, row, &mut values);
            outer = (self.scopes[outer.0].inner[position], &outer.1.inner[position][row]);
        }
        values
    }
}
