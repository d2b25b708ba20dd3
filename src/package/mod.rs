//! Problem packages. One is read into a plain definition, and then its submissions are judged.
//!
//! A key of a package is read in the file for its document:
//!
//! | Document | File |
//! |---|---|
//! | `problem.yaml` | `icpc/problem.rs` |
//! | `testdata.yaml`, `test_group.yaml`, a test's own `.yaml` | `icpc/test_group.rs` |
//! | `submissions.yaml` | `icpc/submissions.rs` |
//! | `generators.yaml` | `icpc/generators.rs` |
//! | `problem.xml` | `polygon.rs` |
//!
//! What the key means goes into the definition, a test's group or a submission's declaration.

mod contents;
mod declaration;
mod icpc;
mod judge;
mod model;
mod polygon;
mod read;

pub(crate) use judge::Judging;
pub(crate) use model::Package;
pub(crate) use read::{MANIFESTS, is_manifest, read};
