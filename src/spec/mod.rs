//! The description of an input, from which it is validated, generated and shrunk.

mod bounds;
mod check;
mod expr;
mod generate;
mod infer;
mod model;
mod mutate;
mod parse;
mod peaks;
mod read;
mod shrink;
mod span;
mod summary;
mod table;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use generate::{LANDMARK, MIXED, Size, UNIFORM, about};
pub(crate) use infer::{Purpose, infer};
pub(crate) use model::{Mistake, Spec};
pub(crate) use peaks::Peaks;
pub(crate) use read::Manner;
pub(crate) use shrink::{Move, Shrinkable, Step};
pub(crate) use table::Table;

/// No number in a description or an input is farther from zero.
const LARGEST: i128 = 10_i128.pow(36);

impl Spec {
    /// Succeeds only if some input meets the description.
    pub(crate) fn parse(text: &str) -> Result<Spec, Mistake> {
        Spec::parse_with(text, "")
    }

    /// With more constraints. An input of either is an input of the other's layout.
    pub(crate) fn narrowed(&self, constraints: &str) -> Result<Spec, Mistake> {
        Spec::parse_with(&self.text, constraints)
    }

    fn parse_with(text: &str, more: &str) -> Result<Spec, Mistake> {
        let spec = parse::parse(text, more)?;
        spec.witness().map(|_| spec)
    }
}
