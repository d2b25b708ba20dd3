//! Tidies a sample that was copied from a web page or a PDF.
//!
//! Only what can hardly be data is removed. An oddity that may be data is kept, and can be named
//! if a program fails on it.

use crate::encoding;
use std::fmt;

/// The words of the headings that judges put above a sample, and of the button beside it.
const INPUT_HEADINGS: [&str; 7] = ["input", "stdin", "входные", "ввод", "输入", "入力", "입력"];
const ANSWER_HEADINGS: [&str; 7] =
    ["output", "stdout", "выходные", "вывод", "输出", "出力", "출력"];
const BUTTONS: [&str; 4] = ["copy", "скопировать", "复制", "복사"];
const FILLERS: [&str; 12] = [
    "samples",
    "sample",
    "examples",
    "example",
    "standard",
    "expected",
    "for",
    "данные",
    "样例",
    "例",
    "예제",
    "the",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    Input,
    Answer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Oddity {
    Heading,
    CodeFence,
    EmptyFirstLine,
    EmptyLines,
    EmptyLastLine,
    NoBreakSpace,
    InvisibleCharacter,
    TypographicMinus,
    LeadingSpaces,
    TrailingSpaces,
    WideGaps,
}

impl Oddity {
    pub(crate) fn is_white_space(self) -> bool {
        !matches!(self, Oddity::Heading | Oddity::CodeFence | Oddity::TypographicMinus)
    }
}

impl fmt::Display for Oddity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Oddity::Heading => "a copied heading such as \"Input\" or \"Copy\"",
            Oddity::CodeFence => "a ``` code fence",
            Oddity::EmptyFirstLine => "an empty first line",
            Oddity::EmptyLines => "empty lines",
            Oddity::EmptyLastLine => "an empty last line",
            Oddity::NoBreakSpace => "no-break or other unusual spaces",
            Oddity::InvisibleCharacter => "zero-width or other invisible characters",
            Oddity::TypographicMinus => "a typographic minus sign",
            Oddity::LeadingSpaces => "leading spaces",
            Oddity::TrailingSpaces => "trailing spaces",
            Oddity::WideGaps => "tabs or several spaces between tokens",
        })
    }
}

/// The tidied text and what was removed, or `None` if the sample stays as it is.
pub(super) fn tidy(bytes: &[u8], part: Part) -> Option<(String, Vec<Oddity>)> {
    let (text, mut removed) = (encoding::text(bytes), Vec::new());
    let mut lines: Vec<String> = text.lines().map(|it| plain_line(it, &mut removed)).collect();
    strip_frame(&mut lines, part, &mut removed);
    // Outputs are compared token by token, so an answer's white space does no harm.
    if part == Part::Input {
        strip_spaces(&mut lines, &mut removed);
    }
    removed.sort();
    removed.dedup();
    let text: String = lines.iter().flat_map(|line| [line, "\n"]).collect();
    // Letters in another encoding than UTF-8 would come out as other bytes.
    let is_faithful = text.is_ascii() || str::from_utf8(&encoding::normalised(bytes)).is_ok();
    (!removed.is_empty() && is_faithful).then_some((text, removed))
}

/// The oddities of an input as it is run.
pub(crate) fn oddities(bytes: &[u8]) -> Vec<Oddity> {
    let text = encoding::text(bytes);
    let any = |holds: &dyn Fn(&str) -> bool| text.lines().any(holds);
    let is_heading = |line: &str| [Part::Input, Part::Answer].iter().any(|it| heads(line, *it));
    let mut found: Vec<Oddity> = text.chars().filter_map(|c| Some(replacement(c)?.1)).collect();
    let signs = [
        (Oddity::Heading, any(&is_heading)),
        (Oddity::EmptyFirstLine, text.lines().next().is_some_and(is_blank)),
        (Oddity::EmptyLines, text.trim().lines().any(is_blank)),
        (Oddity::EmptyLastLine, text.lines().last().is_some_and(is_blank)),
        (Oddity::LeadingSpaces, any(&|line| line.starts_with([' ', '\t']))),
        (Oddity::TrailingSpaces, any(&|line| line.ends_with([' ', '\t']))),
        (Oddity::WideGaps, any(&|line| has_wide_gap(line.trim()))),
    ];
    found.extend(signs.into_iter().filter(|sign| sign.1).map(|sign| sign.0));
    found.sort();
    found.dedup();
    found
}

fn replacement(c: char) -> Option<(&'static str, Oddity)> {
    match c {
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2063}' | '\u{FEFF}' => {
            Some(("", Oddity::InvisibleCharacter))
        }
        '\u{2010}'..='\u{2013}' | '\u{2212}' => Some(("-", Oddity::TypographicMinus)),
        _ => (c.is_whitespace() && !c.is_ascii()).then_some((" ", Oddity::NoBreakSpace)),
    }
}

/// A line with other letters than ASCII's may mean its odd characters, so it keeps them.
fn plain_line(line: &str, removed: &mut Vec<Oddity>) -> String {
    let (mut plain, mut found) = (String::new(), Vec::new());
    for c in line.chars() {
        match replacement(c) {
            Some((text, oddity)) => {
                plain += text;
                found.push(oddity);
            }
            None => plain.push(c),
        }
    }
    if !plain.is_ascii() {
        return line.to_owned();
    }
    removed.extend(found);
    plain
}

/// Removes the headings above the data, and a code fence around it.
fn strip_frame(lines: &mut Vec<String>, part: Part, removed: &mut Vec<Oddity>) {
    let is_fence = |line: &str| {
        line.trim().strip_prefix("```").is_some_and(|rest| rest.chars().all(char::is_alphabetic))
    };
    let is_frame = |line: &String| is_blank(line) || is_fence(line) || heads(line, part);
    let Some(start) = lines.iter().position(|line| !is_frame(line)) else { return };
    let headings: Vec<&String> = lines[..start].iter().filter(|it| heads(it, part)).collect();
    let last = lines.iter().rposition(|line| !is_blank(line)).unwrap_or(start);
    let is_fenced = lines[..start].iter().any(|line| is_fence(line)) && lines[last].trim() == "```";
    // One word in small letters may be data, unless numbers follow it.
    let may_be_data = matches!(&headings[..], [only] if only.trim().bytes().all(|it| it.is_ascii_lowercase()))
        && !is_numbers(&lines[start]);
    if is_fenced || !(headings.is_empty() || may_be_data) {
        removed.extend(headings.first().map(|_| Oddity::Heading));
        removed.extend(is_fenced.then_some(Oddity::CodeFence));
        lines.truncate(if is_fenced { last } else { lines.len() });
        lines.drain(..start);
    }
}

/// Whether the line is a heading such as `Sample Input 1:` or `inputCopy`.
fn heads(line: &str, part: Part) -> bool {
    let names = if part == Part::Input { INPUT_HEADINGS } else { ANSWER_HEADINGS };
    let lower = line.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| lower.contains(word));
    let words = names.iter().chain(&BUTTONS).chain(&FILLERS);
    let rest = words.fold(lower.clone(), |rest, word| rest.replace(word, ""));
    let number = rest.trim_matches(|c: char| c.is_whitespace() || "#:：.*".contains(c));
    // "copy 1" and "input 5" may be commands.
    let may_have_number = has(&names) && (has(&FILLERS) || rest.contains('#') || line != lower);
    let is_numbered = number.parse::<u8>().is_ok() && !rest.trim_start().starts_with(':');
    let is_title = part == Part::Input && lower.trim().trim_end_matches(['s', ':']) == "example";
    is_title
        || (has(&names) || has(&BUTTONS)) && (number.is_empty() || may_have_number && is_numbered)
}

/// Spaces are data in a line of text, and in a picture whose rows they fill to one width.
fn strip_spaces(lines: &mut Vec<String>, removed: &mut Vec<Oddity>) {
    let Some(start) = lines.iter().position(|line| !is_blank(line)) else { return };
    // An empty line before a word may be an empty string.
    if start > 0 && is_numbers(&lines[start]) {
        lines.drain(..start);
        removed.push(Oddity::EmptyFirstLine);
    }
    let filled = || lines.iter().filter(|line| !is_blank(line));
    let indent = |line: &String| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin = filled().map(indent).min().filter(|_| is_numbers(&lines[0])).unwrap_or(0);
    let has_picture = filled().any(|line| !is_numbers(line) && indent(line) > margin)
        || filled().any(|line| !is_numbers(line) && line.trim().contains(' ') && is_drawn(line))
        || lines.windows(2).any(|pair| are_padded(&pair[0], &pair[1]));
    for line in lines.iter_mut().filter(|line| !is_blank(line)) {
        if margin > 0 {
            line.drain(..margin);
            removed.push(Oddity::LeadingSpaces);
        }
        let (inner, has_numbers) = (line.trim(), is_numbers(line));
        if has_picture || (!has_numbers && inner.contains([' ', '\t'])) {
            continue;
        }
        removed.extend(line.starts_with([' ', '\t']).then_some(Oddity::LeadingSpaces));
        removed.extend(line.ends_with([' ', '\t']).then_some(Oddity::TrailingSpaces));
        removed.extend(has_wide_gap(inner).then_some(Oddity::WideGaps));
        *line = inner.split([' ', '\t']).filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ");
    }
}

/// Whether two rows of text are equally wide only with their trailing spaces.
fn are_padded(a: &str, b: &str) -> bool {
    a.len() == b.len()
        && a.trim_end().len() != b.trim_end().len()
        && !is_numbers(a)
        && !is_numbers(b)
}

fn is_drawn(line: &str) -> bool {
    !line.contains(char::is_alphanumeric)
}

fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}

fn is_numbers(line: &str) -> bool {
    let is_number = |it: &str| it.contains(char::is_numeric) && it.parse::<f64>().is_ok();
    !is_blank(line) && line.split_whitespace().all(is_number)
}

fn has_wide_gap(line: &str) -> bool {
    line.contains('\t') || line.contains("  ")
}
