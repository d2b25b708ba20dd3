//! Reads what follows `in`: the letters of a string, or a list of tokens.

use super::advice::as_range;
use super::lex::{Lexeme, Token};
use crate::spec::model::{LocatedError, Parsed, Place};

fn is_number(text: &str) -> bool {
    text.trim().starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '−')
}

fn is_plain(text: &str) -> bool {
    !text.trim().is_empty() && text.trim().chars().all(char::is_alphanumeric)
}

/// The advice for each set that has a meaning, but looks like a range or a list in another notation.
pub(super) fn doubtful_sets(constraints: &[Lexeme]) -> Vec<LocatedError> {
    let doubt = |three: &[Lexeme]| {
        let (advice, reading) = match (&three[0].token, &three[2].token) {
            (Token::Name(name), Token::Letters(class)) => {
                (advice_for_class(name, class)?, "a string of exactly these characters")
            }
            (Token::Name(name), Token::Words(set)) => (advice_for_list(name, set)?, "one token"),
            _ => return None,
        };
        let written = three[2].text.trim();
        Some(three[2].place.error(format!("{advice}; {written} is read as {reading}")))
    };
    constraints.windows(3).filter_map(doubt).collect()
}

fn as_letters(name: &str, set: &str) -> String {
    let class = set.replace("..", "-").replace([',', ' ', '\'', '"'], "");
    format!("write the letters of a string as {name} in [{class}]")
}

fn advice_for_class(name: &str, class: &str) -> Option<String> {
    // `[0-9]` and `[0-9a]` are letters, but `[1-100]` and `[1-n]` are meant as numbers.
    let is_limit = |end: &str| {
        end.starts_with("10") || end.starts_with("1e") || (end.len() == 1 && !is_number(end))
    };
    let dashed = class.split_once('-').filter(|(_, high)| is_limit(high));
    let ends = class.split_once("..").or(class.split_once(',')).or(dashed);
    let is_range = |(low, high): &(&str, &str)| {
        low.trim().parse::<i64>().is_ok() && (is_number(high) || is_plain(high))
    };
    if let Some((low, high)) = ends.filter(is_range) {
        return Some(as_range(name, low, high));
    }
    let is_item =
        |item: &str| matches!(item.trim().trim_matches(['\'', '"']).as_bytes(), [_] | [_, b'-', _]);
    let is_list = class.contains(',') && class.split(',').all(is_item);
    let has_dots =
        class.split_once("..").is_some_and(|(low, high)| is_plain(low) && is_plain(high));
    (is_list || has_dots || class.contains("'-'")).then(|| as_letters(name, class))
}

fn advice_for_list(name: &str, set: &str) -> Option<String> {
    let (low, high) = set
        .split_once("..")
        .or(set.split_once('-'))
        .filter(|(low, high)| is_plain(low) && is_plain(high))?;
    if is_number(low) {
        return Some(as_range(name, low, high));
    }
    (low.trim().len() == 1).then(|| as_letters(name, set))
}

/// The letters of a class such as `a-z`, sorted and without repeats.
pub(super) fn letters(name: &str, class: &str, place: Place) -> Parsed<Vec<u8>> {
    if let Some((low, high)) =
        class.split_once(',').filter(|(low, high)| is_number(low) && is_number(high))
    {
        return place.fail(as_range(name, low, high));
    } else if !class.bytes().all(|byte| byte.is_ascii_graphic()) || class.is_empty() {
        return place.fail(
            "a string is one token of ASCII letters, with no spaces; write them as in [a-z] or [.#]",
        );
    }
    let (mut letters, mut rest) = (Vec::new(), class.as_bytes());
    while let Some(&first) = rest.first() {
        let (low, high, length) = match *rest {
            [b'\\', escaped, ..] => (escaped, escaped, 2),
            [low, b'-', high, ..] if low.is_ascii_alphanumeric() && low > high => {
                let (low, high) = (low as char, high as char);
                return place
                    .fail(format!("{low}-{high} is empty; turn it round, or put the - last"));
            }
            [low, b'-', high, ..]
                if low < high && (low.is_ascii_alphanumeric() || high - low > 60) =>
            {
                (low, high, 3)
            }
            _ => (first, first, 1),
        };
        letters.extend(low..=high);
        rest = &rest[length..];
    }
    letters.sort_unstable();
    letters.dedup();
    Ok(letters)
}

pub(super) fn words(name: &str, set: &str, place: Place) -> Parsed<Vec<String>> {
    if let Some((low, high)) =
        set.split_once("..").filter(|(low, high)| is_number(low) && is_plain(high))
    {
        return place.fail(as_range(name, low, high));
    }
    let mut words: Vec<String> = Vec::new();
    for word in set.split(',').map(|word| word.trim().trim_matches(['"', '\'', '“', '”'])) {
        if word.is_empty()
            || word.contains(char::is_whitespace)
            || ["...", "…", "⋯"].contains(&word)
            || (word.starts_with('\\') && word.ends_with("dots"))
        {
            return place.fail(format!("list every token, with commas between them, as in {{yes, no}}; for a range of numbers, write 1 <= {name} <= 100"));
        } else if !words.iter().any(|other| other == word) {
            words.push(word.to_owned());
        }
    }
    Ok(words)
}
