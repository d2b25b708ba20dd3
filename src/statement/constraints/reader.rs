//! Reads one sentence phrase by phrase, and decides whether anything of it is left.
//!
//! A phrase that has been read is blanked out of the sentence's pattern, so no other rule reads it again.

use super::fact::Fact;
use super::relations::{members, without_dots};
use crate::statement::layout::{Column, Columns};
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Sentence, Symbol};
use regex_lite::{Captures, Regex};
use std::ops::Range;

/// The words that add nothing to the phrases around them.
const FILLERS: &str = "( ) , . : ; - — a all also an and any are array as assume assumed be both can case cases character characters coordinates each \
    element elements every for given guaranteed has have here holds in inclusive inclusively input inputs integer integers integral is it it's its known letters may note number numbers \
    of only over respectively satisfies satisfy satisfying sequence string strings such test testcase testcases tests that the their them then these they this to valid value values version where which whole with word words you";

/// The words besides the fillers that may stand between a subject and what is said of it.
const LINKING_WORDS: [&str; 8] =
    ["length", "lengths", "long", "pairs", "consists", "consisting", "equal", "equals"];

/// What is known before any constraint is read.
pub(super) struct Context<'a> {
    pub(super) columns: &'a Columns,
    /// For each column, whether it is a string and not a number.
    pub(super) is_text: Vec<bool>,
}

pub(super) struct Reader<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) sentence: &'a Sentence,
    /// The sentence's pattern, with `~` in place of what has been read.
    pub(super) rest: String,
    /// What a sentence such as "Each is at most 9" is about.
    pub(super) last_introduced: &'a [String],
    pub(super) facts: Vec<Fact>,
}

/// A match of a rule's pattern.
pub(super) struct Phrase<'a> {
    pub(super) span: Range<usize>,
    captures: Captures<'a>,
}

impl Phrase<'_> {
    pub(super) fn group(&self, number: usize) -> Option<&str> {
        self.captures.get(number).map(|group| group.as_str().trim())
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.captures[0].contains(word)
    }
}

impl Context<'_> {
    pub(super) fn columns_of(&self, symbol: &Symbol) -> Vec<&Column> {
        self.columns
            .references(symbol)
            .iter()
            .map(|reference| &self.columns.all[reference.id])
            .collect()
    }

    /// `x_i` becomes `x_1` and `x_2`, if those are single variables.
    pub(super) fn spelled_out(&self, item: &Expr) -> Vec<Expr> {
        let columns = item.symbol().map(|symbol| self.columns_of(symbol)).unwrap_or_default();
        if columns.len() < 2
            || columns.iter().any(|column| column.dimensions() > 0 || column.form.is_some())
        {
            return vec![item.clone()];
        }
        columns.iter().map(|column| Expr::Symbol(column.symbol())).collect()
    }

    pub(super) fn strings(&self) -> impl Iterator<Item = &Column> {
        self.columns.all.iter().filter(|column| self.is_text[column.variable.id])
    }

    pub(super) fn is_string(&self, symbol: &Symbol) -> bool {
        self.columns_of(symbol).first().is_some_and(|column| self.is_text[column.variable.id])
    }

    /// Whether it has symbols, and all of them are variables of the input.
    pub(super) fn is_known(&self, expr: &Expr) -> bool {
        !expr.is_constant()
            && expr.symbols().iter().all(|symbol| !self.columns_of(symbol).is_empty())
    }
}

impl Reader<'_> {
    /// Blanks out each match for which `read` gives facts.
    pub(super) fn rule(
        &mut self,
        pattern: &Regex,
        read: impl Fn(&Reader, &Phrase) -> Option<Vec<Fact>>,
    ) {
        let before = self.rest.clone();
        for captures in pattern.captures_iter(&before) {
            let span = captures.get(0).map_or(0..0, |all| all.range());
            if let Some(facts) = read(self, &Phrase { span: span.clone(), captures }) {
                self.facts.extend(facts);
                let blank: String = before[span.clone()]
                    .bytes()
                    .map(|byte| if byte == b' ' { ' ' } else { '~' })
                    .collect();
                self.rest.replace_range(span, &blank);
            }
        }
    }

    pub(super) fn skip(&mut self, pattern: &Regex) {
        self.rule(pattern, |_, _| Some(Vec::new()));
    }

    pub(super) fn expr(&self, phrase: &Phrase, group: usize) -> Option<Expr> {
        self.sentence.expr(phrase.group(group)?).map(|expr| self.context.columns.respelled(&expr))
    }

    /// The items of a placeholder, if they are all about the input.
    pub(super) fn items(&self, placeholder: &str) -> Option<Vec<Expr>> {
        let list = self.sentence.formula(placeholder)?.lists.pop()?;
        let items = without_dots(
            &list.iter().map(|item| self.context.columns.respelled(item)).collect::<Vec<Expr>>(),
        );
        items.iter().all(|item| self.context.is_known(item)).then_some(items)
    }

    /// The variables that follow an adjective, as in "distinct integers a_1, …, a_n".
    pub(super) fn subject_after(&self, phrase: &Phrase) -> Option<Vec<Expr>> {
        let form = regex!(
            r"^(?:[~ ]|@ADJECTIVES|(?:integers?|numbers?|strings?|words?|characters?|letters?|digits?|values?|sequence|array) |[:—] )*([VR]\d+)"
        );
        let is_predicate = regex!(r"\b@IS(?:an? )?@ADJECTIVES$")
            .is_match(&self.rest[..phrase.span.start])
            && regex!(r"[VE]\d").is_match(&self.rest[..phrase.span.start]);
        let found = form
            .captures(&self.sentence.pattern[phrase.span.end..])
            .filter(|_| !is_predicate && !self.rest[..phrase.span.start].ends_with("number of "))?;
        let formula = self.sentence.formula(&found[1])?;
        let variables = |item: &&Expr| item.symbol().is_some() && self.context.is_known(item);
        let list = formula.lists.iter().find(|list| list.iter().any(|item| variables(&item)))?;
        Some(without_dots(list)).filter(|list| list.iter().all(|item| variables(&item)))
    }

    /// What a phrase is said of. Only words that add nothing may stand between the two.
    pub(super) fn subject(&self, phrase: &Phrase) -> Option<Vec<Expr>> {
        let before = &self.rest[..phrase.span.start];
        let placeholders: Vec<regex_lite::Match> = regex!(r"[VE]\d+").find_iter(before).collect();
        let is_count = |end: usize| {
            regex!(r"^ @ADJECTIVES(?:integers|numbers|lines|strings|words|points|pairs)")
                .is_match(&self.sentence.pattern[end..])
        };
        let found = placeholders
            .iter()
            .rev()
            .filter(|it| !is_count(it.end()))
            .find_map(|it| Some((self.items(it.as_str())?, it.range())));
        match found {
            Some((_, place)) if is_part_of_a_quantity(&self.sentence.pattern[..place.start]) => {
                None
            }
            Some((items, place)) => {
                let between = &before[place.end..];
                let clause = regex!(r"^.*(?:\b(?:which|each|all|its?|they|whose|and (?:has|is|are|have|contains))\b|[(,])").replace(between, "");
                (unknown_words(&clause)
                    .iter()
                    .all(|word| LINKING_WORDS.contains(word) || word.starts_with('R')))
                .then_some(items)
            }
            None if refers_back(before) => {
                let mut words = unknown_words(before);
                words.retain(|word| !word.starts_with("length"));
                let symbol = |base: &String| Expr::Symbol(Symbol::new(base, ""));
                Some(self.last_introduced.iter().map(symbol).collect())
                    .filter(|all: &Vec<Expr>| words.len() <= 1 && !all.is_empty())
            }
            None => None,
        }
    }

    /// The strings that a phrase is about. A sentence that names none is about the only one that
    /// there is, or says that it is about all.
    pub(super) fn strings(&self, phrase: &Phrase) -> Option<Vec<Symbol>> {
        let before = &self.rest[..phrase.span.start];
        let near = self
            .symbols(phrase)
            .filter(|all| all.iter().all(|symbol| self.context.is_string(symbol)));
        let all: Vec<Symbol> = self
            .context
            .strings()
            .map(|column| Symbol { subscripts: Vec::new(), ..column.symbol() })
            .collect();
        let is_of_all = all.len() == 1
            || (!all.is_empty()
                && regex!(r"^(?:\w+ ){0,5}(?:strings|words|lines|input) ").is_match(before)
                && !before.contains('V'));
        near.or(Some(all).filter(|_| {
            is_of_all
                && !regex!(
                    r"\b(?:if|not|no|(?:first|last) (?:\w+ )?(?:character|letter|digit)s?)\b"
                )
                .is_match(before)
        }))
    }

    /// The symbols that an adjective or a predicate is said of.
    pub(super) fn symbols(&self, phrase: &Phrase) -> Option<Vec<Symbol>> {
        let items = self.subject_after(phrase).or_else(|| self.subject(phrase))?;
        Some(items.iter().map(members).collect::<Option<Vec<_>>>()?.concat())
    }
}

/// Whether a sentence that starts with these words goes on about the variables before it.
fn refers_back(words: &str) -> bool {
    let words =
        regex!(r"^(?:[~ ,]|it is guaranteed that |it's guaranteed that )*").replace(words, "");
    regex!(r"^(?:each|every|all|these|its?|they|the (?:string|word|line|numbers|integers|values|elements|length))\b").is_match(&words)
        && !regex!(r"\b(?:answers?|results?)\b").is_match(&words)
}

/// Whether what follows these words is not itself the subject, as in "the product of all a_i".
fn is_part_of_a_quantity(before: &str) -> bool {
    let owner = regex!(r"\b(\w+) (?:of|between|among) (?:(?:all|the|each|any|two|adjacent|distinct|different|values?|elements?|numbers?|integers) )*$").captures(before);
    let is_transparent = regex!(
        r"^(?:lengths?|each|all|both|values?|elements?|characters?|letters?|digits|consists?|consisting|line|sequence|array|list|pairs?|permutation|coordinates)$"
    );
    owner.is_some_and(|owner| !is_transparent.is_match(&owner[1]))
        || regex!(r"\b(?:minimum|maximum|smallest|largest|average|median|some) (?:values? |elements? )?(?:of |among )?(?:all |the )*$").is_match(before)
}

/// The words and placeholders that are neither read nor fillers. Variables count as fillers.
pub(super) fn unknown_words(rest: &str) -> Vec<&str> {
    let is_filler = |word: &&str| {
        word.starts_with(['~', 'V']) || FILLERS.split(' ').any(|filler| filler == *word)
    };
    rest.split_whitespace().filter(|word| !is_filler(word)).collect()
}
