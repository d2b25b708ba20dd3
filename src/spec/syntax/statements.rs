//! Reads the constraints, one line at a time.

use super::bullets::drop_bullets;
use super::lex::{Lexeme, Token};
use super::limits::MAX_DECIMALS;
use super::line::{Line, Statement};
use super::pasted;
use super::sets::{letters, words};
use super::terms::{Term, TermKind, Tokens};
use crate::names::NameError;
use crate::spec::model::{Comparison, Kind, Parsed, PropertyKind, Source};

/// One line may stand for at most this many comparisons.
const MAX_ON_A_LINE: usize = 1_000;

pub(super) const FUNCTIONS: [&str; 9] =
    ["min", "max", "abs", "len", "sum", "count", "index", "decimals", "prime"];

/// `ambiguities` gets a warning if the lines may start with bullets or with minus signs.
pub(super) fn lines(lexemes: &[Lexeme], ambiguities: &mut Vec<String>) -> Parsed<Vec<Line>> {
    let lines = lexemes.split_inclusive(|lexeme| lexeme.token == Token::LineEnd);
    let mut lines: Vec<&[Lexeme]> = lines.filter(|line| line.len() > 1).collect();
    ambiguities.extend(drop_bullets(&mut lines));
    lines
        .into_iter()
        .filter(|line| line.len() > 1 && !pasted::says_integers(line))
        .map(line)
        .collect()
}

fn line(lexemes: &[Lexeme]) -> Parsed<Line> {
    let text: String = lexemes[..lexemes.len() - 1].iter().map(|lexeme| &*lexeme.text).collect();
    let mut lexemes = lexemes.to_vec();
    let mut index_ranges = pasted::take_index_ranges(&mut lexemes);
    let mut statements = pasted::join_elements(&mut lexemes, &mut index_ranges)?;
    let (lexemes, mut tokens) = (&lexemes, Tokens::new(&lexemes));
    // Problem statements often put their constraints in brackets.
    let is_bracketed = is_bracketed(lexemes) && tokens.takes("(");
    let mut first = list(&mut tokens)?;
    loop {
        first = match chain(&mut tokens, first, &mut statements)? {
            Some(next) => next,
            None if tokens.takes(",") && *tokens.peek() != Token::LineEnd => list(&mut tokens)?,
            None if tokens.takes("&&") || tokens.takes("and") => list(&mut tokens)?,
            None => break,
        };
    }
    if is_bracketed {
        tokens.expect(")")?;
    }
    if !tokens.takes(".") {
        tokens.takes(",");
    }
    if matches!(tokens.peek(), Token::Number(..)) || tokens.sees("x") {
        return tokens
            .unexpected("* between factors, as in 2*10^5, or a line end or ; between constraints");
    } else if !tokens.is_over() {
        return tokens.unexpected("a comparison or the end of the line");
    }
    let source = Source { place: lexemes[0].place, text: text.replace('$', "").trim().to_owned() };
    Ok(Line { source, statements, lexemes: lexemes.clone(), index_ranges })
}

/// Whether a comparison stands inside the bracket that the line starts with.
fn is_bracketed(lexemes: &[Lexeme]) -> bool {
    let mut depth = 0;
    let is_inside = |lexeme: &&Lexeme| {
        depth += i32::from(lexeme.token.is("(")) - i32::from(lexeme.token.is(")"));
        depth > 0
    };
    lexemes.iter().take_while(is_inside).any(Lexeme::is_comparison)
}

/// The comparison that a token stands for, and whether its sides must be swapped.
fn comparison(token: &Token) -> Option<(Comparison, bool)> {
    let Token::Symbol(symbol) = token else { return None };
    let comparison = match *symbol {
        "<" | ">" => Comparison::Less,
        "<=" | ">=" => Comparison::AtMost,
        "==" => Comparison::Equal,
        "!=" => Comparison::Differs,
        _ => return None,
    };
    Some((comparison, symbol.starts_with('>')))
}

fn list(tokens: &mut Tokens) -> Parsed<Vec<Term>> {
    let mut terms = vec![tokens.term()?];
    while tokens.sees(",") && tokens.rest[1].token != Token::LineEnd {
        tokens.advance();
        terms.push(tokens.term()?);
    }
    Ok(terms)
}

/// Returns the start of another chain, where one follows a comma as in `1 <= n <= 9, 1 <= m`.
fn chain(
    tokens: &mut Tokens,
    mut left: Vec<Term>,
    all: &mut Vec<Statement>,
) -> Parsed<Option<Vec<Term>>> {
    if tokens.takes("in") {
        let name = &left[0].without_indexes().text();
        let kind = match tokens.peek() {
            Token::Letters(class) => Kind::Word(letters(name, class, tokens.place())?),
            Token::Words(set) => Kind::OneOf(words(name, set, tokens.place())?),
            _ => return tokens.unexpected("letters as in [a-z], or tokens as in {yes, no}"),
        };
        tokens.advance();
        all.extend(
            left.into_iter()
                .map(|name| Statement::Declares(name.without_indexes(), kind.clone(), 0)),
        );
        return Ok(None);
    } else if comparison(tokens.peek()).is_none() {
        for term in left {
            if let TermKind::Call(function, numbers) = &term.kind
                && function == "prime"
            {
                let made = |kind| Term { kind, place: term.place };
                let of =
                    |number: &Term| made(TermKind::Call(function.clone(), vec![number.clone()]));
                all.extend(numbers.iter().map(|number| {
                    Statement::Compares(of(number), Comparison::Equal, made(TermKind::Number(1, 0)))
                }));
                continue;
            }
            all.push(property(term, tokens)?);
        }
        return Ok(None);
    }
    let mut seen: Vec<String> = Vec::new();
    while let Some((comparison, is_swapped)) = self::comparison(tokens.peek()) {
        tokens.advance();
        seen.extend(left.iter().map(|term| term.without_indexes().text()));
        let mut right = list(tokens)?;
        let is_new_name = |term: &Term| {
            !term.names().is_empty() && !seen.contains(&term.without_indexes().text())
        };
        let goes_on = self::comparison(tokens.peek()).is_some() || tokens.sees("in");
        let is_two_chains = right.len() > 1 && goes_on && !right.iter().all(is_new_name);
        let next = is_two_chains.then(|| right.split_off(1));
        if all.len() + left.len() * right.len() > MAX_ON_A_LINE {
            let message = format!("this line makes more than {MAX_ON_A_LINE} comparisons");
            return tokens.place().fail(message);
        }
        for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            let (a, b) = if is_swapped { (b, a) } else { (a, b) };
            compare(a, comparison, b, all)?;
        }
        if next.is_some() {
            return Ok(next);
        }
        left = right;
    }
    Ok(None)
}

fn compare(a: &Term, comparison: Comparison, b: &Term, all: &mut Vec<Statement>) -> Parsed<()> {
    match (&a.kind, &b.kind) {
        (TermKind::Call(function, names), TermKind::Number(most, 0)) if function == "decimals" => {
            let most = *most - i128::from(comparison == Comparison::Less);
            if comparison == Comparison::Differs || !(0..=MAX_DECIMALS.into()).contains(&most) {
                let message =
                    format!("write decimals(x) <= 6, with at most {MAX_DECIMALS} of them");
                return a.place.fail(message);
            }
            let least = if comparison == Comparison::Equal { most as u32 } else { 0 };
            for name in names {
                all.push(Statement::Declares(
                    name.without_indexes(),
                    Kind::Number(least),
                    most as u32,
                ));
            }
        }
        (TermKind::Number(0, 0), TermKind::Call(function, _)) if function == "decimals" => {}
        _ => all.push(Statement::Compares(a.clone(), comparison, b.clone())),
    }
    Ok(())
}

fn property(term: Term, tokens: &Tokens) -> Parsed<Statement> {
    let TermKind::Call(function, names) = term.without_indexes().kind else {
        return tokens.unexpected("a comparison such as <=");
    };
    match PropertyKind::ALL.iter().find(|(name, _)| *name == function) {
        Some((_, kind)) => Ok(Statement::Property(*kind, names)),
        None if function == "symmetric" => Ok(Statement::Symmetric(names)),
        None if function == "balanced" => Ok(Statement::Balanced(names)),
        None if function.is_empty() || FUNCTIONS.contains(&&*function) => {
            tokens.unexpected("a comparison such as <=")
        }
        None => {
            let names = PropertyKind::ALL.iter().map(|(name, _)| *name).chain([
                "prime",
                "symmetric",
                "balanced",
            ]);
            let error = NameError::unknown("property", &function, names);
            term.place.fail(format!("{error}; what a description cannot say goes in a --validator"))
        }
    }
}
