//! Finds the lines that are valid as they stand, but that their author may have meant otherwise.

use super::lex::{Lexeme, Token};
use super::line::{Line, Statement};
use super::terms::{Term, TermKind};
use crate::spec::model::{Comparison, NameId, ROOT, Spec};

/// Statements give these names to strings more often than to numbers.
const STRING_NAMES: [&str; 6] = ["s", "t", "w", "str", "word", "row"];

impl Spec {
    pub(super) fn find_ambiguities(&mut self, lines: &[Line]) {
        let of_line = |line: &Line| {
            [
                self.whole_with_decimals(line),
                self.ignored_range(line),
                self.doubtful_subscript(line),
            ]
        };
        let of_lines = lines.iter().flat_map(of_line).flatten();
        let found: Vec<String> = self.numbers_in_bars(lines).into_iter().chain(of_lines).collect();
        self.ambiguities.extend(found);
    }

    fn names_in(&self, line: &Line) -> Vec<NameId> {
        let named = |lexeme: &Lexeme| {
            if let Token::Name(text) = &lexeme.token { self.occurrences(text) } else { Vec::new() }
        };
        line.lexemes.iter().flat_map(named).collect()
    }

    /// `|s|` is a length only if `s` has letters, and otherwise an absolute value.
    fn numbers_in_bars(&self, lines: &[Line]) -> Vec<String> {
        let (mut suspects, mut plain) = (Vec::new(), Vec::new());
        for statement in lines.iter().flat_map(|line| &line.statements) {
            match statement {
                Statement::Compares(left, comparison, right) => {
                    let is_equal = *comparison == Comparison::Equal;
                    for (side, has_least) in
                        [(left, is_equal), (right, is_equal || left.names().is_empty())]
                    {
                        each_name(side, false, &mut |text, is_in_bars| {
                            let stem =
                                text.trim_end_matches(|c: char| !c.is_alphabetic()).to_lowercase();
                            let is_like_a_length = has_least || STRING_NAMES.contains(&&*stem);
                            suspects.extend(
                                self.occurrences(text)
                                    .into_iter()
                                    .filter(|_| is_in_bars && is_like_a_length),
                            );
                            plain
                                .extend(self.occurrences(text).into_iter().filter(|_| !is_in_bars));
                        });
                    }
                }
                Statement::Declares(name, ..) => plain.extend(self.occurrences(&name.text())),
                _ => {}
            }
        }
        let numbers = self
            .tokens()
            .filter(|(id, name)| name.is_number() && suspects.contains(id) && !plain.contains(id));
        numbers.map(|(_, name)| {
            format!("|{0}| is read as the absolute value of a number; if {0} is a string, give its letters, as in {0} in [a-z], and otherwise write abs({0})", name.text)
        }).collect()
    }

    /// `0.5 <= r <= 10` leaves `r` a whole number.
    fn whole_with_decimals(&self, line: &Line) -> Option<String> {
        let (all, names) = (&line.lexemes, self.names_in(line));
        let is_factor = |at: usize| {
            all[at.saturating_sub(1)].token.is("*")
                || all[at + 1].token.is("*")
                || matches!(all[at + 1].token, Token::Name(_))
        };
        let has_decimals = |at: usize| match all[at].token {
            Token::Number(digits, decimals) if !is_factor(at) => {
                digits < 0
                    || decimals > 0
                    || (all[at].text.contains('.') && !all[at].text.contains(['e', 'E']))
            }
            Token::Symbol("^") => all[at + 1..]
                .iter()
                .find(|it| !it.token.is("{") && !it.token.is("("))
                .is_some_and(|it| it.token.is("-")),
            _ => false,
        };
        let name = &self.names
            [*names.iter().find(|&&id| self.names[id].is_number() && !self.is_count(id))?]
        .text;
        ((0..all.len() - 1).any(has_decimals) && names.iter().all(|&id| self.names[id].decimals == 0)).then(|| {
            format!("{name} is read as a whole number, though {} has decimals; for a real number, add a line such as decimals({name}) <= 6", line.source.text)
        })
    }

    /// `a_N` is every element if the count is `n`, and `s_1` is a letter of each string and no string.
    fn doubtful_subscript(&self, line: &Line) -> Option<String> {
        line.lexemes.iter().find_map(|lexeme| {
            let Token::Name(text) = &lexeme.token else { return None };
            let (stem, end) = text.rsplit_once('_')?;
            let id = *self.occurrences(stem).first()?;
            let own = &self.scopes[self.names[id].scope];
            if self.occurrences(text).contains(&id) {
                let is_like_a_count = ["n", "m", "q"].contains(&end) || end.starts_with(char::is_uppercase);
                let last = if self.names[id].scope == ROOT { "1" } else { &self.names[own.count].text };
                return is_like_a_count.then(|| format!("{text} is read as every {stem}, since the layout has no {end}; for one element, write {stem}[{last}]"));
            }
            let rows = if self.names[id].is_word() { self.names[id].scope } else { own.parent };
            let is_of_each_row = rows != ROOT && !self.holds_tests(rows) && self.subscripted(text, lexeme.place)?.1.len() == 1;
            is_of_each_row.then(|| format!("{text} is read as place {end} of every row; if that is meant, write {stem}[{end}], and for one cell {stem}[1][{end}]"))
        })
    }

    fn is_count(&self, name: NameId) -> bool {
        self.scopes.iter().any(|scope| scope.length.names().contains(&name))
    }

    /// `(2 <= i <= n)` is ignored, which is right only if it covers every element.
    fn ignored_range(&self, line: &Line) -> Option<String> {
        let names = self.names_in(line);
        let is_around =
            |scope: usize| names.iter().any(|&id| self.is_within(self.names[id].scope, scope));
        let scopes = (ROOT + 1..self.scopes.len()).filter(|&scope| is_around(scope));
        let mut counts: Vec<String> = scopes
            .map(|scope| self.names[self.scopes[scope].count].text.replace(['(', ')'], ""))
            .collect();
        if names.iter().any(|&id| self.names[id].is_word()) {
            counts.extend(
                self.tokens().flat_map(|(_, name)| [name.text.clone(), format!("|{}|", name.text)]),
            );
        }
        let covers = |part: &str, count: &str| {
            let above = count.strip_suffix("-1").map_or(format!("{count}+1"), str::to_owned);
            [
                format!("1<=i<={count}"),
                format!("0<=i<{count}"),
                format!("0<=i<={count}-1"),
                format!("1<=i<{above}"),
                format!("2<=i<={above}"),
                format!("0<=i<={}", count.strip_suffix("+1").unwrap_or_default()),
            ]
            .iter()
            .any(|whole| whole == part)
        };
        let is_whole = |range: &String| {
            counts.iter().any(|count| covers(&range.to_lowercase(), &count.to_lowercase()))
        };
        (!line.index_ranges.iter().all(is_whole)).then(|| {
            format!("the range of the index in {} is ignored, so the constraint holds for every element; for one element write a[1], and for only some use a --validator", line.source.text)
        })
    }
}

/// Visits each name of a term, and says whether it stands alone between bars.
fn each_name(term: &Term, is_in_bars: bool, visit: &mut dyn FnMut(&str, bool)) {
    match &term.kind {
        TermKind::Name(text) | TermKind::Element(text, _) => visit(text, is_in_bars),
        TermKind::Call(function, arguments) => {
            arguments.iter().for_each(|it| each_name(it, function == "|", visit))
        }
        TermKind::Binary(_, sides) => {
            [&sides.0, &sides.1].into_iter().for_each(|it| each_name(it, false, visit))
        }
        TermKind::Number(..) | TermKind::Quoted(_) => {}
    }
}
