use super::{SHAPES, case, many, naive, numbers, spec};
use crate::rng::SeededRng;
use crate::spec::{Move, Shrinkable, Size, Spec, Step, Strictness};
use rand::RngExt;
use rayon::prelude::*;

const MOVES: [Move; 12] = [
    Move::Trim(2),
    Move::Cut(1),
    Move::Cut(2),
    Move::Cut(4),
    Move::Cut(16),
    Move::Cut(64),
    Move::Together,
    Move::Flatten(1),
    Move::Flatten(8),
    Move::EachLetter,
    Move::EachValue,
    Move::EachCell,
];

/// Every input that is proposed on the way must pass the naive validator too.
fn shrunk(spec: &Spec, input: &str, mut fails: impl FnMut(&str) -> bool) -> String {
    let mut best = input.to_owned();
    loop {
        let before = best.clone();
        for kind in MOVES {
            let read = |text: &str| {
                spec.read(text.as_bytes(), Strictness::Strict)
                    .unwrap_or_else(|error| panic!("{}: {error}\n{text}", spec.text()))
            };
            let (mut shrinkable, mut at) = (Shrinkable::new(spec, read(&best)), 0);
            while let Some(step) = shrinkable.step(kind, at) {
                at += 1;
                let Step::Simpler(bytes, _) = step else { continue };
                let text = String::from_utf8(bytes).unwrap();
                assert!(naive::is_valid(spec.text(), &text), "{}\n{text}", spec.text());
                let table = read(&text);
                if fails(&text) {
                    (shrinkable, best, at) = (Shrinkable::new(spec, table), text, at - 1);
                }
            }
        }
        if best == before {
            return best;
        }
    }
}

#[test]
fn every_shrunk_input_meets_its_description_and_few_stay_long() {
    let is_long = |spec: &Spec| {
        let (rng, mut left) = (&mut SeededRng::new("fails", 0), 25_u32);
        let input = case(spec, "uniform", Size::Small, 0);
        let wandered = shrunk(spec, &input, |_| {
            rng.random_ratio(1, 3) && left.checked_sub(1).map(|fewer| left = fewer).is_some()
        });
        shrunk(spec, &wandered, |_| true).split_whitespace().count() > 30
    };
    let all = many(80);
    let long: Vec<&str> = all.par_iter().filter(|spec| is_long(spec)).map(Spec::text).collect();
    assert!(long.len() <= 2, "{long:#?}");
}

#[test]
fn the_failing_test_is_isolated_and_two_are_kept_if_both_are_needed() {
    let (spec, input) = (spec(SHAPES[0]), "4\n2 1\n5 6\n3 3\n9 -70 9\n1 1\n4\n3 2\n8 8 8\n");
    let arrays =
        |text: &str| -> Vec<Vec<i128>> { numbers(text).into_iter().skip(2).step_by(2).collect() };
    assert_eq!(
        shrunk(&spec, input, |text| arrays(text).concat().iter().any(|&a| a < 0)),
        "1\n1 1\n-1\n"
    );
    let shorter_follows =
        |text: &str| arrays(text).windows(2).any(|two| two[0].len() > two[1].len());
    assert_eq!(shrunk(&spec, input, shorter_follows), "2\n2 1\n0 0\n1 1\n0\n");
}

#[test]
fn a_tree_is_contracted_to_the_edges_that_matter() {
    let spec = spec(SHAPES[2]);
    let input = "7\n1 5 9\n5 2 70000\n2 7 0\n7 3 999\n6 7 123456\n4 1 31\n";
    let heavy = |text: &str| numbers(text)[1..].iter().filter(|edge| edge[2] >= 1000).count() >= 2;
    let small = numbers(&shrunk(&spec, input, heavy));
    assert_eq!((small[0][0], small[1][2], small[2][2]), (3, 1000, 1000));
}

#[test]
fn words_lose_letters_and_queries_follow_their_places() {
    assert_eq!(
        shrunk(&spec(SHAPES[12]), "9 3\nxxyzzyqqx\nzyq\n", |text| text.contains("zzy")),
        "3 1\nzzy\na\n"
    );
    let asks_for_seven = |text: &str| {
        let lines = numbers(text);
        lines[2..].iter().any(|query| query[0] == 2 && lines[1][query[1] as usize - 1] == 7)
    };
    assert_eq!(
        shrunk(&spec(SHAPES[8]), "5 3\n1 2 3 7 4\n1 2 9\n2 4 5\n2 1 1\n", asks_for_seven),
        "1 1\n7\n2 1 1\n"
    );
}

#[test]
fn a_rule_of_parity_does_not_stop_the_shrinking() {
    let has_large = |text: &str| numbers(text)[1].iter().any(|&value| value > 90);
    let array = |rule: &str| spec(&format!("n; a[n]; where; 1 <= n <= 99; 1 <= a <= 1000; {rule}"));
    for (rule, input, smallest) in [
        ("n % 2 == 0", "6\n5 7 500 9 4 8\n", vec![1, 91]),
        ("n % 3 == 0", "6\n5 7 500 9 4 8\n", vec![1, 1, 91]),
        ("a % 2 == 0", "3\n6 500 8\n", vec![92]),
        ("sum(a) % 2 == 0", "4\n5 501 7 9\n", vec![92]),
        ("sum(a) % 7 == 3", "4\n5 501 6 9\n", vec![94]),
    ] {
        let mut left = numbers(&shrunk(&array(rule), input, has_large)).remove(1);
        left.sort_unstable();
        assert_eq!(left, smallest, "{rule}");
    }
    let both = spec("a b; where; 1 <= a, b <= 1e9; (a + b) % 2 == 0");
    assert_eq!(shrunk(&both, "777 12345\n", |text| numbers(text)[0][1] >= 10), "1 11\n");
    let word = spec("s; where; s in [a-z]; 1 <= len(s) <= 99; len(s) % 2 == 0");
    assert_eq!(shrunk(&word, "qwerzzty\n", |text| text.contains("zz")), "zz\n");
}

#[test]
fn elements_counts_and_shapes_do_not_stop_the_shrinking() {
    let grid = r#"h w; repeat h { r }; where; 1 <= h, w <= 9; r in [.XSG]; len(r) == w; count(r, "S") == 1; count(r, "G") == 1"#;
    for (text, input, needed, tokens, bytes) in [
        (
            "n m; a[m]; where; 1 <= m <= n <= 99; 1 <= a <= n; increasing(a); a[m] == n",
            "50 4\n3 17 29 50\n",
            "",
            3,
            6,
        ),
        (r#"s; where; s in [0-9]; 1 <= len(s) <= 99; s[1] != "0""#, "9870065\n", "00", 1, 4),
        (grid, "3 4\nS..X\n.XX.\nX..G\n", "X", 3, 8),
        (
            "n; repeat n as i { a[n] }; where; 1 <= n <= 9; 0 <= a <= 9; symmetric(a); a[i] == 0",
            "4\n0 1 2 3\n1 0 4 7\n2 4 0 5\n3 7 5 0\n",
            "7",
            5,
            10,
        ),
        ("s; where; s in [()]; 2 <= len(s) <= 99; balanced(s)", "()(()((()))())()\n", "(((", 1, 7),
        (
            "n; repeat n - 1 as i { c[n - i] }; where; 2 <= n <= 8; 1 <= c <= 9",
            "4\n1 2 3\n4 7\n6\n",
            "7",
            2,
            4,
        ),
        (
            r#"repeat until "0 0" { a b }; where; 0 <= a, b <= 9; 1 <= count(a) <= 9"#,
            "1 2\n3 7\n5 6\n0 0\n",
            "7",
            4,
            8,
        ),
    ] {
        let small = shrunk(&spec(text), input, |text| text.contains(needed));
        assert_eq!((small.split_whitespace().count(), small.len()), (tokens, bytes), "{small}");
    }
}
