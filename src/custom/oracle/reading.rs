//! Whether the reference reads what the inputs hold. It is found out from how its answers change
//! when the end of a small input does, so it works for any language. It is never more than a hint.

use crate::custom::text::{Origin, Text};
use crate::problem::{Case, CaseError, Fault};
use std::collections::HashSet;

/// What a program prints as it dies of an input that has ended, or has another layout.
const RAN_OUT: [&str; 8] = [
    "EOFError",
    "not enough values to unpack",
    "StopIteration",
    "NoSuchElementException",
    "EOFException",
    "invalid literal for int() with base 10: ''",
    "Cannot parse null string",
    "ParseIntError { kind: Empty }",
];
const MISREAD: [&str; 6] = [
    "too many values to unpack",
    "invalid literal for int()",
    "could not convert string to float",
    "InputMismatchException",
    "NumberFormatException",
    "ParseIntError",
];
const MAY_HAVE_RUN_OUT: [&str; 3] = ["IndexError", "NullPointerException", "on a `None` value"];

/// With one of these in its source, without the spaces, a program may mean to read to the end.
const READS_TO_THE_END: [&str; 17] = [
    ".read()",
    "open(0",
    "readlines",
    "insys.stdin",
    "instdin",
    "fileinput",
    "EOF",
    "eof(",
    "while(cin",
    "while(std::cin",
    "while(scanf",
    "while(~scanf",
    "while(getline",
    "istream_iterator",
    "hasNext",
    "read_to_string",
    "readFileSync",
];

/// The tokens that are appended, which are more than a program is likely to be short of.
const PADDING: usize = 200;
/// If this many inputs at the start show nothing, no more are tried.
const FIRST_TRIES: usize = 5;
/// The end must be of no account in this many different inputs.
const ENOUGH_INPUTS: usize = 8;
/// This many of them must have another answer than the most common one.
const ENOUGH_VARIETY: usize = 3;

/// The reference's output on an input, or `None` if it crashes or takes too long.
pub(super) type Ask<'a> = &'a dyn Fn(&[u8]) -> Option<Vec<u8>>;

/// Adds to the reference's crash that the input may be the cause, if its stderr suggests so.
pub(super) fn with_hint(mut error: CaseError, case: &Case) -> CaseError {
    let source = match Text::of(case).origin {
        Origin::Generated { .. } => "the generator",
        Origin::Given { .. } => "the test",
        _ => "the description",
    };
    if let CaseError::Fault(fault) = &mut error
        && let Fault::Helper { failure, .. } = &mut **fault
        && let Some(hint) = hint_in(&failure.stderr, source)
    {
        failure.reason += &format!("; {hint}");
    }
    error
}

/// `source` is what made the input, such as "the description".
fn hint_in(stderr: &str, source: &str) -> Option<String> {
    let has = |signs: &[&str]| signs.iter().any(|sign| stderr.contains(sign));
    let what = if has(&RAN_OUT) {
        "it ran out of input"
    } else if has(&MISREAD) {
        "it expected something else on a line"
    } else {
        has(&MAY_HAVE_RUN_OUT).then_some("it may have run out of input")?
    };
    Some(format!("{what}, so {}", advice(source)))
}

pub(super) fn advice(source: &str) -> String {
    format!(
        "{source} may not match what it reads; look for a line or a value that only one of them has, such as the number of tests"
    )
}

pub(super) fn means_to_read_to_the_end(code: &str) -> bool {
    let code: String = code.split_whitespace().collect();
    READS_TO_THE_END.iter().any(|sign| code.contains(sign))
}

/// Whether tokens just after the end of an input change its answer, while later ones do not. A
/// program that reads to the end is changed by those too.
pub(super) fn reads_past_the_end(inputs: impl Iterator<Item = Vec<u8>>, ask: Ask) -> bool {
    let (mut has_changed, mut found) = (false, 0);
    for (at, input) in inputs.enumerate() {
        if at >= FIRST_TRIES && !has_changed {
            break;
        }
        let padded =
            [input.trim_ascii_end(), format!("\n{}", 1 + at % 3).repeat(PADDING).as_bytes()]
                .concat();
        let with = |tail: &str| ask(&[&padded, tail.as_bytes()].concat());
        let Some(answer) = with("\n").filter(|it| Some(it) != ask(&input).as_ref()) else {
            continue;
        };
        has_changed = true;
        let gives_it = |tail: &str| with(tail).as_ref() == Some(&answer);
        // A program that draws its answer at random shows nothing.
        if !(0..3).all(|_| gives_it("\n")) {
            return false;
        }
        found += usize::from(["\n0\n", "\n97\n", "\n-5\n1000003\n"].into_iter().all(gives_it));
        if found == 2 {
            return true;
        }
    }
    false
}

/// Names the end of the inputs, "line" or "value", if no answer changes when that is left out or
/// replaced, although the answers vary.
pub(super) fn unread_end<I: Iterator<Item = Vec<u8>>>(
    inputs: impl Fn() -> I,
    ask: Ask,
) -> Option<&'static str> {
    let ignores = |is_gap: fn(&u8) -> bool, stand_in: &[u8], needs_one_width: bool| {
        let (mut answers, mut widths) = (Vec::new(), HashSet::new());
        for (at, input) in inputs().enumerate() {
            if at >= FIRST_TRIES && answers.is_empty() {
                return false;
            }
            let text = input.trim_ascii_end();
            let Some(cut) = text.iter().rposition(is_gap) else { continue };
            let last_line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text);
            widths.insert(last_line.split(u8::is_ascii_whitespace).count());
            let Some(answer) = ask(&input) else { continue };
            let gives_it =
                |start: &[u8], end: &[u8]| ask(&[start, end].concat()).as_ref() == Some(&answer);
            if (needs_one_width && widths.len() > 1)
                || !(gives_it(&text[..cut], b"\n") && gives_it(&text[..=cut], stand_in))
            {
                return false;
            }
            answers.push(answer);
        }
        let alike = |answer| answers.iter().filter(|it| *it == answer).count();
        let most_alike = answers.iter().map(alike).max().unwrap_or(0);
        answers.len() >= ENOUGH_INPUTS && answers.len() - most_alike >= ENOUGH_VARIETY
    };
    // In many a problem the last element of an array does not matter, so only a fixed line counts.
    let line = ignores(|&byte| byte == b'\n', b"0\n", false).then_some("line");
    line.or_else(|| ignores(u8::is_ascii_whitespace, b"x\n", true).then_some("value"))
}

#[cfg(test)]
mod tests {
    use super::*;

    type Program = fn(&[i64]) -> i64;

    /// Each has a count, and then an array on one line.
    fn arrays() -> impl Iterator<Item = Vec<u8>> {
        (0..12).map(|seed| {
            let values = (0..2 + seed % 3).map(|at| (4 + (seed * 5 + at * 7) % 11).to_string());
            format!("{}\n{}\n", 2 + seed % 3, values.collect::<Vec<_>>().join(" ")).into_bytes()
        })
    }

    /// Runs it as C++ would be run, where a read that fails gives 0.
    fn asking(program: Program) -> impl Fn(&[u8]) -> Option<Vec<u8>> {
        move |input| {
            let words = str::from_utf8(input).unwrap().split_whitespace();
            let numbers: Vec<i64> = words.map_while(|word| word.parse().ok()).collect();
            Some(program(&numbers).to_string().into_bytes())
        }
    }

    fn sum(all: &[i64], count: i64) -> i64 {
        all.iter().skip(1).take(count as usize).sum()
    }

    #[test]
    fn only_a_program_that_wants_a_few_tokens_more_reads_past_the_end() {
        let reads_past = |program| reads_past_the_end(arrays(), &asking(program));
        assert!(reads_past(|all| sum(all, all[0] + 1)));
        assert!(!reads_past(|all| sum(all, all[0])));
        assert!(!reads_past(|all| all.iter().sum()));
        assert!(!reads_past(|all| *all[1..].iter().min().unwrap()));
    }

    #[test]
    fn an_end_is_unread_only_if_the_answers_vary_without_it() {
        let unread = |program| unread_end(arrays, &asking(program));
        assert_eq!(unread(|all| all[0] * 2), Some("line"));
        assert_eq!(unread(|_| 7), None);
        assert_eq!(unread(|all| sum(all, all[0])), None);
        assert_eq!(unread(|all| sum(all, all[0] - 1)), None);
        let pairs = || (1..12).map(|n| format!("{n} 5\n").into_bytes());
        assert_eq!(unread_end(pairs, &asking(|all| all[0])), Some("value"));
        assert_eq!(unread_end(pairs, &asking(|all| all.iter().sum())), None);
    }

    #[test]
    fn a_crash_gets_a_hint_only_if_reading_may_be_its_cause() {
        let hint = |stderr| hint_in(stderr, "the description").unwrap_or_default();
        assert!(hint("EOFError: EOF when reading a line").starts_with("it ran out of input"));
        assert!(hint("IndexError: list index out of range").starts_with("it may have"));
        assert_eq!(hint("ZeroDivisionError: division by zero"), "");
    }
}
