//! What a sentence says about the input, still in the statement's own symbols.

use crate::statement::text::{Expr, Formula, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Fact {
    Relation(Formula),
    /// A lower bound that counts only if the statement gives no other, as "positive" does.
    Least(Symbol, i64),
    /// The characters of a string.
    Letters(Symbol, String),
    /// The values of a token or, if the symbol is about one, of a character.
    OneOf(Symbol, Vec<String>),
    /// The sign is `=` or `≤`.
    Decimals(Symbol, char, i64),
    NoLeadingZero(Symbol),
    /// Some query has the form that starts with this token.
    HasForm(String),
    /// How often a character occurs.
    Occurs(Symbol, String, char, Expr),
    /// A property of the description's language, such as `distinct`.
    Property(&'static str, Vec<Symbol>),
    Graph(Graph),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Graph {
    Tree,
    Connected,
    NoLoops,
    NoRepeatedEdges,
    Acyclic,
}
