//! The input of the problem: its model, limits, reading, validation and writing.

mod clean;
mod field;
pub(crate) mod limits;
mod read;
mod text;
mod validate;
mod write;

pub(crate) use read::words_of;
pub(crate) use validate::validate;

use field::Field;

/// A two-way road, and the gift that makes it safe. Cities count from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Road {
    /// The city that the input names first.
    pub from: u32,
    /// The city that the input names second; the same as `from` for a loop.
    pub to: u32,
    /// The fewest gold coins that make the road safe.
    pub gold: u32,
    /// The fewest silver coins that make the road safe.
    pub silver: u32,
}

impl Road {
    /// A road, in the order of an input line: `x y g s`.
    pub const fn new(from: u32, to: u32, gold: u32, silver: u32) -> Road {
        Road { from, to, gold, silver }
    }

    pub(crate) fn is_loop(&self) -> bool {
        self.from == self.to
    }

    /// The same road with its ends named in the other order.
    pub(crate) fn reversed(self) -> Road {
        Road { from: self.to, to: self.from, ..self }
    }
}

/// What one coin of each metal costs. Records store it, so its fields keep their names.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize,
)]
pub(crate) struct Prices {
    pub(crate) gold: u32,
    pub(crate) silver: u32,
}

impl Prices {
    pub(crate) fn cost(self, gold: u32, silver: u32) -> u64 {
        u64::from(gold) * u64::from(self.gold) + u64::from(silver) * u64::from(self.silver)
    }

    /// The cost of the cheapest gift that makes this one road safe.
    pub(crate) fn own_cost(self, road: &Road) -> u64 {
        self.cost(road.gold, road.silver)
    }
}

/// One input of the problem: cities, the prices of the coins, and roads.
///
/// An offer may go past the contest's sizes, up to 10^6 cities and 10^7 roads. `Display` writes
/// it in the contest's format, and `str::parse` reads it as [`Offer::read`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub(crate) cities: u32,
    pub(crate) prices: Prices,
    pub(crate) roads: Vec<Road>,
}

/// Why something is not an offer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OfferError {
    /// The text departs from the format.
    #[error("line {line}, column {column}: {message}")]
    #[non_exhaustive]
    Syntax {
        /// The line, counted from 1.
        line: u64,
        /// The character in that line, counted from 1.
        column: u64,
        /// What was expected, and what was found.
        message: String,
    },
    /// A value given to [`Offer::new`] is out of range.
    #[error("{0}")]
    Range(String),
    /// The text could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

impl Offer {
    /// An offer from its parts, each of which must be in range.
    pub fn new(
        cities: u32,
        gold_price: u32,
        silver_price: u32,
        roads: Vec<Road>,
    ) -> Result<Offer, OfferError> {
        let count = u32::try_from(roads.len()).unwrap_or(u32::MAX);
        let header = [cities, count, gold_price, silver_price];
        let header = Field::header(limits::EXTENDED).into_iter().zip(header);
        let body = roads.iter().zip(1..).flat_map(|(road, number)| {
            let values = [road.from, road.to, road.gold, road.silver];
            Field::road(number, count, cities).into_iter().zip(values)
        });
        if let Some((field, value)) =
            header.chain(body).find(|(field, value)| field.accept(u64::from(*value)).is_none())
        {
            return Err(OfferError::Range(format!("expected {field}, found {value}")));
        }
        Ok(Offer { cities, prices: Prices { gold: gold_price, silver: silver_price }, roads })
    }

    /// The number of cities, N.
    pub fn cities(&self) -> u32 {
        self.cities
    }

    /// The price of one gold coin, G.
    pub fn gold_price(&self) -> u32 {
        self.prices.gold
    }

    /// The price of one silver coin, S.
    pub fn silver_price(&self) -> u32 {
        self.prices.silver
    }

    /// The roads, in the order of the input.
    pub fn roads(&self) -> &[Road] {
        &self.roads
    }

    /// Exchanges the roles of gold and silver, which leaves the answer as it is.
    pub(crate) fn swap_metals(&mut self) {
        std::mem::swap(&mut self.prices.gold, &mut self.prices.silver);
        for road in &mut self.roads {
            std::mem::swap(&mut road.gold, &mut road.silver);
        }
    }

    /// Gives every city the number that `label` returns for it.
    pub(crate) fn relabel(&mut self, label: impl Fn(u32) -> u32) {
        for road in &mut self.roads {
            (road.from, road.to) = (label(road.from), label(road.to));
        }
    }
}

#[cfg(test)]
mod tests;
