//! Finds where a sample's answer ends in copied text, in which nothing marks that.

use crate::statement::pattern::regex;
use crate::statement::text::plain_characters;

/// A formula that was copied with a symbol to a line has at most this many lines.
const LONGEST_COPY: usize = 80;

/// The index of the first line that is not of the answer, but of its explanation or the page's
/// footer. `task` may quote words that are part of an answer.
pub(super) fn start(lines: &[&str], task: &str) -> usize {
    let is_quoted = |line: &str| {
        let words = regex!(r"^Case #?\d+:|[\d\s.]+$").replace_all(line, "");
        !line.ends_with(' ')
            && !regex!(r"(?i)print|output").is_match(line)
            && task.contains(words.trim())
    };
    let is_sentence =
        |line: &&str| regex!(r"^[A-Z](?:[a-z]+,? ){3}.*\.$").is_match(line) && !is_quoted(line);
    if lines.first().is_some_and(is_sentence) {
        return 0;
    }
    let ends = |&at: &usize| {
        has_exponent_or_subscript(&lines[at..])
            || has_new_signs(&lines[..=at])
            || (is_prose(lines[at], lines[0]) && !is_quoted(lines[at]))
    };
    let Some(end) = (1..lines.len()).find(ends) else { return lines.len() };
    (end.saturating_sub(LONGEST_COPY).max(1)..end)
        .find(|&at| starts_copy(&lines[at..], end - at))
        .unwrap_or(end)
}

fn is_prose(line: &str, first: &str) -> bool {
    let sentence = regex!(
        r"[A-Za-z]{2,},? .*[a-z]{2}.*[.:!]\s*$|(?:[A-Za-z][a-z]+\b.*? ){5}|^(?:[A-Z][a-z]+|\S+ [a-z]{2,})\b.*[ (]$"
    );
    let words = [regex!(r"[A-Za-z][a-z]{2,}\W+[A-Za-z][a-z]{2}"), regex!(r"^[A-Z][a-z]{3,}$")];
    !line.is_ascii()
        || sentence.is_match(line)
        || words.iter().any(|kind| kind.is_match(line) && !kind.is_match(first))
}

/// Whether the last line has a sign of arithmetic that none before it has, and is no row of a grid.
fn has_new_signs(lines: &[&str]) -> bool {
    let [earlier @ .., last] = lines else { return false };
    let is_row = last.len() > 1 && earlier.last().is_some_and(|before| before.len() == last.len());
    let is_new =
        |sign: char| "=(,+<".contains(sign) && earlier.iter().all(|line| !line.contains(sign));
    !is_row && !regex!(r"\de\+\d").is_match(last) && last.contains(is_new)
}

/// Whether an exponent or a subscript follows, on a line of its own.
fn has_exponent_or_subscript(lines: &[&str]) -> bool {
    matches!(lines, [base, script, rest, ..] if base.ends_with(' ') && !script.contains(' ') && rest.starts_with([' ', '\u{200B}']))
}

/// Whether `least` or more lines are the symbols of a formula that then comes again.
fn starts_copy(lines: &[&str], least: usize) -> bool {
    let lines = &lines[..lines.len().min(2 * LONGEST_COPY)];
    let squashed = |lines: &[&str]| plain_characters(&lines.concat()).replace(' ', "");
    let symbols = lines.iter().take_while(|line| !line.is_empty() && !line.contains(' ')).count();
    (least..=symbols).any(|count| squashed(&lines[count..]).starts_with(&squashed(&lines[..count])))
}
