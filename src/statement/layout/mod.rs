//! Reads the order of an input's tokens from a format block or from prose, and holds it to the samples.

mod columns;
mod dots;
mod fit;
mod format;
mod forms;
mod inferred;
mod mentions;
mod node;
pub(super) mod prose;
mod write;

pub(super) use columns::{Column, Columns, Reference};
pub(super) use fit::Layout;
pub(super) use format::Formats;
pub(super) use forms::forms;
pub(super) use inferred::from_samples;
pub(super) use mentions::name_the_unnamed;
pub(super) use node::{Count, Node, Subscript};
