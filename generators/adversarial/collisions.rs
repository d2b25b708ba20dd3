//! A staircase whose values all fall into one bucket of a hash table with the identity hash.

use crate::gift::generators::blocks::Draft;
use crate::gift::generators::blocks::order::{Ends, FileOrder, Labels};
use crate::gift::generators::blocks::shape::distinct_pair;
use crate::gift::generators::blocks::weights::{Stairs, road};
use crate::gift::generators::size::{Dimensions, Roads};
use crate::gift::generators::{Family, Kind};
use crate::gift::offer::limits::MAX_VALUE as TOP;
use crate::rng::SeededRng;

pub(crate) static FAMILY: Family = Family {
    name: "collisions",
    about: "values that share a bucket in common hash tables",
    kind: Kind::Adversarial,
    roads: Roads::AsSized,
    build,
};

/// Two sizes through which libstdc++'s tables grow, and a power of two for tables that mask.
const BUCKETS: [u32; 3] = [20_753, 42_043, 1 << 15];

fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let gold_buckets = rng.in_turn(&BUCKETS[..2]);
    let silver_buckets = rng.in_turn(&[BUCKETS[0], BUCKETS[2]]);
    // With more keys than buckets, a table would grow out of the collision.
    let value = |rank: u32, buckets: u32| {
        let keys = u64::from(buckets.min(TOP / buckets));
        buckets * (1 + (u64::from(rank) * keys / u64::from(size.roads)) as u32)
    };
    let step = |index| {
        let coins = (value(index, gold_buckets), value(size.roads - 1 - index, silver_buckets));
        road(distinct_pair(rng, size.cities), coins)
    };
    let roads = (0..size.roads).map(step).collect();
    Draft::new(size.cities, Stairs::prices(rng), roads).arranged(
        rng,
        Labels::AsBuilt,
        Ends::AsBuilt,
        FileOrder::Shuffled,
    )
}
