//! The likely causes of a wrong output that need no knowledge of the problem.

use super::comparison::{Comparison, Tolerance, number, tokens};
use crate::problem::arithmetic::{WRAPPED, rounds_to, wraps_to};

const ROUNDED: &str =
    "the answer was rounded to a double, which holds 53 bits; keep it in an integer type";
const REFERENCE_WRAPPED: &str =
    "the expected answer is this one wrapped to 32 bits, so the reference may be the one at fault";

const REFERENCE_ROUNDED: &str =
    "the expected answer is this one rounded to a double, so the reference may be the one at fault";
const UNSIGNED: &str = "the two numbers have the same 32 bits, so either this program holds a \
    negative answer in an unsigned type, or the reference overflows";

/// `expected` and `got` are the whole outputs, and `wanted` and `printed` their first unequal tokens.
pub(super) fn likely_cause(
    comparison: Comparison,
    expected: &[u8],
    got: &[u8],
    wanted: &[u8],
    printed: &[u8],
) -> Option<&'static str> {
    let would_pass = |other: Comparison| other.first_difference(expected, got).is_none();
    let is_real = |token: &[u8]| token.contains(&b'.') && number::<f64>(token).is_some();
    let cause = if would_pass(Comparison { ignores_case: true, ..comparison }) {
        "only the letter case differs; if the judge takes either, add --ignore-case"
    } else if let Some(cause) = arithmetic(wanted, printed) {
        cause
    } else if (is_real(wanted) || is_real(printed))
        && would_pass(Comparison { tolerance: Some(Tolerance::either(1e-4)), ..comparison })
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
    } else {
        return None;
    };
    Some(cause)
}

fn arithmetic(wanted: &[u8], printed: &[u8]) -> Option<&'static str> {
    let expected: i128 = number(wanted)?;
    let Some(got) = number::<i128>(printed) else {
        let real: f64 =
            number(printed).filter(|_| printed.contains(&b'e') || printed.contains(&b'.'))?;
        let is_close = (real - expected as f64).abs() <= 1e-5 * real.abs();
        return (is_close && (printed.contains(&b'e') || real.abs() > 9e15)).then_some(ROUNDED);
    };
    // A number and its twin of the other signedness wrap to each other, and so do two doubles round.
    match [wraps_to(expected, got), wraps_to(got, expected)] {
        [true, true] if expected.unsigned_abs() <= 1000 => return Some(UNSIGNED),
        [true, true] if expected < 0 => return Some(REFERENCE_WRAPPED),
        [true, _] => return Some(WRAPPED),
        [_, true] if expected.unsigned_abs() > 1000 => return Some(REFERENCE_WRAPPED),
        _ => {}
    }
    match [rounds_to(expected, got), rounds_to(got, expected)] {
        [true, false] => Some(ROUNDED),
        [false, true] => Some(REFERENCE_ROUNDED),
        _ => None,
    }
}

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
    fn the_side_that_holds_the_damaged_number_is_the_one_that_is_named() {
        let cause = |wanted: &str, printed: &str| arithmetic(wanted.as_bytes(), printed.as_bytes());
        for (whole, wrapped) in [("3000000000", "-1294967296"), ("5000000000", "705032704")] {
            assert_eq!(cause(whole, wrapped), Some(WRAPPED));
            assert_eq!(cause(wrapped, whole), Some(REFERENCE_WRAPPED));
        }
        assert_eq!(cause("-1", "4294967295"), Some(UNSIGNED));
        let (exact, rounded) = ("1000000000000000001", "1000000000000000000");
        assert_eq!(cause(exact, rounded), Some(ROUNDED));
        assert_eq!(cause(rounded, exact), Some(REFERENCE_ROUNDED));
    }
}
