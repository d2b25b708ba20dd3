//! Any problem other than Gift. A [`Definition`] says what it consists of, and a [`CustomProblem`]
//! runs that.

pub(crate) mod compare;
pub(crate) mod config;
pub(crate) mod definition;
mod description;
mod explainer;
mod fresh_inputs;
mod helper;
mod inputs;
mod made_tests;
mod oracle;
mod problem;
mod reduce;
pub(crate) mod suite;
mod text;
mod validators;

pub(crate) use definition::Definition;
pub(crate) use description::{DOUBT, Description};
pub(crate) use inputs::schedule::{FIRST_ENUMERATED, schedule};
pub(crate) use problem::CustomProblem;
pub(crate) use text::INPUT_LIMIT;
