//! Why the answer is what it is: the tree, the other gifts worth considering, or what stays apart.

use super::Gift;
use super::bottleneck::Bottleneck;
use crate::gift::offer::Offer;
use crate::shapes::UnionFind;

/// The Pareto frontier, by rising gold: the gifts that connect all cities and that would not with
/// one coin less of either metal.
pub(crate) fn frontier(offer: &Offer) -> Vec<Gift> {
    let mut by_gold = offer.roads.clone();
    by_gold.sort_unstable_by_key(|road| road.gold);
    let mut bottleneck = Bottleneck::new(UnionFind::new(offer.cities));
    let mut gifts = Vec::new();
    for equal in by_gold.chunk_by(|a, b| a.gold == b.gold) {
        let before = bottleneck.silver();
        equal.iter().for_each(|road| bottleneck.add(road));
        if bottleneck.silver() < before {
            gifts.push(Gift::new(offer.prices, equal[0].gold, bottleneck.silver()));
        }
    }
    gifts
}

/// The indexes of a spanning forest among the roads that `gift` makes safe, in the input's order.
pub(crate) fn tree(offer: &Offer, gift: Gift) -> Vec<usize> {
    let mut groups = UnionFind::new(offer.cities);
    let safe = |index: &usize| {
        let road = offer.roads[*index];
        road.gold <= gift.gold && road.silver <= gift.silver && groups.join(road.from, road.to)
    };
    (0..offer.roads.len()).filter(safe).collect()
}

/// The groups of cities that all the roads together connect, in order of their first city.
pub(crate) fn groups(offer: &Offer) -> Vec<Vec<u32>> {
    let mut sets = UnionFind::new(offer.cities);
    for road in &offer.roads {
        sets.join(road.from, road.to);
    }
    let mut members: Vec<Vec<u32>> = vec![Vec::new(); sets.count() as usize];
    for (city, &group) in (1..).zip(&sets.numbering()[1..]) {
        members[group as usize].push(city);
    }
    members
}
