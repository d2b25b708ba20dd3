//! Finds the answer to a case, and judges outputs against it.

mod answers;
mod cache;
mod checker;
mod interactor;
mod judge;
mod reach;
mod reference;

use super::compare::excerpt;
use super::definition::Definition;
use super::description::Description;
use super::helper::Helper;
use super::text::Text;
use super::validators::Validators;
use crate::problem::given::{GivenTest, Stored};
use crate::problem::{Case, CaseResult, Conversation, Mismatch, Oracle};
use crate::record::WrongAnswerFile;
use crate::runner::{Call, Cancel, Mode, Session};
use crate::spec::Peaks;
use answers::Answers;
use anyhow::Result;
use cache::AnswerCache;
use judge::Judge;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(super) struct CustomOracle<'a> {
    description: Option<Arc<Description>>,
    validators: Arc<Validators>,
    judge: Arc<Judge>,
    answers: Answers<'a>,
    cache: AnswerCache,
    peaks: Mutex<Option<Peaks>>,
}

impl<'a> CustomOracle<'a> {
    pub(super) fn new(
        definition: &Definition,
        reference: Option<Helper<'a>>,
        validators: Arc<Validators>,
    ) -> Result<Self> {
        let judge = Arc::new(Judge::new(definition)?);
        Ok(CustomOracle {
            description: definition.description.clone(),
            validators,
            answers: Answers::new(definition, reference, judge.clone()),
            judge,
            cache: AnswerCache::default(),
            peaks: Mutex::default(),
        })
    }

    pub(super) fn helpers(&self) -> impl Iterator<Item = &Helper<'a>> {
        self.answers.reference.iter().map(|reference| &reference.helper).chain(self.judge.helpers())
    }

    /// The largest value of each name among the judgeable cases so far.
    pub(super) fn peaks(&self) -> MutexGuard<'_, Option<Peaks>> {
        self.peaks.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn reference_crash(&self) -> Option<String> {
        self.answers.reach.as_ref()?.crash()
    }

    pub(super) fn warning(&self) -> Option<String> {
        self.answers.warning.get().cloned()
    }
}

impl Oracle for CustomOracle<'_> {
    fn answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        let hash = (!Text::of(&case).is_given()).then(|| blake3::hash(case.input.bytes()));
        if let Some(answer) = hash.and_then(|hash| self.cache.get(hash)) {
            self.validators.count(&case, false);
            return Ok(case.with_answer(answer));
        }
        self.validators.validate(&case, cancel)?;
        let case = self.answers.answer(case, cancel)?;
        if let Some(profile) = Text::of(&case).profile.as_ref().filter(|_| case.is_judgeable) {
            self.peaks().get_or_insert_default().raise(&profile.peaks);
        }
        if let Some((hash, answer)) = hash.zip(case.answer.clone()) {
            self.cache.insert(hash, answer);
        }
        Ok(case)
    }

    fn inspect(&self, test: &GivenTest) -> CaseResult<Option<WrongAnswerFile>> {
        if let Some(description) = self.description.as_ref().filter(|it| !it.is_inferred)
            && !matches!(test.input, Stored::Generated { .. })
        {
            description.validate_test(&test.name, &mut Text::read(test)?)?;
        }
        Ok(None)
    }

    fn check(
        &self,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Mismatch>> {
        self.judge.check(case, output, mode, cancel)
    }

    fn converse(
        &self,
        program: &mut Session,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Conversation>> {
        let Some(interactor) = &self.judge.interactor else { return Ok(None) };
        let (mut talk, written) =
            interactor.converse(program, &Call::of(&[]), case, mode, cancel)?;
        if talk.has_ended_well() && case.is_judgeable && !self.judge.checkers.is_empty() {
            talk.mismatch = self.check(case, &written, mode, cancel)?;
        }
        Ok(Some(talk))
    }

    fn quote(&self, output: &[u8]) -> String {
        excerpt(output, 0)
    }

    fn confirm(&self, case: &Case, cancel: Cancel) -> CaseResult<String> {
        self.answers.confirm(case, cancel).map(str::to_owned)
    }
}
