//! The values of one name in one table, as plain numbers. A string's are the ranks of its letters.

use crate::rng::SeededRng;
use crate::spec::model::{Interval, NameId, Path, ROOT, Spec, Table};
use rand::seq::{IndexedRandom, IteratorRandom};

pub(super) struct Column {
    pub(super) name: NameId,
    pub(super) path: Path,
    /// There is at least one.
    pub(super) values: Vec<i128>,
    pub(super) range: Interval,
}

impl Column {
    /// A column of one of the names that `is_wanted` accepts, if the input has any.
    pub(super) fn any(
        spec: &Spec,
        input: &Table,
        rng: &mut SeededRng,
        is_wanted: impl Fn(NameId) -> bool,
    ) -> Option<Column> {
        let tables = input.all(spec);
        let having = |id: NameId| {
            tables.iter().filter(move |(_, scope, table)| {
                *scope == spec.names[id].scope && (0..table.rows).any(|it| table.has(spec, id, it))
            })
        };
        let mut names: Vec<NameId> = spec.scopes.iter().flat_map(|it| it.columns.clone()).collect();
        names.retain(|&id| is_wanted(id) && having(id).next().is_some());
        // A size is edited in other ways too, so it is drawn less often.
        let weight = |&id: &NameId| {
            if spec.names[id].is_size && !spec.names[id].is_word() { 1 } else { 4 }
        };
        let name = *names.choose_weighted(rng, weight).ok()?;
        let (path, _, table) = having(name).choose(rng)?;
        let (values, range) = match spec.names[name].letters() {
            Some(letters) => {
                let rows = table.rows_with(spec, name).into_iter();
                let all = rows.flat_map(|row| &table.words[spec.column(name)][row]);
                let rank = |letter: &u8| letters.partition_point(|other| other < letter) as i128;
                (all.map(rank).collect(), Interval::new(0, letters.len() as i128 - 1))
            }
            None => (table.values(spec, name), spec.ranges[name]),
        };
        let column = Column { name, path: path.clone(), values, range };
        Some(spec.within_size(column, input)).filter(|column| !column.values.is_empty())
    }

    /// A value that is out of range becomes the nearest one in it.
    pub(super) fn store(&self, spec: &Spec, input: &mut Table) {
        let table = input.at(&self.path);
        let mut values = self.values.iter().map(|&value| self.range.nearest(value));
        let Some(letters) = spec.names[self.name].letters() else {
            return table.set_values(spec, self.name, &values.collect::<Vec<i128>>());
        };
        for row in table.rows_with(spec, self.name) {
            let word = &mut table.words[spec.column(self.name)][row];
            word.iter_mut().zip(&mut values).for_each(|(own, rank)| *own = letters[rank as usize]);
        }
    }
}

impl Spec {
    /// Narrows the range of a label to the size that bounds it in this input.
    fn within_size(&self, mut column: Column, input: &Table) -> Column {
        let Some(size) = self.names[column.name].label_of else { return column };
        let (mut table, mut scope) = (input, ROOT);
        for &(row, position) in &column.path {
            if scope == self.names[size].scope {
                let last =
                    table.numbers[self.column(size)][row] - 1 + self.first_label(column.name);
                let highest = column.values.iter().copied().fold(last, i128::max);
                column.range.high = column.range.nearest(highest);
            }
            (table, scope) = (&table.inner[position][row], self.scopes[scope].inner[position]);
        }
        column
    }
}
