//! Reads a section's text into sentences and formulas.

mod expr;
mod formula;
mod lexer;
pub(super) mod marks;
mod parser;
mod sentence;
mod symbols;

pub(super) use expr::{Expr, Function, Symbol};
pub(super) use formula::Formula;
pub(super) use lexer::{Lexeme, Lexer, Mode, Token};
pub(super) use parser::{parse_expression, with_index};
pub(super) use sentence::{Lines, Sentence, sentences};
pub(super) use symbols::{plain_characters, symbol_of, with_marks};
