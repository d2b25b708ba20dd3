//! Runs a problem's cases against programs, and works a failure up. It knows no one problem.

mod blocks;
mod checked;
mod confirm;
mod context;
mod diagnose;
pub(crate) mod export;
mod failure;
mod group;
pub(crate) mod hunt;
pub(crate) mod judge;
mod ledger;
pub(crate) mod panics;
pub(crate) mod plan;
mod progress;
pub(crate) mod race;
mod repeats;
mod settings;
mod shrink;
mod slowness;
mod subject;
mod trial;
mod windows;

pub(crate) use context::{Context, Host};
pub(crate) use failure::tail;
pub(crate) use ledger::Keeping;
pub(crate) use settings::{SHRINK_TIME, Settings};
pub(crate) use trial::breach;
