//! A line of the constraints once it is read, and before its names are tied to the layout.

use super::lex::Lexeme;
use super::terms::Term;
use crate::spec::model::{Comparison, Kind, PropertyKind, Source};

pub(super) enum Statement {
    Compares(Term, Comparison, Term),
    /// A name, its kind and its decimals.
    Declares(Term, Kind, u32),
    Property(PropertyKind, Vec<Term>),
    Symmetric(Vec<Term>),
    Balanced(Vec<Term>),
}

/// A line of the constraints.
pub(super) struct Line {
    pub(super) source: Source,
    pub(super) statements: Vec<Statement>,
    pub(super) lexemes: Vec<Lexeme>,
    /// The indexes for which it is said to hold, as in `1<=i<=n`. They are no part of `lexemes`.
    pub(super) index_ranges: Vec<String>,
}
