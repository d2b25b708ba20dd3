//! Where a case's answer comes from, and whether it can be trusted.

use super::Custom;
use super::reference::Reference;
use super::text::Text;
use crate::problem::{Case, Mismatch, Problem};
use crate::runner::{Cancel, Mode};
use anyhow::Result;
use std::sync::Arc;

impl Custom<'_> {
    /// `None` for a case that is beyond it.
    fn ask(&self, reference: &Reference, case: &Case, cancel: Cancel) -> Result<Option<Arc<[u8]>>> {
        let text = case.input.form::<Text>();
        match &self.description {
            _ if !text.is_within_up_to() => Ok(None),
            Some(description) if description.up_to.is_none() && !text.is_given() => {
                self.reach.answer(reference, description, case, cancel)
            }
            _ => reference.answer(case, cancel),
        }
    }

    /// An answer file outranks the reference, but a reference that contradicts it cannot be
    /// trusted with any other case.
    pub(super) fn answer(&self, mut case: Case, cancel: Cancel) -> Result<Case> {
        let filed = case.input.form::<Text>().filed_answer(self.reference.is_some());
        match (&self.reference, filed) {
            (Some(reference), None) => case.answer = self.ask(reference, &case, cancel)?,
            (Some(reference), Some(filed)) => {
                case.answer = Some(filed);
                if case.input.form::<Text>().is_within_up_to()
                    && let Some(output) = reference.opinion(&case, cancel)?
                    && let Some(mismatch) = self.check(&case, &output, Mode::Fresh, cancel)?
                {
                    let reason = format!(
                        "contradicts the test's answer file, so one of them is wrong: {}",
                        mismatch.reason
                    );
                    return Err(reference.helper.blame(Some(&case), reason, String::new()));
                }
            }
            (None, filed) => case.answer = filed,
        }
        case.is_checked =
            case.answer.is_some() || (self.checker.is_some() && self.reference.is_none());
        Ok(case)
    }

    /// Fails if the answer itself would be judged wrong.
    pub(super) fn check_the_answer(&self, case: &Case, cancel: Cancel) -> Result<()> {
        let Some(answer) = &case.answer else { return Ok(()) };
        let Some(Mismatch { reason, .. }) = self.check(case, answer, Mode::Fresh, cancel)? else {
            return Ok(());
        };
        let whose = if self.reference.is_some() {
            "the reference's own output"
        } else {
            "the test's own answer"
        };
        Err(match (&self.checker, &self.reference) {
            (Some(checker), _) => {
                checker.helper.blame(Some(case), format!("rejects {whose}"), reason)
            }
            (None, Some(reference)) => reference.helper.blame(
                Some(case),
                format!("gave an answer that nothing can match: {reason}"),
                String::new(),
            ),
            (None, None) => {
                anyhow::anyhow!("nothing can match the answer to {}: {reason}", case.name)
            }
        })
    }

    /// A reference that is not always of one mind blames nobody.
    pub(super) fn make_sure(&self, case: &Case, cancel: Cancel) -> Result<String> {
        self.check_the_answer(case, cancel)?;
        let is_filed = case.input.form::<Text>().filed_answer(self.reference.is_some()).is_some();
        let Some(reference) = self.reference.as_ref().filter(|_| case.is_checked && !is_filed)
        else {
            let by = if is_filed { "the answer file" } else { "nothing" };
            return Ok(self
                .checker
                .as_ref()
                .filter(|_| case.is_checked)
                .map_or(by, |_| "the checker")
                .to_owned());
        };
        if let Some(again) = reference.again(case, cancel)?
            && self.check(case, &again, Mode::Fresh, cancel)?.is_some()
        {
            let reason =
                "gives different answers to one input; it may read a variable that was never set";
            return Err(reference.helper.blame(Some(case), reason.to_owned(), String::new()));
        }
        Ok(reference.helper.name.clone())
    }
}
