use super::{Gift, Solver, answer, brute, explain};
use crate::gift::offer::limits::MAX_VALUE;
use crate::gift::offer::{Offer, Road};
use proptest::prelude::*;

#[test]
fn all_solvers_give_the_known_answers() {
    for (text, expected) in [
        ("3 3  2 1  1 2 10 15  1 2 4 20  1 3 5 1", 30),
        ("3 2  1 1  1 2 1 1  3 3 1 1", -1),
        ("2 3  1 1  1 1 1 1  2 1 1 1  1 1 1 1", 2),
        ("3 3  1 1  1 2 1 3  1 3 1 3  1 2 2 1", 4),
        ("2 1  3 1  1 2 715827882 2", 2_147_483_648),
        ("2 1  1000000000 1000000000  1 2 999999999 1", 1_000_000_000_000_000_000),
        ("2 1  1000000000 1000000000  1 2 1000000000 1000000000", 2_000_000_000_000_000_000),
    ] {
        for solver in Solver::all() {
            let gift = solver.solve(&text.parse().unwrap());
            assert_eq!(answer(gift), expected, "{} on {text}", solver.name);
        }
    }
}

/// Every list of up to three roads on up to three cities, with values and prices of 1 or 2, and
/// every such set of three or four roads without loops on four cities.
#[test]
fn all_solvers_agree_on_a_whole_tiny_world() {
    let mut checked = 0;
    for (cities, count) in [(2, 1), (2, 2), (2, 3), (3, 1), (3, 2), (3, 3), (4, 3), (4, 4)] {
        let pairs = (1..=cities).flat_map(|a| (1..=cities).map(move |b| (a, b)));
        let kinds: Vec<Road> = pairs
            .filter(|(a, b)| cities < 4 || a < b)
            .flat_map(|(a, b)| [(1, 1), (1, 2), (2, 1), (2, 2)].map(|(g, s)| Road::new(a, b, g, s)))
            .collect();
        for code in 0..kinds.len().pow(count) {
            let roads: Vec<Road> =
                (0..count).map(|at| kinds[code / kinds.len().pow(at) % kinds.len()]).collect();
            if cities == 4 && !roads.is_sorted() {
                continue;
            }
            for (gold, silver) in [(1, 1), (1, 2), (2, 1), (2, 2)] {
                let offer = Offer::new(cities, gold, silver, roads.clone()).unwrap();
                let expected = brute::solve(&offer);
                for solver in Solver::all() {
                    assert_eq!(solver.solve(&offer), expected, "{} on\n{offer}", solver.name);
                }
                checked += 1;
            }
        }
    }
    assert_eq!(checked, 290_024);
}

#[test]
fn no_witness_uses_the_union_find_of_fast() {
    for (cities, roads) in [(2, 1), (200, 5_000), (200, 50_000), (200, 100_001), (5_001, 3_000)] {
        let offer = Offer::new(cities, 1, 1, vec![Road::new(1, 2, 1, 1); roads]).unwrap();
        assert!(!["fast", "sorted-insertion"].contains(&Solver::witness_for(&offer).name));
    }
}

fn offers() -> impl Strategy<Value = Offer> {
    (2..8_u32, prop_oneof![Just(4), Just(MAX_VALUE)]).prop_flat_map(|(cities, top)| {
        let road = (1..=cities, 1..=cities, 1..=top, 1..=top);
        let roads =
            prop::collection::vec(road.prop_map(|(x, y, g, s)| Road::new(x, y, g, s)), 1..20);
        (1..=top, 1..=top, roads)
            .prop_map(move |(g, s, roads)| Offer::new(cities, g, s, roads).unwrap())
    })
}

fn assert_same_answer(offer: &Offer, changed: &Offer) {
    let expected = answer(brute::solve(offer));
    for solver in Solver::all() {
        assert_eq!(answer(solver.solve(changed)), expected, "{}", solver.name);
    }
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn relabelling_cities_changes_nothing(offer in offers(), keys in any::<[u8; 8]>()) {
        let mut labels: Vec<u32> = (1..=offer.cities).collect();
        labels.sort_by_key(|&city| keys[city as usize]);
        let mut changed = offer.clone();
        changed.relabel(|city| labels[city as usize - 1]);
        assert_same_answer(&offer, &changed);
    }

    #[test]
    fn reordering_roads_changes_nothing(
        (offer, roads) in offers().prop_flat_map(|o| (Just(o.clone()), Just(o.roads).prop_shuffle()))
    ) {
        assert_same_answer(&offer, &Offer { roads, ..offer.clone() });
    }

    #[test]
    fn swapping_gold_with_silver_changes_nothing(offer in offers()) {
        let mut changed = offer.clone();
        changed.swap_metals();
        assert_same_answer(&offer, &changed);
    }

    #[test]
    fn a_dominated_road_changes_nothing(offer in offers(), at: usize, more in (0..3_u32, 0..3_u32)) {
        let mut road = offer.roads[at % offer.roads.len()];
        road.gold = (road.gold + more.0).min(MAX_VALUE);
        road.silver = (road.silver + more.1).min(MAX_VALUE);
        let mut changed = offer.clone();
        changed.roads.insert(0, road);
        assert_same_answer(&offer, &changed);
    }

    #[test]
    fn the_frontier_is_the_set_of_minimal_gifts(offer in offers()) {
        let connects = |gold, silver| {
            explain::tree(&offer, Gift::new(offer.prices, gold, silver)).len() + 1 == offer.cities as usize
        };
        let mut minimal: Vec<Gift> = offer.roads.iter()
            .flat_map(|a| offer.roads.iter().map(|b| (a.gold, b.silver)))
            .filter(|&(g, s)| connects(g, s) && !connects(g - 1, s) && !connects(g, s - 1))
            .map(|(g, s)| Gift::new(offer.prices, g, s))
            .collect();
        minimal.sort_by_key(|gift| gift.gold);
        minimal.dedup();
        prop_assert_eq!(explain::groups(&offer).len() > 1, minimal.is_empty());
        prop_assert_eq!(explain::frontier(&offer), minimal);
    }
}
