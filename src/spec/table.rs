//! A parsed input.

use super::model::{ABSENT, Guard, Kind, NameId, ScopeId, Spec};
use std::ops::Range;

/// One run of an array or a `repeat`, or the whole input as a table of one row.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Table {
    pub(super) rows: usize,
    /// By column, then by row. A word's is its length.
    pub(super) numbers: Vec<Vec<i128>>,
    /// The same; a column that holds no words is empty.
    pub(super) words: Vec<Vec<Vec<u8>>>,
    /// By inner scope, then by row.
    pub(super) inner: Vec<Vec<Table>>,
}

/// The way from the root to a table: at each step a row, and an inner scope's position.
pub(super) type Path = Vec<(usize, usize)>;

impl Table {
    pub(super) fn blank(spec: &Spec, scope: ScopeId, rows: usize) -> Table {
        let names = || spec.scopes[scope].columns.iter().map(|&name| &spec.names[name]);
        let start = |kind: &Kind| if let Kind::Form(_) = kind { ABSENT } else { 0 };
        let inner = |&id: &ScopeId| vec![Table::blank(spec, id, 0); rows];
        Table {
            rows,
            numbers: names().map(|name| vec![start(&name.kind); rows]).collect(),
            words: names()
                .map(|name| vec![Vec::new(); name.letters().map_or(0, |_| rows)])
                .collect(),
            inner: spec.scopes[scope].inner.iter().map(inner).collect(),
        }
    }

    /// Whether a row is of the form that `guard` names. A guard further out holds for all rows.
    pub(super) fn is_in(
        &self,
        spec: &Spec,
        scope: ScopeId,
        guard: Option<Guard>,
        row: usize,
    ) -> bool {
        guard.is_none_or(|(choice, form)| {
            let choice = &spec.names[choice];
            choice.scope != scope || self.numbers[choice.column][row] == form
        })
    }

    /// The rows that have a name.
    pub(super) fn rows_with(&self, spec: &Spec, name: NameId) -> Vec<usize> {
        let name = &spec.names[name];
        (0..self.rows).filter(|&row| self.is_in(spec, name.scope, name.guard(), row)).collect()
    }

    /// Puts the numbers of a row among `values`, with the lengths and the sums of its tables.
    pub(super) fn load(&self, spec: &Spec, scope: ScopeId, row: usize, values: &mut [i128]) {
        let own = &spec.scopes[scope];
        values[own.index] = row as i128 + 1;
        for (&name, column) in own.columns.iter().zip(&self.numbers) {
            values[name] = column[row];
        }
        for (&id, tables) in own.inner.iter().zip(&self.inner) {
            values[spec.scopes[id].count] = tables[row].rows as i128;
            tables[row].load_totals(spec, id, values);
        }
    }

    pub(super) fn load_totals(&self, spec: &Spec, scope: ScopeId, values: &mut [i128]) {
        let sums = &spec.scopes[scope].sums;
        sums.iter().for_each(|sum| values[sum.total] = 0);
        for row in 0..if sums.is_empty() { 0 } else { self.rows } {
            self.load(spec, scope, row, values);
            for sum in sums {
                if self.is_in(spec, scope, spec.names[sum.term].guard(), row) {
                    let total = values[sum.total] + sum.of.value(values).unwrap_or(0);
                    values[sum.total] = super::span::Span::ALL.nearest(total);
                }
            }
        }
    }

    /// Keeps these rows, in this order. None may be named twice.
    pub(super) fn select(&mut self, rows: &[usize]) {
        fn pick<T: Default>(columns: &mut [Vec<T>], rows: &[usize]) {
            for column in columns.iter_mut().filter(|column| !column.is_empty()) {
                *column = rows.iter().map(|&row| std::mem::take(&mut column[row])).collect();
            }
        }
        pick(&mut self.numbers, rows);
        pick(&mut self.words, rows);
        pick(&mut self.inner, rows);
        self.rows = rows.len();
    }

    pub(super) fn remove(&mut self, rows: Range<usize>) {
        self.select(&(0..rows.start).chain(rows.end..self.rows).collect::<Vec<usize>>());
    }

    pub(super) fn at(&mut self, path: &[(usize, usize)]) -> &mut Table {
        path.iter().fold(self, |table, &(row, position)| &mut table.inner[position][row])
    }

    /// This table and all inside it, the outer ones first.
    pub(super) fn all<'a>(
        &'a self,
        spec: &Spec,
        scope: ScopeId,
    ) -> Vec<(Path, ScopeId, &'a Table)> {
        let (mut all, mut next) = (vec![(Path::new(), scope, self)], 0);
        while let Some((path, scope, table)) = all.get(next).cloned() {
            for (position, &id) in spec.scopes[scope].inner.iter().enumerate() {
                let tables = table.inner[position].iter().enumerate();
                all.extend(
                    tables
                        .map(|(row, inner)| ([&path[..], &[(row, position)]].concat(), id, inner)),
                );
            }
            next += 1;
        }
        all
    }

    /// Calls `visit` on this table, and then on all inside it.
    pub(super) fn each(
        &mut self,
        spec: &Spec,
        scope: ScopeId,
        visit: &mut dyn FnMut(ScopeId, &mut Table),
    ) {
        visit(scope, self);
        for (&id, tables) in spec.scopes[scope].inner.iter().zip(&mut self.inner) {
            tables.iter_mut().for_each(|table| table.each(spec, id, visit));
        }
    }
}
