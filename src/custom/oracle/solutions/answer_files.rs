//! What a package's answer files are worth, and whether a solution's output can stand for one.

use super::Solutions;
use crate::custom::definition::Convention;
use crate::custom::inputs::given::TestReader;
use crate::custom::oracle::reference::Answer;
use crate::custom::text::Text;
use crate::problem::given::GivenTest;
use crate::problem::{Case, CaseResult, Inputs, unless_refused};
use crate::runner::{Cancel, Mode};

impl Solutions<'_> {
    /// The file of a saved failure is ignored where a solution can answer, since that may have been
    /// mended meanwhile.
    pub(super) fn answer_file(&self, case: &Case, cancel: Cancel) -> CaseResult<Answer> {
        let text = Text::of(case);
        let is_replaceable = text.is_saved_failure()
            && !self.all.is_empty()
            && !self.has_icpc_interactor()
            && self.are_answers_outputs(cancel)?;
        Ok(text.answer_file().filter(|_| !is_replaceable))
    }

    /// A test that is worth no points may get none for any output, which then proves nothing.
    pub(super) fn unless_worthless(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        let is_worth_nothing = Text::group_of(&case, &self.judge.suite).full_points == Some(0.0);
        if let Some(answer) = case.answer.as_ref().filter(|_| is_worth_nothing)
            && let Err(error) = self.judge.check(&case, answer, Mode::Server, cancel)
        {
            let Some(failure) = error.helper_failure() else { return Err(error) };
            self.warn("some tests without points are unchecked", failure.summary());
            return Ok(Case { answer: None, is_judgeable: false, ..case });
        }
        Ok(case)
    }

    /// The tests that are at hand with an answer, the shortest first.
    pub(super) fn answered_tests(&self) -> impl Iterator<Item = GivenTest> {
        let tests = TestReader::at_hand(&self.judge.suite).into_iter().map(|(_, test)| test);
        tests.filter(|test| test.answer.is_some())
    }

    pub(super) fn has_empty_answer_file(&self) -> bool {
        self.answered_tests().any(|test| !is_filled(&test))
    }

    /// The shortest test whose answer is more than white space.
    pub(super) fn shortest_answered_test(&self) -> Option<&GivenTest> {
        self.shortest_answered_test.get_or_init(|| self.answered_tests().find(is_filled)).as_ref()
    }

    /// The test as a case, with its answer if it has a file. `None` if it cannot be made.
    pub(super) fn load(&self, test: &GivenTest, cancel: Cancel) -> CaseResult<Option<Case>> {
        let Some(input) = unless_refused(self.inputs.read(test, cancel))? else { return Ok(None) };
        let case = Case::unanswered(test.name.clone(), input);
        let answer = Text::of(&case).answer_file();
        Ok(Some(Case { is_judgeable: answer.is_some(), answer, ..case }))
    }

    /// They are not if the checker does not accept one of them as an output.
    pub(super) fn are_answers_outputs(&self, cancel: Cancel) -> CaseResult<bool> {
        if let Some(known) = self.are_answers_outputs.get() {
            return Ok(*known);
        }
        let has_icpc_checker =
            self.judge.checkers.iter().any(|it| it.helper.convention() == Convention::Icpc);
        let test = self.shortest_answered_test().filter(|_| has_icpc_checker);
        let mut are_outputs = true;
        if let Some(test) = test.map(|test| self.load(test, cancel)).transpose()?.flatten() {
            let answer = test.answer.as_deref().unwrap_or_default();
            are_outputs = match self.judge.check(&test, answer, Mode::Exec, cancel) {
                Err(error) if error.helper_failure().is_some() => false,
                result => result?.is_none(),
            };
        }
        Ok(*self.are_answers_outputs.get_or_init(|| are_outputs))
    }
}

fn is_filled(test: &GivenTest) -> bool {
    test.answer.iter().any(|answer| answer.as_sample().is_none_or(|it| !it.trim_ascii().is_empty()))
}
