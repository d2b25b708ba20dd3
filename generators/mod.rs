//! Seeded generators of offers, and the one list of their families.
//!
//! A case id must give the same bytes in every release. So a released family, and every block
//! that it uses, is never changed: add another.

mod adversarial;
mod blocks;
mod case_id;
mod planted;
mod random;
mod size;

pub use case_id::CaseId;
pub use size::Size;

pub(crate) use blocks::keys::Key;
pub(crate) use blocks::order::{Ends, FileOrder, Labels};
pub(crate) use blocks::probes::Container;
pub(crate) use blocks::shape::Shape;

use crate::names::NameError;
use crate::rng::SeededRng;
use blocks::Draft;
use size::{Dimensions, Roads};

/// A kind of offer. Every family generates valid offers at every size.
#[derive(Debug)]
pub struct Family {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) kind: Kind,
    roads: Roads,
    /// Is given at least N-1 roads, and uses them all.
    build: fn(&mut SeededRng, Dimensions) -> Draft,
}

/// What a family is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Random,
    /// Built around a known, unique optimum.
    Planted,
    /// Planted too, and about the number in the last nine digits of its seed.
    Aimed,
    /// An extreme of the values, the connectivity or the running time.
    Adversarial,
}

/// The plan takes them in this order, so the most productive come first.
static FAMILIES: [&Family; 39] = [
    &adversarial::extremes::FAMILY,
    &planted::needle::FAMILY,
    &adversarial::ties::FAMILY,
    &adversarial::staircase::FAMILY,
    &planted::decoy::FAMILY,
    &adversarial::star::FAN_OUT,
    &adversarial::star::FAN_IN,
    &adversarial::disconnected::FAMILY,
    &adversarial::loops::FAMILY,
    &planted::near_ties::FAMILY,
    &planted::bridge::FAMILY,
    &planted::crowd::FAMILY,
    &planted::parallel::FAMILY,
    &planted::plateau::FAMILY,
    &planted::rugged::FAMILY,
    &planted::ridge::FAMILY,
    &planted::round_answers::FAMILY,
    &planted::tree::FAMILY,
    &planted::longest_file::FAMILY,
    &adversarial::disconnected::CYCLE,
    &adversarial::star::STAR_OUT,
    &adversarial::star::STAR_IN,
    &adversarial::long_path::FAMILY,
    &adversarial::last_road::FAMILY,
    &adversarial::tournament::FAMILY,
    &adversarial::collisions::FAMILY,
    &random::trade_off::FAMILY,
    &random::few_values::FAMILY,
    &random::sparse::FAMILY,
    &random::dense::FAMILY,
    &random::uniform::FAMILY,
    &planted::twins::FAMILY,
    &planted::herd::FAMILY,
    &planted::rank::FAMILY,
    &planted::landmark::FAMILY,
    &planted::latecomers::FAMILY,
    &adversarial::long_probes::DICT,
    &adversarial::long_probes::SET,
    &planted::sample::FAMILY,
];

/// Independent, uniformly random roads: what the other families are measured against.
pub(crate) static UNIFORM: &Family = &random::uniform::FAMILY;

impl Family {
    /// Every family.
    pub fn all() -> impl Iterator<Item = &'static Family> {
        FAMILIES.iter().copied()
    }

    /// The family of that name, as `giftbench list` shows it.
    pub fn named(name: &str) -> Result<&'static Family, NameError> {
        Family::all()
            .find(|family| family.name == name)
            .ok_or_else(|| NameError::unknown("family", name, Family::all().map(Family::name)))
    }

    /// The family's name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// False for a family whose idea keeps it to a few hundred roads.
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

#[cfg(test)]
mod tests;
