mod enumerating;
mod generating;
mod inferring;
mod mutating;
mod naive;
mod parsing;
mod reading;
mod shrinking;

use super::{Size, Spec};
use crate::rng::{SeededRng, choose};
use rand::prelude::*;

/// The shapes that statements have, and the corners of the language.
const SHAPES: &[&str] = &[
    "t; repeat t { n k; a[n] }; where; 1 <= t <= 10^4; 1 <= k <= n <= 2*10^5; -10^9 <= a <= 10^9; sum(n) <= 2*10^5",
    "n m; G S; repeat m { x y g s }; where; 2 <= n <= 200; 1 <= m <= 50000; 1 <= x, y <= n; 1 <= G, S, g, s <= 10^9",
    "n; repeat n - 1 { u v w }; where; 1 <= n <= 1e5; 1 <= u, v <= n; 0 <= w <= 1e9; tree(u, v)",
    "n m; repeat m { u v }; where; 2 <= n <= 1e5; n - 1 <= m <= min(2e5, n*(n-1)/2); 1 <= u, v <= n; connected(u, v); simple(u, v)",
    "n m; repeat m { u v }; where; 1 <= n <= 500; 0 <= m <= n*(n-1)/2; 0 <= u, v < n; dag(u, v); distinct(u, v)",
    "n m; repeat m { u v }; where; 2 <= n <= 300; 1 <= m <= 9000; 1 <= u < v <= n; connected(u, v); dag(u, v)",
    "n m s t; repeat m { u v c }; where; 2 <= n <= 500; 0 <= m <= 1e4; 1 <= s, t, u, v <= n; s != t; u != v; 1 <= c <= 1e9",
    "n; p[n - 1]; c[n]; where; 1 <= n <= 1e5; 1 <= p <= index(p); 0 <= c <= 1",
    "n q; a[n]; repeat q { choose { 1 i v } or { 2 l r } }; where; 1 <= n, q <= 1e5; 1 <= i <= n; 1 <= l <= r <= n; |a|, |v| <= 1e9",
    "q; repeat q { choose { \"add\" s } or { \"?\" k } or { \"end\" } }; where; 1 <= q <= 1e4; s in [ab]; 1 <= len(s) <= 1e5; sum(len(s)) <= 1e5; 1 <= k <= q",
    "t; repeat t { h w; repeat h { row } }; where; 1 <= t <= 100; 1 <= h, w <= 1000; row in [.#]; len(row) == w; sum(h*w) <= 10^5",
    "h w; repeat h { a[w] }; where; 1 <= h, w; h*w <= 10^5; 0 <= a <= 9",
    "n m; s; p; where; 1 <= m <= n <= 1e5; s, p in [a-z]; len(s) == n; len(p) == m",
    "n; repeat n { s }; where; 1 <= n <= 1000; s in [a-c]; 1 <= len(s) <= 8; distinct(s); sorted(s)",
    "n; p[n]; q[n]; where; 1 <= n <= 1e5; permutation(p); permutation(q)",
    "n; a[n]; where; 1 <= n <= 1e5; 1 <= a <= 1e5; increasing(a)",
    "n; a[n]; b[n]; where; 2 <= n <= 1e5; n % 2 == 0; 1 <= a <= b <= 1e9; sorted(a)",
    "n; repeat n { x y }; where; 1 <= n <= 400; -10 <= x, y <= 10; distinct(x, y)",
    "n r; repeat n { x y }; where; 1 <= n <= 1000; 0.5 <= r <= 10; -100 <= x, y <= 100; decimals(x) <= 6; decimals(y) == 2; decimals(r) <= 1",
    "n s; a[n]; where; 1 <= n <= 1e5; 1 <= a <= 1e9; sum(a) == s; s <= 1e9",
    "n; a[n]; where; 1 <= n <= 100; 1 <= a <= 100; sum(a) % 2 == 0",
    "t; repeat t { a b c }; where; 1 <= t <= 1e4; 1 <= a < b <= 10^18; 1 <= c; a*c <= 10^30",
    "n; repeat n { k a[k] }; where; 1 <= n <= 1000; 0 <= k <= n; 1 <= a <= n; distinct(a); sum(k) <= 1e5",
    "t; repeat t { n; repeat n - 1 { u v } }; where; 1 <= t <= 1e4; 2 <= n <= 1e5; 1 <= u, v <= n; tree(u, v); sum(n) <= 1e5",
    "n; a[2*n]; where; 1 <= n <= 1e4; 1 <= a <= 2*n; distinct(a)",
    "n; p[n]; where; 1 <= n <= 1000; 1 <= p <= 10^9; prime(p); distinct(p)",
    "n; p[n]; q[n]; where; 2 <= n <= 1e5; permutation(p); permutation(q); p != index(p); p != q",
    "n; repeat n { s }; where; 1 <= n, len(s) <= 1e4; s in [a-z]; sum(len(s)) <= 1e4; distinct(s)",
    "t; repeat t { h w; repeat h { a[w] } }; where; 1 <= t <= 1e4; 1 <= h, w, a <= 1e5; sum(h*w) <= 2e5",
    "d m; where; 1 <= d <= 31; m in {JAN, FEB, MAR}",
    "x y; where; x*x + y*y <= 10^6; x != 0",
];

fn spec(text: &str) -> Spec {
    Spec::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The input of a case, as text.
fn case(spec: &Spec, family: &str, size: Size, seed: u64) -> String {
    String::from_utf8(spec.write(&spec.generate(family, size, seed).unwrap())).unwrap()
}

/// Each line's tokens, with zero for one that is no whole number.
fn numbers(input: &str) -> Vec<Vec<i128>> {
    let number = |token: &str| token.parse().unwrap_or(0);
    input.lines().map(|line| line.split_whitespace().map(number).collect()).collect()
}

/// The parts of composed descriptions: lines of a layout, their bounds, and optional constraints.
const BODIES: [[&str; 3]; 6] = [
    [
        "a[n]",
        "-LIMIT <= a <= LIMIT",
        "distinct(a); sorted(a); increasing(a); a != 0; a <= n; a % 2 == 1; sum(a) <= m; sum(abs(a)) <= LIMIT",
    ],
    ["p[n]", "1 <= p <= n", "permutation(p); p <= index(p); p != index(p); sorted(p)"],
    [
        "repeat m { u v }",
        "1 <= u, v <= n",
        "simple(u, v); connected(u, v); dag(u, v); tree(u, v); u < v; u != v; distinct(u, v)",
    ],
    [
        "repeat m { l r x }",
        "0 <= l <= r <= n; 1 <= x <= LIMIT",
        "l < r; x <= r - l + 1; sum(r - l) <= 50; sorted(l); distinct(x); decimals(x) <= 2",
    ],
    [
        "repeat m { s }",
        "s in [a-c]; 1 <= len(s) <= n",
        "len(s) == n; distinct(s); sum(len(s)) <= 30; sorted(s)",
    ],
    [
        "repeat m { choose { 1 i } or { 2 k b[k] } }",
        "1 <= i, k, b <= n",
        "distinct(b); sum(k) <= 40; increasing(b); i != 2",
    ],
];

/// A description put together from parts. No input meets some of them.
fn composed(rng: &mut SeededRng) -> String {
    let mut layout = vec!["n m"];
    let mut rules = vec![
        choose(rng, &["1 <= n <= 60", "3 <= n <= 9"]),
        choose(rng, &["0 <= m <= 80", "1 <= m <= n", "n <= m <= 2*n"]),
    ];
    let count = rng.random_range(1..=2) as usize;
    for [lines, bounds, options] in BODIES.sample(rng, count) {
        let options: Vec<&str> = options.split("; ").collect();
        layout.push(lines);
        rules.push(bounds);
        rules.extend((0..rng.random_range(0..=2)).map(|_| choose(rng, &options)));
    }
    let limit = choose(rng, &["5", "1000", "10^18"]);
    let (layout, rules) = (layout.join("; "), rules.join("; ").replace("LIMIT", limit));
    if rng.random_ratio(1, 3) {
        format!("t; repeat t {{ {layout} }}; where; 1 <= t <= 20; sum(n) <= 70; {rules}")
    } else {
        format!("{layout}; where; {rules}")
    }
}

/// The shapes, and this many composed descriptions.
fn many(count: usize) -> Vec<Spec> {
    let texts = (0..count as u64 * 2).map(|seed| composed(&mut SeededRng::new("composed", seed)));
    let composed: Vec<Spec> = texts.flat_map(|text| Spec::parse(&text)).take(count).collect();
    assert_eq!(composed.len(), count);
    SHAPES.iter().map(|text| spec(text)).chain(composed).collect()
}
