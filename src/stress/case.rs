//! A case ready to be run: its offer, its text and the expected answer.

use super::Context;
use super::given::GivenTest;
use super::plan::Entry;
use super::record::Disagreement;
use crate::generators::CaseId;
use crate::offer::Offer;
use crate::offer::limits::CONTEST;
use crate::solvers::{FAST, Solver, answer};
use anyhow::{Context as _, Result};
use std::sync::OnceLock;

/// The lines of an input that a report quotes.
const HEAD: usize = 14;

/// Where a case comes from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Id(CaseId),
    Given(GivenTest),
}

impl Source {
    pub(crate) fn name(&self) -> String {
        match self {
            Source::Id(id) => id.to_string(),
            Source::Given(test) => test.name.clone(),
        }
    }

    /// The offer and, where its construction gives it, the answer.
    pub(super) fn offer(&self) -> Result<(Offer, Option<i64>)> {
        match self {
            Source::Id(id) => Ok(id.generate_with_answer()),
            Source::Given(test) => {
                let offer = Offer::read_within(&*test.input.read()?, CONTEST);
                Ok((offer.with_context(|| self.name())?, None))
            }
        }
    }

    /// The flag with which `stress` runs this case alone.
    pub(super) fn flag(&self) -> &'static str {
        match self {
            Source::Id(_) => "--case",
            Source::Given(_) => "--tests",
        }
    }
}

pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) offer: Offer,
    pub(crate) expected: i64,
    text: OnceLock<String>,
}

impl Case {
    pub(super) fn new(name: String, offer: Offer) -> Case {
        Case { name, expected: answer(FAST.solve(&offer)), offer, text: OnceLock::new() }
    }

    /// The offer in the contest's format, which is all that a candidate is ever given.
    pub(crate) fn text(&self) -> &str {
        self.text.get_or_init(|| self.offer.to_string())
    }

    pub(super) fn head(&self) -> Vec<String> {
        self.text().lines().take(HEAD).map(str::to_owned).collect()
    }
}

impl Context<'_> {
    pub(super) fn source(&self, entry: &Entry) -> Source {
        match *entry {
            Entry::Listed(index) => self.settings.listed[index].clone(),
            Entry::Generated(id) => Source::Id(id),
        }
    }

    /// Fails with a [`Disagreement`] if `fast` misses the answer that the construction gives.
    pub(super) fn load(&self, source: &Source) -> Result<Case> {
        let (offer, planted) = source.offer()?;
        let case = Case::new(source.name(), offer);
        if let Some(planted) = planted {
            self.compare(&case, "construction", planted)?;
        }
        Ok(case)
    }

    /// Has a solver that shares no code with `fast` confirm the expected answer, and names it.
    pub(super) fn witness(&self, case: &Case) -> Result<&'static str> {
        let solver = Solver::witness_for(&case.offer);
        self.compare(case, solver.name, answer(solver.solve(&case.offer)))?;
        Ok(solver.name)
    }

    fn compare(&self, case: &Case, other: &str, answer: i64) -> Result<()> {
        if answer == case.expected {
            return Ok(());
        }
        let answers = [(other, answer), (FAST.name, case.expected)];
        let answers = answers.map(|(name, answer)| (name.to_owned(), answer.to_string())).into();
        Err(self.disagreement(case.name.clone(), case.offer.clone(), answer, answers).into())
    }

    /// Saves the offer with `trusted` as its answer.
    pub(super) fn disagreement(
        &self,
        name: String,
        offer: Offer,
        trusted: i64,
        answers: Vec<(String, String)>,
    ) -> Disagreement {
        let case = Case { name, offer, expected: trusted, text: OnceLock::new() };
        let input = self.host.keep("solvers", &case);
        let (flag, value) = if case.name.parse::<CaseId>().is_ok() {
            ("--case", &case.name)
        } else {
            ("--tests", &input)
        };
        let replay = shell_words::join(["giftbench", "stress", flag, value]);
        Disagreement { head: case.head(), case: case.name, input, answers, replay }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stress::{Host, Settings, in_context};

    struct KeepsTheAnswer;

    impl Host for KeepsTheAnswer {
        fn keep(&self, _: &str, case: &Case) -> String {
            case.expected.to_string()
        }
    }

    #[test]
    fn a_wrong_expected_answer_is_a_disagreement_and_the_witness_is_trusted() {
        let mut case = Case::new("mine".to_owned(), "2 1  2 3  1 2 4 5".parse().unwrap());
        let witness = |case: &Case| {
            in_context(&Settings::default(), &KeepsTheAnswer, |context| context.witness(case))
        };
        assert_eq!(witness(&case).unwrap(), "brute");
        case.expected += 1;
        assert_eq!(witness(&case).unwrap_err().downcast::<Disagreement>().unwrap().input, "23");
    }
}
