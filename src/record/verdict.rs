//! The verdicts, and how records spell them.

use serde::{Deserialize, Serialize};
use std::fmt;

/// What a judge would say of a program. It displays as the usual abbreviation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// OK: right on every case that was run.
    #[default]
    Ok,
    /// WA: the output is not a right answer.
    WrongAnswer,
    /// TLE: too much CPU time, or a wait that did not end.
    TimeLimit,
    /// MLE: too much resident memory.
    MemoryLimit,
    /// RE: a signal, an exit status other than 0, or a panic.
    RuntimeError,
    /// OLE: too much output; for Gift, more than 1 MiB.
    OutputLimit,
    /// CE: the source does not build.
    CompileError,
}

/// How records store a verdict. It keeps serde out of the public interface.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Verdict")]
pub(super) enum VerdictName {
    #[serde(rename = "OK")]
    Ok,
    #[serde(rename = "WA")]
    WrongAnswer,
    #[serde(rename = "TLE")]
    TimeLimit,
    #[serde(rename = "MLE")]
    MemoryLimit,
    #[serde(rename = "RE")]
    RuntimeError,
    #[serde(rename = "OLE")]
    OutputLimit,
    #[serde(rename = "CE")]
    CompileError,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["OK", "WA", "TLE", "MLE", "RE", "OLE", "CE"][*self as usize])
    }
}
