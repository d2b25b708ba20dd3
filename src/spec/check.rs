//! Whether a parsed input meets its description.

use super::model::{Kind, NameId, Property, ROOT, Rule, ScopeId, Spec, What};
use super::table::Table;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;

/// A constraint that an input does not meet.
pub(super) struct Breach {
    pub(super) message: String,
    /// The token to point at: a name, the address of its table, and a row.
    cell: Option<(NameId, *const Table, usize)>,
}

impl Breach {
    pub(super) fn is_at(&self, name: NameId, table: &Table, row: usize) -> bool {
        self.cell == Some((name, table, row))
    }
}

impl Rule {
    pub(super) fn holds(&self, values: &[i128]) -> bool {
        self.guard.is_some_and(|(choice, form)| values[choice] != form)
            || (self.left.value(values).zip(self.right.value(values)))
                .is_some_and(|(left, right)| self.comparison.holds(left, right))
    }
}

impl Spec {
    pub(crate) fn admits(&self, input: &Table) -> bool {
        self.check(input).is_ok()
    }

    pub(super) fn check(&self, input: &Table) -> Result<(), Breach> {
        self.check_table(ROOT, input, &mut vec![0; self.names.len()])
    }

    fn check_table(
        &self,
        scope: ScopeId,
        table: &Table,
        values: &mut [i128],
    ) -> Result<(), Breach> {
        let own = &self.scopes[scope];
        let rules: Vec<&Rule> = own.rules.iter().filter(|rule| !rule.is_implied).collect();
        for row in 0..table.rows {
            table.load(self, scope, row, values);
            if let Some(rule) = rules.iter().find(|rule| !rule.holds(values)) {
                return Err(self.breach(rule, (scope, table, row), values));
            }
            for (&id, tables) in own.inner.iter().zip(&table.inner) {
                if table.is_in(self, scope, self.scopes[id].guard(), row) {
                    self.check_table(id, &tables[row], values)?;
                }
            }
        }
        own.properties.iter().try_for_each(|property| {
            self.check_property(property, table, values).map_err(|(row, fault)| Breach {
                message: format!("{} does not hold: {fault}", self.quotes[property.quote].1),
                cell: row.map(|row| (property.names[0], table as *const Table, row)),
            })
        })
    }

    pub(super) fn breach(
        &self,
        rule: &Rule,
        (scope, table, row): (ScopeId, &Table, usize),
        values: &[i128],
    ) -> Breach {
        let mut names = rule.names();
        names.sort_unstable();
        names.dedup();
        let is = |&id: &NameId| {
            format!("{} is {}", self.names[id].measure(), self.names[id].shown(values[id]))
        };
        let is_here = |id: &&NameId| {
            self.names[**id].scope == scope && self.names[**id].kind != Kind::Derived
        };
        let facts: Vec<String> = names.iter().map(is).collect();
        Breach {
            message: format!("{} does not hold: {}", self.quotes[rule.quote].1, facts.join(", ")),
            cell: names.iter().rfind(is_here).map(|&id| (id, table as *const Table, row)),
        }
    }

    /// Orders two rows by these names.
    pub(super) fn order(&self, table: &Table, names: &[NameId], a: usize, b: usize) -> Ordering {
        let by = |&name: &NameId| {
            let column = self.names[name].column;
            match &table.words[column][..] {
                [] => table.numbers[column][a].cmp(&table.numbers[column][b]),
                words => words[a].cmp(&words[b]),
            }
        };
        names.iter().map(by).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// An error has the row at fault, and what is wrong with it.
    fn check_property(
        &self,
        property: &Property,
        table: &Table,
        values: &[i128],
    ) -> Result<(), Fault> {
        let Property { what, names, range, .. } = property;
        let mut rows = table.rows_with(self, names[0]);
        let (first, last) = range.as_ref().map_or((0, 0), |(first, last)| {
            (first.value(values).unwrap_or(0), last.value(values).unwrap_or(0))
        });
        let cell = |at: usize, row: usize| table.numbers[self.names[names[at]].column][row] - first;
        if what.is_of_edges() {
            let edges: Vec<Edge> =
                rows.iter().map(|&row| (row, cell(0, row), cell(1, row))).collect();
            return check_edges(*what, &edges, last - first + 1);
        }
        if *what == What::Permutation
            && let Some(&row) =
                rows.iter().find(|&&row| !(0..rows.len() as i128).contains(&cell(0, row)))
        {
            return Err((
                Some(row),
                format!("this is not from {first} to {}", first + rows.len() as i128 - 1),
            ));
        }
        if matches!(what, What::Distinct | What::Permutation) {
            rows.sort_unstable_by(|&a, &b| self.order(table, names, a, b).then(a.cmp(&b)));
        }
        rows.windows(2).try_for_each(|pair| match self.order(table, names, pair[0], pair[1]) {
            Ordering::Greater => {
                Err((Some(pair[1]), "this is less than the one before".to_owned()))
            }
            Ordering::Equal if what.forbids_repeats() => {
                Err((Some(pair[1]), "this comes twice".to_owned()))
            }
            _ => Ok(()),
        })
    }
}

type Fault = (Option<usize>, String);
/// A row, and its two vertices counted from 0.
type Edge = (usize, i128, i128);

fn check_edges(what: What, edges: &[Edge], vertices: i128) -> Result<(), Fault> {
    let (last, count) = (edges.last().map(|edge| edge.0), edges.len() as i128);
    let fault = |row: Option<usize>, text: &str| Err((row, text.to_owned()));
    if let Some(edge) = edges.iter().find(|(_, u, v)| u == v && what != What::Connected) {
        return fault(Some(edge.0), "this edge is a loop");
    }
    match what {
        What::Simple => {
            let mut seen = FxHashSet::default();
            let twice = edges.iter().find(|&&(_, u, v)| !seen.insert((u.min(v), u.max(v))));
            twice.map_or(Ok(()), |edge| fault(Some(edge.0), "this edge comes twice"))
        }
        What::Dag if has_cycle(edges) => fault(last, "the edges hold a cycle"),
        What::Dag => Ok(()),
        _ if count < vertices - 1 || (what == What::Tree && count > (vertices - 1).max(0)) => {
            fault(last, &format!("there are {count} edges for {vertices} vertices"))
        }
        _ => {
            let mut parts = Parts::new(vertices.max(0) as usize);
            let is_inside = |end: i128| (0..vertices).contains(&end);
            let joins = edges.iter().filter(|&&(_, u, v)| {
                is_inside(u) && is_inside(v) && parts.join(u as usize, v as usize)
            });
            match vertices - joins.count() as i128 {
                ..=1 => Ok(()),
                left => fault(last, &format!("the vertices fall into {left} parts")),
            }
        }
    }
}

/// Takes away vertices that no edge leads to, for as long as there are any.
fn has_cycle(edges: &[Edge]) -> bool {
    let mut numbers: FxHashMap<i128, usize> = FxHashMap::default();
    let mut number = |end: i128| {
        let next = numbers.len();
        *numbers.entry(end).or_insert(next)
    };
    let edges: Vec<(usize, usize)> =
        edges.iter().map(|&(_, u, v)| (number(u), number(v))).collect();
    // Each vertex's edges are a chain, from its last one.
    let (mut last, mut before, mut incoming) =
        (vec![None; numbers.len()], Vec::new(), vec![0_u32; numbers.len()]);
    for (at, &(u, v)) in edges.iter().enumerate() {
        before.push(last[u].replace(at));
        incoming[v] += 1;
    }
    let mut free: Vec<usize> =
        (0..incoming.len()).filter(|&vertex| incoming[vertex] == 0).collect();
    while let Some(vertex) = free.pop() {
        for at in std::iter::successors(last[vertex], |&at| before[at]) {
            let target = edges[at].1;
            incoming[target] -= 1;
            free.extend((incoming[target] == 0).then_some(target));
        }
    }
    incoming.iter().any(|&left| left > 0)
}

/// Groups of vertices, each led by one of them.
pub(super) struct Parts(Vec<usize>);

impl Parts {
    pub(super) fn new(vertices: usize) -> Parts {
        Parts((0..vertices).collect())
    }

    pub(super) fn leader(&mut self, mut vertex: usize) -> usize {
        while self.0[vertex] != vertex {
            self.0[vertex] = self.0[self.0[vertex]];
            vertex = self.0[vertex];
        }
        vertex
    }

    /// The leader of `into` leads both. False if they were one group already.
    pub(super) fn join(&mut self, vertex: usize, into: usize) -> bool {
        let (a, b) = (self.leader(vertex), self.leader(into));
        self.0[a] = b;
        a != b
    }
}
