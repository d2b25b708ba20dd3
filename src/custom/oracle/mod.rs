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
mod solutions;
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
use crate::runner::{Builder, Call, Cancel, Mode, Program, Session};
use crate::spec::{Extremes, Peaks};
use answers::Answers;
use cache::{AnswerCache, Cached};
use evidence::Evidence;
use judge::Judge;
use solutions::Solutions;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use vote::Vote;

pub(super) struct CustomOracle<'a> {
    description: Option<Arc<Description>>,
    validators: Arc<Validators>,
    judge: Arc<Judge>,
    answers: Answers<'a>,
    /// If they are there, `answers` has no reference and is not asked.
    pub(super) solutions: Option<Solutions<'a>>,
    evidence: Evidence<'a>,
    cache: AnswerCache,
    coverage: Mutex<Coverage>,
    has_layout_rules: bool,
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
    ) -> Self {
        let judge = Arc::new(Judge::new(definition));
        CustomOracle {
            solutions: Solutions::new(definition, inputs.clone(), judge.clone()),
            description: definition.description.clone(),
            answers: Answers::new(definition, reference, judge.clone(), &validators),
            evidence: Evidence::new(inputs, validators.clone()),
            validators,
            judge,
            cache: AnswerCache::default(),
            coverage: Mutex::default(),
            has_layout_rules: definition.policy.has_layout_rules,
        }
    }

    /// These are needed from the first case on. A package's solutions are not among them.
    pub(super) fn helpers(&self) -> impl Iterator<Item = &Helper<'a>> {
        self.answers.reference.iter().map(|it| &it.helper).chain(self.judge.helpers())
    }

    pub(super) fn set_up(&self, builder: &Builder) {
        self.helpers().for_each(|helper| helper.set_up(builder));
        self.solutions.iter().for_each(|solutions| solutions.set_up(builder));
    }

    /// The reference, or else the first of a package's solutions that is in use.
    pub(super) fn reference(&self) -> Option<&Helper<'a>> {
        let own = self.answers.reference.as_ref().map(|reference| &reference.helper);
        own.or_else(|| self.solutions.as_ref()?.in_use().next())
    }

    /// The candidates that give the answers, by a vote.
    pub(super) fn voting_candidates(&self) -> impl Iterator<Item = &Program> {
        self.answers.vote.get().into_iter().flat_map(Vote::programs)
    }

    fn vote(&self) -> Option<&Vote> {
        self.answers.vote.get().or_else(|| self.solutions.as_ref()?.vote_so_far())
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
        let of_solutions = self.solutions.iter().flat_map(Solutions::warnings);
        self.judge
            .warning()
            .into_iter()
            .chain(self.answers.warnings())
            .chain(of_solutions)
            .collect()
    }

    /// Adds a case to the coverage and to the cache.
    fn remember(&self, case: &Case, hash: Option<blake3::Hash>) {
        let text = Text::of(case);
        let is_run_by_all = !text.is_shrunk();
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
            self.cache.insert(hash, case);
        }
    }
}

/// A test is not cached, since its answer may be a file's.
fn cache_key(case: &Case) -> Option<blake3::Hash> {
    (!Text::of(case).is_given()).then(|| {
        let mut hasher = blake3::Hasher::new();
        if let Some(group) = case.input.group_name() {
            hasher.update(blake3::hash(group.as_bytes()).as_bytes());
        }
        hasher.update(case.input.bytes()).finalize()
    })
}

impl Oracle for CustomOracle<'_> {
    fn answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        let hash = cache_key(&case);
        let is_doubted = |cached: &Cached| {
            cached.answered_by.is_some()
                && self.solutions.as_ref().is_some_and(Solutions::are_in_doubt)
        };
        if let Some(Cached { answer, answered_by }) =
            hash.and_then(|hash| self.cache.get(hash)).filter(|cached| !is_doubted(cached))
        {
            self.validators.count(&case, false);
            let case = Case { is_judgeable: answer.is_some(), answer, answered_by, ..case };
            self.remember(&case, None);
            return Ok(case);
        }
        self.validators.validate(&case, cancel)?;
        let answered = match &self.solutions {
            Some(solutions) => solutions.answer(case, cancel),
            None => self.answers.answer(case, cancel),
        };
        answered.inspect(|case| self.remember(case, hash))
    }

    fn doubts_answer(&self, case: &Case) -> bool {
        self.solutions.as_ref().is_some_and(|solutions| solutions.is_guessed(case))
    }

    fn put_to_vote(&self, case: &Case, mode: Mode, cancel: Cancel) -> CaseResult<Option<Case>> {
        let Some(solutions) = &self.solutions else { return Ok(None) };
        let voted = solutions.put_to_vote(case, mode, cancel)?;
        Ok(voted.inspect(|case| self.remember(case, cache_key(case))))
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

    fn layout_difference(&self, case: &Case, output: &[u8]) -> Option<String> {
        (!self.has_layout_rules).then(|| self.judge.layout_difference(case, output))?
    }

    fn differ_unjudged(&self, case: &Case, [first, second]: [&[u8]; 2]) -> bool {
        self.answers.reference.is_none()
            && self.solutions.is_none()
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
        self.vote().into_iter().flat_map(Vote::programs).collect()
    }

    fn lost_vote(&self, name: &str) -> Option<Case> {
        self.vote()?.lost_by(name)
    }

    fn misreading(&self, cancel: Cancel) -> Option<String> {
        let reference = self.answers.reference.as_ref().filter(|_| !self.is_interactive())?;
        self.evidence.misreading(reference, cancel)
    }

    fn start_doubting(&self, cancel: Cancel) {
        if let Some(reference) = &self.answers.reference {
            self.answers.checked.build(&reference.helper, cancel);
        }
    }

    fn distrusts_answer(&self, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        // A case that the reference missed may have been given a candidate's own output as its answer.
        let is_missed = cache_key(case)
            .and_then(|key| self.cache.get(key))
            .is_some_and(|it| it.answer.is_none());
        Ok(!is_missed && self.answers.distrusts(case, cancel)?)
    }

    fn missing_evidence(&self, judged: &Judged, cancel: Cancel) -> CaseResult<Option<String>> {
        if let Some(vote) = self.answers.vote.get() {
            return Ok(vote.missing_evidence(judged));
        }
        if self.answers.reference.is_none() {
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
            description.validate_test(&test.name, &mut Text::read(test, false)?)?;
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
        let is_voted = match self.solutions {
            Some(_) => case.split_vote.is_some(),
            None => self.answers.vote.get().is_some() && self.answers.answer_file(case).is_none(),
        };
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
        if let Some(solutions) = &self.solutions {
            return solutions.confirm(case, cancel);
        }
        if case.is_judgeable {
            self.evidence.require_real_answers(&self.answers, false, cancel)?;
        }
        self.answers.confirm(case, cancel).map(str::to_owned)
    }
}
