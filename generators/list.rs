//! The one list of the families.

use super::family::Family;
use super::{adversarial, planted, random};
use crate::names::NameError;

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

/// The other families are measured against this one, whose roads are uniformly random.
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
}
