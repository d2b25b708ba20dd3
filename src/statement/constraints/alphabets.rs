//! The rules for the characters of a string, and for the values of a token.

use super::fact::Fact;
use super::reader::{Phrase, Reader};
use super::relations::token;
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Formula, Symbol};

pub(super) const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
pub(super) const UPPER: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
pub(super) const DIGITS: &str = "0123456789";

pub(super) fn read(reader: &mut Reader) {
    // A bracket after a literal says what it stands for.
    reader.rule(regex!(r"\( (?:[a-z]{2,} |a )+\)"), |reader, phrase| {
        regex!(r"(?:[QE]\d+|[#.*]) $")
            .is_match(&reader.rest[..phrase.span.start])
            .then(Vec::new)
            .filter(|_| !phrase.has("clusive"))
    });
    reader.rule(
        regex!(r"\b(?:binary|(?:regular |balanced |correct )?brackets?) (?:strings?|sequences?)"),
        |reader, phrase| {
            let letters = if phrase.has("binary") { "01" } else { "()" };
            let is_balanced = !phrase.has("binary") && !phrase.group(0)?.starts_with("bracket");
            let facts = |symbol: Symbol| {
                [
                    Some(Fact::Letters(symbol.clone(), letters.to_owned())),
                    is_balanced.then(|| Fact::Property("balanced", vec![symbol])),
                ]
            };
            Some(reader.strings(phrase)?.into_iter().flat_map(facts).flatten().collect())
        },
    );
    reader.rule(regex!(r"\b(?:(consists?|consisting|composed|comprised|made up|contain(?:s|ing)? only|only contains?)|is|are|equals?|each|abbreviated as) ((?:(?:only|solely|of|from|the|an?|either|one|equal|following|each|and|or|s|between|to|through|inclusive|both|all|lower|upper|case|lowercase|uppercase|small|capital|english|latin|alphabet|alphabetic|letters?|characters?|symbols?|digits?|decimal|zeroe?s|ones|~+|[QEV]\d+|[-—–:,/()#.*?+<>]) )+)"), |reader, phrase| {
        let is_of_characters = phrase.group(1).is_some() || regex!(r"\b(?:each|every|all|the) (?:of the )?(?:character|letter|symbol)s? |(?:characters|letters) (?:V\d+ )?, $").is_match(&reader.sentence.pattern[..phrase.span.start]);
        let is_count = regex!(r"[VE]\d+ $").is_match(&reader.rest[..phrase.span.end]) && regex!(r"^@ADJECTIVES(?:lines|rows|integers|numbers|parts|words)").is_match(&reader.rest[phrase.span.end..]);
        alphabet(reader, phrase, phrase.group(2).filter(|_| !is_count)?, is_of_characters)
    });
    reader.rule(regex!(r"\b(?:(?:lower|upper|case|lowercase|uppercase|small|capital|english|latin|alphabet|letters?|digits|and|or|of|the|-) )*(?:letters?|digits|alphabet|characters|strings?) (?:(?:[QE]\d+|[-—–:,()]|and|or|from|to) )*"), |reader, phrase| {
        alphabet(reader, phrase, phrase.group(0)?, !phrase.has("letter "))
    });
}

fn alphabet(
    reader: &Reader,
    phrase: &Phrase,
    words: &str,
    is_of_characters: bool,
) -> Option<Vec<Fact>> {
    let (before, after) = (&reader.rest[..phrase.span.start], &reader.rest[phrase.span.end..]);
    let is_narrowed = regex!(r"(?:first \S+|zero|nonzero) $").is_match(before)
        || regex!(r"^ ?(?:except|excluding|other than|but|first|non)\b").is_match(after);
    let named = reader.strings(phrase).filter(|_| !is_narrowed);
    let has_class = regex!(r"lower|upper|small|capital|digit|english|latin|zero").is_match(words);
    let symbols = if has_class || is_of_characters { named? } else { reader.symbols(phrase)? };
    let literals = literals(reader, words, reader.context.is_string(symbols.first()?))?;
    if !has_class && !is_of_characters {
        let is_list = literals.len() > 1 && regex!(r"\b(?:or|one of)\b").is_match(words);
        return is_list
            .then(|| symbols.into_iter().map(|it| Fact::OneOf(it, literals.clone())).collect());
    }
    let mut letters: String = literals.iter().all(|it| it.len() == 1).then(|| literals.concat())?;
    let (is_lower, is_upper) =
        (regex!(r"lower|small").is_match(words), regex!(r"upper|capital").is_match(words));
    let is_either = !is_lower && !is_upper && regex!(r"english|latin").is_match(words);
    for (class, is_named) in [
        (LOWER, is_lower || is_either),
        (UPPER, is_upper || is_either),
        (DIGITS, words.contains("digit")),
        ("01", words.contains("zero")),
    ] {
        // In "digits from 1 to 9", the literals say which of the class are meant.
        if is_named && !letters.contains(|letter| class.contains(letter)) {
            letters += class;
        }
    }
    (!letters.is_empty()).then_some(())?;
    let facts = |symbol: Symbol| {
        let is_row = reader.context.columns_of(&symbol).iter().any(|it| {
            it.variable.length.is_some() || it.tokens.iter().any(|token| token.len() > 1)
        });
        let one = Formula::comparing(symbol.length(), '=', Expr::number(1));
        [
            Some(Fact::Letters(symbol, letters.clone())),
            (!is_of_characters && !is_row).then_some(Fact::Relation(one)),
        ]
    };
    Some(symbols.into_iter().flat_map(facts).flatten().collect())
}

/// The tokens that some words list, with the ranges among them filled in. In copied text a literal
/// has no quotes, so for a string a letter or a sign may be one.
fn literals(reader: &Reader, words: &str, is_string: bool) -> Option<Vec<String>> {
    let (mut all, mut is_range) = (Vec::<String>::new(), false);
    let words: Vec<&str> = words.split_whitespace().collect();
    for (at, &word) in words.iter().enumerate() {
        let is_last = at + 1 == words.len();
        let items = match word {
            _ if word.starts_with(['Q', 'E', 'V']) => reader.sentence.formula(word)?.lists.concat(),
            "#" | "." | "*" | "?" | "+" | "<" | ">" if is_string => {
                vec![Expr::Code(word.to_owned())]
            }
            "-" | "—" | "–" | "to" | "through"
                if !all.is_empty() && words[at - 1].starts_with(['Q', 'E', 'V']) =>
            {
                vec![Expr::Dots]
            }
            "and" if words[..at].contains(&"between") => vec![Expr::Dots],
            _ => continue,
        };
        let ends = |item: Expr| match item {
            Expr::Binary('-', low, high) => vec![*low, Expr::Dots, *high],
            // A dot as the last literal and the full stop after it look like an ellipsis.
            Expr::Dots if is_last && word.starts_with('E') => vec![Expr::Code(".".to_owned())],
            other => vec![other],
        };
        for item in items.into_iter().flat_map(ends) {
            if item == Expr::Dots {
                is_range = true;
                continue;
            }
            let token = token(&item).filter(|_| is_string || item.is_constant())?;
            if std::mem::take(&mut is_range) {
                let (&[low], &[high]) = (all.last()?.as_bytes(), token.as_bytes()) else {
                    return None;
                };
                all.extend(
                    (low.saturating_add(1)..high).map(|letter| char::from(letter).to_string()),
                );
            }
            all.extend((!all.contains(&token)).then_some(token));
        }
    }
    Some(all)
}
