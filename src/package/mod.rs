//! Problem packages. One is read into a plain definition, and then its submissions are judged.
//!
//! A key of a package is read in the file for its document, which also lists the keys that cannot
//! affect a verdict. Any other key gets a warning.
//!
//! | Document | File |
//! |---|---|
//! | `problem.yaml` | `icpc/problem.rs` and `icpc/limits.rs` |
//! | `domjudge-problem.ini` | `icpc/domjudge.rs` |
//! | `testdata.yaml`, `test_group.yaml`, a test's own `.yaml` | `icpc/test_group.rs` |
//! | `submissions.yaml` | `icpc/submissions.rs` |
//! | `generators.yaml` | `icpc/generators/` |
//! | `problem.xml` | `polygon/` |
//!
//! What the key means goes into the definition, a test's group or a submission's declaration.

mod constants;
mod contents;
mod declaration;
mod icpc;
mod judge;
mod model;
mod polygon;
mod programs;
mod read;
#[cfg(test)]
mod tests;

pub(crate) use judge::Judging;
pub(crate) use model::Package;
pub(crate) use read::{MANIFESTS, is_manifest, read};
