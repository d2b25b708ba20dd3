//! Codeforces 76A, the built-in problem.

mod aims;
pub(crate) mod analysis;
mod case;
pub(crate) mod diff;
mod editor;
mod explainer;
pub(crate) mod export;
#[path = "../../generators/mod.rs"]
pub(crate) mod generators;
mod hunt;
mod inputs;
pub(crate) mod offer;
mod oracle;
mod output;
#[cfg(test)]
mod plan_power_tests;
mod problem;
mod schedule;
mod shrink;
pub(crate) mod solvers;

pub(crate) use case::offer_of;
pub(crate) use explainer::FOR_ANOTHER_PROBLEM;
pub(crate) use problem::{GiftProblem, INPUT_FILE, built_in_solvers, rules};
