//! Where a case's answer comes from, and whether it can be trusted.

use super::judge::Judge;
use super::reach::Reach;
use super::reference::{Answer, Reference};
use crate::custom::definition::{Definition, Policy};
use crate::custom::helper::Helper;
use crate::custom::text::{Origin, Text};
use crate::problem::{Case, CaseError, CaseResult, Mismatch};
use crate::runner::{Cancel, Mode};
use anyhow::anyhow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// On this many cases, and on every failing one, the answer itself is checked as an output.
const SELF_CHECKS: u32 = 20;

pub(super) struct Answers<'a> {
    pub(super) reference: Option<Arc<Reference<'a>>>,
    /// It is `None` unless giftbench has to find out which inputs the reference can do.
    pub(super) reach: Option<Reach<'a>>,
    judge: Arc<Judge>,
    policy: Policy,
    answered: AtomicU32,
    /// The first failure of a helper that only cost a case its answer.
    pub(super) warning: OnceLock<String>,
}

impl<'a> Answers<'a> {
    pub(super) fn new(
        definition: &Definition,
        reference: Option<Helper<'a>>,
        judge: Arc<Judge>,
    ) -> Self {
        let (reference, policy) = (reference.map(Reference::new).map(Arc::new), definition.policy);
        let description = definition.description.clone().filter(|description| {
            description.reference_limit.is_none() && !policy.reference_is_full_solution
        });
        let reach = reference.clone().zip(description).map(|(it, by)| Reach::new(it, by));
        Answers { reference, reach, judge, policy, answered: 0.into(), warning: OnceLock::new() }
    }

    pub(super) fn answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        let is_lenient = self.policy.reference_failure_skips_answer
            && self.reference.is_some()
            && self.judge.suite.test(&case.name).is_none();
        let result = self.find(case.clone(), cancel).and_then(|case| {
            if self.answered.fetch_add(1, Relaxed) < SELF_CHECKS || is_lenient {
                self.self_check(&case, cancel)?;
            }
            Ok(case)
        });
        match result.as_ref().err().and_then(CaseError::helper_failure) {
            Some(failure) if is_lenient => {
                let summary = failure.summary();
                let _ = self.warning.set(format!("some fresh cases have no answer: {summary}"));
                if self.judge.interactor.is_some() { Err(CaseError::Refused) } else { Ok(case) }
            }
            _ => result,
        }
    }

    /// An answer file outranks the reference, but a reference that contradicts one cannot be
    /// trusted with any other case.
    fn find(&self, mut case: Case, cancel: Cancel) -> CaseResult<Case> {
        let Judge { checkers, interactor, .. } = &*self.judge;
        case.answer = self.answer_file(&case);
        if let Some(reference) = &self.reference
            && Text::of(&case).is_for_reference()
        {
            if case.answer.is_none() {
                case.answer = self.ask(reference, &case, cancel)?;
            } else if !self.policy.reference_is_full_solution
                && interactor.is_none()
                && let Some(output) = reference.cross_check(&case, cancel)?
                && let Some(Mismatch { reason, .. }) = self.check(&case, &output, cancel)?
            {
                let reason = format!(
                    "contradicts the test's answer file, so one of them is wrong: {reason}"
                );
                return Err(reference.helper.fault(Some(&case), &reason, String::new()));
            }
        }
        let needs_no_answer =
            if checkers.is_empty() { interactor.is_some() } else { self.reference.is_none() };
        case.is_judgeable = case.answer.is_some() || needs_no_answer;
        Ok(case)
    }

    /// The file of a saved failure is ignored if there is a reference, which may have been mended
    /// since it gave that answer.
    fn answer_file(&self, case: &Case) -> Answer {
        let Origin::Given { answer, is_saved_failure } = &Text::of(case).origin else {
            return None;
        };
        answer.clone().filter(|_| !is_saved_failure || self.reference.is_none())
    }

    fn ask(&self, reference: &Reference, case: &Case, cancel: Cancel) -> CaseResult<Answer> {
        let text = Text::of(case);
        match (&self.judge.interactor, &self.reach, &text.profile) {
            (Some(interactor), ..) => interactor.answer(&reference.helper, case, cancel),
            (_, Some(reach), Some(profile)) if !text.is_given() => {
                reach.answer(case, &profile.peaks, cancel)
            }
            _ => reference.answer(case, cancel),
        }
    }

    fn check(&self, case: &Case, output: &[u8], cancel: Cancel) -> CaseResult<Option<Mismatch>> {
        self.judge.check(case, output, Mode::Exec, cancel)
    }

    /// Fails if the answer itself would be judged wrong.
    fn self_check(&self, case: &Case, cancel: Cancel) -> CaseResult<()> {
        let Judge { checkers, interactor, suite } = &*self.judge;
        // The answer file of an official test may be data for its checker, and no output at all.
        let is_output =
            suite.test(&case.name).is_none() && (interactor.is_none() || !checkers.is_empty());
        let Some(answer) = case.answer.as_ref().filter(|_| is_output) else { return Ok(()) };
        let Some(Mismatch { reason, .. }) = self.check(case, answer, cancel)? else {
            return Ok(());
        };
        Err(match (checkers.first(), &self.reference) {
            (Some(checker), Some(_)) => {
                checker.helper.fault(Some(case), "rejects the reference's own output", reason)
            }
            (Some(checker), None) => {
                checker.helper.fault(Some(case), "rejects the test's own answer", reason)
            }
            (None, Some(reference)) => {
                let reason = format!("gave an answer that nothing can match: {reason}");
                reference.helper.fault(Some(case), &reason, String::new())
            }
            (None, None) => {
                anyhow!("nothing can match the answer to {}: {reason}", case.name).into()
            }
        })
    }

    /// Returns the name of what confirms the answer. The reference must give it a second time.
    pub(super) fn confirm(&self, case: &Case, cancel: Cancel) -> CaseResult<&str> {
        self.self_check(case, cancel)?;
        let has_file = self.answer_file(case).is_some();
        Ok(match &self.reference {
            _ if self.judge.interactor.is_some() => "the interactor",
            Some(reference) if case.is_judgeable && !has_file => {
                if let Some(again) = reference.rerun(case, cancel)?
                    && self.check(case, &again, cancel)?.is_some()
                {
                    let reason = "gives different answers to one input; it may read a variable that was never set";
                    return Err(reference.helper.fault(Some(case), reason, String::new()));
                }
                reference.helper.name()
            }
            _ if case.is_judgeable && !self.judge.checkers.is_empty() => "the checker",
            _ if has_file => "the answer file",
            _ => "nothing",
        })
    }
}
