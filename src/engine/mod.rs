//! Runs a problem's cases against programs, and investigates a failure. It knows no one problem.

pub(crate) mod benchmark;
mod context;
mod differences;
pub(crate) mod driver;
pub(crate) mod export;
mod failure;
mod group;
pub(crate) mod hunt;
pub(crate) mod judge;
pub(crate) mod panics;
pub(crate) mod plan;
mod plan_source;
mod result_writer;
mod runners;
mod sanitizer;
mod search;
mod settings;
mod slow_values;
mod subject;
#[cfg(test)]
mod tests;
mod trial;
mod verdicts;
mod windows;

pub(crate) use context::{Context, Host, RunError, Unattended};
pub(crate) use failure::tail;
pub(crate) use plan_source::PlanSource;
pub(crate) use settings::{SHRINK_TIME, Saving, Settings};
pub(crate) use trial::breach;
