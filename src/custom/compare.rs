//! The built-in comparison of two outputs, token by token.

use super::causes::causes;
use crate::problem::Mismatch;

/// The lines shown on either side of a difference, and the bytes shown of one line.
const CONTEXT_LINES: usize = 2;
const LINE_WIDTH: usize = 80;
/// An output of no more lines than this is shown whole.
const SHORT: usize = 10;

#[derive(Clone, Copy, Default)]
pub(super) struct Comparison {
    /// The absolute and the relative error that a number may have; either suffices.
    pub(super) tolerance: Option<(f64, f64)>,
    pub(super) ignores_case: bool,
    pub(super) minds_space: bool,
}

/// A token, and where it starts. It is empty at the end of the text.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a [u8],
    at: usize,
}

pub(super) fn tokens(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.split(|byte| byte.is_ascii_whitespace() || *byte == 0x0B).filter(|token| !token.is_empty())
}

pub(super) fn number<T: std::str::FromStr>(token: &[u8]) -> Option<T> {
    std::str::from_utf8(token).ok()?.parse().ok()
}

impl Comparison {
    fn matches(self, expected: &[u8], got: &[u8]) -> bool {
        let numbers = self
            .tolerance
            .and_then(|tolerance| Some((tolerance, number::<f64>(expected)?, number::<f64>(got)?)));
        match numbers {
            Some((_, _, got)) if got.is_nan() => false,
            Some(((absolute, relative), expected, got)) if expected.is_finite() => {
                // The slack keeps a difference of exactly the tolerance within it.
                (expected - got).abs() <= absolute.max(relative * expected.abs()) * (1.0 + 1e-9)
            }
            _ => expected == got || (self.ignores_case && expected.eq_ignore_ascii_case(got)),
        }
    }

    pub(super) fn first_difference<'a>(
        self,
        expected: &'a [u8],
        got: &'a [u8],
    ) -> Option<(Token<'a>, Token<'a>)> {
        let (mut wanted, mut printed) = (tokens(expected), tokens(got));
        let placed = |whole: &'a [u8], token: Option<&'a [u8]>| match token {
            Some(text) => Token { text, at: text.as_ptr().addr() - whole.as_ptr().addr() },
            None => Token { text: &[], at: whole.trim_ascii_end().len() },
        };
        loop {
            match (wanted.next(), printed.next()) {
                (None, None) => return None,
                (Some(a), Some(b)) if self.matches(a, b) => {}
                (a, b) => return Some((placed(expected, a), placed(got, b))),
            }
        }
    }

    pub(super) fn mismatch(self, expected: &[u8], got: &[u8]) -> Option<Mismatch> {
        let Some((wanted, printed)) = self.first_difference(expected, got) else {
            return self.minds_space.then(|| spacing(expected, got)).flatten();
        };
        let before = &got[..printed.at];
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        let token =
            1 + tokens(before.rsplit(|&byte| byte == b'\n').next().unwrap_or(before)).count();
        let [a, b] = [wanted, printed].map(|token| around(token.text, 0));
        let reason = match (&*a, &*b) {
            (_, "") if printed.at == 0 => "printed nothing".to_owned(),
            (_, "") => format!("the output ends after line {line}, where {a} should follow"),
            ("", _) => {
                format!("line {line}, token {token}: expected the end of the output, got {b}")
            }
            _ => format!("line {line}, token {token}: expected {a}, got {b}"),
        };
        Some(Mismatch {
            reason,
            shown: Some((around(expected, wanted.at), around(got, printed.at))),
            causes: causes(self, (expected, got), (wanted.text, printed.text)),
        })
    }
}

/// The first white space that differs, between texts with the same number of tokens.
fn spacing(expected: &[u8], got: &[u8]) -> Option<Mismatch> {
    fn gaps(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
        let spans =
            tokens(text).map(|token| (token.as_ptr().addr() - text.as_ptr().addr(), token.len()));
        spans.chain([(text.len(), 0)]).scan(0, |from, (start, length)| {
            let from = std::mem::replace(from, start + length);
            Some((from, &text[from..start]))
        })
    }
    let (wanted, printed) = gaps(expected).zip(gaps(got)).find(|(a, b)| a.1 != b.1)?;
    let line = 1 + got[..printed.0].iter().filter(|&&byte| byte == b'\n').count();
    let [a, b] =
        [wanted.1, printed.1].map(|gap| String::from_utf8_lossy(&gap[..gap.len().min(40)]));
    Some(Mismatch {
        shown: Some((around(expected, wanted.0), around(got, printed.0))),
        ..Mismatch::because(format!(
            "line {line}: white space counts in this problem; expected {a:?}, got {b:?}"
        ))
    })
}

/// A text as it is, or if it is long, the part around the byte `at`, with dots for the rest.
pub(super) fn around(text: &[u8], at: usize) -> String {
    let text = text.trim_ascii_end();
    let (before, after) = text.split_at(at.min(text.len()));
    let is_end = |byte: &u8| *byte == b'\n';
    let is_short = text.split(is_end).nth(SHORT).is_none();
    let (back, on) = match (is_short, at) {
        (true, _) => (SHORT, SHORT),
        (false, 0) => (0, 2 * CONTEXT_LINES),
        (false, _) => (CONTEXT_LINES, CONTEXT_LINES),
    };
    let mut earlier = before.rsplit(is_end);
    let column = earlier.next().map_or(0, <[u8]>::len);
    let mut lines: Vec<String> = earlier.by_ref().take(back).map(|line| clipped(line, 0)).collect();
    lines.extend(earlier.next().map(|_| "...".to_owned()));
    lines.reverse();
    let mut later = text[before.len() - column..].split(is_end);
    lines.extend(later.next().map(|line| clipped(line, column)));
    lines.extend(later.by_ref().take(on).map(|line| clipped(line, 0)));
    lines.extend(later.next().filter(|_| !after.is_empty()).map(|_| "...".to_owned()));
    lines.join("\n")
}

/// The part of a line around `column`, cut between tokens where there are any.
fn clipped(line: &[u8], column: usize) -> String {
    let line = line.trim_ascii_end();
    let mut start = if line.len() <= LINE_WIDTH {
        0
    } else {
        column.min(line.len()).saturating_sub(LINE_WIDTH / 2)
    };
    if start > 0 {
        start +=
            line[start..column.min(line.len())].iter().position(|&byte| byte == b' ').unwrap_or(0);
    }
    let mut end = line.len().min(start + LINE_WIDTH);
    if end < line.len() {
        end = (column.max(start) + 1..end).rfind(|&at| line[at] == b' ').map_or(end, |at| at + 1);
    }
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    format!(
        "{}{}{}",
        dots(start > 0),
        String::from_utf8_lossy(&line[start..end]),
        dots(end < line.len())
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reason(comparison: Comparison, expected: &str, got: &str) -> Option<String> {
        comparison.mismatch(expected.as_bytes(), got.as_bytes()).map(|found| found.reason)
    }

    #[test]
    fn the_first_difference_is_named_by_line_and_token() {
        let exact = Comparison::default();
        assert_eq!(reason(exact, "1 2\n3\n", "\n1\t2 3 \r\n\n"), None);
        for (got, said) in [
            ("1 2\n3 5", "line 2, token 2: expected 4, got 5"),
            ("1 2\n3 04", "line 2, token 2: expected 4, got 04"),
            ("1 2\n3\n", "the output ends after line 2, where 4 should follow"),
            ("1 2 3 4\n5", "line 2, token 1: expected the end of the output, got 5"),
            (" \n", "printed nothing"),
        ] {
            assert_eq!(reason(exact, "1 2\n3 4\n", got).unwrap(), said);
        }
    }

    #[test]
    fn a_tolerance_is_absolute_or_relative_and_takes_no_nan() {
        let close = Comparison { tolerance: Some((1e-6, 1e-6)), ..Comparison::default() };
        for (expected, got, is_right) in [
            ("0", "-0.000001", true),
            ("0", "0.0000011", false),
            ("1000000", "1.0000009e6", true),
            ("1000000", "1000001.1", false),
            ("1", "nan", false),
            ("nan", "nan", false),
            ("1", "inf", false),
            ("inf", "1e308", false),
            ("YES", "YES", true),
            ("YES", "yes", false),
        ] {
            assert_eq!(reason(close, expected, got).is_none(), is_right, "{expected} {got}");
        }
    }

    #[test]
    fn long_outputs_are_cut_around_the_difference() {
        let joined = |between: &str, odd: u32| {
            (0..1000)
                .map(|n| (n + odd * u32::from(n == 500)).to_string() + between)
                .collect::<String>()
        };
        let shown = |between| {
            Comparison::default()
                .mismatch(joined(between, 0).as_bytes(), joined(between, 9000).as_bytes())
                .unwrap()
                .shown
                .unwrap()
        };
        assert_eq!(
            shown("\n"),
            (
                "...\n498\n499\n500\n501\n502\n...".into(),
                "...\n498\n499\n9500\n501\n502\n...".into()
            )
        );
        let (_, got) = shown(" ");
        assert!(
            got.starts_with("... 491 ")
                && got.contains(" 499 9500 501 ")
                && got.ends_with(" ...")
                && got.len() < 90,
            "{got}"
        );
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded(2000))]
        #[test]
        fn any_two_outputs_can_be_compared(a in "[1a \n\r.é]{0,300}", b in "[1a \n\r.é]{0,300}", start in "[1 ]{0,200}") {
            let (a, b) = (start.clone() + &a, start + &b);
            let differs = Comparison::default().mismatch(a.as_bytes(), b.as_bytes()).is_some();
            assert_eq!(differs, !a.split_whitespace().eq(b.split_whitespace()));
        }
    }
}
