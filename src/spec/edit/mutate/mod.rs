//! The edits of the search. A few are made in a row, and the result is kept only if it is valid.

mod column;
mod rows;
mod spans;
mod values;
mod words;

use super::extend::{Placement, extend};
use super::repair::{mend, repair};
use crate::rng::{SeededRng, choose};
use crate::spec::model::{NameId, ROOT, Spec, Table};
use column::Column;
use rand::RngExt;

/// What the search knows that may be worth putting into an input.
#[derive(Clone, Copy, Default)]
pub(crate) struct Hints<'a> {
    /// The constants of the sources, and earlier answers.
    pub(crate) numbers: &'a [i128],
    /// The string literals of the sources, and earlier answers.
    pub(crate) words: &'a [Vec<u8>],
    /// The operands of comparisons that the programs made on this input.
    pub(crate) operands: &'a [[i64; 2]],
    /// Another input, from which parts may be taken.
    pub(crate) donor: Option<&'a Table>,
    /// Whether to favour edits of whole columns, which are what makes a program slow.
    pub(crate) favours_patterns: bool,
}

struct Mutation<'a> {
    spec: &'a Spec,
    hints: Hints<'a>,
    rng: &'a mut SeededRng,
    input: Table,
    /// The values and letters that the input may gain.
    room: usize,
}

impl Spec {
    /// One attempt at another valid input, with at most `most_cells` values and letters.
    pub(crate) fn mutate(
        &self,
        input: &Table,
        hints: Hints,
        most_cells: usize,
        rng: &mut SeededRng,
    ) -> Option<Table> {
        let (edits, room) = (choose(rng, &[1, 1, 1, 1, 2, 2, 3, 5]), most_cells);
        let room = room.saturating_sub(input.cells());
        let mut mutation = Mutation { spec: self, hints, rng, input: input.clone(), room };
        (0..edits).try_for_each(|_| mutation.edit())?;
        let mut changed = mutation.input;
        mend(self, &mut changed);
        let is_new = changed != *input && changed.cells() <= most_cells;
        (is_new && self.is_valid(&changed)).then_some(changed)
    }
}

impl Mutation<'_> {
    fn edit(&mut self) -> Option<()> {
        if self.hints.favours_patterns && self.rng.random_ratio(2, 3) {
            // Labels have a pattern less often, since that seldom leaves a graph as it must be.
            let (spec, takes_labels) = (self.spec, self.rng.random_ratio(1, 4));
            let is_long = |id: NameId| {
                let name = &spec.names[id];
                name.is_word() || (name.scope != ROOT && (takes_labels || name.label_of.is_none()))
            };
            if let Some(column) = Column::any(spec, &self.input, self.rng, is_long) {
                return self.edit_span(column, true);
            }
        }
        let column = self.any_column()?;
        let (is_word, is_long) = (self.spec.names[column.name].is_word(), column.values.len() > 1);
        match self.rng.random_range(0..20) {
            0..4 => self.resize().or_else(|| self.edit_value(column)),
            4..7 if !column.path.is_empty() => self.edit_rows(column),
            7..10 if is_long => self.edit_span(column, false),
            10..15 if is_word => self.edit_word(column),
            _ => self.edit_value(column),
        }
    }

    /// Every name is as likely as any other, however many values it has.
    fn any_column(&mut self) -> Option<Column> {
        Column::any(self.spec, &self.input, self.rng, |_| true)
    }

    fn store(&mut self, column: &Column) -> Option<()> {
        column.store(self.spec, &mut self.input);
        self.fit(column.name, usize::MAX)
    }

    /// Makes the rest of the input fit a name that has changed. Rows come or go at `at`.
    fn fit(&mut self, changed: NameId, at: usize) -> Option<()> {
        extend(self.spec, &mut self.input, Placement::At(at), &|_, _, _| {}, self.room)?;
        self.input = repair(self.spec, self.input.clone(), Some(changed), at)?;
        Some(())
    }

    fn any_of<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        (!options.is_empty()).then(|| options[self.rng.random_range(..options.len())].clone())
    }
}
