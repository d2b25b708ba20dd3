//! The answers of a package: its files, or else the outputs of its solutions. A solution is built
//! when it is first needed, and its failure costs only the case at hand.

mod answer_files;
mod asking;
mod member;
mod voting;

use super::judge::Judge;
use super::vote::Vote;
use crate::custom::definition::{Convention, Definition, Standing};
use crate::custom::helper::Helper;
use crate::custom::inputs::CustomInputs;
use crate::custom::text::Text;
use crate::problem::given::GivenTest;
use crate::problem::{Case, CaseError, CaseResult, Fault};
use crate::record::HelperFailure;
use crate::runner::{Builder, Cancel, Mode, Role};
use member::Member;
use std::collections::BTreeMap;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

pub(in crate::custom) struct Solutions<'a> {
    all: Vec<Member>,
    inputs: Arc<CustomInputs<'a>>,
    judge: Arc<Judge>,
    shortest_answered_test: OnceLock<Option<GivenTest>>,
    /// Whether an output can stand for an answer file, once that is known.
    are_answers_outputs: OnceLock<bool>,
    /// It is made at the first doubt, and is `None` if fewer than two solutions can vote.
    vote: OnceLock<Option<Vote>>,
    starting_vote: Mutex<()>,
    are_in_doubt: AtomicBool,
    /// The first details that were met for each subject.
    warnings: Mutex<BTreeMap<String, String>>,
}

impl<'a> Solutions<'a> {
    pub(super) fn new(
        definition: &Definition,
        inputs: Arc<CustomInputs<'a>>,
        judge: Arc<Judge>,
    ) -> Option<Self> {
        let all = definition.solutions.as_ref()?.iter().map(Member::new).collect();
        let is_stated = definition.policy.answers_are_no_outputs;
        let are_answers_outputs = if is_stated { false.into() } else { OnceLock::new() };
        let (shortest_answered_test, vote, starting_vote, are_in_doubt, warnings) =
            Default::default();
        Some(Solutions {
            all,
            inputs,
            judge,
            shortest_answered_test,
            are_answers_outputs,
            vote,
            starting_vote,
            are_in_doubt,
            warnings,
        })
    }

    pub(super) fn set_up(&self, builder: &Builder) {
        self.all.iter().for_each(|member| member.set_up(builder));
    }

    /// Those that have been built, and may give answers.
    pub(in crate::custom) fn in_use(&self) -> impl Iterator<Item = &Helper<'a>> {
        let in_use = self.all.iter().filter(|member| member.is_in_use());
        in_use.map(|member| -> &Helper<'a> { member.helper() })
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let all = self.warnings.lock().unwrap_or_else(PoisonError::into_inner);
        all.iter().map(|(subject, details)| format!("{subject}: {details}")).collect()
    }

    fn warn(&self, subject: &str, details: String) {
        let mut all = self.warnings.lock().unwrap_or_else(PoisonError::into_inner);
        all.entry(subject.to_owned()).or_insert(details);
    }

    fn is_official(&self, case: &Case) -> bool {
        Text::of(case).is_given() && self.judge.suite.test(&case.name).is_some()
    }

    /// Such an interactor writes nothing down, so no solution can give it an answer file.
    fn has_icpc_interactor(&self) -> bool {
        self.judge
            .interactor
            .as_ref()
            .is_some_and(|it| it.0.helper.convention() == Convention::Icpc)
    }

    /// Whether only an input that comes with its answer file can be run.
    pub(in crate::custom) fn need_answer_files(&self) -> bool {
        self.has_icpc_interactor() && self.shortest_answered_test().is_some()
    }

    /// Builds the solution that will answer fresh cases, so that they do not wait for it.
    pub(in crate::custom) fn build_ahead(&self, cancel: Cancel) -> CaseResult<()> {
        if !self.has_icpc_interactor() && self.are_answers_outputs(cancel)? {
            self.usable(
                self.judge.suite.default_group.solution.as_deref(),
                Standing::PassesShortTests,
                cancel,
            )
            .next()
            .transpose()?;
        }
        Ok(())
    }

    /// A test that gets no answer is `Refused`, and the suite keeps the reason. So is a fresh case
    /// of an interactive problem, while any other is left unchecked.
    pub(super) fn answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        let case = match (self.answer_file(&case, cancel)?, self.is_official(&case)) {
            (Some(answer), _) => self.unless_worthless(case.with_answer(answer), cancel)?,
            (None, false) if self.need_answer_files() => return Err(CaseError::Refused),
            (None, _) if self.has_icpc_interactor() => case.with_answer([].into()),
            (None, true) => self.answer_test(case, cancel)?,
            (None, false) => self.answer_fresh(case, cancel)?,
        };
        self.judge.try_checkers_on_rubbish(&case, cancel)?;
        Ok(case)
    }

    fn answer_test(&self, test: Case, cancel: Cancel) -> CaseResult<Case> {
        let made = &self.judge.suite.made;
        if let Some(answered) = made.answered(&test)?.filter(|it| !self.is_from_dropped(it)) {
            return Ok(answered);
        }
        let answered = self.solve(&test, Mode::Exec, usize::MAX, cancel);
        let answered = answered.map_err(|error| made.give_up(&test.name, error))?;
        made.keep_answer(&answered)?;
        Ok(answered)
    }

    fn answer_fresh(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        if !self.are_answers_outputs(cancel)? {
            let details =
                "the package's answer files are data for its checker, which no solution prints";
            self.warn("fresh cases are unchecked", details.to_owned());
            return Ok(case);
        }
        let error = match self.solve(&case, Mode::Server, 1, cancel) {
            Ok(case) if self.are_in_doubt() => {
                return Ok(self.put_to_vote(&case, Mode::Server, cancel)?.unwrap_or(case));
            }
            Ok(case) => return Ok(case),
            Err(error) => error,
        };
        let Some(failure) = error.helper_failure() else { return Err(error) };
        // An input that is tried for shrinking has no name, and is no case of the run.
        if !case.name.is_empty() {
            self.warn("some fresh cases have no answer", failure.summary());
        }
        if self.judge.interactor.is_some() { Err(CaseError::Refused) } else { Ok(case) }
    }

    fn is_from_dropped(&self, case: &Case) -> bool {
        self.author_of(case).is_some_and(Member::is_dropped)
    }

    /// Whether the case is a test whose answer is that of a submission which giftbench chose.
    pub(super) fn is_guessed(&self, case: &Case) -> bool {
        self.is_official(case) && Text::group_of(case, &self.judge.suite).solution.is_none()
    }

    /// Asks up to `most` solutions in turn. If none answers, the fault is that of the first.
    fn solve(&self, case: &Case, mode: Mode, most: usize, cancel: Cancel) -> CaseResult<Case> {
        let named = Text::group_of(case, &self.judge.suite).solution.as_deref();
        let mut first_fault = None;
        for member in self.usable(named, Standing::PassesShortTests, cancel).take(most) {
            match self.ask(member?, case, mode, cancel) {
                Err(error) if error.helper_failure().is_some() => {
                    _ = first_fault.get_or_insert(error)
                }
                result => return result,
            }
        }
        Err(first_fault.unwrap_or_else(|| {
            let failure = HelperFailure {
                role: Role::Reference.to_string(),
                program: named.unwrap_or("of the package").to_owned(),
                case: Some(case.name.clone()),
                reason: "is missing or cannot be used, so there is no answer; add a --reference"
                    .to_owned(),
                stderr: String::new(),
                input: None,
                head: case.head(),
            };
            Fault::Helper { case: None, failure }.into()
        }))
    }

    /// Returns the name of what the answer rests on. That of a shrunk input is first put to a vote,
    /// since shrinking may have drifted to an input on which the solution is wrong.
    pub(super) fn confirm(&self, case: &Case, cancel: Cancel) -> CaseResult<String> {
        if self.judge.interactor.is_some() {
            return Ok("the interactor".to_owned());
        }
        let Some(author) = self.author_of(case) else {
            let named = Text::group_of(case, &self.judge.suite).solution.as_deref();
            let own =
                self.all.iter().find(|it| !it.has_vote() && Some(it.helper().name()) == named);
            return Ok(match own {
                _ if !case.is_judgeable => "nothing",
                _ if !self.judge.checkers.is_empty() => "the checker",
                _ if self.answer_file(case, cancel)?.is_some() => "the answer file",
                Some(member) => member.helper().name(),
                None => "the vote",
            }
            .to_owned());
        };
        let answer = case.answer.as_deref().unwrap_or_default();
        let is_disputed =
            match Text::of(case).is_shrunk().then(|| self.put_to_vote(case, Mode::Exec, cancel)) {
                None | Some(Ok(None)) => false,
                Some(Ok(Some(voted))) => {
                    !voted.is_judgeable
                        || self.judge.check(&voted, answer, Mode::Exec, cancel)?.is_some()
                }
                Some(Err(CaseError::Refused)) => true,
                Some(Err(error)) => return Err(error),
            };
        if is_disputed {
            let reason = "gave an answer that is disputed";
            return Err(author.helper().fault(Some(case), reason, String::new()));
        }
        Ok(author.helper().name().to_owned())
    }
}
