use super::{many, naive, spec};
use crate::spec::Spec;
use rayon::prelude::*;
use std::collections::HashSet;

fn texts(spec: &Spec, most: usize) -> Vec<String> {
    let listed = spec.list(most);
    listed.inputs().iter().map(|bytes| String::from_utf8(bytes.to_vec()).unwrap()).collect()
}

#[test]
fn every_listed_input_is_valid_and_comes_once() {
    many(60).par_iter().for_each(|spec| {
        let all = texts(spec, 150);
        assert_eq!(all.iter().collect::<HashSet<_>>().len(), all.len(), "{}", spec.text());
        for text in all {
            assert!(naive::is_valid(spec.text(), &text), "{}\n{text}", spec.text());
        }
    });
}

#[test]
fn a_small_space_is_listed_whole() {
    // The counts are known from combinatorics: Cayley's 16 trees, each in 3! orders and 2^3 directions.
    for (text, count) in [
        ("n; where; 1 <= n <= 100000", 100_000),
        ("a b; where; -3 <= a < b <= 3", 21),
        ("n; p[n]; where; 1 <= n <= 7; permutation(p)", 1 + 2 + 6 + 24 + 120 + 720 + 5_040),
        ("s; where; s in [abc]; 1 <= len(s) <= 4", 3 + 9 + 27 + 81),
        ("repeat 3 { u v }; where; 1 <= u, v <= 4; tree(u, v)", 16 * 6 * 8),
        ("n; a[n]; where; 1 <= n <= 6; 0 <= a <= 1; sum(a) == 1", 21),
        ("n; a[n]; where; 0 <= n <= 5; 1 <= a <= 5; increasing(a)", 32),
        (
            "q; repeat q { choose { 1 x } or { 2 } }; where; 1 <= q, x <= 3; sum(x) >= 1",
            3 + 15 + 63,
        ),
        (
            "h w; repeat h { row }; where; 1 <= h, w <= 2; row in [.#]; len(row) == w",
            2 + 4 + 4 + 16,
        ),
    ] {
        let (spec, listed) = (spec(text), spec(text).enumerate());
        assert_eq!((listed.inputs().len(), listed.is_whole()), (count, true), "{text}");
        assert_eq!(listed.covered_by(&spec, count).unwrap().bounds, None);
        assert!(listed.covered_by(&spec, count - 1).is_none_or(|it| it.bounds.is_some()));
    }
}

#[test]
fn a_lone_number_starts_at_its_lower_limit() {
    assert_eq!(
        texts(&spec("n; where; 5 <= n <= 1e18"), 30),
        Vec::from_iter((5..35).map(|n| format!("{n}\n")))
    );
}

#[test]
fn what_is_said_to_be_covered_is_all_that_the_bounds_allow() {
    for (text, count, bounds) in [
        ("n; a[n]; where; 1 <= n <= 2e5; 1 <= a <= 1e9", 400, "n <= 5, a <= 3"),
        ("n; a[n]; where; 1 <= n <= 2e5; -1e9 <= a <= 1e9", 400, "n <= 5, -1 <= a <= 1"),
        ("s; where; s in [a-z]; 1 <= len(s) <= 1e5", 400, "len(s) <= 5, s in [abc]"),
    ] {
        let (spec, listed) = (spec(text), spec(text).enumerate());
        let covered = listed.covered_by(&spec, count).unwrap();
        assert!(!listed.is_whole());
        assert_eq!((covered.inputs, &*covered.bounds.unwrap()), (3 + 9 + 27 + 81 + 243, bounds));
    }
}

#[test]
fn a_description_whose_smallest_input_is_huge_is_given_up() {
    let listed = spec("n; a[n]; where; 1e6 <= n <= 2e6; 1 <= a <= 9; sorted(a)").enumerate();
    assert!(listed.inputs().is_empty() && !listed.is_whole());
}
