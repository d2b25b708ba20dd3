//! The description of an input, from which it is validated, generated, shrunk and mutated.
//!
//! Each folder imports only from those before it: `model`, `solve`, `syntax`, and then `generate`,
//! `enumerate`, `edit` and `infer`. A new way to make inputs goes in `generate`, and a new way to change them in
//! `edit`. Either builds a [`Table`] and asks [`Spec::is_valid`].

mod edit;
mod enumerate;
mod generate;
mod infer;
mod model;
mod solve;
mod syntax;
#[cfg(test)]
mod tests;

pub(crate) use edit::{Growth, Hints, Move, Shrinkable, Step};
pub(crate) use enumerate::Enumeration;
pub(crate) use generate::{LANDMARK, MIXED, Size, UNIFORM, about};
pub(crate) use infer::{Purpose, accepts, infer, layout, letter_class, widen};
pub(crate) use model::{Extremes, LocatedError, NameId, Peaks, Spec, Strictness, Table};

impl Spec {
    /// Succeeds only if some input meets the description.
    pub(crate) fn parse(text: &str) -> Result<Spec, LocatedError> {
        syntax::parse(text, "").and_then(|spec| spec.find_example().map(|_| spec))
    }

    /// The same layout with more constraints, so that a `Table` of either fits the other.
    pub(crate) fn narrowed(&self, constraints: &str) -> Result<Spec, LocatedError> {
        syntax::parse(&self.text, constraints).and_then(|spec| spec.find_example().map(|_| spec))
    }
}
