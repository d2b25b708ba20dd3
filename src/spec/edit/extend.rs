//! Makes tables and words as long as their raised sizes ask, by copying what they hold.

use crate::spec::model::{ABSENT, Interval, NameId, ROOT, ScopeId, Spec, Table};

/// Where the copies go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Placement {
    /// The whole is repeated.
    Repeated,
    /// Each element is repeated in its place.
    Stretched,
    /// The element at this place is repeated.
    At(usize),
}

/// An element of the longer sequence: the old element that it copies, and which copy it is, from 0.
pub(super) type Origin = (usize, usize);

impl Placement {
    fn origins(self, old: usize, new: usize) -> Vec<Origin> {
        let origin = |place: usize| match self {
            Placement::Repeated => (place % old, place / old),
            Placement::Stretched => {
                let source = place * old / new;
                (source, place - (source * new).div_ceil(old))
            }
            Placement::At(at) => {
                let copy = place.saturating_sub(at.min(old - 1)).min(new - old);
                (place - copy, 0)
            }
        };
        (0..new).map(origin).collect()
    }
}

/// Changes a table whose rows have these origins, so that the copies differ.
pub(super) type Vary<'a> = &'a dyn Fn(ScopeId, &mut Table, &[Origin]);

/// Fails if that would add more than `room` values and letters.
pub(super) fn extend(
    spec: &Spec,
    input: &mut Table,
    placement: Placement,
    vary: Vary,
    room: usize,
) -> Option<()> {
    let values = vec![0; spec.names.len()];
    Extension { spec, placement, vary, room, values }.table(ROOT, input, 1)
}

struct Extension<'a> {
    spec: &'a Spec,
    placement: Placement,
    vary: Vary<'a>,
    room: usize,
    values: Vec<i128>,
}

impl Extension<'_> {
    fn table(&mut self, scope: ScopeId, table: &mut Table, wanted: usize) -> Option<()> {
        let spec = self.spec;
        if table.rows == 0 && wanted > 0 {
            *table = Table::blank(spec, scope, 1);
        }
        let rows = wanted.max(table.rows);
        let added = (rows - table.rows).saturating_mul(table.cells().max(1)) / table.rows.max(1);
        self.room = self.room.checked_sub(added)?;
        let origins = self.placement.origins(table.rows, rows);
        if rows > table.rows {
            *table = table.copied(&origins.iter().map(|(row, _)| *row).collect::<Vec<usize>>());
        }
        (self.vary)(scope, table, &origins);
        let own = &spec.scopes[scope];
        let has_only_numbers = own.columns.iter().all(|&id| spec.names[id].is_number());
        if has_only_numbers && own.inner.is_empty() {
            return Some(());
        }
        (0..rows).try_for_each(|row| self.row(scope, table, row))
    }

    fn row(&mut self, scope: ScopeId, table: &mut Table, row: usize) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        for &id in own.columns.iter().filter(|&&id| spec.names[id].is_choice()) {
            let is_reached = table.has(spec, id, row);
            let form = &mut table.numbers[spec.column(id)][row];
            *form = if is_reached { (*form).max(0) } else { ABSENT };
        }
        table.load(spec, scope, row, &mut self.values);
        for &id in &own.columns {
            if spec.names[id].is_word() && table.has(spec, id, row) {
                self.word(id, table, row)?;
            }
        }
        for (position, &id) in own.inner.iter().enumerate() {
            if table.has(spec, spec.scopes[id].count, row) {
                let wanted = spec.scopes[id].length.value(&self.values)?.max(0);
                self.table(id, &mut table.inner[position][row], usize::try_from(wanted).ok()?)?;
            } else {
                table.inner[position][row] = Table::blank(spec, id, 0);
            }
        }
        Some(())
    }

    fn word(&mut self, id: NameId, table: &mut Table, row: usize) -> Option<()> {
        let name = &self.spec.names[id];
        let fixed = self.spec.fixed_length(id).and_then(|length| length.value(&self.values));
        let least = Interval::at_least(self.spec.ranges[id].low.max(self.values[id]));
        let wanted = usize::try_from(least.nearest(fixed.unwrap_or(0))).ok()?;
        let word = &mut table.words[name.column][row];
        word.extend(name.letters()?.first().filter(|_| word.is_empty()));
        if wanted > word.len() {
            self.room = self.room.checked_sub(wanted - word.len())?;
            let origins = self.placement.origins(word.len(), wanted);
            *word = origins.into_iter().map(|(at, _)| word[at]).collect();
        }
        self.values[id] = word.len() as i128;
        table.numbers[name.column][row] = word.len() as i128;
        Some(())
    }
}
