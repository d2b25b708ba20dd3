//! The names of a description.

use super::error::Place;

/// An index into `Spec::names`.
pub(crate) type NameId = usize;
/// An index into `Spec::scopes`.
pub(crate) type ScopeId = usize;
pub(crate) const ROOT: ScopeId = 0;

/// A `choose`, and the number of one of its forms.
pub(crate) type Guard = (NameId, i128);
/// This stands for the form of a `choose` in a row that does not reach it.
pub(crate) const ABSENT: i128 = -1;

/// One occurrence of a name in the layout, or a number that follows from those.
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) place: Place,
    pub(crate) kind: Kind,
    pub(crate) scope: ScopeId,
    /// The forms that it is inside of, outermost first.
    pub(crate) guards: Vec<Guard>,
    /// Its column in its scope's table. A derived name has none.
    pub(crate) column: usize,
    /// The number of its line in the layout.
    pub(crate) line: usize,
    /// A real number is stored multiplied by ten to this power.
    pub(crate) decimals: u32,
    /// Whether the length of the input, or the range of its labels, depends on it.
    pub(crate) is_size: bool,
    /// The size that bounds it as a vertex or a position, as `n` does in `1 <= l <= r <= n`.
    pub(crate) label_of: Option<NameId>,
    /// Whether a constraint can refer to it by its text, as it can to `n`, `sum(a)` or `a[1]`.
    pub(crate) is_nameable: bool,
    /// The letters of a word that a constraint singles out.
    pub(crate) named_letters: Vec<u8>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Kind {
    /// A number, which is written with at least this many decimals.
    Number(u32),
    /// A string over these sorted letters. Its numeric value is its length.
    Word(Vec<u8>),
    /// One of these tokens. Its numeric value is an index into them.
    OneOf(Vec<String>),
    /// The choice among this many forms of a `choose`.
    Form(usize),
    /// A number that is computed, not read: a table's length, a row's index, an element, a
    /// sum or its term.
    Derived,
}

impl Name {
    pub(crate) fn guard(&self) -> Option<Guard> {
        self.guards.last().copied()
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    pub(crate) fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word(_))
    }

    pub(crate) fn is_choice(&self) -> bool {
        matches!(self.kind, Kind::Form(_))
    }

    pub(crate) fn letters(&self) -> Option<&[u8]> {
        if let Kind::Word(letters) = &self.kind { Some(letters) } else { None }
    }

    /// How a constraint refers to its numeric value.
    pub(crate) fn measure(&self) -> String {
        if self.is_word() { format!("len({})", self.text) } else { self.text.clone() }
    }
}
