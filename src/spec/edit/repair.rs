//! Mends what depended on a size that was cut or a value that was lowered.

use crate::spec::model::{
    Expr, Interval, Kind, NameId, PropertyKind, ROOT, ScopeId, Spec, Sum, Table, balance,
};
use crate::spec::solve::{Bounds, BoundsPropagator};

/// A count is lowered one step at a time, by at most this many, since that may not shorten its table.
const MOST_LOWERED: i128 = 1 << 20;

/// Mends an edited input as far as dropping rows and letters and moving values can. The name that
/// was `changed` on purpose gives way last. Surplus rows and letters are taken out from `at` on.
pub(super) fn repair(
    spec: &Spec,
    mut input: Table,
    changed: Option<NameId>,
    at: usize,
) -> Option<Table> {
    let mut repair = Repair { spec, changed, at, values: vec![0; spec.names.len()] };
    repair.table(ROOT, &mut input).map(|()| input)
}

/// Sorts the columns that must be in order, and moves apart the numbers that must differ.
pub(super) fn mend(spec: &Spec, input: &mut Table) {
    input.each(spec, ROOT, &mut |scope, table| {
        for property in &spec.scopes[scope].properties {
            if let [name] = property.names[..]
                && property.kind.forbids_repeats()
                && property.kind != PropertyKind::Permutation
                && spec.names[name].is_number()
            {
                let mut values = table.values(spec, name);
                separate(&mut values, spec.ranges[name]);
                table.set_values(spec, name, &values);
            }
            if property.kind.is_order() {
                spec.sort(table, property, true);
            }
        }
    });
}

/// Raises equal values one above the other, and then lowers those that have left the range.
fn separate(values: &mut [i128], range: Interval) {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by_key(|&at| values[at]);
    let (mut least, mut most) = (range.low, range.high);
    for &at in &order {
        values[at] = values[at].max(least);
        least = values[at] + 1;
    }
    for &at in order.iter().rev() {
        values[at] = values[at].min(most);
        most = values[at] - 1;
    }
}

struct Repair<'a> {
    spec: &'a Spec,
    changed: Option<NameId>,
    at: usize,
    values: Vec<i128>,
}

impl Repair<'_> {
    fn table(&mut self, scope: ScopeId, table: &mut Table) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        for property in
            own.properties.iter().filter(|property| property.kind == PropertyKind::Permutation)
        {
            let first = property.range.as_ref()?.0.value(&self.values)?;
            let name = property.names[0];
            let (column, mut rows) = (spec.column(name), table.rows_with(spec, name));
            rows.sort_by_key(|&row| table.numbers[column][row]);
            (first..).zip(rows).for_each(|(value, row)| table.numbers[column][row] = value);
        }
        (0..table.rows).try_for_each(|row| self.row(scope, table, row))?;
        for name in own.balanced.iter().map(|property| &spec.names[property.name]) {
            let all = name.letters()?;
            table.words[name.column].iter_mut().for_each(|word| balance(word, all));
        }
        own.symmetric.iter().try_for_each(|matrix| table.mirror(spec, matrix.name))
    }

    fn row(&mut self, scope: ScopeId, table: &mut Table, row: usize) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        for _ in 0..3 {
            table.load(spec, scope, row, &mut self.values);
            for (position, &id) in own.inner.iter().enumerate() {
                if table.has(spec, spec.scopes[id].count, row) {
                    self.fit_count(table, row, id)?;
                    self.table(id, &mut table.inner[position][row])?;
                }
            }
            if !own.inner.is_empty() {
                table.load(spec, scope, row, &mut self.values);
            }
            if own.stated_rules().all(|rule| rule.holds(&self.values)) {
                return Some(());
            }
            self.move_values(scope, table, row)?;
        }
        None
    }

    /// A table that is too long loses rows, and one that is too short has its count lowered.
    fn fit_count(&mut self, table: &mut Table, row: usize, id: ScopeId) -> Option<()> {
        let (spec, inner) = (self.spec, &self.spec.scopes[id]);
        let rows = table.inner[inner.position][row].rows;
        let wanted = usize::try_from(inner.length.value(&self.values)?).ok()?;
        if rows > wanted {
            let start = self.at.saturating_sub(self.lag(id, wanted)).min(wanted);
            table.inner[inner.position][row].remove(start..start + rows - wanted);
        } else if rows < wanted {
            let is_free = |name: &NameId| {
                spec.names[*name].scope == inner.parent && spec.names[*name].is_number()
            };
            let name = inner.length.names().into_iter().find(is_free)?;
            let least = spec.ranges[name].low.max(self.values[name] - MOST_LOWERED);
            while inner.length.value(&self.values)? > rows as i128 && self.values[name] > least {
                self.values[name] -= 1;
            }
            table.numbers[spec.column(name)][row] = self.values[name];
        }
        self.values[inner.count] = rows.min(wanted) as i128;
        Some(())
    }

    /// How many labels come before the one that the first of a table's `rows` belongs to. If the
    /// count is n - 1, that is label 2. In a triangle, row i belongs to label i, and its n - i
    /// values to the labels after that.
    fn lag(&self, scope: ScopeId, rows: usize) -> usize {
        let scopes = &self.spec.scopes;
        let uses = |scope: ScopeId, name: NameId| scopes[scope].length.names().contains(&name);
        let Some(size) = self.changed.filter(|&size| uses(scope, size)) else { return 0 };
        let is_triangle_row =
            |id: ScopeId| uses(id, size) && uses(id, scopes[scopes[id].parent].index);
        let most = match scopes[scope].inner.iter().any(|&id| is_triangle_row(id)) {
            true => 0,
            false if is_triangle_row(scope) => MOST_LOWERED,
            false => 2,
        };
        (self.values[size] - rows as i128).clamp(0, most) as usize
    }

    /// Gives each name of a row the allowed value that is nearest to the one it has.
    fn move_values(&mut self, scope: ScopeId, table: &mut Table, row: usize) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        let mut bounds = Bounds::new(spec.ranges.clone());
        for (id, name) in spec.names.iter().enumerate() {
            let is_outer = name.scope != scope
                && spec.is_within(scope, name.scope)
                && (name.kind != Kind::Derived || id == own.count);
            if is_outer || id == own.index || (name.scope == scope && name.is_choice()) {
                bounds.ranges[id] = Interval::only(self.values[id]);
            }
        }
        let propagator = BoundsPropagator::new(spec, scope);
        propagator.propagate(&mut bounds)?;
        let mut order = own.columns.clone();
        order.retain(|&id| bounds.is_in(spec.names[id].guard()));
        let sums = own.inner.iter().flat_map(|&inner| &spec.scopes[inner].sums);
        order.extend(sums.map(|sum| sum.total));
        let elements = own.inner.iter().flat_map(|&inner| &spec.scopes[inner].elements);
        order.extend(elements.map(|it| it.name).filter(|&id| bounds.is_in(spec.names[id].guard())));
        order.sort_by_key(|&id| {
            let name = &spec.names[id];
            (Some(id) != self.changed, !name.is_size, name.kind != Kind::Derived)
        });
        for id in order {
            let (name, value) =
                (&spec.names[id], propagator.assign_element(&mut bounds, id, self.values[id])?);
            if name.kind == Kind::Derived {
                self.shift_total(id, value - self.values[id], table, row);
                continue;
            } else if let Some(word) = table.words[name.column].get_mut(row) {
                let length = usize::try_from(value).ok().filter(|&length| length <= word.len())?;
                let start = self.at.min(length);
                word.drain(start..start + word.len() - length);
            }
            table.numbers[name.column][row] = value;
        }
        for &id in &own.columns {
            if spec.names[id].is_word() && table.has(spec, id, row) {
                propagator.fit_word(
                    &mut bounds,
                    id,
                    &mut table.words[spec.column(id)][row],
                    &mut |_| {},
                )?;
            }
        }
        self.fit_inner(scope, table, row, &bounds.values());
        Some(())
    }

    /// Gives the elements and the counts of a row's tables their `wanted` values.
    fn fit_inner(&self, scope: ScopeId, table: &mut Table, row: usize, wanted: &[i128]) {
        let (spec, mut values) = (self.spec, self.values.clone());
        for inner in spec.scopes[scope].inner.iter().map(|&id| &spec.scopes[id]) {
            if !table.has(spec, inner.count, row) {
                continue;
            }
            // An element is missing while its table has yet to follow a count that has moved.
            for element in &inner.elements {
                table.set_cell(spec, element.name, row, wanted[element.name], &mut values);
            }
            for &id in &inner.columns {
                let count =
                    |(sum, value): (&Sum, &Expr)| Some((value.value(wanted)?, wanted[sum.total]));
                let counts: Vec<(i128, i128)> = inner.counts_of(id).filter_map(count).collect();
                if !counts.is_empty() {
                    let table = &mut table.inner[inner.position][row];
                    table.recount(spec, id, &counts, &mut values, &mut |_| {});
                }
            }
        }
    }

    /// Changes the sum of a column by `amount`, as for its parity. The largest values change first.
    fn shift_total(&self, total: NameId, mut amount: i128, outer: &mut Table, row: usize) {
        let spec = self.spec;
        let sum = spec.scopes.iter().flat_map(|scope| &scope.sums).find(|sum| sum.total == total);
        let Some(&Sum { of: Expr::Name(id), .. }) = sum.filter(|_| amount != 0) else { return };
        let name = &spec.names[id];
        if !name.is_number() || name.is_size {
            return;
        }
        let table = &mut outer.inner[spec.scopes[name.scope].position][row];
        let mut rows = table.rows_with(spec, id);
        let column = &mut table.numbers[name.column];
        rows.sort_by_key(|&row| std::cmp::Reverse(column[row]));
        for row in rows {
            let value = spec.ranges[id].nearest(column[row] + amount);
            amount -= value - std::mem::replace(&mut column[row], value);
        }
    }
}
