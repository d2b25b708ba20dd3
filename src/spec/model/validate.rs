//! The one definition of a valid input. Whatever is read, generated or edited is validated here.

use super::brackets::Brackets;
use super::constraint::{NameProperty, Property, PropertyKind, Rule};
use super::name::{Kind, Name, NameId, ROOT, ScopeId};
use super::spec::Spec;
use super::table::Table;
use crate::shapes::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// A constraint that an input does not meet.
pub(super) struct Violation {
    pub(crate) message: String,
    /// The token at fault, given by its name, the address of its table and its row.
    cell: Option<(NameId, *const Table, usize)>,
}

impl Violation {
    pub(super) fn is_at(&self, name: NameId, table: &Table, row: usize) -> bool {
        self.cell == Some((name, table, row))
    }
}

impl Rule {
    pub(crate) fn holds(&self, values: &[i128]) -> bool {
        self.guard.is_some_and(|(choice, form)| values[choice] != form)
            || (self.left.value(values).zip(self.right.value(values)))
                .is_some_and(|(left, right)| self.comparison.holds(left, right))
    }
}

impl Name {
    /// The length of a word, if it has letters and all of them are allowed for this name.
    pub(crate) fn length_of(&self, word: &[u8]) -> Option<i128> {
        let letters = self.letters().filter(|_| !word.is_empty())?;
        let is_allowed = |letter| letters.binary_search(letter).is_ok();
        word.iter().all(is_allowed).then_some(word.len() as i128)
    }
}

impl Spec {
    pub(crate) fn is_valid(&self, input: &Table) -> bool {
        self.validate(input).is_ok()
    }

    pub(super) fn validate(&self, input: &Table) -> Result<(), Violation> {
        self.validate_table(ROOT, input, &mut vec![0; self.names.len()])
    }

    /// Whether more rows could still give this table its properties. It may say yes in vain.
    pub(in crate::spec) fn may_continue(&self, scope: ScopeId, start: &Table) -> bool {
        self.scopes[scope].properties.iter().all(|property| {
            let kind = match property.kind {
                PropertyKind::Connected => return true,
                PropertyKind::Permutation => PropertyKind::Distinct,
                PropertyKind::Tree => PropertyKind::Simple,
                kind => kind,
            };
            let (names, source) = (property.names.clone(), property.source);
            self.validate_property(&Property { kind, names, source, range: None }, start, &[])
                .is_ok()
        })
    }

    fn validate_table(
        &self,
        scope: ScopeId,
        table: &Table,
        values: &mut [i128],
    ) -> Result<(), Violation> {
        let own = &self.scopes[scope];
        own.columns.iter().try_for_each(|&name| self.validate_column(name, table))?;
        let rules: Vec<&Rule> = own.stated_rules().collect();
        for row in 0..table.rows {
            table.load(self, scope, row, values);
            if let Some(rule) = rules.iter().find(|rule| !rule.holds(values)) {
                let is_token = |id: &NameId| own.columns.contains(id);
                let last =
                    rule.names().into_iter().map(|id| self.origin(id)).filter(is_token).max();
                let cell = last.map(|id| (id, table as *const Table, row));
                return Err(Violation { message: self.describe_violation(rule, values), cell });
            }
            for (&id, tables) in own.inner.iter().zip(&table.inner) {
                if table.has(self, self.scopes[id].count, row) {
                    self.validate_table(id, &tables[row], values)?;
                }
            }
        }
        own.balanced.iter().try_for_each(|property| self.validate_brackets(*property, table))?;
        own.symmetric.iter().try_for_each(|property| self.validate_symmetry(*property, table))?;
        own.properties.iter().try_for_each(|property| {
            self.validate_property(property, table, values).map_err(|(row, fault)| Violation {
                message: format!("{} does not hold: {fault}", self.sources[property.source].text),
                cell: row.map(|row| (property.names[0], table as *const Table, row)),
            })
        })
    }

    fn validate_brackets(&self, property: NameProperty, table: &Table) -> Result<(), Violation> {
        let (name, text) = (property.name, &self.sources[property.source].text);
        table.rows_with(self, name).into_iter().try_for_each(|row| {
            Brackets::fault(&table.words[self.column(name)][row]).map_or(Ok(()), |fault| {
                let message = format!("{text} does not hold: {fault}");
                Err(Violation { message, cell: Some((name, table, row)) })
            })
        })
    }

    fn validate_symmetry(&self, property: NameProperty, table: &Table) -> Result<(), Violation> {
        let (id, text) = (property.name, &self.sources[property.source].text);
        let Some((row, at)) = table.asymmetry(self, id) else { return Ok(()) };
        let (name, i, j) = (&self.names[id], row + 1, at + 1);
        let cell: (NameId, *const Table, usize) = match name.is_word() {
            true => (id, table, row),
            false => (id, &table.inner[self.scopes[name.scope].position][row], at),
        };
        let message =
            format!("{text} does not hold: {0}[{i}][{j}] differs from {0}[{j}][{i}]", name.text);
        Err(Violation { message, cell: Some(cell) })
    }

    /// A word must have the stored length, and a token from a list must be in the list.
    fn validate_column(&self, id: NameId, table: &Table) -> Result<(), Violation> {
        let name = &self.names[id];
        let is_of_kind = |row: usize| match (&name.kind, table.numbers[name.column][row]) {
            (Kind::Word(_), length) => {
                name.length_of(&table.words[name.column][row]) == Some(length)
            }
            (Kind::OneOf(words), at) => (0..words.len() as i128).contains(&at),
            _ => true,
        };
        let wrong = (0..table.rows).find(|&row| !is_of_kind(row) && table.has(self, id, row));
        wrong.map_or(Ok(()), |row| {
            let message = format!("this is not a token that {} can be", name.text);
            Err(Violation { message, cell: Some((id, table, row)) })
        })
    }

    /// Validates a size that has just been read, by the rules that name nothing else.
    pub(super) fn validate_size(&self, id: NameId, values: &[i128]) -> Result<(), String> {
        if self.ranges[id].contains(values[id]) {
            return Ok(());
        }
        let is_broken = |rule: &&Rule| rule.names() == [id] && !rule.holds(values);
        let broken = self.scopes[self.names[id].scope].stated_rules().find(is_broken);
        broken.map_or(Ok(()), |rule| Err(self.describe_violation(rule, values)))
    }

    fn describe_violation(&self, rule: &Rule, values: &[i128]) -> String {
        let fact = |id: NameId| {
            let (name, value) = (&self.names[id], values[id]);
            let shown = match &self.names[self.origin(id)].kind {
                Kind::Word(_) if !name.is_word() => format!("\"{}\"", value as u8 as char),
                Kind::OneOf(words) => words.get(value as usize).cloned().unwrap_or_default(),
                _ => name.shown(value),
            };
            format!("{} is {shown}", name.measure())
        };
        let facts: Vec<String> = BTreeSet::from_iter(rule.names()).into_iter().map(fact).collect();
        format!("{} does not hold: {}", self.sources[rule.source].text, facts.join(", "))
    }

    /// Orders two rows by these names.
    pub(in crate::spec) fn order(
        &self,
        table: &Table,
        names: &[NameId],
        a: usize,
        b: usize,
    ) -> Ordering {
        let by = |&name: &NameId| {
            let column = self.column(name);
            match &table.words[column][..] {
                [] => table.numbers[column][a].cmp(&table.numbers[column][b]),
                words => words[a].cmp(&words[b]),
            }
        };
        names.iter().map(by).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    fn validate_property(
        &self,
        property: &Property,
        table: &Table,
        values: &[i128],
    ) -> Result<(), Fault> {
        let Property { kind, names, range, .. } = property;
        let mut rows = table.rows_with(self, names[0]);
        let (first, last) = range.as_ref().map_or((0, 0), |(first, last)| {
            (first.value(values).unwrap_or(0), last.value(values).unwrap_or(0))
        });
        let cell = |at: usize, row: usize| table.numbers[self.column(names[at])][row] - first;
        if kind.is_graph() {
            let edges: Vec<Edge> =
                rows.iter().map(|&row| (row, cell(0, row), cell(1, row))).collect();
            return validate_edges(*kind, &edges, last - first + 1);
        }
        let count = rows.len() as i128;
        if *kind == PropertyKind::Permutation
            && let Some(&row) = rows.iter().find(|&&row| !(0..count).contains(&cell(0, row)))
        {
            return fault(Some(row), &format!("this is not from {first} to {}", first + count - 1));
        }
        if matches!(kind, PropertyKind::Distinct | PropertyKind::Permutation) {
            rows.sort_unstable_by(|&a, &b| self.order(table, names, a, b).then(a.cmp(&b)));
        }
        rows.windows(2).try_for_each(|pair| match self.order(table, names, pair[0], pair[1]) {
            Ordering::Greater => fault(Some(pair[1]), "this is less than the one before"),
            Ordering::Equal if kind.forbids_repeats() => fault(Some(pair[1]), "this comes twice"),
            _ => Ok(()),
        })
    }
}

/// The row at fault, if there is one, and what is wrong.
type Fault = (Option<usize>, String);
/// A row, and its two vertices counted from 0.
type Edge = (usize, i128, i128);

fn fault(row: Option<usize>, text: &str) -> Result<(), Fault> {
    Err((row, text.to_owned()))
}

fn validate_edges(kind: PropertyKind, edges: &[Edge], vertices: i128) -> Result<(), Fault> {
    let (last, count) = (edges.last().map(|edge| edge.0), edges.len() as i128);
    if let Some(edge) = edges.iter().find(|(_, u, v)| u == v && kind != PropertyKind::Connected) {
        return fault(Some(edge.0), "this edge is a loop");
    }
    match kind {
        PropertyKind::Simple => {
            let mut seen = FxHashSet::default();
            let twice = edges.iter().find(|&&(_, u, v)| !seen.insert((u.min(v), u.max(v))));
            twice.map_or(Ok(()), |edge| fault(Some(edge.0), "this edge comes twice"))
        }
        PropertyKind::Dag if has_cycle(edges) => fault(last, "the edges hold a cycle"),
        PropertyKind::Dag => Ok(()),
        _ if count < vertices - 1
            || (kind == PropertyKind::Tree && count > (vertices - 1).max(0)) =>
        {
            fault(last, &format!("there are {count} edges for {vertices} vertices"))
        }
        _ => {
            let mut parts = UnionFind::new(vertices.max(0) as u32);
            let is_inside = |end: i128| (0..vertices).contains(&end);
            for &(_, u, v) in edges.iter().filter(|&&(_, u, v)| is_inside(u) && is_inside(v)) {
                parts.join(u as u32 + 1, v as u32 + 1);
            }
            match parts.count() {
                0 | 1 => Ok(()),
                count => fault(last, &format!("the vertices fall into {count} parts")),
            }
        }
    }
}

/// Kahn's algorithm, which takes away vertices that no edge leads to for as long as there are any.
fn has_cycle(edges: &[Edge]) -> bool {
    let mut numbers: FxHashMap<i128, usize> = FxHashMap::default();
    let mut number = |end: i128| {
        let next = numbers.len();
        *numbers.entry(end).or_insert(next)
    };
    let edges: Vec<(usize, usize)> =
        edges.iter().map(|&(_, u, v)| (number(u), number(v))).collect();
    // Each vertex's edges form a linked list, which starts at its last edge.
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
