//! Rewrites what problem statements write with dots or with indexes, in one line of constraints.

use super::lex::{Lexeme, Token};
use crate::spec::model::{Place, PropertyKind};

/// `a_1 < a_2 < ... < a_n` becomes `a`. Returns each such name with the order that it is said to be in.
pub(super) fn join_elements(line: &mut Vec<Lexeme>) -> Vec<(String, Place, PropertyKind)> {
    let mut orders = Vec::new();
    while let Some(dots) = line.iter().position(|lexeme| lexeme.token == Token::Symbol("...")) {
        let stem = |at: usize| match &line.get(at)?.token {
            Token::Name(name) => Some(name.rsplit_once('_')?.0.to_owned()),
            _ => None,
        };
        let (Some(name), Some(Token::Symbol(link @ ("," | "<" | "<=")))) =
            (stem(dots + 2), line.get(dots + 1).map(|next| next.token.clone()))
        else {
            break;
        };
        let is_element = |at: &usize| {
            stem(*at).as_ref() == Some(&name) && line[at + 1].token == Token::Symbol(link)
        };
        let Some(first) = (0..dots).rev().skip(1).step_by(2).take_while(is_element).last() else {
            break;
        };
        let text = line[first..=dots + 2].iter().map(|lexeme| &*lexeme.text).collect();
        let whole = Lexeme { text, ..Lexeme::made(Token::Name(name.clone()), line[first].place) };
        let order = if link == "<" { PropertyKind::Increasing } else { PropertyKind::Sorted };
        orders.extend((link != ",").then_some((name, whole.place, order)));
        line.splice(first..=dots + 2, [whole]);
    }
    orders
}

/// Drops a last `(1 <= i <= n)`, since every constraint holds for all elements anyway.
pub(super) fn drop_index_range(line: &mut Vec<Lexeme>) {
    use Token::{LineEnd, Name, Number, Symbol};
    let Some(start) = line.len().checked_sub(8).filter(|&start| start > 0) else { return };
    let end: Vec<&Token> = line[start..].iter().map(|lexeme| &lexeme.token).collect();
    if matches!(end[..], [Symbol("("), Number(1, 0), Symbol("<="), Name(index), Symbol("<="), Name(_), Symbol(")"), LineEnd] if index == "i" || index == "j")
    {
        line.drain(start..start + 7);
    }
}
