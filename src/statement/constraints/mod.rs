//! Reads the constraints of a statement, as lines of a description.
//!
//! Rules turn the phrases of each sentence into facts. The facts and the samples then decide what
//! kind of token each variable is, and the other facts are written in the names of the layout.

mod alphabets;
mod amounts;
mod chain;
mod fact;
mod formulas;
mod graphs;
mod kinds;
mod leftovers;
mod lines;
mod long_numbers;
mod properties;
mod reader;
mod relations;
mod sentences;
mod variables;
mod writer;

pub(super) use lines::{Constraints, Line};
pub(super) use sentences::Sentences;
