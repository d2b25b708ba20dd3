//! Finds what the name of an element stands for, in a description and in an input.

use super::element::Element;
use super::name::{NameId, ScopeId};
use super::spec::Spec;
use super::table::Table;

impl Spec {
    pub(in crate::spec) fn element(&self, name: NameId) -> Option<&Element> {
        let mut all = self.scopes.iter().flat_map(|it| it.elements.iter().chain(&it.letters));
        all.find(|element| element.name == name)
    }

    /// The name of the layout that an element is taken from. Any other name is its own origin.
    pub(in crate::spec) fn origin(&self, name: NameId) -> NameId {
        self.element(name).map_or(name, |element| self.origin(element.of))
    }

    /// The letters that a name can be, if it is one letter of a word.
    pub(in crate::spec) fn alphabet_of(&self, name: NameId) -> Option<&[u8]> {
        self.names[self.origin(self.element(name)?.of)].letters()
    }
}

impl Table {
    /// Copies what constraints name of a row's words into `values`.
    pub(super) fn load_letters(
        &self,
        spec: &Spec,
        scope: ScopeId,
        row: usize,
        values: &mut [i128],
    ) {
        let (own, word) = (&spec.scopes[scope], |name: NameId| &self.words[spec.column(name)][row]);
        for letter in &own.letters {
            let word = word(letter.of);
            values[letter.name] = letter.place(values, word.len()).map_or(0, |at| word[at].into());
        }
        for count in &own.letter_counts {
            let matching = word(count.word).iter().filter(|&&letter| letter == count.letter);
            values[count.name] = matching.count() as i128;
        }
    }

    pub(super) fn load_elements(&self, spec: &Spec, scope: ScopeId, values: &mut [i128]) {
        for element in &spec.scopes[scope].elements {
            values[element.name] = element.place(values, self.rows).map_or(0, |row| {
                self.load(spec, scope, row, values);
                values[element.of]
            });
        }
    }
}
