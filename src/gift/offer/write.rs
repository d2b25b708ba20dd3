//! Writing an offer in the contest's format.

use super::{Offer, Road};
use std::fmt;

impl fmt::Display for Road {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {} {}", self.from, self.to, self.gold, self.silver)
    }
}

impl fmt::Display for Offer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} {}", self.cities, self.roads.len())?;
        writeln!(f, "{} {}", self.prices.gold, self.prices.silver)?;
        self.roads.iter().try_for_each(|road| writeln!(f, "{road}"))
    }
}
