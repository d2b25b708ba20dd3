//! All that the engine may ask of a problem, as four small traits.

pub(crate) mod arithmetic;
mod case;
mod editor;
mod error;
mod explainer;
pub(crate) mod given;
mod inputs;
mod oracle;
mod schedule;
mod search_space;

pub(crate) use case::{Case, HEAD, Input};
pub(crate) use editor::{
    CORPUS_SIZE, ComparisonInputs, Editor, HALVINGS, Pass, Proposal, Shrinker, choose_parent,
};
pub(crate) use error::{CaseError, CaseResult, Fault, unless_cancelled, unless_refused};
pub(crate) use explainer::{Explainer, Probe};
pub(crate) use inputs::{CaseRef, Inputs};
pub(crate) use oracle::{Conversation, Mismatch, Oracle};
pub(crate) use schedule::{EnumerationLength, Kind, Redraw, Schedule, Series, Stage, aims};
pub(crate) use search_space::SearchSpace;

use crate::record::ProblemUsed;
use crate::runner::{Builder, Cancel, Dependencies};

pub(crate) trait Problem: Sync {
    fn inputs(&self) -> &dyn Inputs;
    fn oracle(&self) -> &dyn Oracle;
    fn editor(&self) -> &dyn Editor;
    fn explainer(&self) -> &dyn Explainer;

    /// Builds the problem's own programs. It is called on the thread pool that will run them.
    fn set_up(&self, _builder: &Builder, _cancel: Cancel) -> CaseResult<()> {
        Ok(())
    }
    /// What a record says of the problem; `None` for the built-in one.
    fn describe(&self) -> Option<ProblemUsed> {
        None
    }
    /// What its own programs depend on, once they are built.
    fn dependencies(&self) -> Vec<Dependencies> {
        Vec::new()
    }
    /// What the user should know about the way in which the problem was given.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }
}
