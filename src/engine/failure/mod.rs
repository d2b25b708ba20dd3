//! What follows a failed trial: it is confirmed, saved, shrunk and explained.

mod confirm;
mod diagnose;
mod hang;
mod investigate;
mod shrink;
mod slowness;

pub(super) use confirm::{Confirmation, confirm};
pub(crate) use investigate::tail;
pub(super) use investigate::{Found, investigate_failure};
