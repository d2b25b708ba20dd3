//! Codeforces 76A, the built-in problem.

mod aims;
mod analysis;
mod case;
pub(crate) mod diff;
mod editor;
mod enumeration;
mod explainer;
pub(crate) mod explanation;
pub(crate) mod export;
#[path = "../../generators/mod.rs"]
pub(crate) mod generators;
mod hunt;
mod inputs;
pub(crate) mod offer;
mod oracle;
pub(crate) mod other_problem;
mod output;
#[cfg(test)]
mod plan_power_tests;
mod presenter;
mod problem;
mod schedule;
mod search_space;
mod shrink;
pub(crate) mod solvers;
mod speeds;

pub(crate) use analysis::validate_analyses;
pub(crate) use case::offer_of;
pub(crate) use presenter::presenter_of;
pub(crate) use problem::{GiftProblem, INPUT_FILE, built_in_solvers, rules};
