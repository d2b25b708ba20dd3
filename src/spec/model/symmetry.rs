//! Symmetric matrices. Each row of the table has one word or one array of the matrix.

use super::name::NameId;
use super::spec::Spec;
use super::table::Table;

impl Table {
    /// The number or the letter at a place of a matrix, counted from 0.
    pub(in crate::spec) fn entry(
        &self,
        spec: &Spec,
        id: NameId,
        row: usize,
        at: usize,
    ) -> Option<i128> {
        let name = &spec.names[id];
        if name.is_word() {
            return self.words[name.column][row].get(at).map(|&letter| letter.into());
        }
        self.inner[spec.scopes[name.scope].position][row].numbers[name.column].get(at).copied()
    }

    /// The first place below the diagonal that differs from its mirror image.
    pub(super) fn asymmetry(&self, spec: &Spec, id: NameId) -> Option<(usize, usize)> {
        let mut places = (0..self.rows).flat_map(|row| (0..row).map(move |at| (row, at)));
        places.find(|&(row, at)| self.entry(spec, id, row, at) != self.entry(spec, id, at, row))
    }

    /// Copies what is above the diagonal to below it.
    pub(in crate::spec) fn mirror(&mut self, spec: &Spec, id: NameId) -> Option<()> {
        let name = &spec.names[id];
        for (row, at) in (0..self.rows).flat_map(|row| (0..row).map(move |at| (row, at))) {
            let value = self.entry(spec, id, at, row)?;
            if name.is_word() {
                *self.words[name.column][row].get_mut(at)? = value as u8;
            } else {
                let array = &mut self.inner[spec.scopes[name.scope].position][row];
                *array.numbers[name.column].get_mut(at)? = value;
            }
        }
        Some(())
    }
}
