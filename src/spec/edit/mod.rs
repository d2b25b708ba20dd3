//! Changes a valid input into another valid one: a simpler one for shrinking, or a mutated one.
//!
//! An edit changes a `Table`, may have `repair` mend what depended on the change, and is kept only
//! if the result is valid.

mod cut;
mod lower;
mod mutate;
mod repair;
mod shrink;

pub(crate) use shrink::{Move, Shrinkable, Step};
