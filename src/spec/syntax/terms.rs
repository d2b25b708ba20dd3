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
    Quoted(String),
    /// A name with its subscripts.
    Element(String, Vec<Term>),
    /// `|x|` is a call of `|`, and `(x, y)` one with no name.
    Call(String, Vec<Term>),
    Binary(Operator, Box<(Term, Term)>),
}

impl Term {
    pub(super) fn name(text: &str, place: Place) -> Term {
        Term { kind: TermKind::Name(text.to_owned()), place }
    }

    /// Whether it is `i` or `j`, which as a subscript stands for every element unless `as` declares it.
    pub(super) fn is_usual_index(&self) -> bool {
        matches!(&self.kind, TermKind::Name(name) if name == "i" || name == "j")
    }

    /// The same with `a` for each `a[i]`.
    pub(super) fn without_indexes(&self) -> Term {
        let kind = match &self.kind {
            TermKind::Element(name, subscripts) if subscripts.iter().all(Term::is_usual_index) => {
                TermKind::Name(name.clone())
            }
            TermKind::Call(function, arguments) => TermKind::Call(
                function.clone(),
                arguments.iter().map(Term::without_indexes).collect(),
            ),
            TermKind::Binary(operator, sides) => {
                return sides.0.without_indexes().with(*operator, sides.1.without_indexes());
            }
            other => other.clone(),
        };
        Term { kind, place: self.place }
    }

    pub(super) fn with(self, operator: Operator, other: Term) -> Term {
        Term { place: self.place, kind: TermKind::Binary(operator, Box::new((self, other))) }
    }

    /// Its names, each with its place.
    pub(super) fn names(&self) -> Vec<(&str, Place)> {
        match &self.kind {
            TermKind::Number(..) | TermKind::Quoted(_) => Vec::new(),
            TermKind::Name(name) | TermKind::Element(name, _) => vec![(name, self.place)],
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
            TermKind::Quoted(text) => format!("\"{text}\""),
            TermKind::Element(name, subscripts) => {
                subscripts.iter().fold(name.clone(), |text, it| format!("{text}[{}]", it.text()))
            }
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
        if self.takes("(") {
            let mut all = self.arguments(")")?;
            let is_tuple = all.len() > 1;
            return Ok(if is_tuple {
                Term { kind: TermKind::Call(String::new(), all), place }
            } else {
                all.remove(0)
            });
        } else if self.takes("{") {
            return self.closed_by("}");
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
                let indexes = self.rest[0].indexes.chars();
                self.advance();
                self.name_or_call(
                    name,
                    indexes.map(|it| Term::name(&it.to_string(), place)).collect(),
                )?
            }
            Token::Quoted(text) => {
                self.advance();
                TermKind::Quoted(text.clone())
            }
            _ => return self.unexpected("a number or a name"),
        };
        Ok(Term { kind, place })
    }

    fn closed_by(&mut self, end: &str) -> Parsed<Term> {
        let term = self.sum()?;
        self.expect(end).map(|()| term)
    }

    fn arguments(&mut self, end: &str) -> Parsed<Vec<Term>> {
        let mut arguments = vec![self.sum()?];
        while self.takes(",") {
            arguments.push(self.sum()?);
        }
        self.expect(end).map(|()| arguments)
    }

    fn name_or_call(&mut self, name: &str, mut subscripts: Vec<Term>) -> Parsed<TermKind> {
        // A name of one letter before a bracket is a factor.
        if name.len() > 1 && self.takes("(") {
            return Ok(TermKind::Call(name.to_owned(), self.arguments(")")?));
        } else if name == "sum" && matches!(self.peek(), Token::Name(_) | Token::Symbol("|")) {
            self.takes("of");
            return Ok(TermKind::Call(name.to_owned(), vec![self.product()?]));
        }
        while self.takes("[") {
            subscripts.extend(self.arguments("]")?);
        }
        let name = name.to_owned();
        Ok(if subscripts.is_empty() {
            TermKind::Name(name)
        } else {
            TermKind::Element(name, subscripts)
        })
    }
}
