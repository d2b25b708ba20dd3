//! Reads what follows `in`: the letters of a string, or a list of tokens.

use super::advice::as_range;
use crate::spec::model::{Parsed, Place};

/// The letters of a class such as `a-z`, sorted and without repeats.
pub(super) fn letters(name: &str, class: &str, place: Place) -> Parsed<Vec<u8>> {
    let is_number = |text: &str| {
        text.trim().trim_start_matches(['-', '−']).starts_with(|c: char| c.is_ascii_digit())
    };
    let is_bound = |text: &str| {
        is_number(text) || text.trim().chars().all(char::is_alphabetic) && !text.is_empty()
    };
    // `[0-9]` and `[1-9a-f]` are letters, but `[1-100]` and `[1-n]` are meant as numbers.
    let is_dashed_range = class.split_once('-').is_some_and(|(low, high)| {
        let is_long_number = high.len() > 1
            && is_number(high)
            && high.bytes().all(|it| b"0123456789^e*".contains(&it));
        low.parse::<u64>().is_ok()
            && (is_long_number
                || (low == "1" && high.len() == 1 && !is_number(high) && is_bound(high)))
    });
    let ends = class
        .split_once("..")
        .or(class.split_once(','))
        .or(class.split_once('-').filter(|_| is_dashed_range));
    if let Some((low, high)) =
        ends.filter(|(low, high)| is_number(low) && is_bound(high.trim_start_matches('.')))
    {
        return place.fail(format!(
            "{}; square brackets after `in` hold the letters of a string, as in [a-z]",
            as_range(name, low, high)
        ));
    } else if class.split_once("..").is_some_and(|(low, high)| is_bound(low) && is_bound(high))
        || class.contains("'-'")
        || class.contains("\"-\"")
    {
        return place.fail(format!(
            "write a range of letters with a dash and no quotes, as in {name} in [a-z]"
        ));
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
    let is_plain = |text: &str| !text.is_empty() && text.chars().all(char::is_alphanumeric);
    let ends =
        set.split_once("..").or(set.split_once('-')).map(|(low, high)| (low.trim(), high.trim()));
    if let Some((low, high)) = ends.filter(|(low, high)| is_plain(low) && is_plain(high)) {
        return place.fail(match low.starts_with(char::is_alphabetic) {
            true => format!("braces list whole tokens; for a string of these letters, write {name} in [{low}-{high}]"),
            false => as_range(name, low, high),
        });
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
