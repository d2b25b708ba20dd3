//! Tests that the large cases of the default plan notice whole kinds of fault.

use super::{inputs::id_of, schedule::schedule};
use crate::engine::plan::Plan;
use crate::gift::generators::Size;
use crate::gift::offer::limits::CONTEST;
use crate::gift::offer::{Offer, Road};
use crate::gift::solvers::{Gift, answer, explain, solve};
use crate::record::{Depth, Selection};
use rayon::prelude::*;

type Key = fn(&Offer, &Road) -> u64;

const ORDERS: [(&str, Key); 4] = [
    ("file", |_, _| 0),
    ("gold", |_, road| road.gold.into()),
    ("silver", |_, road| road.silver.into()),
    ("own cost", |offer, road| offer.prices.own_cost(road)),
];

/// Each fault's name, and whether it changes this offer's answer.
fn faults(offer: &Offer) -> Vec<(String, bool)> {
    let expected = answer(solve(offer));
    let mut shown = Vec::new();
    let mut keeping = |name: String, roads: Vec<Road>| {
        shown.push((name, answer(solve(&Offer { roads, ..*offer })) != expected))
    };
    for (order, key) in ORDERS {
        let mut roads = offer.roads.clone();
        roads.sort_by_key(|road| key(offer, road));
        let count = roads.len();
        keeping(format!("loses the first road by {order}"), roads[1..].to_vec());
        keeping(format!("loses the last road by {order}"), roads[..count - 1].to_vec());
        keeping(
            format!("loses the middle by {order}"),
            [&roads[..count / 4], &roads[count - count / 4..]].concat(),
        );
        let mut seen = vec![0; 201 * 201];
        roads.retain(|road| {
            let parallel =
                &mut seen[(road.from.min(road.to) * 201 + road.from.max(road.to)) as usize];
            *parallel += 1;
            *parallel <= 5_000
        });
        keeping(format!("keeps 5,000 parallel roads by {order}"), roads);
    }

    let frontier = explain::frontier(offer);
    let mut searching = |name: &str, gifts: &mut dyn Iterator<Item = &Gift>| {
        shown.push((
            name.to_owned(),
            answer(gifts.min_by_key(|gift| gift.cost).copied()) != expected,
        ));
    };
    let (mut best, mut idle) = (u64::MAX, 0);
    let is_patient = |gift: &&Gift| {
        (best, idle) = if gift.cost < best { (gift.cost, 0) } else { (best, idle + 1) };
        idle < 20_000
    };
    searching(
        "gives up after 20,000 gifts with no gain",
        &mut frontier.iter().take_while(is_patient),
    );
    let mut least = u64::MAX;
    let is_close = |gift: &&Gift| {
        least = least.min(gift.cost);
        gift.cost <= least + least / 4
    };
    searching(
        "gives up once the cost has risen by a quarter",
        &mut frontier.iter().take_while(is_close),
    );
    searching("sees the first 40,000 gifts", &mut frontier.iter().take(40_000));
    searching("sees the last 40,000 gifts", &mut frontier.iter().rev().take(40_000));
    let coarse = (0..frontier.len()).step_by(4).min_by_key(|&at| frontier[at].cost).unwrap_or(0);
    searching(
        "refines the best of every fourth gift",
        &mut frontier.iter().skip(coarse.saturating_sub(2_000)).take(4_000),
    );
    shown
}

/// The faults that no case with the most cities and the most roads shows.
fn missed(seed: u64) -> Vec<String> {
    let selection = Selection { seed, ..Selection::default() };
    let plan = Plan::new(&selection, schedule(&selection, Depth::Full, &[]).unwrap());
    let on_case =
        |index: u64| match plan.slot(index).kind.map(|(kind, seed)| id_of(kind, seed).unwrap()) {
            Some(id) if id.size == Size::Max => Some(id.generate())
                .filter(|offer| offer.roads.len() == CONTEST.roads as usize)
                .map(|offer| faults(&offer)),
            _ => None,
        };
    let cases: Vec<Vec<(String, bool)>> =
        (0..plan.end()).into_par_iter().filter_map(on_case).collect();
    let is_missed = |&fault: &usize| cases.iter().all(|case| !case[fault].1);
    (0..cases[0].len()).filter(is_missed).map(|fault| cases[0][fault].0.clone()).collect()
}

#[test]
fn the_full_plan_shows_each_with_both_limits_met() {
    for seed in 0..2 {
        assert_eq!(missed(seed), [""; 0]);
    }
}
