//! Seeded generators of offers.
//!
//! A case id must give the same bytes in every release. So a released family, and every block and
//! shape that it uses, is never changed: add another.

mod adversarial;
mod blocks;
mod case_id;
mod family;
mod planted;
mod prelude;
mod random;
mod size;

pub use case_id::CaseId;
pub use family::Family;
pub use size::Size;

pub(crate) use blocks::order::{Ends, FileOrder, Labels};
pub(crate) use family::{Kind, UNIFORM};

#[cfg(test)]
mod tests;
