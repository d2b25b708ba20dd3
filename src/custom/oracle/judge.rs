//! Chooses what judges an output: the checkers, or else the comparison of the case's group.

use super::checker::Checker;
use super::interactor::Interactor;
use crate::custom::compare::{excerpt, layout_difference, mismatch};
use crate::custom::definition::{Convention, Definition};
use crate::custom::helper::Helper;
use crate::custom::suite::Suite;
use crate::custom::text::Text;
use crate::problem::{Case, CaseError, CaseResult, Mismatch};
use crate::runner::{Cancel, Mode, Role};
use std::sync::{Arc, OnceLock};

const RUBBISH: &[u8] = b"-987654321 rubbish\n";

pub(super) struct Judge {
    pub(super) checkers: Vec<Checker>,
    pub(super) interactor: Option<Interactor>,
    pub(super) suite: Arc<Suite>,
    /// Whether several answers are right, and there is nothing to tell them from wrong ones.
    pub(super) lacks_checker: bool,
    /// Whether the checkers accept an output that cannot be right, once that has been tried.
    accepts_rubbish: OnceLock<bool>,
}

impl Judge {
    pub(super) fn new(definition: &Definition) -> Judge {
        let Definition { checkers, interactor, suite, .. } = definition;
        let lacks_checker =
            definition.has_several_answers && checkers.is_empty() && interactor.is_none();
        let checker = |helper| Checker { helper, suite: suite.clone() };
        let checkers = Helper::all(Role::Checker, checkers).into_iter().map(checker).collect();
        let interactor = Helper::all(Role::Interactor, interactor.as_slice()).pop();
        Judge {
            checkers,
            interactor: interactor.map(checker).map(Interactor),
            suite: suite.clone(),
            lacks_checker,
            accepts_rubbish: OnceLock::new(),
        }
    }

    pub(super) fn helpers<'s, 'a: 's>(&'s self) -> impl Iterator<Item = &'s Helper<'a>> {
        let interactor = self.interactor.iter().map(|interactor| &interactor.0);
        self.checkers.iter().chain(interactor).map(|checker| -> &Helper<'a> { &checker.helper })
    }

    /// It is done on the first case that can be judged. A checker that crashes has not accepted it.
    pub(super) fn try_checkers_on_rubbish(&self, case: &Case, cancel: Cancel) -> CaseResult<()> {
        if case.is_judgeable && !self.checkers.is_empty() && self.accepts_rubbish.get().is_none() {
            match self.check(case, RUBBISH, Mode::Server, cancel) {
                Err(CaseError::Cancelled) => return Err(CaseError::Cancelled),
                result => _ = self.accepts_rubbish.set(matches!(result, Ok(None))),
            }
        }
        Ok(())
    }

    pub(super) fn warning(&self) -> Option<String> {
        let checker =
            self.checkers.first().filter(|_| self.accepts_rubbish.get() == Some(&true))?;
        let (name, status) = match checker.helper.convention() {
            Convention::Testlib => (checker.helper.name(), 1),
            Convention::Icpc => (checker.helper.name(), 43),
        };
        Some(format!(
            "the checker {name} accepted rubbish as an output, so an OK may mean nothing; for a wrong output it must exit with {status}"
        ))
    }

    /// Compares by tokens, whether or not there is a checker.
    pub(super) fn compare(&self, case: &Case, answer: &[u8], output: &[u8]) -> Option<Mismatch> {
        mismatch(Text::group_of(case, &self.suite).comparison, answer, output)
    }

    /// The part of `output` in which it differs from `other`, and the flags that may explain that.
    pub(super) fn contrast(
        &self,
        case: &Case,
        other: &[u8],
        output: &[u8],
    ) -> (String, Vec<String>) {
        let Some(Mismatch { shown: Some((_, shown)), mut causes, .. }) =
            self.compare(case, other, output)
        else {
            return (excerpt(output, 0), Vec::new());
        };
        // The other causes take one of the two outputs to be right.
        let flags = ["--ignore-case", "--tolerance", "--checker"];
        causes.retain(|it| self.checkers.is_empty() && flags.iter().any(|flag| it.contains(flag)));
        (shown, causes)
    }

    /// A checker has rules of its own for the layout.
    pub(super) fn layout_difference(&self, case: &Case, output: &[u8]) -> Option<String> {
        layout_difference(case.answer.as_deref().filter(|_| self.checkers.is_empty())?, output)
    }

    pub(super) fn check(
        &self,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Mismatch>> {
        if self.checkers.is_empty() {
            let answer = case.answer.as_deref().unwrap_or_default();
            // No output at all is none of several right answers.
            let may_be_right = self.lacks_checker && !output.trim_ascii().is_empty();
            let found = self.compare(case, answer, output);
            return Ok(found.map(|found| Mismatch { may_be_right, ..found }));
        }
        let check = |checker: &Checker| checker.check(case, output, mode, cancel).transpose();
        self.checkers.iter().find_map(check).transpose()
    }
}
