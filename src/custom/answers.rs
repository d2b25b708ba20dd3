//! Where a case's answer comes from, and whether it can be trusted.

use super::Custom;
use super::description::Description;
use super::reference::Reference;
use super::text::Text;
use crate::problem::CaseResult;
use crate::problem::{Case, CaseError, Mismatch, Oracle};
use crate::runner::{Cancel, Mode};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// On this many cases, and on every failing one, the reference's own output is checked too.
const SELF_CHECKS: u32 = 20;

impl Custom<'_> {
    /// `None` for a case that is beyond it.
    fn ask(
        &self,
        reference: &Reference,
        case: &Case,
        cancel: Cancel,
    ) -> CaseResult<Option<Arc<[u8]>>> {
        let text = case.input.form::<Text>();
        let is_of_unknown_reach = |description: &&Description| {
            description.up_to.is_none()
                && self.definition.reference.is_some()
                && text.profile.is_some()
                && !text.is_given()
        };
        match (&self.interactor, self.description.as_ref().filter(is_of_unknown_reach)) {
            _ if !text.is_within_up_to() => Ok(None),
            (Some(interactor), _) => {
                interactor.answer(&reference.helper, (case, self.flags_of(case)), cancel)
            }
            (None, Some(description)) => self.reach.answer(reference, description, case, cancel),
            (None, None) => reference.answer(case, cancel),
        }
    }

    /// A package's accepted solution may be wrong on a fresh case, which is then only unchecked.
    pub(super) fn trusted_answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        let is_fresh =
            self.definition.package.as_ref().is_some_and(|package| !package.has_test(&case.name))
                && self.definition.reference.is_none()
                && self.reference.is_some();
        let answered = self.find_answer(case.clone(), cancel).and_then(|case| {
            if self.prepared.fetch_add(1, Relaxed) < SELF_CHECKS || is_fresh {
                self.check_the_answer(&case, cancel)?;
            }
            Ok(case)
        });
        match answered.as_ref().err().and_then(|error| error.helper_failure()) {
            Some(failure) if is_fresh => {
                let _ = self
                    .doubt
                    .set(format!("some fresh cases have no answer: {}", failure.summary()));
                if self.interactor.is_some() { Err(CaseError::Refused) } else { Ok(case) }
            }
            _ => answered,
        }
    }

    /// An answer file outranks the reference, but a user's reference that contradicts it cannot be
    /// trusted with any other case.
    fn find_answer(&self, mut case: Case, cancel: Cancel) -> CaseResult<Case> {
        let filed = case.input.form::<Text>().filed_answer(self.reference.is_some());
        match (&self.reference, filed) {
            (Some(reference), None) => case.answer = self.ask(reference, &case, cancel)?,
            (Some(reference), Some(filed))
                if self.definition.reference.is_some() && self.interactor.is_none() =>
            {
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
            (_, filed) => case.answer = filed,
        }
        let needs_no_answer = if self.checkers.is_empty() {
            self.interactor.is_some()
        } else {
            self.reference.is_none()
        };
        case.is_judgeable = case.answer.is_some() || needs_no_answer;
        Ok(case)
    }

    /// Fails if the answer itself would be judged wrong.
    fn check_the_answer(&self, case: &Case, cancel: Cancel) -> CaseResult<()> {
        // A package's answer file may be for its checker's eyes, and no output at all.
        let is_packaged =
            self.definition.package.as_ref().is_some_and(|package| package.has_test(&case.name));
        let is_output = !is_packaged && (self.interactor.is_none() || !self.checkers.is_empty());
        let Some(answer) = case.answer.as_ref().filter(|_| is_output) else { return Ok(()) };
        let Some(Mismatch { reason, .. }) = self.check(case, answer, Mode::Fresh, cancel)? else {
            return Ok(());
        };
        let whose = if self.reference.is_some() {
            "the reference's own output"
        } else {
            "the test's own answer"
        };
        Err(match (self.checkers.first(), &self.reference) {
            (Some(checker), _) => {
                checker.helper.blame(Some(case), format!("rejects {whose}"), reason)
            }
            (None, Some(reference)) => reference.helper.blame(
                Some(case),
                format!("gave an answer that nothing can match: {reason}"),
                String::new(),
            ),
            (None, None) => {
                anyhow::anyhow!("nothing can match the answer to {}: {reason}", case.name).into()
            }
        })
    }

    /// A reference that is not always of one mind blames nobody.
    pub(super) fn make_sure(&self, case: &Case, cancel: Cancel) -> CaseResult<String> {
        self.check_the_answer(case, cancel)?;
        if self.interactor.is_some() {
            return Ok("the interactor".to_owned());
        }
        let is_filed = case.input.form::<Text>().filed_answer(self.reference.is_some()).is_some();
        let Some(reference) = self.reference.as_ref().filter(|_| case.is_judgeable && !is_filed)
        else {
            let by = if is_filed { "the answer file" } else { "nothing" };
            return Ok(self
                .checkers
                .first()
                .filter(|_| case.is_judgeable)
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
