//! Reports for a terminal. The only escape codes in them are our own colours, which the stream
//! that prints them strips where they are not wanted.

mod difference;
mod layout;
mod run;
mod times;

pub(super) use difference::difference;
pub(crate) use layout::table;
pub(super) use run::{disagreement, findings, helper_failure};
pub(crate) use run::{stress, verdict_line};
pub(crate) use times::{hunt, speeds};
