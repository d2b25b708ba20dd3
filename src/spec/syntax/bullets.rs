//! Takes the bullets off a pasted list of constraints. A dash may be a minus sign instead.

use super::lex::{Lexeme, Token};

/// Returns a warning if a dash could have been either.
pub(super) fn drop_bullets(lines: &mut [&[Lexeme]]) -> Option<String> {
    let is_one_line = lines.iter().all(|line| line[0].place.line == lines[0][0].place.line);
    let starts_a_line = |at: &usize| {
        is_one_line || *at == 0 || lines[at - 1][0].place.line != lines[*at][0].place.line
    };
    let starts: Vec<&[Lexeme]> =
        (0..lines.len()).filter(starts_a_line).map(|at| lines[at]).collect();
    let doubtful: Vec<&[Lexeme]> =
        lines.iter().copied().filter(|it| has_dash(it) && !is_surely_bulleted(it)).collect();
    let dashes = starts.iter().filter(|line| has_dash(line)).count();
    // Lines such as `s in [a-z]` are added to a pasted list by hand.
    let is_unlisted_bound = |line: &&[Lexeme]| {
        !has_dash(line) && (matches!(line[0].token, Token::Number(..)) || line[0].token.is("-"))
    };
    let is_list = dashes == starts.len() || (dashes > 1 && !starts.iter().any(is_unlisted_bound));
    let warning = doubtful.first().filter(|_| dashes < starts.len().max(2)).map(|line| {
        let (number, text) = (line[0].place.line, line[1].text.trim());
        match is_list {
            true => format!("the dash on line {number} is read as a bullet; for a minus sign, write -{text} with no space"),
            false => format!("the dash on line {number} is read as a minus sign; if it is a bullet, delete it, and otherwise write -{text} with no space"),
        }
    });
    for line in lines {
        let length = match (&line[0].token, &line[1].token) {
            (Token::Symbol("*"), _) => 1,
            (Token::Number(_, 0), Token::Symbol("." | ")"))
                if line.len() > 3 && !line[2].token.is(".") =>
            {
                2
            }
            _ => usize::from(has_dash(line) && (is_list || is_surely_bulleted(line))),
        };
        *line = &line[length..];
    }
    warning
}

/// Whether it starts with a dash and a space, and is not as plainly a range as `- 5 <= x <= 5`.
fn has_dash(line: &[Lexeme]) -> bool {
    let mut sides = line[1..line.len() - 1]
        .split(Lexeme::is_comparison)
        .map(|side| side.iter().map(|it| &it.token));
    let is_mirrored = sides.next().zip(sides.next_back()).is_some_and(|(low, high)| low.eq(high));
    ["-", "–"].contains(&line[0].text.trim())
        && line[1].text.starts_with(char::is_whitespace)
        && !is_mirrored
}

/// Whether what follows the dash is something that no minus sign stands before.
fn is_surely_bulleted(line: &[Lexeme]) -> bool {
    line[1].text.trim_start().starts_with(['$', '`', '-', '−'])
        || line[1].text.trim_start().starts_with("\\(")
        || !line.iter().any(Lexeme::is_comparison)
}
