//! What a family of offers consists of.

use super::blocks::draft::Draft;
use super::size::{Dimensions, Roads};
use crate::rng::SeededRng;

/// A kind of offer. Every family generates valid offers at every size.
#[derive(Debug)]
pub struct Family {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) kind: Kind,
    pub(super) roads: Roads,
    /// It is given a size with at least N-1 roads, and makes exactly that many.
    pub(super) build: fn(&mut SeededRng, Dimensions) -> Draft,
}

/// What a family is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Random,
    /// The offer is built around a known, unique optimum.
    Planted,
    /// The offer is planted, and built around the number in the last nine digits of the seed.
    Aimed,
    /// The offer is at an extreme of the values, the connectivity or the running time.
    Adversarial,
}

impl Family {
    /// The family's name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// This is false for a family whose idea keeps it to a few hundred roads.
    pub(crate) fn takes_any_roads(&self) -> bool {
        matches!(self.roads, Roads::AsSized)
    }
}

impl PartialEq for Family {
    fn eq(&self, other: &Family) -> bool {
        self.name == other.name
    }
}

impl Eq for Family {}
