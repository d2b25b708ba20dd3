//! Builds and runs other people's programs: bytes in, outcome out. It knows nothing of Gift.

mod build;
mod candidate;
mod dialogue;
mod environment;
mod executable;
mod file_names;
mod job;
pub(crate) mod language;
mod os;
mod program;
mod session;
mod supervisor;

pub(crate) use build::{
    BUILD_TIME, BuildOptions, Builder, Built, LONG_IS_UNCHECKED, Override, Role, Toolchain,
};
pub(crate) use candidate::Candidate;
pub(crate) use dialogue::{Dialogue, converse};
pub(crate) use job::{Breach, Call, End, FileIo, Limits, Mode, Outcome, Rules, exception_in};
pub(crate) use os::{Sandbox, hard_limits, is_ignored, sandbox_support, take_core};
pub(crate) use program::{Pace, Program};
pub(crate) use session::{Session, Sessions, Unrunnable};

/// Asked now and then during a wait; true gives the wait up.
pub(crate) type Cancel<'a> = &'a (dyn Fn() -> bool + Sync);
