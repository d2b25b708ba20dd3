//! After a cut or a lowered value, mends what depended on it.

use crate::spec::bounds::{Bounds, Narrower};
use crate::spec::model::{Kind, NameId, ScopeId, Spec, What};
use crate::spec::span::Span;
use crate::spec::table::Table;

/// Mends a table in place, as far as that goes by dropping things and moving values.
pub(super) struct Repair<'a> {
    pub(super) spec: &'a Spec,
    /// The name that was changed on purpose, and gives way last.
    pub(super) changed: Option<NameId>,
    /// Where rows and letters that are too many are taken out.
    pub(super) at: usize,
    pub(super) values: Vec<i128>,
}

impl Repair<'_> {
    pub(super) fn table(&mut self, scope: ScopeId, table: &mut Table) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        for property in own.properties.iter().filter(|property| property.what == What::Permutation)
        {
            let first = property.range.as_ref()?.0.value(&self.values)?;
            let (column, mut rows) =
                (spec.names[property.names[0]].column, table.rows_with(spec, property.names[0]));
            rows.sort_by_key(|&row| table.numbers[column][row]);
            (first..).zip(rows).for_each(|(value, row)| table.numbers[column][row] = value);
        }
        (0..table.rows).try_for_each(|row| self.row(scope, table, row))
    }

    fn row(&mut self, scope: ScopeId, table: &mut Table, row: usize) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        for _ in 0..3 {
            table.load(spec, scope, row, &mut self.values);
            for (position, &id) in own.inner.iter().enumerate() {
                if table.is_in(spec, scope, spec.scopes[id].guard(), row) {
                    self.fit_count(table, (row, position), id)?;
                    self.table(id, &mut table.inner[position][row])?;
                }
            }
            if !own.inner.is_empty() {
                table.load(spec, scope, row, &mut self.values);
            }
            if own.rules.iter().all(|rule| rule.is_implied || rule.holds(&self.values)) {
                return Some(());
            }
            self.move_values(scope, table, row)?;
        }
        None
    }

    /// A table that is too long loses rows, and one that is too short has its count lowered.
    fn fit_count(
        &mut self,
        table: &mut Table,
        (row, position): (usize, usize),
        id: ScopeId,
    ) -> Option<()> {
        let (spec, inner) = (self.spec, &self.spec.scopes[id]);
        let (rows, wanted) = (
            table.inner[position][row].rows,
            usize::try_from(inner.length.value(&self.values)?).ok()?,
        );
        if rows > wanted {
            // Where the count is n - 1, row 1 belongs to number 2.
            let lag = self
                .changed
                .filter(|name| inner.length.names().contains(name))
                .map_or(0, |name| self.values[name] - wanted as i128);
            let start = self.at.saturating_sub(lag.clamp(0, 2) as usize).min(wanted);
            table.inner[position][row].remove(start..start + rows - wanted);
        } else if rows < wanted {
            let is_free = |name: &NameId| {
                spec.names[*name].scope == inner.parent && spec.names[*name].is_number()
            };
            let name = inner.length.names().into_iter().find(is_free)?;
            while inner.length.value(&self.values)? > rows as i128
                && self.values[name] > spec.ranges[name].low
            {
                self.values[name] -= 1;
            }
            table.numbers[spec.names[name].column][row] = self.values[name];
        }
        self.values[inner.count] = table.inner[position][row].rows as i128;
        Some(())
    }

    /// Gives each name of a row the allowed value that is nearest to the one it has.
    fn move_values(&mut self, scope: ScopeId, table: &mut Table, row: usize) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        let mut bounds = Bounds::new(spec.ranges.clone());
        for (id, name) in spec.names.iter().enumerate() {
            let is_outer = name.scope != scope
                && spec.is_within(scope, name.scope)
                && (name.kind != Kind::Derived || id == own.count);
            if is_outer
                || id == own.index
                || (name.scope == scope && matches!(name.kind, Kind::Form(_)))
            {
                bounds.spans[id] = Span::only(self.values[id]);
            }
        }
        let narrower = Narrower::new(spec, scope);
        narrower.narrow(&mut bounds)?;
        let mut order: Vec<NameId> = own
            .columns
            .iter()
            .copied()
            .filter(|&id| bounds.is_in(spec.names[id].guard()))
            .collect();
        order.extend(
            own.inner.iter().flat_map(|&inner| &spec.scopes[inner].sums).map(|sum| sum.total),
        );
        order.sort_by_key(|&id| {
            (
                Some(id) != self.changed,
                !spec.names[id].is_size,
                spec.names[id].kind != Kind::Derived,
            )
        });
        for id in order {
            let (name, value) =
                (&spec.names[id], narrower.settle(&mut bounds, id, self.values[id])?);
            if name.kind == Kind::Derived {
                continue;
            } else if let Some(word) = table.words[name.column].get_mut(row) {
                let length = usize::try_from(value).ok().filter(|&length| length <= word.len())?;
                let start = self.at.min(length);
                word.drain(start..start + word.len() - length);
            }
            table.numbers[name.column][row] = value;
        }
        Some(())
    }
}
