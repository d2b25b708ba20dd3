//! Builds and runs other people's programs: bytes go in, and an outcome comes out. It knows no
//! problem and no verdict.

mod batch;
mod build;
mod candidate;
mod code;
mod connection;
mod dialogue;
mod environment;
pub(crate) mod files;
mod findings;
mod job;
pub(crate) mod language;
mod os;
mod outcome;
mod program;
mod protocol;
mod session;
mod supervisor;
#[cfg(all(test, target_os = "linux"))]
mod tests;
mod trace;

pub(crate) use build::LONG_NOT_NARROWED;
pub(crate) use build::{BuildOptions, Builder, Built, Checks, Override, Role, Toolchain};
pub(crate) use candidate::Candidate;
pub(crate) use dialogue::{Dialogue, converse};
pub(crate) use findings::{Finding, FindingKind, findings_in, sanitizer_cannot_start};
pub(crate) use job::{BUILD_TIME, Call, Cancel, FileIo, Limits, Mode, Rules};
pub(crate) use language::Pace;
pub(crate) use os::{Sandbox, hard_limits, is_ignored, sandbox_support, take_core};
pub(crate) use outcome::{Breach, End, Outcome, exception_in};
pub(crate) use program::{Dependencies, Detail, Program, Sessions};
pub(crate) use session::{Session, Unrunnable};
pub(crate) use trace::{Comparison, Trace, TracedCall, TracedProgram, TracedRun};
