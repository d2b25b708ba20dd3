//! Trees, colliding keys and disjoint sets, which Gift and descriptions both use.
//!
//! The bytes of Gift's case ids depend on what is drawn here, so it uses only the stable methods of
//! `SeededRng`, and no draw is ever changed.

mod keys;
mod probes;
mod tree;
mod union_find;

pub(crate) use keys::Key;
pub(crate) use probes::Container;
pub(crate) use tree::Shape;
pub(crate) use union_find::UnionFind;
