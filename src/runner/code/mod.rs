//! Reads and rewrites the text of sources, executables and their messages. Nothing here runs them.

pub(super) mod constants;
pub(super) mod executable;
pub(super) mod file_names;
pub(super) mod java;
pub(super) mod literals;
pub(super) mod messages;
pub(super) mod shifts;
pub(super) mod tokens;
pub(super) mod windows;
