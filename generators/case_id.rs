//! The name of a generated case, from which its bytes follow.

use super::family::Family;
use super::size::{Dimensions, Size};
use crate::gift::offer::Offer;
use crate::names::NameError;
use crate::rng::SeededRng;
use std::fmt;
use std::str::FromStr;

/// A family, a size and a seed, written `needle-small-17`. It generates the same offer on every
/// machine and in every release.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CaseId {
    pub(crate) family: &'static Family,
    pub(crate) size: Size,
    pub(crate) seed: u64,
}

impl CaseId {
    /// The case of `family` at this size and seed.
    pub fn new(family: &'static Family, size: Size, seed: u64) -> CaseId {
        CaseId { family, size, seed }
    }

    /// The case's family.
    pub fn family(&self) -> &'static Family {
        self.family
    }

    /// The case's size.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The case's seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The offer that this id names.
    pub fn generate(&self) -> Offer {
        self.generate_with_answer().0
    }

    /// The offer and, where the construction gives it, the answer.
    pub(crate) fn generate_with_answer(&self) -> (Offer, Option<i64>) {
        let mut rng = SeededRng::new(&format!("{}-{}", self.family.name, self.size), self.seed);
        let Dimensions { cities, roads } = self.size.draw(self.family.roads, &mut rng);
        let enough = Dimensions { cities, roads: roads.max(cities - 1) };
        let mut draft = (self.family.build)(&mut rng, enough);
        if roads < enough.roads {
            draft.offer.roads.truncate(roads as usize);
            draft.answer = Some(-1);
        }
        (draft.offer, draft.answer)
    }
}

impl fmt::Display for CaseId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}-{}", self.family.name, self.size, self.seed)
    }
}

impl FromStr for CaseId {
    type Err = NameError;

    fn from_str(text: &str) -> Result<CaseId, NameError> {
        let mut parts = text.rsplitn(3, '-');
        match (parts.next().map(str::parse), parts.next(), parts.next()) {
            (Some(Ok(seed)), Some(size), Some(family)) => {
                Ok(CaseId { family: Family::named(family)?, size: size.parse()?, seed })
            }
            _ => Err(NameError(format!(
                "{text:?} is not a case id, which is FAMILY-SIZE-SEED as in needle-small-17"
            ))),
        }
    }
}
