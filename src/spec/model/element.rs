//! Single elements of columns, and single letters of words, which constraints may name.

use super::expr::Expr;
use super::name::NameId;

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
