//! Finds the test that fails in an input of many, and whether it fails alone.
//!
//! The program is run on the first tests only, so nothing need be known of the form of its output.

use crate::problem::Case;
use crate::record::Verdict;

/// An input of several tests, and the program that fails it.
pub(super) struct Tests<'a> {
    pub(super) count: usize,
    /// The answer to all of them.
    pub(super) answer: Option<&'a [u8]>,
    /// Whether the description calls them tests, and whether they also look like tests.
    pub(super) are_named: bool,
    pub(super) are_sized: bool,
    /// The case of these tests only, if that is valid.
    pub(super) part: &'a dyn Fn(&[usize]) -> Option<Case>,
    pub(super) verdict: Verdict,
    pub(super) run: &'a dyn Fn(&Case) -> Option<Verdict>,
}

#[derive(Debug, PartialEq)]
pub(super) struct FailingTest {
    /// It counts from 0.
    pub(super) index: usize,
    /// `None` if the test cannot be run alone.
    pub(super) passes_alone: Option<bool>,
    /// Whether the reference gives it another answer alone than after the tests before it.
    pub(super) is_answer_unstable: bool,
}

impl Tests<'_> {
    /// `None` if the rows are no separate tests, or if no one of them can be blamed.
    pub(super) fn first_failing(&self) -> Option<FailingTest> {
        let are_evident = self.are_named && (self.are_sized || self.answer.is_none());
        if !are_evident && !self.is_first_answered_first()? {
            return None;
        }
        let (mut passing, mut failing) = (0, self.count);
        while failing - passing > 1 {
            let middle = passing.midpoint(failing);
            match self.verdict_on(&Vec::from_iter(0..middle))? {
                Verdict::Ok => passing = middle,
                verdict if verdict == self.verdict => failing = middle,
                _ => return None,
            }
        }
        let index = passing;
        let (before, alone) = (Vec::from_iter(0..index), [index]);
        let is_answer_stable = if index == 0 { Some(true) } else { self.adds_up(&before, &alone) };
        // Rows of one test can add up by chance, but hardly in both orders.
        let are_separate = || {
            let other = if index == 0 { &[1][..] } else { &before };
            is_answer_stable == Some(true)
                && self.adds_up(&alone, other) == Some(true)
                && self.adds_up(other, &alone) == Some(true)
        };
        (are_evident || are_separate()).then(|| FailingTest {
            index,
            passes_alone: match index {
                0 => Some(false),
                _ => self.verdict_on(&alone).map(|verdict| verdict == Verdict::Ok),
            },
            is_answer_unstable: is_answer_stable == Some(false),
        })
    }

    fn verdict_on(&self, tests: &[usize]) -> Option<Verdict> {
        let can_fail = |case: &Case| case.is_judgeable || self.verdict != Verdict::WrongAnswer;
        (self.run)(&(self.part)(tests).filter(can_fail)?)
    }

    fn answer_to(&self, tests: &[usize]) -> Option<Vec<String>> {
        Some(unnumbered(&(self.part)(tests)?.answer?))
    }

    /// A quick check, which spares most inputs of one test any further run.
    fn is_first_answered_first(&self) -> Option<bool> {
        let (all, first) = (unnumbered(self.answer?), self.answer_to(&[0])?);
        Some(!first.is_empty() && all.len() > first.len() && all.starts_with(&first))
    }

    /// Whether the answer to both lists of tests is that to the one and then that to the other.
    fn adds_up(&self, first: &[usize], second: &[usize]) -> Option<bool> {
        let apart = [self.answer_to(first)?, self.answer_to(second)?].concat();
        Some(self.answer_to(&[first, second].concat())? == apart)
    }
}

/// The tokens of an answer, without the numbers in labels such as `Case #2:`.
fn unnumbered(answer: &[u8]) -> Vec<String> {
    let mut tokens = Vec::new();
    for line in String::from_utf8_lossy(answer).lines() {
        let is_labelled = line.starts_with(|c: char| c.is_alphabetic() || c == '#');
        let label = line.find(|c: char| c.is_ascii_digit()).filter(|_| is_labelled);
        let (label, rest) = line.split_at(label.unwrap_or(line.len()));
        let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        tokens.extend(label.split_whitespace().chain(rest.split_whitespace()).map(str::to_owned));
    }
    tokens
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::custom::text::{Origin, Text};
    use std::sync::Arc;

    /// A program, each of whose tests is one byte.
    type Program = fn(&[u8]) -> String;

    const EACH: Program = |all| all.iter().map(|test| format!("{test}\n")).collect();
    const LARGEST_SO_FAR: Program = |all| {
        (1..=all.len()).map(|end| format!("{}\n", all[..end].iter().max().unwrap())).collect()
    };
    const NUMBERED: Program =
        |all| (1..).zip(all).map(|(number, test)| format!("Case #{number}: {test}\n")).collect();

    fn find(input: &[u8], are_named: bool, right: Program, wrong: Program) -> Option<FailingTest> {
        let part = &|tests: &[usize]| {
            let bytes: Vec<u8> = tests.iter().map(|&at| input[at]).collect();
            let answer = right(&bytes).into_bytes().into();
            let text = Arc::new(Text::new(bytes, Origin::Described, None));
            Some(Case::unanswered(String::new(), text).with_answer(answer))
        };
        let verdict = Verdict::WrongAnswer;
        let run = &|case: &Case| {
            let bytes = case.input.bytes();
            Some(if wrong(bytes) == right(bytes) { Verdict::Ok } else { verdict })
        };
        let (count, answer) = (input.len(), right(input));
        let answer = Some(answer.as_bytes());
        Tests { count, answer, are_named, are_sized: are_named, part, verdict, run }.first_failing()
    }

    fn found(index: usize, passes_alone: bool, is_answer_unstable: bool) -> Option<FailingTest> {
        Some(FailingTest { index, passes_alone: Some(passes_alone), is_answer_unstable })
    }

    #[test]
    fn the_first_failing_test_is_found_and_tried_alone() {
        for are_named in [true, false] {
            let input = [1, 2, 5, 3, 9, 4];
            assert_eq!(find(&input, are_named, EACH, LARGEST_SO_FAR), found(3, true, false));
            let wrong_on_5: Program = |all| NUMBERED(all).replace(": 5", ": 0");
            assert_eq!(find(&input, are_named, NUMBERED, wrong_on_5), found(2, false, false));
            assert_eq!(find(&[5, 1], are_named, NUMBERED, wrong_on_5), found(0, false, false));
        }
    }

    #[test]
    fn a_reference_that_keeps_something_is_noticed() {
        assert_eq!(find(&[5, 3], true, LARGEST_SO_FAR, EACH), found(1, true, true));
    }

    #[test]
    fn rows_and_queries_of_one_test_are_not_taken_for_tests() {
        let sum: Program = |all| all.iter().sum::<u8>().to_string();
        assert_eq!(find(&[1, 2], false, sum, |all| all[0].to_string()), None);
        assert_eq!(
            find(&[1, 2], false, LARGEST_SO_FAR, |all| EACH(&vec![all[0]; all.len()])),
            None
        );
    }
}
