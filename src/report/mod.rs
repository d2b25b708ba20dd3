//! The output formats. Each only reads a record, and asks a [`Presenter`] for what is particular to
//! the problem.

pub(crate) mod chart;
pub(crate) mod comparison;
mod differences;
pub(crate) mod graph;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod junit;
pub(crate) mod markdown;
pub(crate) mod paths;
mod presenter;
mod run_tables;
mod slowness;
pub(crate) mod svg;
pub(crate) mod table;
pub(crate) mod terminal;
pub(crate) mod text;
mod warnings;
mod wording;

pub(crate) use presenter::{Explanation, Presenter, TEXT_PRESENTER};
