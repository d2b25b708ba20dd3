//! The likely causes of a wrong output that need no knowledge of the problem.

use super::compare::{Comparison, number, tokens};
use crate::problem::arithmetic::{WRAPPED, rounds_to, wraps_to};

type Pair<'a> = (&'a [u8], &'a [u8]);

/// From the whole outputs, and the first two tokens that differ. The expected one comes first.
pub(super) fn causes(
    comparison: Comparison,
    (expected, got): Pair,
    (wanted, printed): Pair,
) -> Vec<String> {
    let would_pass = |other: Comparison| other.first_difference(expected, got).is_none();
    let is_real = |token: &[u8]| token.contains(&b'.') && number::<f64>(token).is_some();
    let cause = if would_pass(Comparison { ignores_case: true, ..comparison }) {
        "only the letter case differs; if the judge takes either, add --ignore-case"
    } else if let Some(cause) = arithmetic(wanted, printed) {
        cause
    } else if (is_real(wanted) || is_real(printed))
        && would_pass(Comparison { tolerance: Some((1e-4, 1e-4)), ..comparison })
    {
        match comparison.tolerance {
            None => {
                "only the last digits differ; if the judge allows an error, add --tolerance 1e-6 or what it states"
            }
            Some(_) => {
                "only the last digits differ; print more of them, and compute with doubles or wider"
            }
        }
    } else if tokens(expected).next().is_none() {
        "the reference printed nothing; if it writes to a file, add --file-io"
    } else if has_extra_text(expected, got) {
        "the answer is there, among other text; send debug output and prompts to stderr"
    } else if sorted(expected) == sorted(got) {
        "the same tokens are there in another order; if several answers are right, add --checker"
    } else {
        return Vec::new();
    };
    vec![cause.to_owned()]
}

fn sorted(text: &[u8]) -> Vec<&[u8]> {
    let mut all: Vec<&[u8]> = tokens(text).collect();
    all.sort_unstable();
    all
}

fn arithmetic(wanted: &[u8], printed: &[u8]) -> Option<&'static str> {
    let expected: i128 = number(wanted)?;
    let Some(got) = number::<i128>(printed) else {
        let real: f64 =
            number(printed).filter(|_| printed.contains(&b'e') || printed.contains(&b'.'))?;
        let is_close = (real - expected as f64).abs() <= 1e-5 * real.abs();
        return (is_close && (printed.contains(&b'e') || real.abs() > 9e15)).then_some(ROUNDED);
    };
    if wraps_to(expected, got) {
        Some(WRAPPED)
    } else if wraps_to(got, expected) && expected.unsigned_abs() > 1000 {
        Some(
            "the expected answer is this one wrapped to 32 bits, so the reference may be the one at fault",
        )
    } else {
        rounds_to(expected, got).then_some(ROUNDED)
    }
}

const ROUNDED: &str =
    "the answer was rounded to a double, which holds 53 bits; keep it in an integer type";

/// Whether the output is the answer with more lines, or with words such as a prompt before it.
fn has_extra_text(expected: &[u8], got: &[u8]) -> bool {
    let lines = |text| {
        <[u8]>::split(text, |&byte| byte == b'\n').filter(|line| !line.trim_ascii().is_empty())
    };
    let mut printed = lines(got);
    let has_every_line =
        lines(expected).all(|line| printed.any(|other| tokens(line).eq(tokens(other))));
    let mut backwards = tokens(got).rev();
    let ends_with_it = tokens(expected).rev().all(|token| backwards.next() == Some(token));
    has_every_line
        || (ends_with_it && backwards.any(|token| token.iter().any(u8::is_ascii_alphabetic)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cause_is_named_only_where_it_explains_the_output() {
        for (expected, got, cause) in [
            ("YES 1", "Yes 1", "--ignore-case"),
            ("YES 1", "Yes 2", ""),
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
            ("2 1 1", "2 2 1", ""),
            ("", "3", "--file-io"),
        ] {
            let found = Comparison::default()
                .mismatch(expected.as_bytes(), got.as_bytes())
                .unwrap()
                .causes
                .concat();
            assert!(
                found.contains(cause) && found.is_empty() == cause.is_empty(),
                "{expected} {got}: {found}"
            );
        }
    }
}
