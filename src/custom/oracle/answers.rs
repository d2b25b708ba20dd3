//! Where a case's answer comes from, and whether it can be trusted.

use super::checked::CheckedReference;
use super::judge::Judge;
use super::reach::Reach;
use super::reading;
use super::reference::{Answer, READS_NOTHING, Reference};
use super::vote::Vote;
use crate::custom::definition::Definition;
use crate::custom::helper::Helper;
use crate::custom::text::Text;
use crate::custom::validators::Validators;
use crate::problem::{Case, CaseError, CaseResult, Mismatch};
use crate::runner::{Cancel, Mode};
use anyhow::anyhow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

/// On this many cases, and on every failing one, the answer itself is checked as an output.
const SELF_CHECKS: u32 = 20;

pub(super) struct Answers<'a> {
    pub(super) reference: Option<Arc<Reference<'a>>>,
    pub(super) checked: CheckedReference,
    /// It is there if the candidates give the answers, in place of a reference.
    pub(super) vote: OnceLock<Vote>,
    /// It is there if the reference is.
    reach: Option<Reach<'a>>,
    judge: Arc<Judge>,
    answered: AtomicU32,
    tally: Mutex<Tally>,
    /// The first test on which the reference has another of several answers than the file.
    other_answer: OnceLock<String>,
}

/// The answers that the reference has given so far.
#[derive(Clone, Default)]
pub(super) struct Tally {
    pub(super) count: u64,
    pub(super) empty: u64,
    pub(super) first: Option<Case>,
    /// Whether any differs from the first.
    pub(super) varies: bool,
}

impl<'a> Answers<'a> {
    pub(super) fn new(
        definition: &Definition,
        reference: Option<Helper<'a>>,
        judge: Arc<Judge>,
        validators: &Arc<Validators>,
    ) -> Self {
        let reference = reference.map(Reference::new).map(Arc::new);
        let reach = reference.clone().map(|it| Reach::new(it, definition, validators));
        let (checked, vote, answered, tally, other_answer) = Default::default();
        Answers { reference, checked, vote, reach, judge, answered, tally, other_answer }
    }

    pub(super) fn tally(&self) -> Tally {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// How the reference crashed on an input that was then taken to be too large for it.
    pub(super) fn crash(&self) -> Option<String> {
        self.reach.as_ref()?.crash()
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let of_reference =
            |it: &Arc<Reference>| self.checked.warnings(&it.helper).into_iter().chain(it.warning());
        self.reference
            .iter()
            .flat_map(of_reference)
            .chain(self.other_answer.get().cloned())
            .chain(self.vote.get().into_iter().flat_map(|vote| vote.warnings.clone()))
            .collect()
    }

    pub(super) fn answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        let case = self.find(case, cancel)?;
        if self.answered.fetch_add(1, Relaxed) < SELF_CHECKS {
            self.self_check(&case, cancel)?;
            self.judge.try_checkers_on_rubbish(&case, cancel)?;
        }
        Ok(case)
    }

    /// An answer file outranks the reference, but a reference that contradicts one cannot be
    /// trusted with any other case.
    fn find(&self, mut case: Case, cancel: Cancel) -> CaseResult<Case> {
        let Judge { checkers, interactor, .. } = &*self.judge;
        case.answer = self.answer_file(&case);
        if let Some(vote) = self.vote.get().filter(|_| case.answer.is_none()) {
            return vote.answer(case, Mode::Server, cancel);
        }
        if let Some(reference) = &self.reference
            && Text::of(&case).is_for_reference()
        {
            if case.answer.is_none() {
                case.answer = self.ask(reference, &case, cancel)?;
            } else if interactor.is_none()
                && let Some(output) = reference.cross_check(&case, cancel)?
                && let Some(mismatch) = self.judge.check(&case, &output, Mode::Exec, cancel)?
            {
                self.contradiction(reference, &case, mismatch)?;
            }
        }
        let needs_no_answer =
            if checkers.is_empty() { interactor.is_some() } else { self.reference.is_none() };
        case.is_judgeable = case.answer.is_some() || needs_no_answer;
        Ok(case)
    }

    /// Fails for a reference that differs from an answer file, unless both may be right.
    fn contradiction(&self, reference: &Reference, case: &Case, found: Mismatch) -> CaseResult<()> {
        let Mismatch { reason, causes, may_be_right, .. } = found;
        if may_be_right {
            let _ = self.other_answer.set(format!(
                "the reference {} differs from the answer file of {} ({reason}). The statement allows several answers, so both may be right; a --checker would tell",
                reference.helper.name(),
                case.name
            ));
            return Ok(());
        }
        let flags = ["--checker", "--tolerance", "--ignore-case"];
        let reason = match causes.iter().find(|it| flags.iter().any(|flag| it.contains(flag))) {
            Some(cause) => format!("contradicts the test's answer file: {reason}; {cause}"),
            None => {
                format!("contradicts the test's answer file, so one of them is wrong: {reason}")
            }
        };
        Err(reference.helper.fault(Some(case), &reason, String::new()))
    }

    /// The file of a saved failure is ignored if there is a reference or a vote, which may have been mended
    /// since it gave that answer.
    pub(super) fn answer_file(&self, case: &Case) -> Answer {
        let (text, is_only_source) =
            (Text::of(case), self.reference.is_none() && self.vote.get().is_none());
        text.answer_file().filter(|_| !text.is_saved_failure() || is_only_source)
    }

    fn ask(&self, reference: &Reference, case: &Case, cancel: Cancel) -> CaseResult<Answer> {
        if let Some(interactor) = &self.judge.interactor {
            return interactor.answer(&reference.helper, case, cancel);
        }
        let answer = self.reach.as_ref().map_or(Ok(None), |reach| reach.answer(case, cancel));
        let answer = answer.map_err(|error| reading::with_hint(error, case))?;
        Ok(answer.inspect(|answer| self.count(case, answer)))
    }

    /// Gives the reference a second, longer wait. A crash in it only leaves the case as it was.
    pub(super) fn answer_within(
        &self,
        case: &Case,
        wait: Duration,
        cancel: Cancel,
    ) -> CaseResult<Answer> {
        let may_ask = self.judge.interactor.is_none() && Text::of(case).is_for_reference();
        match self.reach.as_ref().filter(|_| may_ask).map(|it| it.answer_within(case, wait, cancel))
        {
            None | Some(Err(CaseError::Fault(_))) => Ok(None),
            Some(answer) => Ok(answer?.inspect(|answer| self.count(case, answer))),
        }
    }

    fn count(&self, case: &Case, answer: &Arc<[u8]>) {
        let tally = &mut *self.tally.lock().unwrap_or_else(PoisonError::into_inner);
        let first = tally.first.get_or_insert_with(|| case.clone().with_answer(answer.clone()));
        tally.varies = tally.varies || first.answer.as_ref() != Some(answer);
        tally.count += 1;
        tally.empty += u64::from(answer.trim_ascii().is_empty());
    }

    /// Whether the answer is the reference's, and its checked build shows a fault on this input,
    /// or is that of a vote which does not repeat.
    pub(super) fn distrusts(&self, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        if let Some(vote) = self.vote.get() {
            return vote.is_unsteady(case, cancel);
        }
        let is_references = case.answer.is_some()
            && self.answer_file(case).is_none()
            && self.judge.interactor.is_none();
        let Some(reference) = self.reference.as_ref().filter(|_| is_references) else {
            return Ok(false);
        };
        // A reference that differs from itself in one build too is left to `confirm`.
        let differs = |output: &[u8]| {
            Ok(self.check(case, output, cancel)?.is_some()
                && self.repeats(reference, case, cancel)?)
        };
        self.checked.is_faulty_on(&reference.helper, case, &differs, cancel)
    }

    fn repeats(&self, reference: &Reference, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        let Some(again) = reference.rerun(case, cancel)? else { return Ok(true) };
        Ok(self.check(case, &again, cancel)?.is_none())
    }

    /// What is known to be wrong with an output.
    fn check(&self, case: &Case, output: &[u8], cancel: Cancel) -> CaseResult<Option<Mismatch>> {
        Ok(self.judge.check(case, output, Mode::Exec, cancel)?.filter(|it| !it.may_be_right))
    }

    /// Fails if the answer itself would be judged wrong.
    fn self_check(&self, case: &Case, cancel: Cancel) -> CaseResult<()> {
        let Judge { checkers, interactor, suite, .. } = &*self.judge;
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
                if !self.repeats(reference, case, cancel)? {
                    let reason = match reference.ignores_input(case, cancel)? {
                        true => READS_NOTHING,
                        false => {
                            "gives different answers to one input; it may read a variable that was never set. If several answers are right, add --checker"
                        }
                    };
                    return Err(reference.helper.fault(Some(case), reason, String::new()));
                }
                reference.helper.name()
            }
            _ if case.is_judgeable && !has_file && self.vote.get().is_some() => "the vote",
            _ if case.is_judgeable && !self.judge.checkers.is_empty() => "the checker",
            _ if has_file => "the answer file",
            _ => "nothing",
        })
    }
}
