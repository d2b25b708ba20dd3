//! Gift's answers, which `fast` gives and a second solver confirms.

use super::case::{OfferInput, answered, expected, offer_of};
use super::inputs::GiftInputs;
use super::offer::words_of;
use super::output;
use super::solvers::{FAST, Solver, answer};
use crate::problem::given::GivenTest;
use crate::problem::{Case, CaseResult, Fault, Inputs, Mismatch, Oracle};
use crate::record::WrongAnswerFile;
use crate::runner::{Cancel, Mode};

pub(super) struct GiftOracle;

impl Oracle for GiftOracle {
    fn answer(&self, case: Case, _: Cancel) -> CaseResult<Case> {
        let OfferInput { offer, planted, .. } = case.input.form();
        let (planted, solved) = (*planted, answer(FAST.solve(offer)));
        let case = answered(case, solved);
        planted.map_or(Ok(()), |planted| compare(&case, "construction", planted))?;
        Ok(case)
    }

    /// Candidates are judged by the solvers alone, so a wrong answer file is only reported.
    fn inspect(&self, test: &GivenTest) -> CaseResult<Option<WrongAnswerFile>> {
        let case = Case::unanswered(test.name.clone(), GiftInputs.read(test, &|| false)?);
        let case = self.answer(case, &|| false)?;
        let Some(stored) = &test.answer else { return Ok(None) };
        let holds = words_of(&*stored.read()?).map_err(anyhow::Error::from)?;
        if output::mismatch(&holds, expected(&case)).is_none() {
            return Ok(None);
        }
        self.confirm(&case, &|| false)?;
        let file = stored.file().map_or(test.name.clone(), |path| path.display().to_string());
        let (holds, expected) = (output::excerpt(&holds), expected(&case));
        Ok(Some(WrongAnswerFile { file, holds, expected }))
    }

    fn check(&self, case: &Case, got: &[u8], _: Mode, _: Cancel) -> CaseResult<Option<Mismatch>> {
        Ok(output::mismatch(&String::from_utf8_lossy(got), expected(case)).map(Mismatch::because))
    }

    /// The second solver shares no code with `fast`.
    fn confirm(&self, case: &Case, _: Cancel) -> CaseResult<String> {
        let solver = Solver::witness_for(offer_of(case));
        compare(case, solver.name, answer(solver.solve(offer_of(case))))?;
        Ok(solver.name.to_owned())
    }

    fn quote(&self, output: &[u8]) -> String {
        output::excerpt(&String::from_utf8_lossy(output))
    }
}

/// Fails unless `other` gave the case's answer. It is trusted over `fast`.
fn compare(case: &Case, other: &str, answer: i64) -> CaseResult<()> {
    if answer == expected(case) {
        return Ok(());
    }
    let answers = [(other, answer), (FAST.name, expected(case))];
    let answers = answers.map(|(name, answer)| (name.to_owned(), answer.to_string())).into();
    Err(Fault::Disagreement { case: answered(case.clone(), answer), answers }.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gift::case::case_of;
    use crate::problem::CaseError;

    #[test]
    fn a_wrong_expected_answer_is_a_disagreement_and_the_witness_is_trusted() {
        let case = case_of("mine".to_owned(), "2 1  2 3  1 2 4 5".parse().unwrap());
        assert_eq!(GiftOracle.confirm(&case, &|| false).unwrap(), "brute");
        let Err(CaseError::Fault(fault)) = GiftOracle.confirm(&answered(case, 24), &|| false)
        else {
            panic!("24 was confirmed")
        };
        assert!(matches!(*fault, Fault::Disagreement { case, .. } if expected(&case) == 23));
    }
}
