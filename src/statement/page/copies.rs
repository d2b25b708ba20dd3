//! Undoes what a browser does to the formulas of a page that is copied.
//!
//! It may put each formula on the clipboard two or three times: as MathML, often with a symbol to a
//! line, as TeX, and as it is drawn. It breaks the line around an exponent or a subscript.

use crate::statement::pattern::regex;
use crate::statement::text::marks::{FENCE, MATH};
use crate::statement::text::{plain_characters, symbol_of};
use std::ops::Range;

const LONGEST_FORMULA: usize = 120;

/// The text with one copy of each formula. Without signs of copies, only the lines are joined.
pub(super) fn single_copies(text: &str, copies: usize) -> String {
    let text = with_scripts(text);
    let symbols = symbols(&text);
    let (mut result, mut done, mut at) = (String::new(), 0, 0);
    while at < symbols.len() && copies > 1 {
        let length = [3, 2]
            .into_iter()
            .filter(|&count| count <= copies)
            .find_map(|count| Some((repeated_at(&text, &symbols, at, count)?, count)));
        let Some((length, count)) = length else {
            at += 1;
            continue;
        };
        let spans: Vec<Range<usize>> =
            symbols[at..at + length * count].chunks(length).map(|copy| span(&text, copy)).collect();
        let before = &text[done..spans[0].start.max(done)];
        // A formula starts a line of its own, which is no line of the page if words lead up to it.
        result += before
            .strip_suffix('\n')
            .filter(|rest| rest.ends_with([' ', '(']) && !rest.ends_with("  "))
            .unwrap_or(before);
        let copies = spans.iter().map(|span| &text[span.clone()]);
        let best = copies.rev().max_by_key(|copy| {
            (copy.contains('\\'), copy.contains(['^', '_']), !copy.contains('\n'))
        });
        result += &best.unwrap_or_default().replace('\n', " ");
        done = spans[count - 1].end;
        at += length * count;
    }
    joined_lines(&(result + &text[done..]))
}

/// MathJax breaks the line after each formula, so the rest of it starts with a space or a stop.
fn joined_lines(text: &str) -> String {
    if text.contains(FENCE) {
        return text.to_owned();
    }
    regex!(r#"([^\n])\n( [^\s:*•-]| -[^ ]|[),;"”»]|\.(?:\s|$))"#)
        .replace_all(text, "$1$2")
        .into_owned()
}

/// How many times the page has each formula. Those with a comparison tell best, if there are any.
pub(super) fn count_copies(text: &str) -> usize {
    let has_mathml = regex!(r"(?m)^[\u{1D434}-\u{1D467}ℎ]$").is_match(text);
    let text = with_scripts(text);
    let symbols = symbols(&text);
    let compares = |all: &[Symbol]| all.iter().any(|symbol| "≤<=".contains(symbol.character));
    let has_comparison = compares(&symbols) || text.contains([MATH, '$']);
    let is_repeated = |count: &usize| {
        (0..symbols.len()).any(|at| {
            repeated_at(&text, &symbols, at, *count).is_some_and(|length| {
                let is_letter = length == 1 && symbols[at].character.is_alphabetic();
                (length > 2 && compares(&symbols[at..at + length]))
                    || (is_letter && (!has_comparison || has_mathml && *count == 2))
            })
        })
    };
    [3, 2].into_iter().find(is_repeated).unwrap_or(1)
}

/// KaTeX puts what is raised or lowered on a line of its own. A zero-width space follows if
/// something is lowered, and the lower part comes first.
fn with_scripts(text: &str) -> String {
    let rewrites = [
        (regex!(r"([\w)∣|]) \n([^\s]+)\n([^\s]+)\n\u{200B}\n "), "${1}_{$2}^{$3}"),
        (regex!(r"∑ \n([^\s]+)\n([^\s]+)\n\u{200B}\n "), "∑_{$1}^{$2}"),
        (regex!(r" \n([^\s]+)\n([^\s]+)\n\u{200B}\n "), "\\frac{$2}{$1}"),
        (regex!(r" \n([^\s\u{200B}]+) \n([^\s]+)\n\u{200B}\n \n\u{200B}\n "), "_{${1}_{$2}}"),
        (regex!(r" \n([^\s\u{200B}]+) \n([^\s]+)\n (\S*)\n\u{200B}\n "), "_{$1^{$2}$3}"),
        (regex!(r" \n([^\s\u{200B}]+)\n\u{200B}\n "), "_{$1}"),
        (regex!(r" \n′\n "), "'"),
        (regex!(r"\n′"), "'"),
        (regex!(r"([\w)}]) \n([\w−+,]+)\n "), "$1^{$2}"),
        (regex!(r"(?m)^\.(?:\n\.)+$"), "…"),
    ];
    let text = rewrites
        .iter()
        .fold(text.to_owned(), |text, (from, to)| from.replace_all(&text, *to).into_owned());
    plain_characters(&text)
}

/// A character that all copies of a formula have, which spaces and TeX's markup are not.
struct Symbol {
    character: char,
    span: Range<usize>,
}

fn symbols(text: &str) -> Vec<Symbol> {
    let symbol = |piece: regex_lite::Match| {
        let character = match piece.as_str().strip_prefix('\\') {
            Some(command) => symbol_of(command).filter(|it| !"{}".contains(*it))?,
            None => piece.as_str().chars().next()?,
        };
        Some(Symbol { character, span: piece.range() })
    };
    // The names of functions are letters in every copy.
    let pieces = regex!(r"(\\)(?:min|max)|\\[a-zA-Z]+|\\.|[^\s_^{}]");
    let mut all = Vec::new();
    let mut at = 0;
    while let Some(found) = pieces.captures_at(text, at) {
        let Some(piece) = found.get(1).or(found.get(0)) else { break };
        all.extend(symbol(piece));
        at = piece.end();
    }
    all
}

/// The length of the shortest formula that stands `count` times at `start`, as whole words.
fn repeated_at(text: &str, symbols: &[Symbol], start: usize, count: usize) -> Option<usize> {
    let is_border =
        |at: usize| match (at.checked_sub(1).map(|before| &symbols[before]), symbols.get(at)) {
            (Some(before), Some(after)) => {
                let between = &text[before.span.end..after.span.start];
                !between.starts_with(['_', '^'])
                    && (!between.is_empty()
                        || !before.character.is_alphanumeric()
                        || !after.character.is_alphanumeric())
            }
            _ => true,
        };
    is_border(start).then_some(())?;
    (1..=LONGEST_FORMULA.min((symbols.len() - start) / count)).find(|&length| {
        let all = &symbols[start..start + length * count];
        all.iter().zip(&all[length..]).all(|(a, b)| a.character == b.character)
            && all.iter().any(|symbol| {
                symbol.character.is_alphanumeric() || "…:≤<=".contains(symbol.character)
            })
            && is_border(start + length * count)
    })
}

/// Where one copy stands, with the markup at its two ends.
fn span(text: &str, copy: &[Symbol]) -> Range<usize> {
    let (start, end) = (copy[0].span.start, copy[copy.len() - 1].span.end);
    let open =
        text[start..end].matches('{').count().saturating_sub(text[start..end].matches('}').count());
    start..end + text[end..].bytes().take(open).take_while(|&byte| byte == b'}').count()
}
