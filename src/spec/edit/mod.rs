//! Changes a valid input into another valid one: a simpler one for shrinking, a mutated or a grown
//! one for the search, or a rearranged one for a hunt.
//!
//! An edit changes a `Table`, may have `repair` mend what depended on the change, and is kept only
//! if the result is valid.

mod cut;
mod extend;
mod grow;
mod lower;
mod mutate;
mod rearrange;
mod repair;
mod shrink;
mod slopes;
mod split;
mod variation;

pub(crate) use grow::Growth;
pub(crate) use mutate::Hints;
pub(crate) use shrink::{Move, Shrinkable, Step};
