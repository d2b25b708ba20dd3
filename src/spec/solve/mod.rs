//! Interval constraint propagation: which values each name can still have under the rules.
//!
//! Propagation never loses a solution, but may keep values that are in none. So whoever picks a
//! value propagates again, and tries a neighbouring value if that fails.

mod arithmetic;
mod bounds;
mod cells;
mod propagator;
mod ranges;
mod recount;
mod tokens;

pub(super) use bounds::Bounds;
pub(super) use propagator::BoundsPropagator;
pub(super) use tokens::largest;
