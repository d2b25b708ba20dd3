//! Gift is the problem when no other is named. This says so, and tells when tests are another's.

use super::offer::Offer;
use crate::problem::given::GivenTest;
use crate::record::{Judged, Run};
use anyhow::{Result, bail};

pub(crate) const NAME: &str = "Gift (Codeforces 76A), the built-in problem";
/// What to type for another problem.
pub(crate) const REMEDY: &str = "add --reference BRUTE with --statement FILE or --spec FILE";
/// What a command says before it starts, when nothing names a problem.
pub(crate) const ASSUMED: &str = "the problem is Gift (Codeforces 76A), as no other is named; for \
    your own, add --reference BRUTE with --statement FILE or --spec FILE";
pub(super) const FAILS_THE_SAMPLE: &str = "it fails even the statement's sample. It was judged as \
    a solution of Gift (Codeforces 76A); for another problem, add --reference BRUTE with \
    --statement FILE, --spec FILE or --generator PROGRAM";

/// Whether every candidate fails Gift's sample, as a solution of another problem does.
pub(crate) fn all_fail_the_sample(run: &Run) -> bool {
    let fails = |judged: &Judged| judged.notes.iter().any(|note| note == FAILS_THE_SAMPLE);
    !run.candidates.is_empty() && run.candidates.iter().all(fails)
}

/// The warning that these tests are a problem of their own, unless at least half are offers.
/// Without any answer they are no such problem, and that is an error.
pub(crate) fn of_tests(tests: &[GivenTest]) -> Result<Option<String>> {
    let (mut offers, mut first_refusal) = (0, None);
    for test in tests {
        match Offer::read(&*test.input.read()?) {
            Ok(_) => offers += 1,
            Err(error) => _ = first_refusal.get_or_insert((&test.name, error)),
        }
        if 2 * offers >= tests.len() {
            return Ok(None);
        }
    }
    let Some((name, error)) = first_refusal else { return Ok(None) };
    if tests.iter().all(|test| test.answer.is_none()) {
        bail!(
            "no problem is named, so the tests were read as inputs of {NAME}, which they are not\n  \
             {name}: {error}\n\
             For another problem, put each answer beside its input, as 1.ans beside 1.in, or add --reference BRUTE"
        );
    }
    Ok(Some(format!(
        "the tests are no inputs of {NAME}, so only their answer files judge them, and no other input is tried; for that, {REMEDY}"
    )))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::given::Stored;

    #[test]
    fn tests_are_gifts_while_half_of_them_are_offers() {
        let (offer, other) = ("2 1\n1 1\n1 2 3 4\n", "3\n1 2 3\n");
        let decide = |inputs: &[&str], answer: Option<&str>| {
            let text = |text: &str| Stored::Text(text.to_owned());
            let test = |input: &&str| GivenTest {
                name: "t".to_owned(),
                input: text(input),
                answer: answer.map(text),
            };
            of_tests(&Vec::from_iter(inputs.iter().map(test))).ok().map(|it| it.is_some())
        };
        assert_eq!(decide(&[], None), Some(false));
        assert_eq!(decide(&[other, offer], Some("7")), Some(false));
        assert_eq!(decide(&[offer, other, other], Some("7")), Some(true));
        assert_eq!(decide(&[other], None), None);
    }
}
