//! What reports say of a description, and of an input that meets it.

use super::constraint::PropertyKind;
use super::name::{Kind, Name, ROOT};
use super::spec::{Scope, Spec};
use super::table::Table;
use crate::record::Sketch;
use std::collections::BTreeSet;

/// No graph with more vertices or more edges than this is drawn.
const MAX_DRAWN_VERTICES: i128 = 12;
const MAX_DRAWN_EDGES: usize = 20;

/// Writes a round number as `2*10^5`, so that a `105` that was pasted for 10^5 stands out.
pub(crate) fn number(name: &Name, value: i128) -> String {
    let text = name.shown(value);
    let digits = text.trim_end_matches('0');
    match (digits.trim_start_matches('-').len(), text.len() - digits.len()) {
        (1..=2, zeros @ 4..) if !text.contains('.') => match digits {
            "1" | "-1" => format!("{}10^{zeros}", digits.trim_end_matches('1')),
            _ => format!("{digits}*10^{zeros}"),
        },
        _ => text,
    }
}

impl Spec {
    /// The range of each name as it was understood. Neighbours with the same range share a line.
    pub(crate) fn ranges_as_read(&self) -> String {
        let is_shown =
            |name: &Name| name.is_number() || name.is_word() || name.text.starts_with("sum(");
        let shown: Vec<(String, [String; 2])> = (self.names.iter().zip(&self.ranges))
            .filter(|(name, _)| is_shown(name))
            .map(|(name, range)| {
                (name.measure(), [range.low, range.high].map(|end| number(name, end)))
            })
            .collect();
        let lines = shown.chunk_by(|a, b| a.1 == b.1).map(|group| {
            let (mut names, mut seen) =
                (Vec::from_iter(group.iter().map(|(name, _)| &**name)), BTreeSet::new());
            names.retain(|name| seen.insert(*name));
            let [low, high] = &group[0].1;
            format!("{low} <= {} <= {high}", names.join(", "))
        });
        let lists = self.tokens().filter_map(|(_, name)| match &name.kind {
            Kind::OneOf(words) => Some(format!("{} in {{{}}}", name.text, words.join(", "))),
            _ => None,
        });
        lines.chain(lists).collect::<Vec<String>>().join("; ")
    }

    /// The last tree or graph of an input, if it is small enough to draw.
    pub(crate) fn sketch(&self, input: &Table) -> Option<Sketch> {
        let is_drawn = |scope: &Scope| {
            scope.pairs.iter().any(|pair| pair.is_graph) || !scope.parents.is_empty()
        };
        let mut tables = input.all(self).into_iter();
        let (path, scope, table) =
            tables.rfind(|(_, scope, table)| is_drawn(&self.scopes[*scope]) && table.rows > 0)?;
        let (mut values, mut outer) = (vec![0; self.names.len()], (ROOT, input));
        for (row, position) in path {
            outer.1.load(self, outer.0, row, &mut values);
            outer = (self.scopes[outer.0].inner[position], &outer.1.inner[position][row]);
        }
        let own = &self.scopes[scope];
        let pair = own.pairs.iter().find(|pair| pair.is_graph);
        let from = pair.map_or_else(|| own.parents[0], |pair| pair.ends[0]);
        let (first, last) = match pair.and_then(|pair| pair.vertices.as_ref()) {
            Some((first, last)) => (first.value(&values)?, last.value(&values)?),
            None => (self.ranges[from].low, self.ranges[from].low + table.rows as i128),
        };
        let is_weight = |id: &&usize| {
            **id != from
                && pair.is_some_and(|pair| pair.ends[1] != **id)
                && self.names[**id].line == self.names[from].line
        };
        let weights: Vec<&Name> =
            own.columns.iter().filter(is_weight).map(|&id| &self.names[id]).collect();
        let cell = |id: usize, row: usize| table.numbers[self.column(id)][row];
        let edge = |row: usize| {
            let to = pair.map_or(first + row as i128 + 1, |pair| cell(pair.ends[1], row));
            let shown = |name: &&Name| {
                let mut bytes = Vec::new();
                name.put(table, row, &mut bytes);
                String::from_utf8_lossy(&bytes).into_owned()
            };
            let label = weights.iter().map(shown).collect::<Vec<String>>().join(", ");
            ((cell(from, row) - first) as u32, (to - first) as u32, label)
        };
        (last - first < MAX_DRAWN_VERTICES && table.rows <= MAX_DRAWN_EDGES).then(|| Sketch {
            vertices: (first..=last).map(|vertex| vertex.to_string()).collect(),
            edges: table.rows_with(self, from).into_iter().map(edge).collect(),
            weights: weights.iter().map(|name| &*name.text).collect::<Vec<&str>>().join(", "),
            is_directed: pair.is_some_and(|pair| own.has(PropertyKind::Dag, &pair.ends)),
        })
    }
}
