//! Splits text into words and the tokens of formulas.
//!
//! Copied text has no marks around its formulas and no markup inside them, so that `a_i` is `ai`.
//! Whether letters are a word or a symbol then follows from their form and their neighbours.

use super::expr::Symbol;
use super::marks::{CODE, CODE_END, MATH, MATH_END};
use crate::statement::pattern::regex;
use std::collections::HashSet;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    /// In lower case.
    Word(String),
    Symbol(Symbol),
    Number(String),
    /// Text in quotes or in typewriter letters.
    Code(String),
    Sign(char),
}

#[derive(Clone, Debug)]
pub(crate) struct Lexeme {
    pub(crate) token: Token,
    pub(crate) span: Range<usize>,
    /// Whether no space comes before it.
    pub(crate) is_attached: bool,
    /// The number of the marked formula that it is in.
    pub(super) formula: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Prose,
    /// A line of a format block, in which all letters are symbols and a space ends a number.
    Format,
}

pub(super) const FUNCTIONS: [&str; 4] = ["min", "max", "abs", "\\frac"];
const SHORT_WORDS: [&str; 28] = [
    "an", "am", "as", "at", "be", "by", "do", "he", "if", "in", "is", "it", "me", "my", "no", "of",
    "on", "or", "so", "to", "up", "us", "we", "th", "st", "nd", "rd", "hi",
];

/// It remembers, from one text to the next, which letters have shown themselves to be symbols.
#[derive(Default)]
pub(crate) struct Lexer {
    /// Each letter, with the number of its subscripts.
    subscripted: HashSet<(char, usize)>,
    /// The names of several letters that have stood between two comparisons, such as `pos`.
    names: HashSet<String>,
}

impl Lexer {
    pub(crate) fn lex(&mut self, text: &str, mode: Mode) -> Vec<Lexeme> {
        let (mut all, mut at, mut is_attached) = (Vec::<Lexeme>::new(), 0, false);
        let names = regex!(r"[≤<]\s?([a-z]{2,6})\s?[≤<]")
            .captures_iter(text)
            .map(|found| found[1].to_owned());
        self.names.extend(names.filter(|name| {
            !["sum", "length"].contains(&&**name) && !SHORT_WORDS.contains(&&**name)
        }));
        let (mut formulas, mut depth) = (0, 0_usize);
        while let Some(first) = text[at..].chars().next() {
            let (before, rest) = text.split_at(at);
            if first.is_whitespace() || first == MATH || first == MATH_END {
                formulas += usize::from(first == MATH && depth == 0);
                depth = (depth + usize::from(first == MATH))
                    .saturating_sub(usize::from(first == MATH_END));
                is_attached &= !first.is_whitespace();
                at += first.len_utf8();
                continue;
            }
            let is_math = depth > 0 || mode == Mode::Format;
            let (token, length) = if let Some((code, length)) = code(before, rest) {
                (Token::Code(code), length)
            } else if first.is_ascii_digit() {
                number(rest, mode)
            } else if let Some(letters) = regex!(r"^(?:\\?[A-Za-z]+(?:'[ts]\b)?|[α-ω])").find(rest)
            {
                self.letters(before, rest, letters.as_str(), is_math, depth > 0)
            } else {
                let is_minus = first == '–' && !rest[first.len_utf8()..].starts_with(' ');
                (Token::Sign(if is_minus { '-' } else { first }), first.len_utf8())
            };
            all.push(Lexeme {
                token,
                span: at..at + length,
                is_attached,
                formula: (depth > 0).then_some(formulas),
            });
            (at, is_attached) = (at + length, true);
        }
        all
    }

    fn letters(
        &mut self,
        before: &str,
        rest: &str,
        letters: &str,
        is_math: bool,
        is_marked: bool,
    ) -> (Token, usize) {
        let after = &rest[letters.len()..];
        let word = (Token::Word(letters.to_lowercase()), letters.len());
        let is_call = FUNCTIONS.contains(&letters) && after.trim_start().starts_with(['(', '{']);
        if is_call || letters.starts_with('\\') || letters.contains('\'') {
            return word;
        }
        let is_marked_up = regex!(r"^'?\u{E001}? ?_").is_match(after);
        if !is_marked
            && !is_marked_up
            && let Some(found) = self.run_together(before, rest, is_math)
        {
            return found;
        }
        let is_single = letters.chars().count() == 1;
        let is_symbol = if is_marked {
            !matches!(letters, "and" | "or" | "for" | "all" | "if")
        } else {
            is_math
                || is_marked_up
                || (is_single && !is_article(before, letters, after))
                || is_operand(before, letters, after)
                || self.names.contains(letters)
        };
        if !is_symbol {
            return word;
        }
        let primed = letters.len() + usize::from(after.starts_with('\''));
        let (subscript, length) = subscript(&rest[primed..]);
        (Token::Symbol(Symbol::new(&rest[..primed], &subscript)), primed + length)
    }

    /// A letter whose subscript has lost its markup, as in `a1`, `ui`, `an-1` and `ai,j`.
    fn run_together(&mut self, before: &str, rest: &str, is_math: bool) -> Option<(Token, usize)> {
        let found = regex!(r"^([A-Za-z])(\d+[A-Za-z]?|[ij]{2}|[A-Za-z]\d*)\b").captures(rest)?;
        let (base, whole) = (found[1].chars().next()?, &found[0]);
        let mut subscript = found[2].to_owned();
        let is_word = SHORT_WORDS.contains(&&*whole.to_lowercase());
        let is_known = (1..=2).any(|count| self.subscripted.contains(&(base, count)));
        let is_plainly_one = regex!(r"^(?:\d|[ij]\d*$|[ij]{2}$)").is_match(&subscript) && !is_word;
        let follows_dots = regex!(r"…[\s,<≤+]*$").is_match(tail(before));
        let is_operand = is_operand(before, whole, &rest[whole.len()..]);
        (is_plainly_one || (is_known && (!is_word || is_math || follows_dots || is_operand)))
            .then_some(())?;
        let after = &rest[whole.len()..];
        if let Some(second) = regex!(r"^,(?:\d+|[A-Za-z])\b").find(after) {
            let is_index = regex!(r"^,(?:j|\d+)$").is_match(second.as_str())
                && !regex!(r"^,\d+[≤<]").is_match(after);
            if is_index || is_math || self.subscripted.contains(&(base, 2)) {
                subscript += second.as_str();
            }
        }
        if subscript.ends_with(char::is_alphabetic) {
            subscript += regex!(r"^[-+]\d\b")
                .find(&rest[1 + subscript.len()..])
                .map_or("", |offset| offset.as_str());
        }
        let symbol = Symbol::new(&found[1], &subscript);
        self.subscripted.insert((base, symbol.subscripts.len()));
        Some((Token::Symbol(symbol), 1 + subscript.len()))
    }
}

/// The last few characters, so that a pattern for the end need not scan a long text.
fn tail(text: &str) -> &str {
    &text[text.char_indices().rev().nth(24).map_or(0, |(at, _)| at)..]
}

fn is_operand(before: &str, letters: &str, after: &str) -> bool {
    letters.len() <= 3
        && (regex!(r"[≤≥<>≠=*+^]\s?$|[≤<][\w,]+,$").is_match(tail(before))
            || regex!(r"^(?:\s?[≤≥<>≠=*+^]|,[\w,]+[≤<])").is_match(after))
        && !matches!(letters, "and" | "or" | "is" | "are" | "be" | "the" | "for" | "of" | "if")
}

/// Whether a single letter is English: "a", "I", or part of "i.e." or "e.g.".
fn is_article(before: &str, letter: &str, after: &str) -> bool {
    let is_abbreviation =
        regex!(r"^\.[eg]\.").is_match(after) || regex!(r"\b[ie]\.$").is_match(tail(before));
    let is_symbol = regex!(r"^\s+(?:and|or|is|are|of|in|to|has|with|consists?|consisting|contains?|containing|denotes?|does|over)\b").is_match(after);
    is_abbreviation
        || (matches!(letter, "a" | "A" | "I")
            && regex!(r"^\s+(?:[A-Za-z]{2}|\d|\u{E000}|\u{E002})").is_match(after)
            && !is_symbol)
}

/// The text of a subscript at the start, and its length with the markup.
fn subscript(text: &str) -> (String, usize) {
    let form = regex!(r"^ ?_\s*(?:\{((?:[^{}]|\{[^{}]*\})*)\}|(\d+|[A-Za-z]))");
    let Some(found) = form.captures(text) else { return (String::new(), 0) };
    let inside = found.get(1).or(found.get(2)).map_or("", |inside| inside.as_str());
    (inside.replace("{}", "").replace([' ', '\n', MATH, MATH_END], ""), found[0].len())
}

fn number(text: &str, mode: Mode) -> (Token, usize) {
    let form = match mode {
        Mode::Prose => regex!(r"^(?:\d{1,3}(?:(?:,| +)\d{3})+\b|\d+(?:\.\d+)?(?:e\d+\b)?)"),
        Mode::Format => regex!(r"^\d+"),
    };
    let written = form.find(text).map_or("", |found| found.as_str());
    (Token::Number(written.replace([',', ' '], "")), written.len())
}

/// Typewriter text or a short quotation at the start of `text`, and its length with the quotes.
fn code(before: &str, text: &str) -> Option<(String, usize)> {
    let form = regex!(
        "^(?:[\"“«'‘]?\u{E002}([^\u{E003}]*)\u{E003}[\"”»'’]?|\"([^\"\n]{1,30})\"|[“«]([^”»\n]{1,30})[”»]|['‘]([^'’\n]{1,12})['’])"
    );
    if text.starts_with('\'') && before.ends_with(char::is_alphanumeric) {
        return None;
    }
    let found = form.captures(text)?;
    let inside = found.iter().skip(1).flatten().next()?.as_str();
    Some((inside.replace([MATH, MATH_END, CODE, CODE_END], "").trim().to_owned(), found[0].len()))
}
