//! Decides what each token is: a whole number, a real one, a string, or one of a few words.

use super::alphabets::{DIGITS, LOWER, UPPER};
use super::fact::Fact;
use super::reader::Context;
use crate::statement::layout::Column;
use crate::statement::text::{Expr, Symbol};
use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Whole,
    /// The sign is `=` or `≤`.
    Real(char, i64),
    Text(String),
    OneOf(Vec<String>),
}

/// The kind that a fact gives to a column, if it is about that one and the samples agree.
pub(super) fn stated(fact: &Fact, column: &Column, context: &Context) -> Option<Kind> {
    let is_own = |symbol: &Symbol| {
        context.columns_of(symbol).iter().any(|it| it.variable.id == column.variable.id)
    };
    let is_text = context.is_text[column.variable.id];
    let kind = match fact {
        Fact::Letters(symbol, letters) if is_own(symbol) && is_text => Kind::Text(letters.clone()),
        Fact::OneOf(symbol, tokens) if is_own(symbol) => {
            let is_row = column.variable.length.is_some()
                || (is_text
                    && (symbol.subscripts.len() > column.variable.subscripts.len()
                        || column.tokens.iter().any(|it| it.len() > 1)));
            if is_row && tokens.iter().all(|it| it.len() == 1) {
                Kind::Text(tokens.concat())
            } else {
                Kind::OneOf(tokens.clone())
            }
        }
        Fact::Decimals(symbol, sign, count) if is_own(symbol) && !is_text => {
            Kind::Real(*sign, *count)
        }
        // The limits of a digit in a row are its letters.
        Fact::Relation(formula)
            if column.variable.length.is_some()
                && matches!(formula.signs[..], ['≤', '≤' | '<']) =>
        {
            formula.lists[1].iter().filter_map(Expr::symbol).any(is_own).then_some(())?;
            let [low, high] =
                [0, 2].map(|at| usize::try_from(formula.lists[at][0].constant()?).ok());
            Kind::Text(DIGITS.get(low?..high? + usize::from(formula.signs[1] == '≤'))?.to_owned())
        }
        _ => return None,
    };
    let fits = |token: &String| match &kind {
        Kind::Text(letters) => token.chars().all(|letter| letters.contains(letter)),
        Kind::OneOf(tokens) => tokens.contains(token),
        _ => true,
    };
    column.tokens.iter().all(fits).then_some(kind)
}

/// The kind that the samples suggest.
pub(super) fn observed(column: &Column, is_text: bool) -> Kind {
    if !is_text {
        let decimals = column
            .tokens
            .iter()
            .filter_map(|token| Some(token.split_once('.')?.1.len() as i64))
            .max();
        return decimals.map_or(Kind::Whole, |most| Kind::Real('≤', most));
    }
    let seen: BTreeSet<char> = column.tokens.iter().flat_map(|token| token.chars()).collect();
    // A few letters may be all that there are, and many stand for their whole class.
    let is_common =
        |class: &&str| seen.iter().filter(|letter| class.contains(**letter)).count() > 4;
    let classes = [LOWER, UPPER, DIGITS].into_iter().filter(is_common).flat_map(str::chars);
    let letters: String = classes.chain(seen.iter().copied()).collect();
    Kind::Text(if letters.is_empty() { LOWER.to_owned() } else { letters })
}

impl Kind {
    /// The line that declares it, unless it is a whole number.
    pub(super) fn declaration(&self, name: &str) -> Option<String> {
        Some(match self {
            Kind::Whole => return None,
            Kind::Real(sign, count) => {
                format!("decimals({name}) {} {count}", if *sign == '=' { "==" } else { "<=" })
            }
            Kind::Text(letters) => {
                format!("{name} in [{}]", crate::spec::letter_class(&[letters])?)
            }
            Kind::OneOf(tokens) => format!("{name} in {{{}}}", tokens.join(", ")),
        })
    }
}
