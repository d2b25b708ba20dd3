//! What reports say of a description, and of an input that meets it.

use super::model::{Kind, Name, ROOT, Spec, What};
use super::table::Table;
use crate::record::Sketch;

/// The largest graph that is drawn, in vertices and in edges.
const DRAWN: (i128, usize) = (12, 20);

/// `2*10^5` for a round number, since a pasted `105` is to stand out.
pub(super) fn number(name: &Name, value: i128) -> String {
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
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The ranges as they were read, with neighbours that have the same one together.
    pub(crate) fn ranges_as_read(&self) -> String {
        let mut groups: Vec<(String, Vec<String>, String)> = Vec::new();
        let is_shown = |name: &Name| {
            matches!(name.kind, Kind::Number(_) | Kind::Word(_)) || name.text.starts_with("sum(")
        };
        for (name, range) in self.names.iter().zip(&self.ranges).filter(|(name, _)| is_shown(name))
        {
            let (low, high) = (number(name, range.low), number(name, range.high));
            match groups.last_mut() {
                Some(group)
                    if group.0 == low && group.2 == high && group.1.contains(&name.measure()) => {}
                Some(group) if group.0 == low && group.2 == high => group.1.push(name.measure()),
                _ => groups.push((low, vec![name.measure()], high)),
            }
        }
        let lines = groups
            .into_iter()
            .map(|(low, names, high)| format!("{low} <= {} <= {high}", names.join(", ")));
        let lists = self.tokens().filter_map(|(_, name)| match &name.kind {
            Kind::OneOf(words) => Some(format!("{} in {{{}}}", name.text, words.join(", "))),
            _ => None,
        });
        lines.chain(lists).collect::<Vec<String>>().join("; ")
    }

    /// The last tree or graph of an input, if it is small enough to draw.
    pub(crate) fn sketch(&self, input: &Table) -> Option<Sketch> {
        let is_drawn = |scope: usize| {
            self.scopes[scope].pairs.iter().any(|pair| pair.is_graph)
                || !self.scopes[scope].parents.is_empty()
        };
        let (path, scope, table) = input
            .all(self, ROOT)
            .into_iter()
            .rfind(|(_, scope, table)| is_drawn(*scope) && table.rows > 0)?;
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
        let cell = |id: usize, row: usize| table.numbers[self.names[id].column][row];
        let edge = |row: usize| {
            let to = pair.map_or(first + row as i128 + 1, |pair| cell(pair.ends[1], row));
            let shown = |name: &&Name| {
                let mut bytes = Vec::new();
                name.put(table, row, &mut bytes);
                String::from_utf8_lossy(&bytes).into_owned()
            };
            (
                (cell(from, row) - first) as u32,
                (to - first) as u32,
                weights.iter().map(shown).collect::<Vec<String>>().join(", "),
            )
        };
        (last - first < DRAWN.0 && table.rows <= DRAWN.1).then(|| Sketch {
            vertices: (first..=last).map(|vertex| vertex.to_string()).collect(),
            edges: table.rows_with(self, from).into_iter().map(edge).collect(),
            weights: weights.iter().map(|name| &*name.text).collect::<Vec<&str>>().join(", "),
            is_directed: pair.is_some_and(|pair| own.has(What::Dag, &pair.ends)),
        })
    }
}
