//! Adds, drops, moves and copies whole rows.

use super::Mutation;
use super::column::Column;
use crate::rng::choose;
use crate::spec::edit::cut::{SizeCell, cut};
use crate::spec::model::NameId;
use rand::RngExt;
use rand::seq::IteratorRandom;

impl Mutation<'_> {
    /// Raises or lowers a size, and so adds or drops rows or letters.
    pub(super) fn resize(&mut self) -> Option<()> {
        let spec = self.spec;
        let varies = |id: NameId| {
            spec.names[id].is_size && spec.ranges[id].width() > 0 && !spec.is_fixed_length(id)
        };
        let Column { name, path, .. } = Column::any(spec, &self.input, self.rng, varies)?;
        let table = self.input.at(&path);
        let row = table.rows_with(spec, name).into_iter().choose(self.rng)?;
        let (size, range) = (&mut table.numbers[spec.column(name)][row], spec.ranges[name]);
        let (old, count) =
            (*size, choose(self.rng, &[1, 1, 1, 1, 2, 2, 3, *size / 2, *size]).max(1));
        let at = self.rng.random_range(0..=old.max(0));
        if self.rng.random_ratio(2, 5) || old == range.high {
            let count = count.min(old - range.low.max(0));
            let start = usize::try_from(at.min(old - count)).ok().filter(|_| count > 0)?;
            let renumbers = spec.has_labels(name) && old < 1 << 12;
            let (cell, places) = (SizeCell { path, row, name }, start..start + count as usize);
            self.input = cut(spec, &self.input, &cell, places, renumbers)?;
            return Some(());
        }
        *size = range.nearest(old + count);
        let at = usize::try_from(at).ok()?;
        self.fit(name, at)?;
        // A new row that is only a copy shows little, and a new vertex needs an edge.
        let is_beside = |id: NameId| {
            let own = &spec.names[id];
            own.label_of == Some(name) || spec.scopes[own.scope].length.names().contains(&name)
        };
        for _ in 0..self.rng.random_range(0..=2) {
            let Some(mut column) = Column::any(spec, &self.input, self.rng, is_beside) else {
                break;
            };
            let at = (at + 1).min(column.values.len() - 1);
            let is_label = spec.names[column.name].label_of == Some(name);
            column.values[at] = match is_label && self.rng.random() {
                true => column.range.high,
                false => self.value_for(&column, column.values[at]),
            };
            self.store(&column)?;
        }
        Some(())
    }

    /// Edits the rows of the table that holds this column.
    pub(super) fn edit_rows(&mut self, column: Column) -> Option<()> {
        let (spec, scope) = (self.spec, self.spec.names[column.name].scope);
        let rows = self.input.at(&column.path).rows;
        let (span, other) = (self.any_span(rows), self.rng.random_range(..rows));
        let donors = self.hints.donor.map(|donor| donor.all(spec)).unwrap_or_default();
        let donors = donors.into_iter().filter(|(_, own, table)| *own == scope && table.rows > 0);
        let (donor, table) = (donors.choose(self.rng), self.input.at(&column.path));
        let mut order: Vec<usize> = (0..rows).collect();
        match (self.rng.random_range(0..7), donor) {
            (0 | 1, Some((.., donor))) => {
                let start = self.rng.random_range(..donor.rows);
                table.append(donor);
                span.zip(start..donor.rows).for_each(|(at, taken)| order[at] = rows + taken);
            }
            (2, _) => order.swap(span.start, other),
            (3, _) => order[span].rotate_left(1),
            (4, _) => order.sort_by(|&a, &b| spec.order(table, &[column.name], a, b)),
            (5, _) if spec.pair_of(column.name).is_some() => {
                let [a, b] = spec.pair_of(column.name)?.ends.map(|end| spec.column(end));
                for row in span {
                    let ends = (table.numbers[b][row], table.numbers[a][row]);
                    (table.numbers[a][row], table.numbers[b][row]) = ends;
                }
            }
            _ => order[other] = span.start,
        }
        *table = table.copied(&order);
        self.fit(column.name, usize::MAX)
    }
}
