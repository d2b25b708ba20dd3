//! Finds the answer to a case, and judges outputs against it.

mod answers;
mod cache;
mod checked;
mod checker;
mod evidence;
mod interactor;
mod judge;
mod reach;
mod reading;
mod reference;
#[cfg(all(test, target_os = "linux"))]
mod tests;
mod vote;
mod voter;

use super::compare::excerpt;
use super::definition::Definition;
use super::description::Description;
use super::helper::Helper;
use super::inputs::CustomInputs;
use super::text::{Origin, Text};
use super::validators::Validators;
use crate::problem::given::{GivenTest, Stored};
use crate::problem::{Case, CaseResult, Conversation, Mismatch, Oracle};
use crate::record::{Judged, WrongAnswerFile};
use crate::runner::{Call, Cancel, Mode, Program, Session};
use crate::spec::{Extremes, Peaks};
use answers::Answers;
use anyhow::Result;
use cache::AnswerCache;
use evidence::Evidence;
use judge::Judge;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use vote::Vote;

pub(super) struct CustomOracle<'a> {
    description: Option<Arc<Description>>,
    validators: Arc<Validators>,
    judge: Arc<Judge>,
    answers: Answers<'a>,
    evidence: Evidence<'a>,
    cache: AnswerCache,
    coverage: Mutex<Coverage>,
    /// A package's own solution is taken to be right, whatever it prints.
    trusts_reference: bool,
}

/// What the described inputs so far have had.
#[derive(Default)]
pub(super) struct Coverage {
    pub(super) run: Extremes,
    /// These two are of the judgeable cases.
    pub(super) checked: Extremes,
    pub(super) checked_peaks: Option<Peaks>,
}

impl<'a> CustomOracle<'a> {
    pub(super) fn new(
        definition: &Definition,
        reference: Option<Helper<'a>>,
        inputs: Arc<CustomInputs<'a>>,
        validators: Arc<Validators>,
    ) -> Result<Self> {
        let judge = Arc::new(Judge::new(definition)?);
        Ok(CustomOracle {
            description: definition.description.clone(),
            answers: Answers::new(definition, reference, judge.clone(), &validators),
            evidence: Evidence::new(inputs, validators.clone()),
            validators,
            judge,
            cache: AnswerCache::default(),
            coverage: Mutex::default(),
            trusts_reference: definition.policy.reference_is_full_solution,
        })
    }

    pub(super) fn helpers(&self) -> impl Iterator<Item = &Helper<'a>> {
        self.reference().into_iter().chain(self.judge.helpers())
    }

    pub(super) fn reference(&self) -> Option<&Helper<'a>> {
        self.answers.reference.as_ref().map(|reference| &reference.helper)
    }

    pub(super) fn is_interactive(&self) -> bool {
        self.judge.interactor.is_some()
    }

    pub(super) fn coverage(&self) -> MutexGuard<'_, Coverage> {
        self.coverage.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn reference_crash(&self) -> Option<String> {
        self.answers.crash()
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        self.judge.warning().into_iter().chain(self.answers.warnings()).collect()
    }

    /// Adds a case to the coverage and to the cache.
    fn remember(&self, case: &Case, hash: Option<blake3::Hash>) {
        let text = Text::of(case);
        let is_run_by_all = !matches!(text.origin, Origin::Shrunk { .. });
        if let Some(profile) = text.profile.as_ref().filter(|_| is_run_by_all) {
            let coverage = &mut *self.coverage();
            coverage.run.widen(&profile.extremes);
            if case.is_judgeable {
                coverage.checked.widen(&profile.extremes);
                coverage.checked_peaks.get_or_insert_default().raise(&profile.peaks);
            }
        }
        let is_whole = case.is_judgeable == case.answer.is_some() && case.split_vote.is_none();
        if let Some(hash) = hash.filter(|_| is_whole) {
            self.cache.insert(hash, case.answer.clone());
        }
    }
}

/// A test is not cached, since its answer may be a file's.
fn cache_key(case: &Case) -> Option<blake3::Hash> {
    (!Text::of(case).is_given()).then(|| blake3::hash(case.input.bytes()))
}

impl Oracle for CustomOracle<'_> {
    fn answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        let hash = cache_key(&case);
        if let Some(answer) = hash.and_then(|hash| self.cache.get(hash)) {
            self.validators.count(&case, false);
            let case = Case { is_judgeable: answer.is_some(), answer, ..case };
            self.remember(&case, None);
            return Ok(case);
        }
        self.validators.validate(&case, cancel)?;
        self.answers.answer(case, cancel).inspect(|case| self.remember(case, hash))
    }

    /// With validators nothing is run ahead, since an input may be invalid.
    fn expect(&self, cases: &[&Case]) {
        let is_asked = |case: &&&Case| {
            self.validators.all.is_empty()
                && Text::of(case).is_for_reference()
                && cache_key(case).is_some_and(|hash| self.cache.get(hash).is_none())
        };
        let inputs = || cases.iter().filter(is_asked).map(|case| case.input.bytes());
        self.answers.reference.iter().for_each(|reference| reference.helper.expect(inputs()));
        self.answers.vote.get().into_iter().for_each(|vote| vote.expect(inputs));
    }

    fn answer_within(
        &self,
        case: &Case,
        wait: Duration,
        cancel: Cancel,
    ) -> CaseResult<Option<Case>> {
        let answer = self.answers.answer_within(case, wait, cancel)?;
        let answered = answer.map(|answer| case.clone().with_answer(answer));
        Ok(answered.inspect(|case| self.remember(case, cache_key(case))))
    }

    /// Where a vote gives no answer, an output must at least pass as its own.
    fn check_unanswered(
        &self,
        case: &Case,
        output: &[u8],
        cancel: Cancel,
    ) -> CaseResult<Option<Mismatch>> {
        if self.answers.vote.get().is_none() {
            return self.evidence.check_unanswered(&self.answers, output, cancel);
        }
        self.judge.check(&case.clone().with_answer(output.into()), output, Mode::Server, cancel)
    }

    /// A package says itself whether white space counts.
    fn layout_difference(&self, case: &Case, output: &[u8]) -> Option<String> {
        (!self.trusts_reference).then(|| self.judge.layout_difference(case, output))?
    }

    fn differ_unjudged(&self, case: &Case, [first, second]: [&[u8]; 2]) -> bool {
        self.answers.reference.is_none()
            && self.answers.vote.get().is_none()
            && self.judge.compare(case, first, second).is_some()
    }

    fn start_vote(
        &self,
        candidates: &[&Program],
        tests: &mut dyn Iterator<Item = Case>,
        cancel: Cancel,
    ) -> CaseResult<()> {
        let mut vote = Vote::new(candidates, self.judge.clone());
        for test in tests {
            if let Origin::Given { answer: Some(answer), is_saved_failure: false } =
                &Text::of(&test).origin
            {
                vote.drop_wrong_voters(&test.clone().with_answer(answer.clone()), cancel)?;
            }
        }
        let _ = self.answers.vote.set(vote);
        Ok(())
    }

    fn voters(&self) -> Vec<&Program> {
        self.answers.vote.get().into_iter().flat_map(Vote::programs).collect()
    }

    fn lost_vote(&self, name: &str) -> Option<Case> {
        self.answers.vote.get()?.lost_by(name)
    }

    fn misreading(&self, cancel: Cancel) -> Option<String> {
        let is_users = !self.trusts_reference && !self.is_interactive();
        self.evidence.misreading(self.answers.reference.as_ref().filter(|_| is_users)?, cancel)
    }

    fn start_doubting(&self, cancel: Cancel) {
        if let Some(reference) = self.answers.reference.as_ref().filter(|_| !self.trusts_reference)
        {
            self.answers.checked.build(&reference.helper, cancel);
        }
    }

    fn distrusts_answer(&self, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        // A case that the reference missed may have been given a candidate's own output as its answer.
        let is_missed = matches!(cache_key(case).and_then(|key| self.cache.get(key)), Some(None));
        Ok(!is_missed && self.answers.distrusts(case, cancel)?)
    }

    fn missing_evidence(&self, judged: &Judged, cancel: Cancel) -> CaseResult<Option<String>> {
        if let Some(vote) = self.answers.vote.get() {
            return Ok(vote.missing_evidence(judged));
        }
        if self.answers.reference.is_none() || self.trusts_reference {
            return Ok(None);
        }
        self.evidence.require_real_answers(&self.answers, true, cancel)?;
        self.evidence.require_sound_reference(&self.answers, judged, cancel)?;
        Ok(judged.lack_of_answers())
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
        let found = self.judge.check(case, output, mode, cancel)?;
        let is_voted =
            self.answers.vote.get().is_some() && self.answers.answer_file(case).is_none();
        Ok(found.map(|found| if is_voted { vote::outvoted(case, found) } else { found }))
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
        if case.is_judgeable && !self.trusts_reference {
            self.evidence.require_real_answers(&self.answers, false, cancel)?;
        }
        self.answers.confirm(case, cancel).map(str::to_owned)
    }
}
