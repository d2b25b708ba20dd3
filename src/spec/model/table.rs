//! A parsed input.

use super::constraint::Property;
use super::interval::Interval;
use super::name::{ABSENT, Name, NameId, ROOT, ScopeId};
use super::spec::Spec;
use std::ops::Range;

/// One run of an array or a `repeat`, or the whole input as a table of one row.
#[derive(Clone, Default, PartialEq, Hash)]
pub(crate) struct Table {
    pub(in crate::spec) rows: usize,
    /// The numeric values, by column and then by row.
    pub(in crate::spec) numbers: Vec<Vec<i128>>,
    /// The words, by column and then by row. A column that holds no words is empty.
    pub(in crate::spec) words: Vec<Vec<Vec<u8>>>,
    /// The tables inside, by inner scope and then by row.
    pub(in crate::spec) inner: Vec<Vec<Table>>,
}

/// The way from the root to a table: at each step a row, and an inner scope's position.
pub(crate) type Path = Vec<(usize, usize)>;

impl Table {
    pub(in crate::spec) fn blank(spec: &Spec, scope: ScopeId, rows: usize) -> Table {
        let names = || spec.scopes[scope].columns.iter().map(|&name| &spec.names[name]);
        let numbers = |name: &Name| vec![if name.is_choice() { ABSENT } else { 0 }; rows];
        let words = |name: &Name| vec![Vec::new(); if name.is_word() { rows } else { 0 }];
        let inner = |&id: &ScopeId| vec![Table::blank(spec, id, 0); rows];
        Table {
            rows,
            numbers: names().map(numbers).collect(),
            words: names().map(words).collect(),
            inner: spec.scopes[scope].inner.iter().map(inner).collect(),
        }
    }

    /// Whether a row has a name, which is not so if the name is in a form that the row did not choose.
    pub(in crate::spec) fn has(&self, spec: &Spec, name: NameId, row: usize) -> bool {
        let name = &spec.names[name];
        name.guard().is_none_or(|(choice, form)| {
            // A choice that was made further out holds for all rows.
            spec.names[choice].scope != name.scope || self.numbers[spec.column(choice)][row] == form
        })
    }

    pub(in crate::spec) fn rows_with(&self, spec: &Spec, name: NameId) -> Vec<usize> {
        (0..self.rows).filter(|&row| self.has(spec, name, row)).collect()
    }

    /// The values of a name, in the rows that have it.
    pub(in crate::spec) fn values(&self, spec: &Spec, name: NameId) -> Vec<i128> {
        let column = &self.numbers[spec.column(name)];
        self.rows_with(spec, name).into_iter().map(|row| column[row]).collect()
    }

    pub(in crate::spec) fn set_values(&mut self, spec: &Spec, name: NameId, values: &[i128]) {
        for (row, value) in self.rows_with(spec, name).into_iter().zip(values) {
            self.numbers[spec.column(name)][row] = *value;
        }
    }

    /// Copies the numbers of a row into `values`, with all that is derived from its words and tables.
    pub(in crate::spec) fn load(
        &self,
        spec: &Spec,
        scope: ScopeId,
        row: usize,
        values: &mut [i128],
    ) {
        let own = &spec.scopes[scope];
        values[own.index] = row as i128 + 1;
        for (&name, column) in own.columns.iter().zip(&self.numbers) {
            values[name] = column[row];
        }
        self.load_letters(spec, scope, row, values);
        for (&id, tables) in own.inner.iter().zip(&self.inner) {
            values[spec.scopes[id].count] = tables[row].rows as i128;
            tables[row].load_totals(spec, id, values);
        }
    }

    /// Copies what the row around this table knows of it into `values`: its elements and sums.
    pub(in crate::spec) fn load_totals(&self, spec: &Spec, scope: ScopeId, values: &mut [i128]) {
        self.load_elements(spec, scope, values);
        let sums = &spec.scopes[scope].sums;
        sums.iter().for_each(|sum| values[sum.total] = 0);
        for row in 0..if sums.is_empty() { 0 } else { self.rows } {
            self.load(spec, scope, row, values);
            for sum in sums {
                if self.has(spec, sum.term, row) {
                    let total = values[sum.total] + sum.of.value(values).unwrap_or(0);
                    values[sum.total] = Interval::ALL.nearest(total);
                }
            }
        }
    }

    /// Keeps these rows, in this order. No row may be given twice.
    pub(in crate::spec) fn select(&mut self, rows: &[usize]) {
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

    /// A table of these rows, which may repeat.
    pub(in crate::spec) fn copied(&self, rows: &[usize]) -> Table {
        fn pick<T: Clone>(columns: &[Vec<T>], rows: &[usize]) -> Vec<Vec<T>> {
            let picked =
                |column: &Vec<T>| rows.iter().flat_map(|&it| column.get(it)).cloned().collect();
            columns.iter().map(picked).collect()
        }
        let (numbers, words) = (pick(&self.numbers, rows), pick(&self.words, rows));
        Table { rows: rows.len(), numbers, words, inner: pick(&self.inner, rows) }
    }

    /// Adds the rows of another table of the same scope.
    pub(in crate::spec) fn append(&mut self, other: &Table) {
        fn add<T: Clone>(columns: &mut [Vec<T>], others: &[Vec<T>]) {
            columns.iter_mut().zip(others).for_each(|(own, other)| own.extend_from_slice(other));
        }
        add(&mut self.numbers, &other.numbers);
        add(&mut self.words, &other.words);
        add(&mut self.inner, &other.inner);
        self.rows += other.rows;
    }

    /// The number of values and letters in it, with those of the tables inside.
    pub(crate) fn cells(&self) -> usize {
        let letters = self.words.iter().flatten().map(Vec::len);
        let inner = self.inner.iter().flatten().map(Table::cells);
        self.numbers.len() * self.rows + letters.chain(inner).sum::<usize>()
    }

    pub(in crate::spec) fn remove(&mut self, rows: Range<usize>) {
        self.select(&(0..rows.start).chain(rows.end..self.rows).collect::<Vec<usize>>());
    }

    pub(in crate::spec) fn at(&mut self, path: &[(usize, usize)]) -> &mut Table {
        path.iter().fold(self, |table, &(row, position)| &mut table.inner[position][row])
    }

    /// The whole input and all tables inside it, the outer ones first.
    pub(in crate::spec) fn all(&self, spec: &Spec) -> Vec<(Path, ScopeId, &Table)> {
        let (mut all, mut next) = (vec![(Path::new(), ROOT, self)], 0);
        while let Some((path, scope, table)) = all.get(next).cloned() {
            for (position, &id) in spec.scopes[scope].inner.iter().enumerate() {
                for (row, inner) in table.inner[position].iter().enumerate() {
                    all.push(([&path[..], &[(row, position)]].concat(), id, inner));
                }
            }
            next += 1;
        }
        all
    }

    /// Calls `visit` on this table, and then on all inside it.
    pub(in crate::spec) fn each(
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

impl Spec {
    /// Sorts by a property's names. It moves whole rows, or else only the values of those names.
    pub(in crate::spec) fn sort(&self, table: &mut Table, property: &Property, moves_rows: bool) {
        let places = table.rows_with(self, property.names[0]);
        let mut sorted = places.clone();
        sorted.sort_by(|&a, &b| self.order(table, &property.names, a, b));
        let mut order: Vec<usize> = (0..table.rows).collect();
        places.into_iter().zip(sorted).for_each(|(place, row)| order[place] = row);
        if moves_rows {
            return table.select(&order);
        }
        for column in property.names.iter().map(|&id| self.column(id)) {
            table.numbers[column] = order.iter().map(|&row| table.numbers[column][row]).collect();
        }
    }
}
