//! Splits a description into tokens, and gives one meaning to the many spellings of a symbol.

use super::limits::{MAX_DECIMALS, TOO_LARGE};
use super::spellings::{SEPARATORS, SPELLINGS, SUPERSCRIPTS};
use super::unicode;
use crate::spec::model::{LARGEST, Parsed, Place};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Name(String),
    /// Its digits, and how many of them are decimals.
    Number(i128, u32),
    Quoted(String),
    /// The inside of `[...]` after `in`.
    Letters(String),
    /// The inside of `{...}` after `in`.
    Words(String),
    Symbol(&'static str),
    LineEnd,
}

impl Token {
    /// Whether it is this symbol, keyword or name.
    pub(super) fn is(&self, text: &str) -> bool {
        match self {
            Token::Symbol(symbol) => *symbol == text,
            Token::Name(name) => name == text,
            _ => false,
        }
    }
}

#[derive(Clone)]
pub(super) struct Lexeme {
    pub(super) token: Token,
    pub(super) place: Place,
    /// The token as it was written, with the space before it.
    pub(super) text: String,
    /// The indexes that were taken off the end of a name, such as the "ij" of `a_{i,j}`.
    pub(super) indexes: &'static str,
}

impl Lexeme {
    /// A number as it was written, without a `$` or other white space before it.
    pub(super) fn digits(&self) -> &str {
        self.text.trim_start_matches(|c: char| !c.is_ascii_digit())
    }

    pub(super) fn is_comparison(&self) -> bool {
        matches!(self.token, Token::Symbol("<" | "<=" | "==" | "!=" | ">=" | ">"))
    }

    /// A token that stands for something else at this place, and was not written itself.
    pub(super) fn made(token: Token, place: Place) -> Lexeme {
        Lexeme { token, place, text: String::new(), indexes: "" }
    }
}

/// Digits are grouped only in constraints: in the layout, `1 100` is two tokens.
pub(super) fn lex(text: &str, is_in_constraints: bool) -> Parsed<Vec<Lexeme>> {
    let written = crate::encoding::text(text.as_bytes());
    let text: String = written.chars().map(unicode::plain).collect();
    let code = text.lines().flat_map(|line| line.split('#').next());
    let has_where = code
        .flat_map(|line| line.split(|c: char| !c.is_alphanumeric()))
        .any(|word| word == "where");
    let mut lexer = Lexer {
        rest: &text,
        written: written.chars(),
        place: Place::START,
        is_in_constraints,
        has_where,
        depth: 0,
        indexes: "",
    };
    let (mut all, mut start): (Vec<Lexeme>, &str) = (Vec::new(), &text);
    while !lexer.rest.is_empty() {
        let follows_in = all.last().is_some_and(|last| last.token.is("in"));
        let place = lexer.place;
        for token in lexer.next(follows_in && lexer.is_in_constraints)? {
            let text = start[..start.len() - lexer.rest.len()].to_owned();
            all.push(Lexeme { token, place, text, indexes: std::mem::take(&mut lexer.indexes) });
            start = lexer.rest;
        }
    }
    all.push(Lexeme::made(Token::LineEnd, lexer.place));
    Ok(all)
}

struct Lexer<'a> {
    rest: &'a str,
    /// The same, before its characters were made plain.
    written: std::str::Chars<'a>,
    place: Place,
    is_in_constraints: bool,
    /// Only without a `where` can `WHERE` or `Constraints` stand for it, since they may be names.
    has_where: bool,
    /// The number of open brackets. Inside one, a comma may separate arguments.
    depth: usize,
    /// The indexes of the name that has just been read.
    indexes: &'static str,
}

impl<'a> Lexer<'a> {
    fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        for c in taken.chars() {
            self.written.next();
            self.place.line += usize::from(c == '\n');
            self.place.column = if c == '\n' { 1 } else { self.place.column + 1 };
        }
        taken
    }

    fn take_while(&mut self, holds: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !holds(c)).unwrap_or(self.rest.len()))
    }

    fn next(&mut self, follows_in: bool) -> Parsed<Vec<Token>> {
        let Some(first) = self.rest.chars().next() else { return Ok(Vec::new()) };
        let token = match first {
            '\n' | ';' => {
                self.take(first.len_utf8());
                self.depth = 0;
                Token::LineEnd
            }
            '#' => {
                self.take_while(|c| c != '\n');
                return Ok(Vec::new());
            }
            c if c.is_whitespace() => {
                self.take(c.len_utf8());
                return Ok(Vec::new());
            }
            '[' if follows_in => {
                Token::Letters(self.enclosed("]")?.chars().map(unicode::plain).collect())
            }
            '{' if follows_in => Token::Words(self.enclosed("}")?),
            '\\' if follows_in && self.rest.starts_with("\\{") => {
                self.take(1);
                Token::Words(self.enclosed("}")?.trim_end_matches('\\').to_owned())
            }
            '"' | '“' | '”' => Token::Quoted(self.enclosed("\"“”")?),
            '\'' | '‘' | '’' => Token::Quoted(self.enclosed("'‘’")?),
            '0'..='9' => {
                let number = self.number()?;
                if self.is_in_constraints && self.rest.starts_with("x10") {
                    self.take(1);
                    return Ok(vec![number, Token::Symbol("*")]);
                }
                number
            }
            c if SUPERSCRIPTS.contains(c) || c == '⁻' => {
                let sign = if self.take_while(|c| c == '⁻').is_empty() { 1 } else { -1 };
                let digits = self.take_while(|c| SUPERSCRIPTS.contains(c)).chars();
                let digits =
                    digits.filter_map(|c| SUPERSCRIPTS.chars().position(|other| other == c));
                let power = digits.fold(0, |power, digit| (10 * power + digit as i128).min(999));
                return Ok(vec![Token::Symbol("^"), Token::Number(sign * power, 0)]);
            }
            _ => return self.symbol_or_name(first),
        };
        Ok(vec![token])
    }

    fn symbol_or_name(&mut self, first: char) -> Parsed<Vec<Token>> {
        let place = self.place;
        if let Some((spelling, meaning)) =
            SPELLINGS.iter().find(|(text, _)| self.rest.starts_with(text))
        {
            self.take(spelling.len());
            match *meaning {
                "" => return Ok(Vec::new()),
                "(" => self.depth += 1,
                ")" => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
            return Ok(vec![Token::Symbol(meaning)]);
        } else if first == '∈' || first == '∑' {
            self.take(first.len_utf8());
            return Ok(vec![Token::Name(if first == '∈' { "in" } else { "sum" }.to_owned())]);
        }
        // A name may start with a backslash, as `\min` does.
        self.take(usize::from(first == '\\'));
        let is_part = |c: char| {
            (c.is_alphabetic() && unicode::subscript(c).is_none()) || c.is_ascii_digit() || c == '_'
        };
        let mut name = self.take_while(is_part).to_owned();
        if name.is_empty() {
            return place.fail(format!(
                "{first:?} has no meaning here; put a token of the input in quotes, as in \"?\""
            ));
        } else if name.ends_with('_') && self.rest.starts_with('{') {
            name.extend(self.enclosed("}")?.chars().map(unicode::plain).filter(|c| *c != ' '));
        }
        let subscript = self.take_while(|c| unicode::subscript(c).is_some());
        name.extend((!subscript.is_empty()).then_some('_'));
        name.extend(subscript.chars().filter_map(unicode::subscript));
        for (subscript, indexes) in [("_i", "i"), ("_j", "j"), ("_ij", "ij"), ("_i,j", "ij")] {
            if let Some(stem) = name.strip_suffix(subscript).filter(|stem| !stem.is_empty()) {
                name.truncate(stem.len());
                self.indexes = indexes;
            }
        }
        let is_heading =
            !self.has_where && ["where", "constraints"].contains(&&*name.to_lowercase());
        if name == "where" || (is_heading && !self.is_in_constraints) {
            self.take_while(|c| c == ':');
            (name, self.is_in_constraints) = ("where".to_owned(), true);
        }
        Ok(vec![Token::Name(name)])
    }

    /// The text, as it was written, up to one of `ends`; a backslash keeps the next character from being one.
    fn enclosed(&mut self, ends: &str) -> Parsed<String> {
        let place = self.place;
        let mut chars = self.rest.char_indices();
        let start = chars.next().map_or(0, |(_, c)| c.len_utf8());
        while let Some((at, c)) = chars.next().filter(|(_, c)| *c != '\n') {
            if ends.contains(c) {
                let inside =
                    self.written.clone().skip(1).take(self.rest[start..at].chars().count());
                self.take(at + c.len_utf8());
                return Ok(inside.collect());
            } else if c == '\\' && ends == "]" {
                chars.next();
            }
        }
        let end = ends.chars().next().unwrap_or_default();
        place.fail(format!("this is not closed on its line; add {end}"))
    }

    fn number(&mut self) -> Parsed<Token> {
        let (place, is_digit) = (self.place, |c: char| c.is_ascii_digit());
        let mut digits = self.take_while(is_digit).to_owned();
        while let Some(separator) = SEPARATORS.iter().find(|text| self.starts_a_group(text)) {
            self.take(separator.len());
            digits += self.take(3);
        }
        let mut decimals = 0;
        if self.rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(is_digit)) {
            self.take(1);
            let fraction = self.take_while(is_digit).trim_end_matches('0');
            digits += fraction;
            decimals = fraction.len() as i64;
        }
        let marks = ["e-", "E-", "e+", "E+", "e", "E"];
        let is_next = |mark: &&str| {
            self.rest.strip_prefix(mark).is_some_and(|rest| rest.starts_with(is_digit))
        };
        if let Some(mark) = marks.into_iter().find(is_next) {
            self.take(mark.len());
            let power = self.take_while(is_digit).parse::<u8>().map_or(255, i64::from);
            decimals += if mark.ends_with('-') { power } else { -power };
        }
        digits += &"0".repeat((-decimals).max(0) as usize);
        match digits.parse::<i128>() {
            Ok(number) if number <= LARGEST && decimals <= MAX_DECIMALS.into() => {
                Ok(Token::Number(number, decimals.max(0) as u32))
            }
            _ => place.fail(TOO_LARGE),
        }
    }

    fn starts_a_group(&self, separator: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(separator) else { return false };
        self.is_in_constraints
            && rest.bytes().take_while(u8::is_ascii_digit).count() == 3
            && (separator != "," || self.depth == 0 || rest.starts_with('0'))
    }
}
