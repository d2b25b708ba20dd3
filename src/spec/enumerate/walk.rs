//! Builds one input from a sequence of choices. It gives up as soon as the rules allow no value.

use super::levels::Level;
use crate::spec::model::{Interval, NameId, ROOT, ScopeId, Spec, Table};
use crate::spec::solve::{Bounds, BoundsPropagator};

/// A table's properties are tested after each of this many rows, and then only at its end.
const PRUNED_ROWS: usize = 64;

/// Given the least and the largest option, it returns one, or `None` to end the walk.
type Choose<'a> = &'a mut dyn FnMut(i128, i128) -> Option<i128>;

pub(super) struct Walk<'a> {
    spec: &'a Spec,
    level: &'a Level,
    /// The level before, for as long as the input lies within it.
    earlier: Option<&'a Level>,
    choose: Choose<'a>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        spec: &'a Spec,
        level: &'a Level,
        earlier: Option<&'a Level>,
        choose: Choose<'a>,
    ) -> Walk<'a> {
        Walk { spec, level, earlier, choose }
    }

    /// The input, if it is valid and was not in the earlier level.
    pub(super) fn new_input(mut self) -> Option<Table> {
        let input = self.table(ROOT, &Bounds::new(self.level.ranges.clone()), 1)?;
        (self.earlier.is_none() && self.spec.is_valid(&input)).then_some(input)
    }

    fn table(&mut self, scope: ScopeId, outer: &Bounds, rows: i128) -> Option<Table> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        let blank_row = Table::blank(spec, scope, 1);
        let rows = usize::try_from(rows).ok()?;
        let (mut table, propagator) =
            (Table::blank(spec, scope, 0), BoundsPropagator::new(spec, scope));
        for row in 0..rows {
            // Even a row without names takes a choice, so that a very long table can be given up.
            if own.columns.is_empty() {
                (self.choose)(0, 0)?;
            }
            table.append(&blank_row);
            let mut bounds = outer.clone();
            bounds.ranges[own.index] = Interval::only(row as i128 + 1);
            propagator.propagate(&mut bounds)?;
            for &id in &own.columns {
                if bounds.is_in(spec.names[id].guard()) {
                    let value = self.cell(id, bounds.ranges[id], &mut table, row)?;
                    bounds.ranges[id] = Interval::only(value);
                    propagator.propagate(&mut bounds)?;
                }
            }
            for (position, &id) in own.inner.iter().enumerate() {
                if bounds.is_in(spec.scopes[id].guard()) {
                    let rows = bounds.range(&spec.scopes[id].length).single()?;
                    table.inner[position][row] = self.table(id, &bounds, rows)?;
                }
            }
            (row >= PRUNED_ROWS || spec.may_continue(scope, &table)).then_some(())?;
        }
        Some(table)
    }

    fn cell(&mut self, id: NameId, range: Interval, table: &mut Table, row: usize) -> Option<i128> {
        let name = &self.spec.names[id];
        let value = (self.choose)(range.low, range.high)?;
        self.earlier.take_if(|earlier| !earlier.ranges[id].contains(value));
        table.numbers[name.column][row] = value;
        if let Some(letters) = name.letters() {
            for _ in 0..value {
                let rank = (self.choose)(0, self.level.letters[id] as i128 - 1)? as usize;
                self.earlier.take_if(|earlier| rank >= earlier.letters[id]);
                table.words[name.column][row].push(letters[rank]);
            }
        }
        Some(value)
    }
}
