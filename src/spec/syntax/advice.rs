//! Recognises the habits of programming languages and of prose in a line that was refused, and says
//! what to write instead. It looks only at refused descriptions, so it reserves no word.

use super::unicode::plain;
use crate::spec::model::LocatedError;

#[rustfmt::skip]
const TYPES: [&str; 19] = [
    "int", "long", "ll", "unsigned", "short", "integer", "int64_t", "i32", "i64", "u64", "usize", "vector", "array",
    "string", "str", "char", "double", "float", "real",
];

/// A part of a constraint, and the advice for it.
const SPELLINGS: [(&[&str], &str); 8] = [
    (
        &[".size", ".len", "strlen(", "size(", "length("],
        "write the length of a string as len(s), and of an array as its count",
    ),
    (
        &["||", " or "],
        "a constraint has no `or`; write x != 0 for a gap, x in {1, 5} for a list, or use a --validator",
    ),
    (&["<<", "pow("], "write a power with ^, as in 2^30"),
    (&["//", "/*"], "a comment starts with #, and / alone divides and rounds down"),
    (&["<>"], "write != for numbers that differ"),
    (&["sum_", "∑_"], "write a total as sum(a), with no range of indexes"),
    (
        &["0LL", "1LL", "8LL", "9LL", "0ll", "1ll", "8ll", "9ll"],
        "a number has no suffix; write it as in 10^18",
    ),
    (
        &["...", "…", "⋯", "dots"],
        "write a alone for all of its elements, as in 1 <= a <= 100, sum(a) for their total, and sorted(a) or increasing(a) for a rising order",
    ),
];

/// A word of a sentence, and the constraint that says the same.
const PHRASES: [(&[&str], &str); 12] = [
    (&["permutation"], "permutation(p)"),
    (&["distinct", "different", "unique"], "distinct(a)"),
    (&["sorted", "increasing", "decreasing", "ascending"], "sorted(a) or increasing(a)"),
    (&["tree"], "tree(u, v)"),
    (&["connected"], "connected(u, v)"),
    (&["simple", "loops"], "simple(u, v)"),
    (&["sum", "total"], "sum(n) <= 2e5"),
    (&["even", "odd", "divisible", "multiple"], "n % 2 == 0"),
    (&["prime"], "prime(p)"),
    (&["uppercase"], "s in [A-Z]; len(s) == n"),
    (&["string", "lowercase", "letters", "characters", "consists"], "s in [a-z]; len(s) == n"),
    (&["real", "decimal", "decimals"], "decimals(x) <= 6"),
];

/// The error, with better advice if its line shows a known habit.
pub(super) fn with_true_cause(error: LocatedError, text: &str) -> LocatedError {
    let text: String = crate::encoding::text(text.as_bytes()).chars().map(plain).collect();
    let place = error.place();
    let earlier: usize = text.split_inclusive('\n').take(place.line - 1).map(str::len).sum();
    let mut columns = text[earlier..].char_indices();
    let (before, after) =
        text.split_at(columns.nth(place.column - 1).map_or(text.len(), |(at, _)| earlier + at));
    let start = before.rfind(['\n', ';']).map_or(0, |at| at + 1);
    let line =
        text[start..before.len() + after.find(['\n', ';', '#']).unwrap_or(after.len())].trim();
    let has_where = |text: &str| {
        let mut code = text.lines().flat_map(|line| line.split('#').next()).flat_map(words);
        code.any(|word| {
            word.eq_ignore_ascii_case("where") || word.eq_ignore_ascii_case("constraints")
        })
    };
    let advice = if !has_where(before) {
        let is_constrained = |word: &str| {
            let later = after.split_once("where").map_or("", |(_, later)| later);
            words(later).contains(&word)
        };
        for_layout(line, &is_constrained)
    } else if error.message().starts_with("expected")
        || ["no meaning", "unknown", "sum_"].iter().any(|it| error.message().contains(it))
    {
        for_constraint(line)
    } else {
        None
    };
    advice.map_or(error, |advice| place.error(advice))
}

fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect()
}

/// A word that `is_constrained` is a name of the user's, whatever else it may look like.
fn for_layout(line: &str, is_constrained: &dyn Fn(&str) -> bool) -> Option<String> {
    let words = words(line);
    let find = |wanted: &[&str]| {
        words.iter().copied().find(|word| wanted.contains(word) && !is_constrained(word))
    };
    let is_capital = |word: &&&str| {
        ["repeat", "choose"].iter().any(|it| word.eq_ignore_ascii_case(it) && *word != it)
    };
    let bracket = line.split_once('[').map_or("", |(_, rest)| rest);
    let is_no_length = bracket.contains("..")
        || bracket.contains(':')
        || bracket.starts_with(']')
        || (bracket.starts_with("i]") && !is_constrained("i"));
    Some(
        if find(&["for", "foreach", "rep", "loop", "times"]).is_some()
            || (words.contains(&"repeat") && line.contains(':') && !line.contains('"'))
        {
            "write a loop as repeat n { u v }, with the row's number as repeat n as i { u v }, and n numbers on one line as a[n]".to_owned()
        } else if find(&["while"]).is_some() {
            "write rows with no count as repeat until end { a b }, or as repeat until \"0 0\" { a b }".to_owned()
        } else if find(&["cin", "scanf", "input", "read", "readline"]).is_some()
            && line.contains(['(', '>'])
        {
            "the layout is no code; write only the names, one line of the input to a line, as in `n m; a[n]`".to_owned()
        } else if let Some(word) = find(&TYPES).filter(|_| words.len() > 1) {
            format!(
                "the layout has no types; delete `{word}`, and write an array as a[n]. A name is a whole number, unless a constraint such as s in [a-z] or decimals(x) <= 6 says otherwise"
            )
        } else if let Some(word) = words.iter().find(is_capital) {
            format!("keywords are in lower case; write {}", word.to_lowercase())
        } else if line.contains('(') && line.contains(['<', '≤']) {
            "constraints come after the layout; write the names alone, then a line `where`, and then the constraints".to_owned()
        } else if words.len() == 1 && find(&["Input", "input", "INPUT"]).is_some() {
            "a description has no heading; delete this line, and start with the first line of the input".to_owned()
        } else if is_no_length {
            "write an array with its length alone, as in a[n]".to_owned()
        } else if line.starts_with("//") || line.contains(" //") {
            "a comment starts with #".to_owned()
        } else if line.contains("...")
            || line.contains(['…', '⋯', '⋮'])
            || line.contains("dots")
            || line == ":"
        {
            "write an array as a[n], and rows as repeat n { u v }, with no dots".to_owned()
        } else {
            return None;
        },
    )
}

fn for_constraint(line: &str) -> Option<String> {
    let line = line.trim_start_matches(['-', '*', ' ']);
    let (words, has_comparison) = (words(line), line.contains(['<', '>', '≤', '≥']));
    let name = words.first().filter(|word| word.starts_with(char::is_alphabetic)).unwrap_or(&"n");
    let set = line
        .split_once(" in ")
        .or(line.split_once('∈'))
        .or(line.split_once([':', '=']))
        .map_or(line, |(_, set)| set)
        .trim();
    let inside = set.trim_start_matches("range").trim_matches(['(', ')', '[', ']']);
    let is_number =
        |text: &str| text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    if words.first() == Some(&"for") {
        return Some("a constraint holds for every element, so it needs no loop; write it as in 1 <= a <= 100".to_owned());
    } else if set.starts_with("range(") {
        let (low, high) = inside.split_once(',').unwrap_or(("0", inside));
        return Some(format!("write a range as {} <= {name} < {}", low.trim(), high.trim()));
    } else if let Some((low, high)) =
        inside.split_once("..").or(inside.split_once([',', '~'])).or(inside.split_once('-'))
        && is_number(low)
        && !has_comparison
        && !high.contains(',')
        && (line.contains(" in ") || !inside.contains([',', '-']))
    {
        return Some(as_range(name, low, high));
    } else if line.contains(" in ")
        && words.len() <= 6
        && words.get(1) == Some(&"in")
        && !set.starts_with('{')
    {
        let letters: String =
            set.replace("..", "-").chars().filter(|c| !"\"'[]()+* ".contains(*c)).collect();
        let letters = if letters.len() > 4 && !letters.contains('-') { "a-z" } else { &letters };
        return Some(format!(
            "write the letters of a string in square brackets, as in {name} in [{letters}], and its length as in 1 <= len({name}) <= 100"
        ));
    }
    let spelled = SPELLINGS.iter().find(|(parts, _)| parts.iter().any(|part| line.contains(part)));
    let is_prose = words
        .iter()
        .any(|word| ["is", "are", "has", "of", "consists", "does", "form", "forms"].contains(word));
    let phrase = PHRASES
        .iter()
        .find(|(keys, _)| words.iter().any(|word| keys.contains(&&*word.to_lowercase())));
    let example = phrase.map_or("1 <= n <= 100", |(_, example)| example);
    let for_prose = format!(
        "sentences are not read; write a constraint such as {example}, or start the line with # to make it a comment"
    );
    is_prose.then_some(for_prose).or(spelled.map(|(_, advice)| advice.to_string()))
}

pub(super) fn as_range(name: &str, low: &str, high: &str) -> String {
    format!(
        "write a range of numbers as {} <= {name} <= {}",
        low.trim(),
        high.trim_start_matches(['.', '=']).trim()
    )
}
