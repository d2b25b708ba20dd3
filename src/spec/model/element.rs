//! Single elements of columns, and single letters of words, which constraints may name.

use super::expr::Expr;
use super::name::{NameId, ScopeId};
use super::spec::Spec;
use super::table::Table;

/// One value of a column, or one letter of a word. A letter's numeric value is its byte.
#[derive(Clone)]
pub(crate) struct Element {
    /// In `a[1][2]`, this is itself an element.
    pub(crate) of: NameId,
    /// It counts from 1.
    pub(crate) position: Expr,
    /// Its derived name, which is beside a word, and in the row around a column.
    pub(crate) name: NameId,
}

impl Element {
    /// Its place from 0, if a column or a word of this length has it.
    pub(crate) fn place(&self, values: &[i128], length: usize) -> Option<usize> {
        usize::try_from(self.position.value(values)? - 1).ok().filter(|&place| place < length)
    }
}

/// How often a letter occurs in one word.
pub(crate) struct LetterCount {
    pub(crate) word: NameId,
    pub(crate) letter: u8,
    /// Its derived name, beside the word.
    pub(crate) name: NameId,
    /// Whether a constraint is about each word. Otherwise only the sum over the rows matters.
    pub(crate) is_constrained: bool,
}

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
