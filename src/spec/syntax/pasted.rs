//! Rewrites what problem statements write with dots, with indexes or in words, in one line of constraints.

use super::lex::{Lexeme, Token};
use super::line::Statement;
use super::terms::{Term, TermKind, Tokens};
use crate::spec::model::{Comparison, Parsed, PropertyKind};

/// `a_1 < a_2 < ... < a_n` becomes `a`. Returns what that leaves out: the order, and what an end is equal to.
/// `ranges` gets the indexes that each such run covers, as in `1<=i<=n`.
pub(super) fn join_elements(
    line: &mut Vec<Lexeme>,
    ranges: &mut Vec<String>,
) -> Parsed<Vec<Statement>> {
    let mut statements = Vec::new();
    while let Some(dots) = line.iter().position(|lexeme| lexeme.token == Token::Symbol("...")) {
        let (Some(name), Some(Token::Symbol(link @ ("," | "<" | "<=")))) =
            (line.get(dots + 2).and_then(stem), line.get(dots + 1).map(|next| next.token.clone()))
        else {
            break;
        };
        let is_element = |at: &usize| {
            stem(&line[*at]).as_ref() == Some(&name) && line[at + 1].token == Token::Symbol(link)
        };
        let Some(first) = (0..dots).rev().skip(1).step_by(2).take_while(is_element).last() else {
            break;
        };
        let index = |at: usize| match &line[at].token {
            Token::Name(element) => element[name.len()..].replace('_', ""),
            _ => String::new(),
        };
        ranges.push(format!("{}<=i<={}", index(first), index(dots + 2)));
        let (text, place) = (
            line[first..=dots + 2].iter().map(|lexeme| &*lexeme.text).collect(),
            line[first].place,
        );
        line.splice(
            first..=dots + 2,
            [Lexeme { text, ..Lexeme::made(Token::Name(name.clone()), place) }],
        );
        if link != "," {
            let order = if link == "<" { PropertyKind::Increasing } else { PropertyKind::Sorted };
            statements.push(Statement::Property(order, vec![Term::name(&name, place)]));
            statements.extend(equal_ends(line, first, &name)?);
        }
    }
    Ok(statements)
}

/// The `a` of `a_1`, or of `a1` and `an`, which a browser copies without the underscore.
fn stem(lexeme: &Lexeme) -> Option<String> {
    let Token::Name(name) = &lexeme.token else { return None };
    let (last, _) = name.char_indices().next_back()?;
    Some(name[..name.rfind('_').unwrap_or(last)].to_owned()).filter(|stem| !stem.is_empty())
}

/// In `0 = a_1 < ... < a_n = L`, only the ends are equal to 0 and to L. The others lie between them.
fn equal_ends(line: &mut [Lexeme], at: usize, name: &str) -> Parsed<Vec<Statement>> {
    let (place, mut statements) = (line[at].place, Vec::new());
    let made = |kind| Term { kind, place };
    let (first, last) =
        (TermKind::Number(1, 0), TermKind::Call("count".to_owned(), vec![Term::name(name, place)]));
    for (sign, position) in
        at.checked_sub(1).map(|sign| (sign, first)).into_iter().chain([(at + 1, last)])
    {
        if line[sign].token.is("==") {
            let before = line[..sign].iter().rposition(|it| it.is_comparison() || it.token.is(","));
            let other = if sign > at {
                &line[sign + 1..]
            } else {
                &line[before.map_or(0, |it| it + 1)..=sign]
            };
            let element = made(TermKind::Element(name.to_owned(), vec![made(position)]));
            statements.push(Statement::Compares(
                element,
                Comparison::Equal,
                Tokens::new(other).term()?,
            ));
            line[sign].token = Token::Symbol("<=");
        } else if matches!(line[sign].token, Token::Symbol("!=" | ">" | ">=")) {
            return line[sign].place.fail(format!(
                "this is about one end of {name}; give it a line of its own, as in {name}[1] != 0"
            ));
        }
    }
    Ok(statements)
}

/// Takes off a last `(1 <= i <= n)` or `for all i`, since every constraint holds for all elements anyway.
/// Returns its ranges, in the form `1<=i<=n`.
pub(super) fn take_index_ranges(line: &mut Vec<Lexeme>) -> Vec<String> {
    let is_stop = |it: &Lexeme| it.token == Token::LineEnd || it.token.is(".") || it.token.is(",");
    let end = line.iter().rposition(|it| !is_stop(it)).map_or(0, |last| last + 1);
    let mut depth = 0;
    let bracket = line[..end].iter().rposition(|it| {
        depth += i32::from(it.token.is(")")) - i32::from(it.token.is("("));
        depth <= 0
    });
    let bracket = bracket
        .filter(|&at| line[at].token.is("(") && line[at..end].iter().any(Lexeme::is_comparison));
    let ends_a_term =
        |it: &Lexeme| !matches!(it.token, Token::Symbol(symbol) if !")]}|".contains(symbol));
    let word = (1..end).find(|&at| line[at].token.is("for") && ends_a_term(&line[at - 1]));
    let has_index = |&start: &usize| {
        start > 0 && line[start..end].iter().any(|it| it.token.is("i") || it.token.is("j"))
    };
    let Some(start) = word.or(bracket).filter(has_index) else { return Vec::new() };
    let spelling = |lexeme: Lexeme| match lexeme.token {
        Token::Name(word) if ["for", "all", "each", "every"].contains(&&*word) => String::new(),
        Token::Symbol(symbol) => symbol.trim_matches(['(', ')']).to_owned(),
        _ => lexeme.text.trim().replace('$', ""),
    };
    let mut text = line.drain(start..end).map(spelling).collect::<String>().replace("i,j", "i");
    // In `a_i != a_j`, that the indexes differ goes without saying.
    if line.iter().any(|lexeme| lexeme.indexes == "j") {
        text = text.replace("i<j", "i").replace("i!=j", "i");
    }
    text.split(',').filter(|range| range.len() > 1).map(|it| it.replace("<=j<", "<=i<")).collect()
}

/// Whether it says no more than "All values are integers", which holds unless a line says otherwise.
pub(super) fn says_integers(line: &[Lexeme]) -> bool {
    const WORDS: [&str; 12] = [
        "all", "the", "input", "inputs", "given", "values", "value", "numbers", "are", "and",
        "integer", "integers",
    ];
    let is_filler = |lexeme: &Lexeme| match &lexeme.token {
        Token::Name(word) => word.len() <= 2 || WORDS.contains(&&*word.to_lowercase()),
        token => matches!(token, Token::LineEnd | Token::Symbol("," | ".")),
    };
    line.iter().all(is_filler)
        && line.iter().any(|it| it.token.is("integer") || it.token.is("integers"))
}
