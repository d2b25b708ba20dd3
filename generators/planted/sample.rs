//! The statement's example, which `sample-3x3` is to the byte. Other sizes add what changes nothing.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let mut roads = vec![Road::new(1, 2, 10, 15), Road::new(1, 2, 4, 20), Road::new(1, 3, 5, 1)];
    roads.retain(|road| road.to <= size.cities);
    if size.roads < size.cities {
        roads.remove(0);
    }
    for pair in Shape::Random.tree(rng, size.cities).into_iter().skip(2) {
        roads.push(road(pair, (rng.between(1, 4), rng.between(1, 15))));
    }
    roads.resize_with(size.roads as usize, || {
        road(distinct_pair(rng, size.cities), (rng.between(10, 30), rng.between(15, 30)))
    });
    let answer = if size.cities == 2 { 28 } else { 30 };
    Draft::new(size.cities, Prices { gold: 2, silver: 1 }, roads).answering(answer)
}
