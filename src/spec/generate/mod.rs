//! Makes inputs that meet a description.
//!
//! The generator chooses preferred values: a scale and a pattern for each column, a shape for edges,
//! a spelling for words. Each row then gets the allowed values that are nearest to those. The result
//! is validated, and the rare invalid one is made again, without the family's bias or smaller.

mod cases;
mod columns;
mod counts;
mod distinct;
mod draft;
mod draw;
mod edges;
mod elements;
mod families;
mod forms;
mod generator;
mod matrix;
mod rows;
mod segments;
mod sizes;
mod spacing;
mod special;
mod sums;
mod values;
mod words;

pub(crate) use families::{LANDMARK, MIXED, UNIFORM, about};
pub(crate) use sizes::Size;
