//! Turns the text of a description into its model.

mod bindings;
mod build;
mod comparisons;
mod counts;
mod elements;
mod endings;
mod implied;
mod layout;
mod lex;
mod limits;
mod lower;
mod parse;
mod pasted;
mod properties;
mod roles;
mod statements;
mod terms;
mod warnings;

pub(super) use parse::parse;
