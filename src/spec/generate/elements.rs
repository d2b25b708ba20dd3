//! Meets the constraints on single elements, and on how often a value or a letter occurs.

use super::draft::TableDraft;
use super::families::Bias;
use super::generator::Generator;
use crate::rng::choose;
use crate::spec::model::{Interval, NameId, Spec};
use crate::spec::solve::{Bounds, BoundsPropagator};
use rand::prelude::*;

/// A letter that may occur at most this often is a mark, such as the start of a maze.
const MOST_MARKS: i128 = 3;

impl Spec {
    /// For each place of a word at which the bounds rule out some letters, how many they leave.
    pub(super) fn narrowed_places(&self, word: NameId, bounds: &Bounds) -> Vec<u64> {
        let all = self.names[word].letters().unwrap_or_default();
        let left = |name: NameId| {
            all.iter().filter(|&&it| bounds.ranges[name].contains(it.into())).count()
        };
        let places = self.scopes[self.names[word].scope].letters.iter().filter(|it| it.of == word);
        places
            .map(|it| left(it.name))
            .filter(|&left| left < all.len())
            .map(|left| left as u64)
            .collect()
    }

    /// The letters that patterns are made of. The marks are put in afterwards.
    pub(super) fn common_letters(&self, word: NameId, all: &[u8]) -> Vec<u8> {
        let counts = self.scopes[self.names[word].scope].letter_counts.iter();
        let marks = counts.filter(|it| {
            it.word == word && !it.is_constrained && self.ranges[it.name].high <= MOST_MARKS
        });
        let mut common = all.to_vec();
        marks.for_each(|mark| common.retain(|&letter| letter != mark.letter));
        if common.is_empty() { all.to_vec() } else { common }
    }
}

impl Generator<'_> {
    /// Settles each element that a constraint names, as near to its preferred value as it can be.
    pub(super) fn place_elements(&mut self, draft: &mut TableDraft) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        if own.elements.is_empty() {
            return Some(());
        }
        let (around, mut outer) = (BoundsPropagator::new(spec, own.parent), draft.bounds.clone());
        for element in &own.elements {
            let (of, mut values) = (element.of, outer.values());
            let row = element.place(&values, draft.table.rows)?;
            let index = Interval::only(row as i128 + 1);
            let mut in_row = draft.propagator.assuming(&draft.bounds, own.index, index)?;
            let is_filled = own.columns.contains(&of) && draft.is_filled[spec.column(of)];
            let preferred = match spec.alphabet_of(of) {
                Some(letters) => choose(&mut self.rng, letters).into(),
                None if is_filled => draft.table.numbers[spec.column(of)][row],
                None => self.values(spec.origin(of), in_row.ranges[of], 1, None)[0],
            };
            outer = around.assuming(&outer, element.name, in_row.ranges[of])?;
            let preferred = draft.propagator.assign_element(&mut in_row, of, preferred)?;
            let value = around.assign_element(&mut outer, element.name, preferred)?;
            draft.bounds.limit(element.name, Interval::only(value))?;
            if is_filled {
                draft.table.set_cell(spec, of, row, value, &mut values)?;
            }
        }
        draft.propagator.propagate(&mut draft.bounds)
    }

    /// Makes the counted values or letters of a name occur as often as the rules allow, at random places.
    pub(super) fn fit_counts(
        &mut self,
        draft: &mut TableDraft,
        outer: &Bounds,
        id: NameId,
    ) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        if own.counts_of(id).next().is_none() {
            return Some(());
        }
        let (around, mut outer) = (BoundsPropagator::new(spec, own.parent), outer.clone());
        let (mut values, mut wanted) = (outer.values(), Vec::new());
        draft.table.load_totals(spec, draft.scope, &mut values);
        let column = draft.table.values(spec, id);
        let cells =
            if spec.names[id].is_word() { column.iter().sum() } else { column.len() as i128 };
        for (sum, value) in own.counts_of(id) {
            let range = outer.ranges[sum.total];
            // A limit on a count is worth reaching, which a rare value seldom does by chance.
            let is_drawn = range.high < cells
                && (range.high <= MOST_MARKS
                    || self.bias == Bias::Limits
                    || self.rng.random_ratio(1, 4));
            let preferred = match is_drawn {
                true if self.is_first_of_family || self.rng.random() => range.high,
                true => range.any(&mut self.rng),
                false => values[sum.total],
            };
            // Propagation does not find the equal shares that equal counts need.
            let mut options = [preferred, cells / own.counts_of(id).count() as i128].into_iter();
            let times = options.find_map(|near| around.assign(&mut outer, sum.total, near))?;
            wanted.push((value.value(&values)?, times));
        }
        draft.table.recount(spec, id, &wanted, &mut values, &mut |it| it.shuffle(&mut self.rng));
        Some(())
    }
}
