//! Stress tests and benchmarks for solutions of Codeforces 76A, "Gift".

#[path = "../generators/mod.rs"]
mod generators;
mod offer;
mod solvers;

pub use generators::{CaseId, Family, NameError, Size};
pub use offer::{Offer, OfferError, Road};
pub use solvers::{Gift, Solver, solve};

/// Settings for property tests that try the same cases on every run and write no files.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(76);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
