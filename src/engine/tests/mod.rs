//! The engine's policy, tested in process with a toy problem and a scripted runner.

mod checking;
mod confirming;
mod driving;
mod fake;

pub(super) use fake::case_of;
