//! Puts a piece of text into a string: a word of the source, an earlier answer, or a part of a string.

use super::Mutation;
use super::column::Column;
use crate::spec::edit::repair::repair;
use crate::spec::model::{NameId, Spec, Table};
use rand::RngExt;
use rand::seq::IteratorRandom;

impl Mutation<'_> {
    pub(super) fn edit_word(&mut self, Column { name, path, .. }: Column) -> Option<()> {
        let (spec, piece) = (self.spec, self.piece_for(name)?);
        let row = self.input.at(&path).rows_with(spec, name).into_iter().choose(self.rng)?;
        let mut word = self.input.at(&path).words[spec.column(name)][row].clone();
        let (length, span) = (word.len(), self.any_span(word.len()));
        // The rows of a grid keep their length.
        let keeps_length = spec.fixed_length(name).is_some_and(|length| {
            length.names().iter().all(|&id| spec.names[id].scope != spec.names[name].scope)
        });
        let replaced = match self.rng.random_range(0..5) {
            way if way == 0 || keeps_length => span.start..(span.start + piece.len()).min(length),
            1 => span,
            2 => 0..length,
            3 => span.start..span.start,
            _ => span.end..span.end,
        };
        word.splice(replaced, piece);
        word.truncate(if keeps_length { length } else { spec.ranges[name].high as usize });
        let table = self.input.at(&path);
        table.numbers[spec.column(name)][row] = word.len() as i128;
        table.words[spec.column(name)][row] = word;
        self.input = repair(spec, self.input.clone(), Some(name), usize::MAX)?;
        Some(())
    }

    /// It has only letters that this name allows.
    fn piece_for(&mut self, name: NameId) -> Option<Vec<u8>> {
        let letters = self.spec.names[name].letters()?;
        let is_allowed = |word: &&Vec<u8>| word.iter().all(|letter| letters.contains(letter));
        let hinted = self.hints.words.iter().filter(is_allowed).choose(self.rng);
        let source =
            self.hints.donor.filter(|_| self.rng.random_ratio(1, 3)).unwrap_or(&self.input);
        let own = words_of(self.spec, source).filter(is_allowed).choose(self.rng).cloned();
        Some(match (self.rng.random_range(0..6), hinted, own) {
            (0..3, Some(word), _) => word.clone(),
            (0..5, _, Some(word)) => word[self.any_span(word.len())].to_vec(),
            _ => vec![self.any_of(letters)?],
        })
    }
}

fn words_of<'a>(spec: &Spec, input: &'a Table) -> impl Iterator<Item = &'a Vec<u8>> {
    let tables = input.all(spec).into_iter();
    tables.flat_map(|(.., table)| table.words.iter().flatten()).filter(|word| !word.is_empty())
}
