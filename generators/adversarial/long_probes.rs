//! Values that a CPython dict or set finds only after passing all the others. They rise through
//! the file in both metals, so the order in which a program meets them does not save it.

use crate::gift::generators::prelude::*;

pub(crate) fn dict(rng: &mut SeededRng, size: Dimensions) -> Draft {
    probing(rng, size, Container::Dict)
}

pub(crate) fn set(rng: &mut SeededRng, size: Dimensions) -> Draft {
    probing(rng, size, Container::Set)
}

fn probing(rng: &mut SeededRng, size: Dimensions, container: Container) -> Draft {
    let keys = container.long_probe(size.roads as usize, MAX_VALUE.into());
    let keys = keys.expect("the table for 10^7 roads has fewer than 10^9 slots");
    let step = |key: u64| road(distinct_pair(rng, size.cities), (key as u32, key as u32));
    let roads = keys.into_iter().map(step).collect();
    Draft::new(size.cities, Stairs::prices(rng), roads)
}
