//! The numbers of the format: what each is called and which values it may take.

use super::limits::{Capacity, MAX_VALUE, MIN_CITIES};
use std::fmt;

/// One number of the input. It displays as what an error message says was expected.
#[derive(Clone, Copy)]
pub(super) struct Field {
    name: &'static str,
    /// The road's number and the number of roads, for the fields of a road.
    road: Option<(u32, u32)>,
    min: u32,
    max: u32,
}

impl Field {
    /// `N M G S`.
    pub(super) fn header(capacity: Capacity) -> [Field; 4] {
        let field = |name, min, max| Field { name, road: None, min, max };
        [
            field("the number of cities", MIN_CITIES, capacity.cities),
            field("the number of roads", 1, capacity.roads),
            field("the price of gold", 1, MAX_VALUE),
            field("the price of silver", 1, MAX_VALUE),
        ]
    }

    /// `x y g s` of road `number` out of `count`.
    pub(super) fn road(number: u32, count: u32, cities: u32) -> [Field; 4] {
        let field = |name, max| Field { name, road: Some((number, count)), min: 1, max };
        [
            field("the first city", cities),
            field("the second city", cities),
            field("the gold", MAX_VALUE),
            field("the silver", MAX_VALUE),
        ]
    }

    pub(super) fn accept(self, value: u64) -> Option<u32> {
        u32::try_from(value).ok().filter(|value| (self.min..=self.max).contains(value))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        if let Some((number, count)) = self.road {
            write!(f, " of road {number} of {count}")?;
        }
        write!(f, " (a whole number from {} to {})", self.min, self.max)
    }
}

/// What must follow the last road.
pub(super) fn end_after(count: u32) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("the end of the file after the {count} road{plural} that the header promises")
}
