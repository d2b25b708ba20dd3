//! Reads arithmetic, whose names are not yet tied to the layout.

use super::lex::{Lexeme, Token};
use crate::spec::model::{Operator, Parsed, Place};
use Operator::{Add, Divide, Multiply, Power, Remainder, Subtract};

/// An expression has at most this many parts, which bounds its depth too.
const MAX_PARTS: usize = 100;

#[derive(Clone)]
pub(super) struct Term {
    pub(super) kind: TermKind,
    pub(super) place: Place,
}

#[derive(Clone)]
pub(super) enum TermKind {
    Number(i128, u32),
    Name(String),
    /// `|x|` is a call of `|`.
    Call(String, Vec<Term>),
    Binary(Operator, Box<(Term, Term)>),
}

impl Term {
    fn with(self, operator: Operator, other: Term) -> Term {
        Term { place: self.place, kind: TermKind::Binary(operator, Box::new((self, other))) }
    }

    /// Its names, each with its place.
    pub(super) fn names(&self) -> Vec<(&str, Place)> {
        match &self.kind {
            TermKind::Number(..) => Vec::new(),
            TermKind::Name(name) => vec![(name, self.place)],
            TermKind::Call(_, arguments) => arguments.iter().flat_map(Term::names).collect(),
            TermKind::Binary(_, sides) => [sides.0.names(), sides.1.names()].concat(),
        }
    }

    /// Its text in one canonical spelling.
    pub(super) fn text(&self) -> String {
        let inner = |term: &Term| match term.kind {
            TermKind::Binary(..) => format!("({})", term.text()),
            _ => term.text(),
        };
        match &self.kind {
            TermKind::Number(digits, 0) => digits.to_string(),
            TermKind::Number(digits, decimals) => format!("{digits}e-{decimals}"),
            TermKind::Name(name) => name.clone(),
            TermKind::Call(function, arguments) => {
                let all = arguments.iter().map(Term::text).collect::<Vec<String>>().join(", ");
                if function == "|" { format!("|{all}|") } else { format!("{function}({all})") }
            }
            TermKind::Binary(operator, sides) => {
                let sign = ["+", "-", "*", "/", "%", "^", " min ", " max "][*operator as usize];
                format!("{}{sign}{}", inner(&sides.0), inner(&sides.1))
            }
        }
    }
}

/// The tokens that are still to be read. The last is a line end, which is never passed.
pub(super) struct Tokens<'a> {
    pub(super) rest: &'a [Lexeme],
    parts: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(rest: &'a [Lexeme]) -> Tokens<'a> {
        Tokens { rest, parts: 0 }
    }

    pub(super) fn peek(&self) -> &'a Token {
        &self.rest[0].token
    }

    pub(super) fn place(&self) -> Place {
        self.rest[0].place
    }

    pub(super) fn is_over(&self) -> bool {
        self.rest.len() == 1
    }

    pub(super) fn advance(&mut self) {
        self.rest = &self.rest[usize::from(!self.is_over())..];
    }

    /// Whether a symbol or a keyword comes next.
    pub(super) fn sees(&self, text: &str) -> bool {
        self.peek().is(text)
    }

    pub(super) fn takes(&mut self, text: &str) -> bool {
        let sees = self.sees(text);
        if sees {
            self.advance();
        }
        sees
    }

    pub(super) fn skip_line_ends(&mut self) {
        while *self.peek() == Token::LineEnd && !self.is_over() {
            self.advance();
        }
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.takes(text) { Ok(()) } else { self.unexpected(&format!("`{text}`")) }
    }

    pub(super) fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        let found = match self.peek() {
            Token::LineEnd if self.is_over() => "the end".to_owned(),
            Token::LineEnd => "the end of the line".to_owned(),
            _ => format!("`{}`", self.rest[0].text.trim()),
        };
        self.place().fail(format!("expected {wanted}, but found {found}"))
    }

    pub(super) fn term(&mut self) -> Parsed<Term> {
        self.parts = 0;
        self.sum()
    }

    fn operator(&mut self, options: &[(&str, Operator)]) -> Option<Operator> {
        options.iter().find(|(symbol, _)| self.takes(symbol)).map(|(_, operator)| *operator)
    }

    fn sum(&mut self) -> Parsed<Term> {
        let mut term = self.product()?;
        while let Some(operator) = self.operator(&[("+", Add), ("-", Subtract)]) {
            term = term.with(operator, self.product()?);
        }
        Ok(term)
    }

    fn product(&mut self) -> Parsed<Term> {
        let mut term = self.signed()?;
        loop {
            // A product may have no sign, as in `2n` and `n(n-1)`.
            let is_implicit = self.sees("(")
                || matches!(self.peek(), Token::Name(name) if *name == self.rest[0].text);
            let signs = [("*", Multiply), ("/", Divide), ("%", Remainder), ("mod", Remainder)];
            let Some(operator) = self.operator(&signs).or(is_implicit.then_some(Multiply)) else {
                return Ok(term);
            };
            term = term.with(operator, self.signed()?);
        }
    }

    fn signed(&mut self) -> Parsed<Term> {
        let place = self.place();
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return place.fail(format!("this expression has more than {MAX_PARTS} parts"));
        } else if self.takes("-") {
            return Ok(Term { kind: TermKind::Number(0, 0), place }.with(Subtract, self.signed()?));
        }
        self.takes("+");
        let base = self.atom()?;
        Ok(if self.takes("^") { base.with(Power, self.signed()?) } else { base })
    }

    fn atom(&mut self) -> Parsed<Term> {
        let place = self.place();
        let mut brackets = [("(", ")"), ("{", "}")].into_iter();
        if let Some((_, end)) = brackets.find(|(start, _)| self.takes(start)) {
            return self.closed_by(end);
        } else if self.takes("frac") {
            self.expect("{")?;
            let above = self.closed_by("}")?;
            self.expect("{")?;
            return Ok(above.with(Divide, self.closed_by("}")?));
        }
        let kind = match self.peek() {
            Token::Symbol("|") => {
                self.advance();
                TermKind::Call("|".to_owned(), vec![self.closed_by("|")?])
            }
            Token::Number(digits, decimals) => {
                self.advance();
                TermKind::Number(*digits, *decimals)
            }
            Token::Name(name) => {
                self.advance();
                self.name_or_call(name)?
            }
            _ => return self.unexpected("a number or a name"),
        };
        Ok(Term { kind, place })
    }

    fn closed_by(&mut self, end: &str) -> Parsed<Term> {
        let term = self.sum()?;
        self.expect(end).map(|()| term)
    }

    fn name_or_call(&mut self, name: &str) -> Parsed<TermKind> {
        // A name of one letter before a bracket is a factor.
        if name.len() > 1 && self.takes("(") {
            let mut arguments = vec![self.sum()?];
            while self.takes(",") {
                arguments.push(self.sum()?);
            }
            return self.expect(")").map(|()| TermKind::Call(name.to_owned(), arguments));
        } else if name == "sum" && matches!(self.peek(), Token::Name(_) | Token::Symbol("|")) {
            self.takes("of");
            return Ok(TermKind::Call(name.to_owned(), vec![self.product()?]));
        }
        while self.takes("[") {
            if !(self.takes("i") || self.takes("j")) || !self.takes("]") {
                return self.place().fail(format!(
                    "a constraint is about every {name}; write {name} alone, or use sorted({name})"
                ));
            }
        }
        Ok(TermKind::Name(name.to_owned()))
    }
}
