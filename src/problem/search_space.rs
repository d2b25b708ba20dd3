//! What the search needs to know of a problem.

use super::{Case, CaseResult, Input};
use crate::runner::{Builder, Cancel, Program};
use crate::spec::{Spec, Table};
use std::sync::Arc;

/// The inputs among which a search moves.
pub(crate) trait SearchSpace: Sync {
    /// Every edit stays within this description.
    fn spec(&self) -> &Spec;
    fn input_of(&self, table: &Table) -> Arc<dyn Input>;

    /// Whether the validators, if there are any, accept an input that meets the description.
    fn accepts(&self, _case: &Case, _: Cancel) -> CaseResult<bool> {
        Ok(true)
    }
    /// The program that gives the answers, and its builder.
    fn reference(&self) -> Option<(&Program, &Builder)> {
        None
    }
}
