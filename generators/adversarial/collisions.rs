//! A staircase whose values all fall into one bucket of a hash table with the identity hash.

use crate::gift::generators::prelude::*;

/// libstdc++'s tables grow through these two numbers of buckets.
const PRIME_BUCKETS: [u32; 2] = [20_753, 42_043];
/// Tables that mask the hash have a power of two.
const MASKED_BUCKETS: u32 = 1 << 15;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let gold_buckets = rng.in_turn(&PRIME_BUCKETS);
    let silver_buckets = rng.in_turn(&[PRIME_BUCKETS[0], MASKED_BUCKETS]);
    // With more keys than buckets, a table would grow out of the collision.
    let value = |rank: u32, buckets: u32| {
        let keys = u64::from(buckets.min(MAX_VALUE / buckets));
        buckets * (1 + (u64::from(rank) * keys / u64::from(size.roads)) as u32)
    };
    let step = |index| {
        let coins = (value(index, gold_buckets), value(size.roads - 1 - index, silver_buckets));
        road(distinct_pair(rng, size.cities), coins)
    };
    let roads = (0..size.roads).map(step).collect();
    let draft = Draft::new(size.cities, Stairs::prices(rng), roads);
    draft.arranged(rng, Labels::AsBuilt, Ends::AsBuilt, FileOrder::Shuffled)
}
