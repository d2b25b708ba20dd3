//! A path whose roads, taken from the cheapest, always join two groups of the same size.
//!
//! That is the worst case of whatever halves a count in each round or moves the smaller group:
//! Borůvka's rounds, the depth of union by size, small-to-large merging.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let mut cities: Vec<u32> = (1..size.cities).collect();
    cities.sort_by_key(|city| city.trailing_zeros());
    let joining = |(rank, city)| road((city, city + 1), (rank, rank));
    let mut roads: Vec<Road> = (1..).zip(cities).map(joining).collect();
    let costly = Palette::Between(size.cities, MAX_VALUE);
    roads.resize_with(size.roads as usize, || {
        road(distinct_pair(rng, size.cities), costly.coins(rng))
    });

    let optimum = (size.cities - 1, size.cities - 1);
    let draft = Draft::new(size.cities, any_prices(rng), roads).with_optimum(optimum);
    let (labels, ends) = (rng.pick(&[Labels::AsBuilt, Labels::Shuffled]), rng.pick(&Ends::ALL));
    let order = rng.in_turn(&[FileOrder::Rising, FileOrder::Shuffled]);
    draft.arranged(rng, labels, ends, order)
}
