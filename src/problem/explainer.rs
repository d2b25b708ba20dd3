//! What only the problem can say about a failure.

use super::{Case, CaseResult};
use crate::record::Failure;

pub(crate) trait Explainer: Sync {
    /// Adds the reason, the likely causes and a drawing, as far as the problem knows them.
    fn explain(&self, failure: &mut Failure, case: &Case, passes: Probe) -> CaseResult<()>;
    /// What is special about the inputs of a family.
    fn about(&self, family: &str) -> Option<&'static str>;
    /// A note for a program that fails as if it were written for another problem.
    fn wrong_problem_note(&self, _passes: Probe) -> CaseResult<Option<String>> {
        Ok(None)
    }
}

/// Says whether the failing program passes another case.
pub(crate) type Probe<'a> = &'a dyn Fn(&Case) -> CaseResult<bool>;
