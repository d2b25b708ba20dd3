//! A table that is being generated, and the changes that give its columns their properties.

use super::distinct::separate;
use crate::rng::{SeededRng, choose};
use crate::spec::model::{Interval, NameId, ScopeId, Spec, Table};
use crate::spec::solve::{Bounds, BoundsPropagator};

pub(super) struct TableDraft<'a> {
    spec: &'a Spec,
    pub(super) scope: ScopeId,
    pub(super) table: Table,
    /// These bounds hold in every row.
    pub(super) bounds: Bounds,
    pub(super) propagator: BoundsPropagator<'a>,
    /// For each column, whether it has been filled with preferred values.
    pub(super) is_filled: Vec<bool>,
    /// This many of the first rows are edges that should weigh less than all the others.
    pub(super) skeleton: Option<usize>,
}

impl<'a> TableDraft<'a> {
    pub(super) fn new(spec: &'a Spec, scope: ScopeId, outer: &Bounds, rows: usize) -> Option<Self> {
        let (propagator, mut bounds) = (BoundsPropagator::new(spec, scope), outer.clone());
        propagator.propagate(&mut bounds)?;
        let table = Table::blank(spec, scope, rows);
        let is_filled = vec![false; table.numbers.len()];
        Some(TableDraft { spec, scope, table, bounds, propagator, is_filled, skeleton: None })
    }

    /// Changes values until no two rows are equal in all of `names`.
    pub(super) fn make_distinct(&mut self, rng: &mut SeededRng, names: &[NameId]) -> Option<()> {
        let (spec, first) = (self.spec, &self.spec.names[names[0]]);
        let mut columns: Vec<_> = names.iter().map(|&id| self.table.values(spec, id)).collect();
        let ranges: Vec<Interval> = names.iter().map(|&id| self.bounds.ranges[id]).collect();
        let is_known = |id: &NameId| names.contains(id) || self.bounds.ranges[*id].width() == 0;
        let mut rules = self.propagator.rules.clone();
        rules.retain(|rule| rule.guard == first.guard() && rule.names().iter().all(is_known));
        let mut values = self.bounds.values();
        first.guards.iter().for_each(|&(choice, form)| values[choice] = form);
        let separated = separate(rng, &mut columns, &ranges, &mut |row| {
            names.iter().zip(row).for_each(|(&id, value)| values[id] = *value);
            rules.iter().all(|rule| rule.holds(&values))
        });
        if separated.is_none() {
            let [name] = *names else { return None };
            columns[0] = self.spaced(name, &columns[0])?;
        }
        names.iter().zip(columns).for_each(|(&id, column)| self.put(id, &column));
        Some(())
    }

    /// Where values must differ, a row that breaks a rule trades its value with another row, since
    /// it cannot simply take the nearest one.
    pub(super) fn swap_into_place(&mut self, rng: &mut SeededRng, name: NameId) {
        let spec = self.spec;
        let (own, column) = (&spec.scopes[self.scope], spec.column(name));
        let is_known = |id: &NameId| {
            *id == own.index
                || self.bounds.ranges[*id].single().is_some()
                || (own.columns.contains(id) && self.is_filled[spec.column(*id)])
        };
        let mut rules = self.propagator.rules.clone();
        rules.retain(|rule| rule.names().contains(&name) && rule.names().iter().all(is_known));
        let (rows, mut values) = (self.table.rows_with(spec, name), self.bounds.values());
        let mut is_fine = |table: &Table, row: usize| {
            table.load(spec, self.scope, row, &mut values);
            rules.iter().all(|rule| rule.holds(&values))
        };
        let mut trades = if rules.is_empty() { 0 } else { 1_000 + 20 * rows.len() };
        for &row in &rows {
            while trades > 0 && !is_fine(&self.table, row) {
                let other = choose(rng, &rows);
                self.table.numbers[column].swap(row, other);
                if !is_fine(&self.table, row) || !is_fine(&self.table, other) {
                    self.table.numbers[column].swap(row, other);
                }
                trades -= 1;
            }
        }
    }

    pub(super) fn put(&mut self, name: NameId, values: &[i128]) {
        self.table.set_values(self.spec, name, values);
        self.is_filled[self.spec.column(name)] = true;
    }
}
