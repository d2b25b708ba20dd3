//! The solver variants.

mod bottleneck;
mod brute;
pub(crate) mod explain;
mod fast;
mod gift;
mod incremental_forest;
mod link_cut;
mod naive;
mod radix;
mod solver;
mod sorted_insertion;
#[cfg(test)]
mod tests;

pub use gift::Gift;
pub(crate) use gift::answer;
pub(crate) use solver::FAST;
pub use solver::{Solver, solve};
