//! Builds one input from a sequence of choices. It gives up as soon as the rules allow no value.

use super::levels::Level;
use crate::spec::model::{Brackets, Interval, NameId, ROOT, ScopeId, Spec, Table};
use crate::spec::solve::{Bounds, BoundsPropagator};
use rustc_hash::FxHashMap;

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
    /// For each symmetric matrix, the start of its current row, which the earlier rows have settled.
    mirrored: FxHashMap<NameId, Vec<i128>>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        spec: &'a Spec,
        level: &'a Level,
        earlier: Option<&'a Level>,
        choose: Choose<'a>,
    ) -> Walk<'a> {
        Walk { spec, level, earlier, choose, mirrored: FxHashMap::default() }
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
            for name in own.symmetric.iter().map(|matrix| matrix.name) {
                let start = (0..row).map(|earlier| table.entry(spec, name, earlier, row));
                self.mirrored.insert(name, start.collect::<Option<_>>()?);
            }
            let mut bounds = outer.clone();
            bounds.ranges[own.index] = Interval::only(row as i128 + 1);
            propagator.propagate(&mut bounds)?;
            for &id in &own.columns {
                if bounds.is_in(spec.names[id].guard()) {
                    let value = self.number(id, bounds.ranges[id], row)?;
                    (table.numbers[spec.column(id)][row], bounds.ranges[id]) =
                        (value, Interval::only(value));
                    if spec.names[id].is_word() {
                        table.words[spec.column(id)][row] = self.word(id, &bounds)?;
                    }
                    propagator.propagate(&mut bounds)?;
                }
            }
            for (position, &id) in own.inner.iter().enumerate() {
                if bounds.is_in(spec.scopes[id].guard()) {
                    let rows = bounds.range(&spec.scopes[id].length).single()?;
                    table.inner[position][row] = self.table(id, &bounds, rows)?;
                }
            }
            let may_continue =
                || spec.may_continue(scope, &table) && self.has_room(scope, &table, outer);
            (row >= PRUNED_ROWS || may_continue()).then_some(())?;
        }
        Some(table)
    }

    /// Whether no value or letter has occurred too often in the first rows of a table.
    fn has_room(&self, scope: ScopeId, start: &Table, outer: &Bounds) -> bool {
        let counts = || self.spec.scopes[scope].sums.iter().filter(|sum| sum.counted.is_some());
        counts().next().is_none() || {
            let mut values = outer.values();
            start.load_totals(self.spec, scope, &mut values);
            counts().all(|sum| values[sum.total] <= outer.ranges[sum.total].high)
        }
    }

    fn mirror_image(&self, id: NameId, at: usize) -> Option<i128> {
        self.mirrored.get(&id)?.get(at).copied()
    }

    /// The numeric value of a name, which for a word is its length.
    fn number(&mut self, id: NameId, mut range: Interval, row: usize) -> Option<i128> {
        if let Some(value) = self.mirror_image(id, row).filter(|_| !self.spec.names[id].is_word()) {
            range = range.contains(value).then_some(Interval::only(value))?;
        }
        let value = (self.choose)(range.low, range.high)?;
        self.earlier.take_if(|earlier| !earlier.ranges[id].contains(value));
        Some(value)
    }

    fn word(&mut self, id: NameId, bounds: &Bounds) -> Option<Vec<u8>> {
        let own = &self.spec.scopes[self.spec.names[id].scope];
        let length = usize::try_from(bounds.ranges[id].low).ok()?;
        let (mut word, mut brackets) = (Vec::new(), own.is_balanced(id).then(Brackets::default));
        let (mut seen, mut options) = ([0_u32; 128], Vec::new());
        for at in 0..length {
            let mut range = self.mirror_image(id, at).map_or(Interval::ALL, Interval::only);
            for letter in own.letters.iter().filter(|letter| letter.of == id) {
                if bounds.range(&letter.position) == Interval::only(at as i128 + 1) {
                    range = range.intersect(bounds.ranges[letter.name]);
                }
            }
            let is_allowed = |&&letter: &&u8| {
                let mut counts =
                    own.letter_counts.iter().filter(|it| (it.word, it.letter) == (id, letter));
                range.contains(letter.into())
                    && counts
                        .all(|it| bounds.ranges[it.name].high > seen[usize::from(letter)].into())
                    && brackets.as_ref().is_none_or(|open| open.allows(letter, length - at - 1))
            };
            options.clear();
            options.extend(self.level.letters[id].iter().filter(is_allowed));
            let last = options.len().checked_sub(1)?;
            let letter: u8 = options[(self.choose)(0, last as i128)? as usize];
            self.earlier.take_if(|earlier| !earlier.letters[id].contains(&letter));
            brackets.iter_mut().for_each(|open| open.push(letter));
            seen[usize::from(letter)] += 1;
            word.push(letter);
        }
        Some(word)
    }
}
