//! Turns the text of a description into its model.

mod bindings;
mod build;
mod implied;
mod layout;
mod lex;
mod limits;
mod lower;
mod parse;
mod pasted;
mod roles;
mod statements;
mod terms;
mod warnings;

pub(super) use parse::parse;
