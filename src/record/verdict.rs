//! The verdicts, and how records spell them.

pub(super) use super::as_text::serialize;
use serde::{Deserialize, Deserializer, de::Error};
use std::fmt;

const NAMES: [&str; 7] = ["OK", "WA", "TLE", "MLE", "RE", "OLE", "CE"];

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

/// With `serialize`, this serves `#[serde(with)]`, which keeps serde out of the public interface.
pub(super) fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Verdict, D::Error> {
    use Verdict::*;
    let name = String::deserialize(from)?;
    let all = [Ok, WrongAnswer, TimeLimit, MemoryLimit, RuntimeError, OutputLimit, CompileError];
    let found = all.into_iter().find(|verdict| verdict.to_string() == name);
    found.ok_or_else(|| D::Error::unknown_variant(&name, &NAMES))
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize])
    }
}
