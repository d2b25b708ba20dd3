mod enumerating;
mod forms;
mod fuzzing;
mod generating;
mod inferring;
mod mutating;
mod naive;
mod parsing;
mod pasting;
mod reading;
mod shrinking;
mod widening;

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

/// The forms that single out an element, count a value, or end the rows without a count.
const FORMS: &[&str] = &[
    "n; repeat n - 1 as i { c[n - i] }; where; 2 <= n <= 300; 1 <= c <= 9",
    "t; repeat t { n; repeat n as i { a[i] } }; where; 1 <= t <= 100; 1 <= n <= 400; sum(n) <= 400; 0 <= a <= 99; a[1] == a[i]",
    "n; repeat n as i { p w }; where; 1 <= n <= 2e4; 1 <= p <= i; 1 <= w <= 1e9",
    "n; repeat n as i { s }; where; 1 <= n <= 300; s in [ab]; len(s) == i",
    "n m; a[m]; where; 1 <= m <= n <= 2e4; 1 <= a <= n; increasing(a); a[m] == n",
    "n L; a[n]; where; 2 <= n <= 2e4; 1 <= L <= 1e9; 0 <= a <= L; increasing(a); a[1] == 0; a[n] == L",
    "t; repeat t { n; a[n] }; where; 1 <= t <= 1e3; 2 <= n <= 2e4; sum(n) <= 2e4; 0 <= a <= 1e9; a[1] == 0; a[n] != 0",
    "n k; p[n]; where; 1 <= k <= n <= 2e4; permutation(p); p[k] == 1",
    "n; a[n]; where; 2 <= n <= 2e4; 1 <= a <= 1e9; a[1] < a[n]; a[1] <= a",
    "n; repeat n { l r }; where; 1 <= n <= 2e4; 1 <= l <= r <= 1e9; l[1] == 1; sorted(l)",
    r#"s; where; s in [0-9]; 1 <= len(s) <= 1e5; s[1] != "0""#,
    r#"t; repeat t { s }; where; 1 <= t <= 1e3; s in [a-z]; 2 <= len(s) <= 1e5; sum(len(s)) <= 1e5; s[len(s)] == "z"; s[1] != s[2]"#,
    r#"n; repeat n { s }; where; 1 <= n <= 1e3; s in [0-9]; 4 <= len(s) <= 9; s[1] != "0"; distinct(s)"#,
    "q; repeat q { choose { 1 x } or { 2 y } }; where; 1 <= q, x, y <= 2e4; count(y) >= 1",
    "q; repeat q { choose { 1 x } or { 2 y } or { 3 x z } }; where; 2 <= q, x, y, z <= 2e4; 1 <= count(y) <= 10; count(x) >= 1",
    r#"h w; repeat h { row }; where; 2 <= h, w <= 500; row in [.#S]; len(row) == w; count(row, "S") == 1"#,
    r#"t; repeat t { h w; repeat h { row } }; where; 1 <= t <= 100; 2 <= h, w <= 300; sum(h*w) <= 9e4; row in [.#SG]; len(row) == w; count(row, "S") == 1; count(row, "G") == 1"#,
    r#"h w k; repeat h { row }; where; 2 <= h, w <= 300; 0 <= k <= 1e3; row in [.X]; len(row) == w; row[1][1] == "."; row[h][w] == "."; count(row, "X") == k"#,
    r#"s; where; s in [01]; 1 <= len(s) <= 1e5; count(s, "1") >= 1"#,
    r#"n; s; where; 1 <= n <= 5e4; s in [01]; len(s) == 2*n; count(s, "0") == count(s, "1")"#,
    r#"t; repeat t { n k; s }; where; 1 <= t <= 1e3; 1 <= k <= n <= 1e5; sum(n) <= 1e5; s in [01]; len(s) == n; count(s[i], "1") == k"#,
    "n k; a[n]; where; 1 <= n <= 2e4; 0 <= k <= n; -5 <= a <= 1e9; count(a, 0) <= k",
    "t; repeat t { n x; a[n] }; where; 1 <= t <= 1e3; 1 <= n <= 2e4; sum(n) <= 2e4; 1 <= a, x <= 1e9; count(a, x) == 1",
    "n; repeat n { x y }; where; 1 <= n <= 2e4; -100 <= x, y <= 100; (x, y) != (0, 0); distinct(x, y)",
    "h w q; repeat q { a b c d }; where; 2 <= h, w, q <= 2e4; 1 <= a, c <= h; 1 <= b, d <= w; (a, b) != (c, d)",
    "n; repeat n as i { a[n] }; where; 2 <= n <= 300; 0 <= a <= 1; symmetric(a); a[i] == 0",
    "t; repeat t { n; repeat n as i { d[n] } }; where; 1 <= t <= 50; 1 <= n <= 200; sum(n) <= 200; 0 <= d <= 1e9; symmetric(d); d[i] == 0; count(d, 0) == 1",
    r#"n; repeat n as i { row }; where; 1 <= n <= 400; row in [NY]; len(row) == n; symmetric(row); row[i] == "N""#,
    "s; where; s in [()]; 2 <= len(s) <= 2e5; balanced(s)",
    "t; repeat t { n; s }; where; 1 <= t <= 1e3; 1 <= n <= 1e5; sum(n) <= 1e5; s in [(){}x]; len(s) == n; balanced(s)",
    r#"repeat until "0 0" { a b }; where; 0 <= a, b <= 1e9; 1 <= count(a) <= 1000"#,
    r#"repeat until "0" { n; a[n] }; where; 0 <= n <= 1000; 1 <= a <= 9; 1 <= count(n) <= 50"#,
    r#"repeat until "0" { s }; where; s in [01]; 1 <= len(s) <= 9; count(s) <= 1000"#,
    r#"t; repeat t { k; repeat until "0 0" as i { p[2] } }; where; 1 <= t <= 20; 0 <= p <= k <= 9; 1 <= count(i) <= 300"#,
    "repeat until end { a b }; where; 1 <= a, b <= 1e9; 1 <= count(a) <= 1000",
    "n; repeat until end { choose { 1 x } or { 2 y } }; where; 1 <= n <= 1e9; 1 <= x, y <= n; count(x) <= 500; 1 <= count(y) <= 500",
];

fn spec(text: &str) -> Spec {
    Spec::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn refusal(text: &str) -> String {
    Spec::parse(text).err().unwrap_or_else(|| panic!("{text} is accepted")).to_string()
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
    SHAPES.iter().chain(FORMS).map(|text| spec(text)).chain(composed).collect()
}
