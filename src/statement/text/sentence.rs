//! Splits a section into sentences, each with a pattern in which placeholders stand for its formulas.

use super::expr::Expr;
use super::formula::Formula;
use super::lexer::{Lexeme, Lexer, Mode, Token};
use super::marks::{CODE, CODE_END, FENCE, without_marks};
use crate::statement::pattern::regex;

/// A longer sentence is cut into pieces, which are then not understood.
const MOST_TOKENS: usize = 400;

#[derive(Clone, Debug)]
pub(crate) struct Sentence {
    /// As it is quoted to the user.
    pub(crate) text: String,
    /// Its words in lower case and its signs, each followed by a space. A placeholder is a letter
    /// and an index into `formulas`: `V` for variables, `E` for other expressions, `R` for a
    /// relation and `Q` for quoted text.
    pub(crate) pattern: String,
    pub(crate) formulas: Vec<Formula>,
}

/// How the line ends of a section are meant.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lines {
    /// Only a blank line or a bullet starts something new.
    Wrapped,
    /// Each line is an item of a list, unless it plainly goes on with the one before.
    Items,
}

impl Sentence {
    /// The formula behind a placeholder. A number in words is one too.
    pub(crate) fn formula(&self, placeholder: &str) -> Option<Formula> {
        let words =
            ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
        match words.iter().position(|word| *word == placeholder) {
            Some(number) => Some(Formula::list(vec![Expr::number(number as i64)])),
            None => self.formulas.get(placeholder.get(1..)?.parse::<usize>().ok()?).cloned(),
        }
    }

    /// The one expression behind a placeholder.
    pub(crate) fn expr(&self, placeholder: &str) -> Option<Expr> {
        self.formula(placeholder)?.lists.pop().filter(|list| list.len() == 1)?.pop()
    }

    /// Adds a formula, and returns its placeholder.
    pub(crate) fn add(&mut self, formula: Formula) -> String {
        let is_variable = |item: &Expr| {
            let all = item.listed().unwrap_or(std::slice::from_ref(item));
            all.iter().all(|it| matches!(it, Expr::Symbol(_) | Expr::Dots))
        };
        let letter = match formula.lists[0].first() {
            _ if !formula.signs.is_empty() => 'R',
            Some(Expr::Code(_)) => 'Q',
            _ if formula.items().all(is_variable) && !formula.symbols().is_empty() => 'V',
            _ => 'E',
        };
        self.formulas.push(formula);
        format!("{letter}{}", self.formulas.len() - 1)
    }

    fn of(text: &str, lexemes: &[Lexeme]) -> Sentence {
        let written = &text[lexemes[0].span.start..lexemes[lexemes.len() - 1].span.end];
        let written = without_marks(&written.replace([CODE, CODE_END], "`"));
        let text = written.split_whitespace().collect::<Vec<&str>>().join(" ");
        let mut sentence = Sentence { text, pattern: String::new(), formulas: Vec::new() };
        let mut rest = lexemes;
        while let Some(first) = rest.first() {
            let (part, length) = match (&first.token, Formula::parse(rest)) {
                (Token::Code(code), _) => {
                    (sentence.add(Formula::list(vec![Expr::Code(code.clone())])), 1)
                }
                (_, Some((formula, length))) => {
                    let suffix = ordinal_suffix(&rest[length..]);
                    let is_constant = formula.items().all(Expr::is_constant);
                    match is_constant {
                        _ if suffix == 0 => (sentence.add(formula), length),
                        true => ("next".to_owned(), length + suffix),
                        false => ("ith".to_owned(), length + suffix),
                    }
                }
                (Token::Word(word), None) => (word.clone(), 1),
                (Token::Sign(sign), None) => (sign.to_string(), 1),
                _ => ("?".to_owned(), 1),
            };
            sentence.pattern.extend([&part, " "]);
            rest = &rest[length..];
        }
        sentence.join_variables();
        sentence
    }

    /// `a, b and c` becomes one list, but `between a and b` does not.
    fn join_variables(&mut self) {
        let (two, mut from) =
            (regex!(r"(between (?:\w+ )?)?(@V) (?:, and|and|,) (?:each )?(@V) "), 0);
        while let Some(found) = two.captures_at(&self.pattern, from) {
            let (Some(first), Some(second)) = (found.get(2), found.get(3)) else { return };
            let lists = self.formula(first.as_str()).zip(self.formula(second.as_str()));
            let is_count = regex!(r"^ (?:lines|integers|numbers|rows)")
                .is_match(&self.pattern[second.end()..]);
            match lists.filter(|_| found.get(1).is_none() && !is_count) {
                Some((a, b)) => {
                    let span = first.start()..second.end();
                    let joined = self.add(Formula::list([a.lists, b.lists].concat().concat()));
                    self.pattern.replace_range(span, &joined);
                }
                None => from = second.end(),
            }
        }
    }
}

/// How many lexemes a `-th` at the start takes.
fn ordinal_suffix(rest: &[Lexeme]) -> usize {
    let is_suffix = |at: usize| matches!(rest.get(at), Some(Lexeme { token: Token::Word(word), .. }) if ["th", "st", "nd", "rd"].contains(&&**word));
    match rest.first().map(|lexeme| &lexeme.token) {
        Some(Token::Sign('-' | '\'' | '’')) if is_suffix(1) => 2,
        _ => usize::from(is_suffix(0)),
    }
}

/// `section` has its marks already.
pub(crate) fn sentences(lexer: &mut Lexer, section: &str, lines: Lines) -> Vec<Sentence> {
    let mut all = Vec::new();
    for paragraph in paragraphs(section, lines) {
        let lexemes = lexer.lex(&paragraph, Mode::Prose);
        let (mut start, mut depth) = (0, 0_usize);
        for (at, lexeme) in lexemes.iter().enumerate() {
            depth += usize::from(lexeme.token == Token::Sign('('));
            depth = depth.saturating_sub(usize::from(lexeme.token == Token::Sign(')')));
            let is_stop = depth == 0 && ends_sentence(&paragraph, &lexemes, at);
            if is_stop || at + 1 == lexemes.len() || at - start >= MOST_TOKENS {
                let end = at + usize::from(!is_stop);
                all.extend((start < end).then(|| Sentence::of(&paragraph, &lexemes[start..end])));
                start = at + 1;
            }
        }
    }
    all
}

/// A dot may also belong to an abbreviation, or be a character of a grid, as in "# or .".
fn ends_sentence(paragraph: &str, lexemes: &[Lexeme], at: usize) -> bool {
    if !matches!(lexemes[at].token, Token::Sign('.' | '!' | '?')) {
        return false;
    }
    let so_far = &paragraph[lexemes[at.saturating_sub(3)].span.start..lexemes[at].span.end];
    let starts_one = |next: &Lexeme| {
        let start = regex!(r"^(?:[A-Z(|\d]|[a-z](?:[^a-z]|[ij]\b))");
        !next.is_attached
            && (next.formula.is_some() || start.is_match(&paragraph[next.span.start..]))
    };
    lexemes.get(at + 1).is_none_or(starts_one)
        && !regex!(r"\b(?:i\.e|e\.g|resp)\.$|(?:\b(?:and|or|is|are|of)|,) .$|\d!$").is_match(so_far)
}

fn paragraphs(section: &str, lines: Lines) -> Vec<String> {
    let bullet = regex!(r"^\s*(?:[-*+]\s+|[•・◦]\s*)");
    let has_bullets = section.lines().any(|line| bullet.is_match(line));
    let mut all = vec![String::new()];
    for line in section.lines().map(|line| if line == FENCE { "" } else { line }) {
        let goes_on = regex!(r"^(?: |[),.]|[a-z]{3,} )").is_match(line)
            || all.last().is_some_and(|last| last.ends_with("( "));
        let is_item = lines == Lines::Items && !has_bullets && !goes_on;
        if line.trim().is_empty() && !line.starts_with(' ') || bullet.is_match(line) || is_item {
            all.push(String::new());
        }
        all.iter_mut()
            .rev()
            .take(1)
            .for_each(|last| last.extend([&*bullet.replace(line, ""), " "]));
    }
    all
}
