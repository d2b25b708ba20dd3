//! Every small offer, in order of size. Its ids are released, so the list may only grow at its end.

use super::offer::{Offer, Prices, Road};
use crate::record::Enumerated;

/// Every price, and every number of coins, is 1 or 2.
const VALUES: u32 = 2;
/// The cities and the roads of the offers, in their order.
const SIZES: [(u32, u32); 9] =
    [(2, 1), (3, 1), (2, 2), (3, 2), (2, 3), (3, 3), (4, 1), (4, 2), (4, 3)];
/// A program gets the offers of the first size or the first four, and the built-in solvers get all.
pub(super) const FOR_SLOW_STARTERS: u64 = offers_of_first(1);
pub(super) const FOR_PROGRAMS: u64 = offers_of_first(4);
pub(super) const ALL: u64 = offers_of_first(SIZES.len());

const fn offers_of((cities, roads): (u32, u32)) -> u64 {
    let pairs = (VALUES * VALUES) as u64;
    pairs * (pairs * (cities * cities) as u64).pow(roads)
}

const fn offers_of_first(sizes: usize) -> u64 {
    if sizes == 0 { 0 } else { offers_of_first(sizes - 1) + offers_of(SIZES[sizes - 1]) }
}

/// The offer with this number, which is read as one digit for each of its values.
pub(super) fn offer(number: u64) -> Option<Offer> {
    let size = (0..SIZES.len()).find(|&size| number < offers_of_first(size + 1))?;
    let ((cities, roads), mut digits) = (SIZES[size], number - offers_of_first(size));
    let mut next = |base: u32| {
        let digit = (digits % u64::from(base)) as u32;
        digits /= u64::from(base);
        digit + 1
    };
    let roads =
        (0..roads).map(|_| Road::new(next(cities), next(cities), next(VALUES), next(VALUES)));
    let roads = roads.collect();
    Some(Offer { cities, prices: Prices { gold: next(VALUES), silver: next(VALUES) }, roads })
}

/// The largest bounds within which the first `count` offers are all that there are.
pub(super) fn covered_by(count: u64) -> Option<Enumerated> {
    let is_complete = |&sizes: &usize| {
        let (cities, roads) = SIZES[sizes - 1];
        offers_of_first(sizes) <= count && ((cities - 1) * roads) as usize == sizes
    };
    let sizes = (1..=SIZES.len()).rfind(is_complete)?;
    let (cities, roads) = SIZES[sizes - 1];
    let bounds = format!("N <= {cities}, M <= {roads} and values up to {VALUES}");
    Some(Enumerated { inputs: offers_of_first(sizes), bounds: Some(bounds) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gift::offer::validate;
    use std::collections::HashSet;

    #[test]
    fn the_offers_are_valid_and_all_that_the_bounds_allow() {
        let texts: HashSet<String> =
            (0..FOR_PROGRAMS).map(|it| offer(it).unwrap().to_string()).collect();
        assert_eq!(texts.len(), 4 * (16 + 36 + 16 * 16 + 36 * 36));
        assert!(texts.iter().all(|text| validate(text.as_bytes()).is_ok()));
        let bounds = |count| covered_by(count).and_then(|covered| covered.bounds);
        assert_eq!(bounds(FOR_PROGRAMS).unwrap(), "N <= 3, M <= 2 and values up to 2");
        assert_eq!(bounds(FOR_PROGRAMS - 1).unwrap(), "N <= 3, M <= 1 and values up to 2");
        assert_eq!(bounds(ALL).unwrap(), "N <= 4, M <= 3 and values up to 2");
        assert!(bounds(63).is_none() && offer(ALL).is_none());
    }

    #[test]
    fn a_number_keeps_its_offer() {
        assert_eq!(offer(1).unwrap().to_string(), "2 1\n1 1\n2 1 1 1\n");
        assert_eq!(offer(208 + 16 + 256).unwrap().to_string(), "2 2\n2 1\n1 1 1 1\n2 1 1 1\n");
        assert_eq!(offer(ALL - 1).unwrap().to_string(), "4 3\n2 2\n4 4 2 2\n4 4 2 2\n4 4 2 2\n");
    }
}
