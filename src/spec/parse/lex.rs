//! Splits a description into tokens, with one spelling for all that statements write differently.

use crate::spec::model::{Mistake, Place};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Name(String),
    /// Its digits, and how many of them are decimals.
    Number(i128, u32),
    Quoted(String),
    /// What follows `in`: the inside of `[...]`, or of `{...}`.
    Letters(String),
    Words(String),
    Symbol(&'static str),
    LineEnd,
}

#[derive(Clone)]
pub(super) struct Lexeme {
    pub(super) token: Token,
    pub(super) place: Place,
    /// As it was written, with the space before it.
    pub(super) text: String,
}

/// Longer spellings come first. An empty meaning is white space.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("\\leqslant", "<="), ("\\geqslant", ">="), ("\\left", ""), ("\\right", ""), ("\\leq", "<="),
    ("\\geq", ">="), ("\\le", "<="), ("\\ge", ">="), ("\\lt", "<"), ("\\gt", ">"), ("\\neq", "!="),
    ("\\not=", "!="), ("\\ne", "!="), ("\\times", "*"), ("\\bmod", "%"),
    ("\\mod", "%"), ("\\frac", "frac"), ("\\ldots", "..."), ("\\cdots", "..."), ("\\dots", "..."), ("...", "..."), ("…", "..."),
    ("⋯", "..."), ("\\lfloor", "("), ("\\rfloor", ")"), ("⌊", "("), ("⌋", ")"), ("\\lvert", "|"), 
    ("\\cdot", "*"), ("\\rvert", "|"), ("\\,", ""), ("\\;", ""),
    ("\\!", ""), ("\\ ", ""), ("\\(", ""), ("\\)", ""), ("<=", "<="), (">=", ">="), ("==", "=="),
    ("=<", "<="), ("=>", ">="), ("（", "("), ("）", ")"), ("，", ","), ("＜", "<"), ("＞", ">"),
    ("!=", "!="), ("**", "^"), ("≤", "<="), ("⩽", "<="), ("≦", "<="), ("≥", ">="), ("⩾", ">="),
    ("≧", ">="), ("≠", "!="), ("−", "-"), ("–", "-"), ("⋅", "*"), ("·", "*"), ("×", "*"), ("∗", "*"),
    ("=", "=="), ("<", "<"), (">", ">"), ("+", "+"), ("-", "-"), ("*", "*"), ("/", "/"), ("%", "%"),
    ("^", "^"), ("(", "("), (")", ")"), ("[", "["), ("]", "]"), ("{", "{"), ("}", "}"), ("|", "|"),
    (",", ","), (".", "."), ("$", ""), ("~", ""), ("\u{200B}", ""), ("\u{FEFF}", ""), ("\u{1A}", ""),
    ("ᵢ", ""), ("ⱼ", ""),
];
/// What stands between groups of three digits.
const GROUPERS: [&str; 10] =
    [" ", "\\,", "\\ ", "\u{A0}", "\u{2009}", "\u{202F}", "{,}", "_", "'", ","];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Digits are grouped only in constraints: in the layout, `1 100` is two tokens.
pub(super) fn lex(text: &str, is_in_constraints: bool) -> Result<Vec<Lexeme>, Mistake> {
    let text = crate::encoding::text(text.as_bytes());
    let mut lexer = Lexer { rest: &text, place: Place(1, 1), is_in_constraints, depth: 0 };
    let (mut all, mut start): (Vec<Lexeme>, &str) = (Vec::new(), &text);
    while !lexer.rest.is_empty() {
        let follows_in =
            all.last().is_some_and(|last| matches!(&last.token, Token::Name(name) if name == "in"));
        let place = lexer.place;
        for token in lexer.next(follows_in && lexer.is_in_constraints)? {
            all.push(Lexeme {
                token,
                place,
                text: start[..start.len() - lexer.rest.len()].to_owned(),
            });
            start = lexer.rest;
        }
    }
    all.push(Lexeme { token: Token::LineEnd, place: lexer.place, text: String::new() });
    Ok(all)
}

struct Lexer<'a> {
    rest: &'a str,
    place: Place,
    is_in_constraints: bool,
    /// Of brackets, inside which a comma may separate arguments.
    depth: usize,
}

impl<'a> Lexer<'a> {
    fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        for c in taken.chars() {
            self.place = if c == '\n' {
                Place(self.place.0 + 1, 1)
            } else {
                Place(self.place.0, self.place.1 + 1)
            };
        }
        taken
    }

    fn take_while(&mut self, holds: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !holds(c)).unwrap_or(self.rest.len()))
    }

    fn next(&mut self, follows_in: bool) -> Result<Vec<Token>, Mistake> {
        let Some(first) = self.rest.chars().next() else { return Ok(Vec::new()) };
        let token = match first {
            '\n' | ';' | '；' => {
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
            '[' if follows_in => Token::Letters(self.enclosed("]")?),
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
            c if SUPERSCRIPTS.contains(c) => {
                let digits = self.take_while(|c| SUPERSCRIPTS.contains(c)).chars();
                let digits =
                    digits.filter_map(|c| SUPERSCRIPTS.chars().position(|other| other == c));
                let power = digits.fold(0, |power, digit| (10 * power + digit as i128).min(999));
                return Ok(vec![Token::Symbol("^"), Token::Number(power, 0)]);
            }
            _ => return self.symbol_or_name(first),
        };
        Ok(vec![token])
    }

    fn symbol_or_name(&mut self, first: char) -> Result<Vec<Token>, Mistake> {
        let place = self.place;
        if let Some((spelling, meaning)) =
            SPELLINGS.iter().find(|(text, _)| self.rest.starts_with(text))
        {
            self.take(spelling.len());
            self.depth = (self.depth + usize::from(*meaning == "("))
                .saturating_sub(usize::from(*meaning == ")"));
            return Ok((!meaning.is_empty())
                .then_some(Token::Symbol(meaning))
                .into_iter()
                .collect());
        } else if first == '∈' {
            self.take(first.len_utf8());
            return Ok(vec![Token::Name("in".to_owned())]);
        }
        // As in `\min`.
        self.take(usize::from(first == '\\'));
        let is_part =
            |c: char| (c.is_alphabetic() && !"ᵢⱼ".contains(c)) || c.is_ascii_digit() || c == '_';
        let mut name = self.take_while(is_part).to_owned();
        if name.is_empty() {
            return place.refuses(format!(
                "{first:?} has no meaning here; put a token of the input in quotes, as in \"?\""
            ));
        } else if name.ends_with('_') && self.rest.starts_with('{') {
            name.extend(self.enclosed("}")?.chars().filter(|c| !", ".contains(*c)));
        }
        for subscript in ["_i", "_j", "_ij"] {
            name.truncate(
                name.strip_suffix(subscript).filter(|stem| !stem.is_empty()).unwrap_or(&name).len(),
            );
        }
        self.is_in_constraints |= name == "where";
        Ok(vec![Token::Name(name)])
    }

    /// The text up to one of `ends`; a backslash keeps the next character from being one.
    fn enclosed(&mut self, ends: &str) -> Result<String, Mistake> {
        let place = self.place;
        let mut chars = self.rest.char_indices();
        let start = chars.next().map_or(0, |(_, c)| c.len_utf8());
        while let Some((at, c)) = chars.next().filter(|(_, c)| *c != '\n') {
            if ends.contains(c) {
                return Ok(self.take(at + c.len_utf8())[start..at].to_owned());
            } else if c == '\\' && ends == "]" {
                chars.next();
            }
        }
        place.refuses(format!(
            "this is not closed on its line; add {}",
            ends.chars().next().unwrap_or_default()
        ))
    }

    fn number(&mut self) -> Result<Token, Mistake> {
        let (place, is_digit) = (self.place, |c: char| c.is_ascii_digit());
        let mut digits = self.take_while(is_digit).to_owned();
        while let Some(grouper) = GROUPERS.iter().find(|grouper| self.starts_a_group(grouper)) {
            self.take(grouper.len());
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
            Ok(number)
                if number <= crate::spec::LARGEST && decimals <= super::MOST_DECIMALS.into() =>
            {
                Ok(Token::Number(number, decimals.max(0) as u32))
            }
            _ => place.refuses(super::TOO_LARGE),
        }
    }

    fn starts_a_group(&self, grouper: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(grouper) else { return false };
        self.is_in_constraints
            && rest.bytes().take_while(u8::is_ascii_digit).count() == 3
            && (grouper != "," || self.depth == 0 || rest.starts_with('0'))
    }
}
