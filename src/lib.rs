//! Stress tests and benchmarks for contest solutions, with Codeforces 76A, "Gift", built in.
//! [`Stress::compare`] serves any other problem.
//!
//! An [`Offer`] is one input of the problem, [`solve`] answers it, a [`CaseId`] generates one, and
//! [`Stress`] looks for one on which a closure or a program goes wrong:
//!
//! ```
//! use giftbench::{Offer, Stress, Verdict, solve};
//!
//! let offer: Offer = "3 3  2 1  1 2 10 15  1 2 4 20  1 3 5 1".parse()?;
//! assert_eq!(solve(&offer).map(|gift| gift.cost), Some(30));
//!
//! // A solution that keeps its cost in 32 bits.
//! let wrapping = |offer: &Offer| solve(offer).map(|gift| u64::from(gift.cost as u32));
//! let report = Stress::new().closure(wrapping)?;
//! assert_eq!(report.verdict, Verdict::WrongAnswer);
//!
//! let failure = report.failure.unwrap();
//! assert_eq!(failure.offer.roads().len(), 1);
//! println!("{}: {}\n{}", failure.case, failure.reason, failure.offer);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cli;
mod custom;
mod encoding;
mod engine;
mod fingerprint;
mod gift;
mod library;
mod names;
mod package;
mod problem;
mod record;
mod report;
mod rng;
mod runner;
mod shapes;
mod spec;
mod statement;
mod units;

pub use gift::generators::{CaseId, Family, Size};
pub use gift::offer::{Offer, OfferError, Road};
pub use gift::solvers::{Gift, Solver, solve};
pub use library::{Counterexample, Difference, Report, Stress, StressError};
pub use names::NameError;
pub use record::Verdict;

/// For this package's own binary and benchmarks. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cli::{main, publish_speeds};
    pub use crate::record::machine::machine;
    pub use crate::record::store::write;
}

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
