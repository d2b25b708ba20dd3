//! The built-in comparison of two outputs, token by token, and the words for their first difference.

mod causes;
mod comparison;
mod excerpt;
mod layout;
pub(super) mod several;
pub(crate) mod votes;

pub(crate) use comparison::{Comparison, Tolerance};
pub(super) use excerpt::excerpt;
pub(super) use layout::layout_difference;

use crate::problem::Mismatch;
use comparison::tokens;

pub(super) fn mismatch(comparison: Comparison, expected: &[u8], got: &[u8]) -> Option<Mismatch> {
    let (wanted, printed) = match comparison.first_difference(expected, got) {
        Some(tokens) => tokens,
        None if comparison.compares_white_space => return white_space_mismatch(expected, got),
        None => return None,
    };
    let before = &got[..printed.at];
    let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
    let token = 1 + tokens(before.rsplit(|&byte| byte == b'\n').next().unwrap_or(before)).count();
    let [a, b] = [wanted, printed].map(|token| excerpt(token.text, 0));
    let reason = match (&*a, &*b) {
        (_, "") if printed.at == 0 => "printed nothing".to_owned(),
        (_, "") => format!("the output ends after line {line}, where {a} should follow"),
        ("", _) => {
            format!("line {line}, token {token}: expected the end of the output, got {b}")
        }
        _ => format!("line {line}, token {token}: expected {a}, got {b}"),
    };
    let cause = causes::likely_cause(comparison, expected, got, wanted.text, printed.text);
    Some(Mismatch {
        shown: Some((excerpt(expected, wanted.at), excerpt(got, printed.at))),
        causes: Vec::from_iter(cause.map(str::to_owned).or_else(|| several::hint(expected, got))),
        ..Mismatch::because(reason)
    })
}

/// Finds the first white space that differs between texts with the same number of tokens.
fn white_space_mismatch(expected: &[u8], got: &[u8]) -> Option<Mismatch> {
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
    let reason =
        format!("line {line}: white space counts in this problem; expected {a:?}, got {b:?}");
    let shown = Some((excerpt(expected, wanted.0), excerpt(got, printed.0)));
    Some(Mismatch { shown, ..Mismatch::because(reason) })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reason(comparison: Comparison, expected: &str, got: &str) -> Option<String> {
        mismatch(comparison, expected.as_bytes(), got.as_bytes()).map(|found| found.reason)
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
        let close =
            Comparison { tolerance: Some(Tolerance::either(1e-6)), ..Comparison::default() };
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
        let shown = |between: &str| {
            let expected: String = (0..1000).map(|n| format!("{n}{between}")).collect();
            let got = expected.replace("500", "9500");
            let found = mismatch(Comparison::default(), expected.as_bytes(), got.as_bytes());
            found.unwrap().shown.unwrap()
        };
        let (expected, got) = shown("\n");
        assert_eq!(expected, "...\n498\n499\n500\n501\n502\n...");
        assert_eq!(got, "...\n498\n499\n9500\n501\n502\n...");
        let (_, got) = shown(" ");
        assert!(got.starts_with("... 491 ") && got.ends_with(" ..."), "{got}");
        assert!(got.contains(" 499 9500 501 ") && got.len() < 90, "{got}");
    }

    #[test]
    fn a_cause_is_named_only_where_it_explains_the_output() {
        for (expected, got, cause) in [
            ("YES 1", "Yes 1", "--ignore-case"),
            ("YES", "No", ""),
            ("1 5000000000", "1 705032704", "wrapped to 32"),
            ("-3000000000", "1294967296", "wrapped to 32"),
            ("705032704", "5000000000", "the reference may be"),
            ("9007199254740993", "9007199254740992", "rounded to a double"),
            ("1234567890", "1.23457e+09", "rounded to a double"),
            ("0.3333333333", "0.333333", "--tolerance"),
            ("100000", "100001", ""),
            ("3\n4\n", "n = 2\n3\n7 7\n4\n", "stderr"),
            ("3", "Enter n: 3", "stderr"),
            ("3", "2 3", ""),
            ("2 1 3", "3 2 1", "--checker"),
            ("2 1 1", "2 2 1", "--checker"),
            ("", "3", "--file-io"),
        ] {
            let found = mismatch(Comparison::default(), expected.as_bytes(), got.as_bytes());
            let found = found.unwrap().causes.concat();
            assert!(
                found.contains(cause) && found.is_empty() == cause.is_empty(),
                "{expected} {got}: {found}"
            );
        }
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded(2000))]
        #[test]
        fn any_two_outputs_can_be_compared(a in "[1a \n\r.é]{0,300}", b in "[1a \n\r.é]{0,300}", start in "[1 ]{0,200}") {
            let (a, b) = (start.clone() + &a, start + &b);
            let differs = mismatch(Comparison::default(), a.as_bytes(), b.as_bytes()).is_some();
            assert_eq!(differs, !a.split_whitespace().eq(b.split_whitespace()));
        }
    }
}
