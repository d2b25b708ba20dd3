//! Codeforces 76A, the built-in problem.

mod aims;
pub(crate) mod analysis;
mod diagnose;
pub(crate) mod diff;
pub(crate) mod export;
mod foils;
mod hunt;
pub(crate) mod offer;
mod output;
#[cfg(test)]
mod plan_power_tests;
mod race;
mod schedule;
mod shrink;
pub(crate) mod solvers;

use crate::generators::{CaseId, Family, Size, UNIFORM};
use crate::problem::given::{GivenTest, Stored};
use crate::problem::{
    Case, Fault, Foils, Input, Kind, Lead, Mismatch, Probe, Problem, Rival, Schedule, Search,
};
use crate::record::{Depth, Extent, Failure, Selection, WrongAnswerFile};
use crate::runner::{Cancel, Limits, Mode, Rules};
use anyhow::{Context, Result};
use offer::{Offer, limits};
use solvers::{FAST, Solver, answer};
use std::sync::{Arc, OnceLock};

/// The input file of the original contest.
pub(crate) const INPUT_FILE: &str = "gift.in";

/// The note for a program that fails the sample.
pub(crate) const FOR_ANOTHER_PROBLEM: &str = "it fails even the statement's sample. It was judged as \
    a solution of Gift (Codeforces 76A); for another problem, add --reference with --spec or \
    --generator, or --problem";

/// The contest's limits, on the standard streams and in the sandbox.
pub(crate) fn rules() -> Rules {
    Rules {
        limits: Limits { time: limits::TIME, memory: limits::MEMORY },
        files: None,
        sandbox: true,
        output: 1 << 20,
    }
}

/// An offer as an input. Closures and solvers never need its text.
struct Offered {
    offer: Offer,
    /// The answer, where the construction gives it.
    planted: Option<i64>,
    text: OnceLock<String>,
}

impl Input for Offered {
    fn bytes(&self) -> &[u8] {
        self.text.get_or_init(|| self.offer.to_string()).as_bytes()
    }

    fn extent(&self) -> Extent {
        Extent::Offer { cities: Some(self.offer.cities), roads: self.offer.roads.len() }
    }
}

fn input_of(offer: Offer, planted: Option<i64>) -> Arc<dyn Input> {
    Arc::new(Offered { offer, planted, text: OnceLock::new() })
}

fn answered(name: String, input: Arc<dyn Input>, answer: i64) -> Case {
    Case { name, input, answer: Some(format!("{answer}\n").as_bytes().into()), is_checked: true }
}

fn case_of(name: String, offer: Offer) -> Case {
    let expected = answer(FAST.solve(&offer));
    answered(name, input_of(offer, None), expected)
}

/// The statement's own example.
fn sample() -> Result<Case> {
    Ok(case_of("sample".to_owned(), "sample-3x3-0".parse::<CaseId>()?.generate()))
}

pub(crate) fn offer_of(case: &Case) -> &Offer {
    &case.input.form::<Offered>().offer
}

fn expected(case: &Case) -> i64 {
    let text = std::str::from_utf8(case.answer.as_deref().unwrap_or_default());
    text.ok().and_then(|text| text.trim_end().parse().ok()).unwrap_or(-1)
}

/// Fails with a [`Fault`] unless `other` gave the case's answer. It is trusted over `fast`.
fn compare(case: &Case, other: &str, answer: i64) -> Result<()> {
    if answer == expected(case) {
        return Ok(());
    }
    let answers = [(other, answer), (FAST.name, expected(case))];
    let answers = answers.map(|(name, answer)| (name.to_owned(), answer.to_string())).into();
    Err(Fault::Disagreement {
        case: answered(case.name.clone(), case.input.clone(), answer),
        answers,
    }
    .into())
}

fn id_of(kind: &Kind, seed: u64) -> Result<CaseId> {
    Ok(CaseId::new(Family::named(&kind.family)?, kind.size.parse()?, seed))
}

pub(crate) struct GiftProblem;

impl Problem for GiftProblem {
    fn schedule(&self, selection: &Selection, depth: Depth, hints: &[u32]) -> Result<Schedule> {
        Ok(schedule::schedule(selection, depth, hints)?)
    }

    fn has_dear_cases(&self) -> bool {
        false
    }

    fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        let id: CaseId = id.parse()?;
        Ok((schedule::kind(id.family, id.size.within_contest()?), id.seed))
    }

    fn make(&self, kind: &Kind, seed: u64, _: Cancel) -> Result<Arc<dyn Input>> {
        let (offer, planted) = id_of(kind, seed)?.generate_with_answer();
        Ok(input_of(offer, planted))
    }

    fn read(&self, test: &GivenTest, _: Cancel) -> Result<Arc<dyn Input>> {
        let offer = Offer::read_within(&*test.input.read()?, limits::CONTEST);
        Ok(input_of(offer.with_context(|| test.name.clone())?, None))
    }

    fn prepare(&self, name: String, input: Arc<dyn Input>, _: Cancel) -> Result<Case> {
        let Offered { offer, planted, .. } = input.form();
        let case = answered(name, input.clone(), answer(FAST.solve(offer)));
        planted.map_or(Ok(()), |planted| compare(&case, "construction", planted))?;
        Ok(case)
    }

    /// Candidates are judged by the solvers alone, so a wrong answer file is only reported.
    fn inspect(&self, test: &GivenTest) -> Result<Option<WrongAnswerFile>> {
        let case = self.prepare(test.name.clone(), self.read(test, &|| false)?, &|| false)?;
        let Some(stored) = &test.answer else { return Ok(None) };
        let holds = offer::words_of(&*stored.read()?)?;
        if output::mismatch(&holds, expected(&case)).is_none() {
            return Ok(None);
        }
        self.confirm(&case, &|| false)?;
        let file = match stored {
            Stored::File(path) => path.display().to_string(),
            _ => test.name.clone(),
        };
        Ok(Some(WrongAnswerFile {
            file,
            holds: output::excerpt(&holds),
            expected: expected(&case),
        }))
    }

    fn check(&self, case: &Case, output: &[u8], _: Mode, _: Cancel) -> Result<Option<Mismatch>> {
        let reason = output::mismatch(&String::from_utf8_lossy(output), expected(case));
        Ok(reason.map(Mismatch::because))
    }

    fn quote(&self, output: &[u8]) -> String {
        output::excerpt(&String::from_utf8_lossy(output))
    }

    /// By a solver that shares no code with `fast`.
    fn confirm(&self, case: &Case, _: Cancel) -> Result<String> {
        let solver = Solver::witness_for(offer_of(case));
        compare(case, solver.name, answer(solver.solve(offer_of(case))))?;
        Ok(solver.name.to_owned())
    }

    fn shrink(&self, search: &mut dyn Search) -> Result<()> {
        shrink::shrink(search)
    }

    fn explain(&self, failure: &mut Failure, case: &Case, passes: Probe) -> Result<()> {
        diagnose::explain(failure, case, passes)
    }

    fn foils(&self, case: &Case, _: Cancel) -> Foils {
        foils::of(offer_of(case))
    }

    fn about(&self, family: &str) -> Option<&'static str> {
        Some(Family::named(family).ok()?.about)
    }

    fn doubt(&self, passes: Probe) -> Result<Option<String>> {
        Ok((!passes(&sample()?)?).then(|| FOR_ANOTHER_PROBLEM.to_owned()))
    }

    fn trial_case(&self) -> Option<Case> {
        Some(case_of(String::new(), CaseId::new(UNIFORM, Size::Tiny, 0).generate()))
    }

    fn typical(&self) -> Option<Kind> {
        Some(schedule::kind(UNIFORM, Size::Max))
    }

    fn lead(&self, step: u64, seed: u64, slowest: &[Lead], _: Cancel) -> Result<Lead> {
        hunt::lead(step, seed, slowest)
    }

    fn courses(&self, families: &[String]) -> Result<Vec<Kind>> {
        race::courses(families)
    }

    fn rivals(&self) -> Result<Vec<Rival>> {
        race::rivals()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_expected_answer_is_a_disagreement_and_the_witness_is_trusted() {
        let case = case_of("mine".to_owned(), "2 1  2 3  1 2 4 5".parse().unwrap());
        assert_eq!(GiftProblem.confirm(&case, &|| false).unwrap(), "brute");
        let wrong = answered(case.name, case.input, 24);
        let fault = GiftProblem.confirm(&wrong, &|| false).unwrap_err().downcast().unwrap();
        assert!(matches!(fault, Fault::Disagreement { case, .. } if expected(&case) == 23));
    }
}
