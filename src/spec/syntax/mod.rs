//! Turns the text of a description into its model.

mod advice;
mod ambiguities;
mod bindings;
mod build;
mod bullets;
mod comparisons;
mod counts;
mod elements;
mod endings;
mod implied;
mod layout;
mod lex;
mod limits;
mod line;
mod lower;
mod parse;
mod pasted;
mod properties;
mod repeats;
mod roles;
mod sets;
mod spellings;
mod statements;
mod terms;
mod unicode;
mod warnings;

pub(super) use parse::parse;
