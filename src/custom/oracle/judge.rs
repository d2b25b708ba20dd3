//! Chooses what judges an output: the checkers, or else the comparison of the case's group.

use super::checker::Checker;
use super::interactor::Interactor;
use crate::custom::compare::mismatch;
use crate::custom::definition::{Definition, Suite};
use crate::custom::helper::Helper;
use crate::problem::{Case, CaseResult, Mismatch};
use crate::runner::{Cancel, Mode, Role};
use anyhow::Result;
use std::sync::Arc;

pub(super) struct Judge {
    pub(super) checkers: Vec<Checker>,
    pub(super) interactor: Option<Interactor>,
    pub(super) suite: Arc<Suite>,
}

impl Judge {
    pub(super) fn new(definition: &Definition) -> Result<Judge> {
        let Definition { checkers, interactor, suite, .. } = definition;
        let checker = |helper| Checker { helper, suite: suite.clone() };
        let checkers = Helper::all(Role::Checker, checkers)?.into_iter().map(checker).collect();
        let interactor = Helper::all(Role::Interactor, interactor.as_slice())?.pop();
        Ok(Judge {
            checkers,
            interactor: interactor.map(checker).map(Interactor),
            suite: suite.clone(),
        })
    }

    pub(super) fn helpers<'s, 'a: 's>(&'s self) -> impl Iterator<Item = &'s Helper<'a>> {
        let interactor = self.interactor.iter().map(|interactor| &interactor.0);
        self.checkers.iter().chain(interactor).map(|checker| -> &Helper<'a> { &checker.helper })
    }

    pub(super) fn check(
        &self,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Mismatch>> {
        if self.checkers.is_empty() {
            let comparison = self.suite.group_of(&case.name).comparison;
            return Ok(mismatch(comparison, case.answer.as_deref().unwrap_or_default(), output));
        }
        let check = |checker: &Checker| checker.check(case, output, mode, cancel).transpose();
        self.checkers.iter().find_map(check).transpose()
    }
}
