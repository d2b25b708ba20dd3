//! The output formats. Each only reads a record.

mod chart;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod junit;
pub(crate) mod markdown;
mod run_tables;
mod slowness;
mod speed_tables;
pub(crate) mod svg;
pub(crate) mod table;
pub(crate) mod terminal;
pub(crate) mod text;
mod warnings;
mod wording;
