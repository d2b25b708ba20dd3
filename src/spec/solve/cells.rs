//! Gives single elements and letters the values that the rules ask of them.

use super::bounds::Bounds;
use super::propagator::BoundsPropagator;
use super::recount::{Shuffle, recount};
use crate::spec::model::{Interval, NameId, Spec, Table, balance};

impl BoundsPropagator<'_> {
    /// Changes a word as little as the rules on its letters and their counts allow. In `bounds`,
    /// the tokens of its row have their values.
    pub(crate) fn fit_word(
        &self,
        bounds: &mut Bounds,
        id: NameId,
        word: &mut [u8],
        shuffle: Shuffle,
    ) -> Option<()> {
        let (own, all) = (&self.spec.scopes[self.scope], self.spec.names[id].letters()?);
        if own.is_balanced(id) {
            balance(word, all);
        }
        let mut fixed = Vec::new();
        for letter in own.letters.iter().filter(|letter| letter.of == id) {
            let at = letter.place(&bounds.values(), word.len())?;
            word[at] = self.assign_element(bounds, letter.name, word[at].into())? as u8;
            fixed.extend((!fixed.contains(&at)).then_some(at));
        }
        let (mut wanted, length) = (Vec::new(), word.len() as i128);
        for count in own.letter_counts.iter().filter(|it| it.word == id && it.is_constrained) {
            let same = fixed.iter().filter(|&&at| word[at] == count.letter).count() as i128;
            *bounds = self.assuming(
                bounds,
                count.name,
                Interval::new(same, length - fixed.len() as i128 + same),
            )?;
            let now = word.iter().filter(|&&letter| letter == count.letter).count() as i128;
            // Propagation does not find the equal shares that equal counts need.
            let mut options = [now, length / all.len() as i128].into_iter();
            wanted
                .push((count.letter, options.find_map(|it| self.assign(bounds, count.name, it))?));
        }
        recount(word, &wanted, &fixed, all.iter().copied(), shuffle);
        Some(())
    }
}

impl Table {
    /// Sets a token or an element of one row. If a column must be in order or have no repeats,
    /// its other values make way.
    pub(in crate::spec) fn set_cell(
        &mut self,
        spec: &Spec,
        id: NameId,
        row: usize,
        value: i128,
        values: &mut [i128],
    ) -> Option<()> {
        let (name, own) = (&spec.names[id], &spec.scopes[spec.names[id].scope]);
        if let Some(element) = spec.element(id) {
            self.load(spec, name.scope, row, values);
            let of = &spec.names[element.of];
            if of.is_word() {
                let word = &mut self.words[of.column][row];
                let at = element.place(values, word.len())?;
                word[at] = value as u8;
                return Some(());
            }
            let inner = &mut self.inner[spec.scopes[of.scope].position][row];
            return inner.set_cell(
                spec,
                element.of,
                element.place(values, inner.rows)?,
                value,
                values,
            );
        }
        let column = &mut self.numbers[name.column];
        let old = std::mem::replace(&mut column[row], value);
        if let Some(rise) = own.least_rise(id) {
            (row + 1..column.len())
                .for_each(|at| column[at] = column[at].max(column[at - 1] + rise));
            (0..row).rev().for_each(|at| column[at] = column[at].min(column[at + 1] - rise));
        } else if own.properties.iter().any(|it| it.kind.forbids_repeats() && it.names == [id])
            && let Some(other) = (0..column.len()).find(|&at| at != row && column[at] == value)
        {
            column[other] = old;
        }
        Some(())
    }
}
