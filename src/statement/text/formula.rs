//! A formula of a sentence: a list, or lists with comparisons between them.

use super::expr::{Expr, Symbol};
use super::lexer::{Lexeme, Token};
use super::parser::Parser;

const COMPARISONS: &str = "≤<≥>=≠∈";
const LONGEST_LIST: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Formula {
    /// There is one list more than there are signs.
    pub(crate) lists: Vec<Vec<Expr>>,
    pub(crate) signs: Vec<char>,
}

impl Formula {
    pub(crate) fn list(items: Vec<Expr>) -> Formula {
        Formula { lists: vec![items], signs: Vec::new() }
    }

    pub(crate) fn comparing(left: Expr, sign: char, right: Expr) -> Formula {
        Formula { lists: vec![vec![left], vec![right]], signs: vec![sign] }
    }

    pub(crate) fn between(low: Expr, middle: Vec<Expr>, high: Expr) -> Formula {
        Formula { lists: vec![vec![low], middle, vec![high]], signs: vec!['≤', '≤'] }
    }

    pub(crate) fn items(&self) -> impl Iterator<Item = &Expr> {
        self.lists.iter().flatten()
    }

    pub(crate) fn symbols(&self) -> Vec<&Symbol> {
        self.items().flat_map(Expr::symbols).collect()
    }

    /// The longest formula at the start of `lexemes`, and how many of them it takes. `H W` is a
    /// product if it is compared with something, and otherwise a list.
    pub(super) fn parse(lexemes: &[Lexeme]) -> Option<(Formula, usize)> {
        let relation = Formula::read(lexemes, true).filter(|(it, _)| !it.signs.is_empty());
        relation.or_else(|| Formula::read(lexemes, false))
    }

    fn read(lexemes: &[Lexeme], multiplies_across_spaces: bool) -> Option<(Formula, usize)> {
        let mut parser = Parser::new(lexemes);
        parser.multiplies_across_spaces = multiplies_across_spaces;
        let mut items = list(&mut parser, None)?;
        let mut formula = Formula { lists: Vec::new(), signs: Vec::new() };
        loop {
            let next = parser.attempt(|parser| {
                let sign = parser.sign(COMPARISONS)?;
                Some((sign, list(parser, Some(sign))?))
            });
            let kept = formula.own_part(&items, next.is_some(), lexemes);
            let (end, is_whole) = (items[kept - 1].end, kept == items.len());
            formula.lists.push(items.into_iter().take(kept).map(|item| item.expr).collect());
            match next {
                Some((sign, next)) if is_whole && formula.signs.len() < LONGEST_LIST => {
                    formula.signs.push(sign);
                    items = next;
                }
                _ => return Some((formula, end)),
            }
        }
    }

    /// How many items of the next list belong to this formula. A comma may also end it, as in
    /// `n, m, 1 ≤ n, m ≤ 9` and `1 ≤ n ≤ 9, 1 ≤ m ≤ n`.
    fn own_part(&self, items: &[Item], goes_on: bool, lexemes: &[Lexeme]) -> usize {
        let Some(sign) = self.signs.last() else {
            let is_new = |at: &usize| {
                !items[*at].expr.is_constant()
                    && items[..*at].iter().all(|item| item.expr != items[*at].expr)
            };
            let is_of_symbols = !items[0].expr.is_constant();
            let end =
                (1..items.len()).find(|at| !is_new(at) || (goes_on && items[*at].starts_mark));
            return end.filter(|_| goes_on || is_of_symbols).unwrap_or(items.len());
        };
        let is_new =
            |item: &Item| !item.expr.is_constant() && self.items().all(|other| *other != item.expr);
        let is_one_formula = !items[1..].iter().any(|item| item.starts_mark);
        let is_marked = lexemes[items[0].end - 1].formula.is_some();
        let is_whole = match goes_on {
            true => {
                !"=≠".contains(*sign)
                    && items.iter().all(is_new)
                    && (is_one_formula || self.signs.len() == 1)
            }
            false if items.iter().any(|item| item.expr == Expr::Dots) => true,
            false if "=≠".contains(*sign) && items.iter().all(|item| item.expr.is_constant()) => {
                true
            }
            false => {
                items.iter().all(is_new)
                    && is_one_formula
                    && (is_marked || self.lists[0][0].is_constant() && self.signs.len() == 1)
            }
        };
        if is_whole { items.len() } else { 1 }
    }
}

struct Item {
    expr: Expr,
    /// The index of the lexeme after it.
    end: usize,
    /// Whether it starts another marked formula than the one that the item before it is in.
    starts_mark: bool,
}

/// Before any comparison, spaces alone may separate symbols, as in `u v w`.
fn list(parser: &mut Parser, sign: Option<char>) -> Option<Vec<Item>> {
    let takes_code = sign.is_some_and(|sign| "=≠".contains(sign));
    let item = |parser: &mut Parser, last: Option<usize>| {
        let mark = parser.lexemes.get(parser.at)?.formula;
        let starts_mark =
            last.is_some_and(|last| mark.is_some() && parser.lexemes[last].formula != mark);
        let expr = takes_code.then(|| parser.code()).flatten().or_else(|| parser.expression())?;
        Some(Item { expr, end: parser.at, starts_mark })
    };
    let mut items = vec![item(parser, None)?];
    while let Some(next) = parser.attempt(|parser| {
        let last = items.last().filter(|_| items.len() < LONGEST_LIST)?;
        let is_listed = matches!(last.expr, Expr::Symbol(_) | Expr::Dots)
            && matches!(parser.lexemes.get(parser.at)?.token, Token::Symbol(_) | Token::Sign('…'));
        (parser.sign(",").is_some() || (is_listed && sign.is_none())).then_some(())?;
        item(parser, Some(last.end - 1))
    }) {
        items.push(next);
    }
    Some(items)
}
