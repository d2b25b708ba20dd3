use super::{SHAPES, case, many, naive, numbers, spec};
use crate::rng::SeededRng;
use crate::spec::Spec;
use crate::spec::{Size, Strictness};
use rayon::prelude::*;
use std::collections::BTreeSet;

#[test]
fn every_generated_input_meets_its_description() {
    many(150).par_iter().for_each(|spec| {
        for (seed, family) in (0..).zip(spec.families()) {
            let sizes = [Size::Tiny, Size::Tiny, Size::Small, Size::Medium];
            for (size, offset) in sizes.into_iter().zip(0..if seed % 8 == 0 { 4 } else { 3 }) {
                let (input, text) = (case(spec, &family, size, seed + offset), spec.text());
                // The naive validator is too slow for a medium input.
                assert!(size == Size::Medium || naive::is_valid(text, &input), "{text}\n{input}");
                let read = spec.read(input.as_bytes(), Strictness::Strict);
                let read = read.unwrap_or_else(|error| panic!("{text}: {error}\n{input}"));
                assert_eq!(spec.write(&read), input.as_bytes());
            }
        }
    });
}

#[test]
fn large_cases_are_built_and_not_given_up_for_small_ones() {
    // The last two have no counts.
    SHAPES[..SHAPES.len() - 2].par_iter().for_each(|text| {
        let spec = spec(text);
        let (limits, small) =
            (case(&spec, "limits", Size::Max, 0), case(&spec, "limits", Size::Tiny, 0));
        assert!(spec.read(limits.as_bytes(), Strictness::Strict).is_ok(), "{text}");
        assert!(limits.len() > 10 * small.len() || limits.len() > 100_000, "{text}: {limits}");
    });
}

#[test]
fn an_id_gives_one_input_and_other_ids_others() {
    let spec = spec(SHAPES[0]);
    assert_eq!(case(&spec, "mixed", Size::Small, 3), case(&spec, "mixed", Size::Small, 3));
    let inputs: BTreeSet<_> =
        (0..200).map(|seed| case(&spec, "mixed", Size::Small, seed)).collect();
    assert!(inputs.len() > 195);
}

#[test]
fn limits_are_met_exactly_and_a_sum_is_spent_in_each_way() {
    let spec = spec(SHAPES[0]);
    let sizes = |family| -> Vec<i128> {
        let lines = numbers(&case(&spec, family, Size::Max, 0));
        lines[1..].iter().step_by(2).map(|line| line[0]).collect()
    };
    let limits = numbers(&case(&spec, "limits", Size::Max, 0));
    assert_eq!(limits[..2], [vec![1], vec![200_000, 200_000]]);
    assert!(limits[2] == vec![1_000_000_000; 200_000]);
    assert_eq!(sizes("one-test"), [200_000]);
    assert_eq!(sizes("many-tests").len(), 10_000);
    let both = sizes("large-then-small");
    assert!(both[0] > 100_000 && both[1] < 20, "{both:?}");
}

#[test]
fn trees_have_the_shape_of_their_family() {
    let spec = spec(SHAPES[2]);
    let degrees = |family| {
        let lines = numbers(&case(&spec, family, Size::Max, 0));
        let mut degrees = vec![0; lines[0][0] as usize + 1];
        lines[1..].iter().flat_map(|edge| &edge[..2]).for_each(|&end| degrees[end as usize] += 1);
        (lines[0][0], degrees.into_iter().max().unwrap())
    };
    assert_eq!(
        ["path", "star", "binary"].map(degrees),
        [(100_000, 2), (100_000, 99_999), (100_000, 3)]
    );
}

#[test]
fn each_shortcut_is_a_better_way_to_the_hub_than_the_one_before() {
    let spec = spec(
        "n m; repeat m { u v w }; where; 1 <= u, v <= n <= 2000; 1 <= m <= 2000; 1 <= w <= 1e9",
    );
    let lines = numbers(&case(&spec, "shortcuts", Size::Max, 0));
    let hub = (lines[0][0] + 1) / 2;
    let heavy = lines[1..].iter().filter(|edge| edge[..2].contains(&hub) && edge[2] > 1);
    let mut ways: Vec<(i128, i128)> = heavy.map(|edge| (edge[0], edge[0] + edge[2])).collect();
    ways.sort_unstable();
    assert!(ways.len() > 400 && ways.windows(2).all(|two| two[0].1 > two[1].1));
}

#[test]
fn words_have_the_spelling_of_their_family() {
    let spec = spec("s; where; s in [a-z]; 1 <= len(s) <= 4096");
    let word = |family| case(&spec, family, Size::Max, 0).trim_end().as_bytes().to_vec();
    // A word may have one letter changed, which spoils one mirrored pair.
    let palindrome = word("palindromes");
    let unlike = palindrome.iter().zip(palindrome.iter().rev()).filter(|(a, b)| a != b);
    assert!(palindrome.len() == 4096 && unlike.count() <= 2);
    assert!(word("one-letter").windows(2).filter(|two| two[0] != two[1]).count() <= 2);
    // A case may choose an alphabet of one letter, so a few are tried.
    let is_thue_morse = |seed| {
        let word = case(&spec, "thue-morse", Size::Max, seed).trim_end().as_bytes().to_vec();
        let is_right = |at: usize| (word[at] == word[0]) == at.count_ones().is_multiple_of(2);
        word.len() == 4096 && (0..4096).all(is_right)
    };
    assert!((0..5).any(is_thue_morse));
}

#[test]
fn a_mutation_changes_an_input_within_its_description() {
    let mut changed = 0;
    for spec in many(20) {
        let input = spec.generate("mixed", Size::Small, 1).unwrap();
        if let Some((other, _)) = spec.rearrange(&input, &mut SeededRng::new("mutate", 0)) {
            let text = String::from_utf8(spec.write(&other)).unwrap();
            assert!(other != input && naive::is_valid(spec.text(), &text), "{text}");
            changed += 1;
        }
    }
    assert!(changed > 25, "{changed}");
}

#[test]
fn the_seeds_number_becomes_a_size_a_count_a_place_and_a_value() {
    let spec = spec("n; a[n]; where; 1 <= n <= 1e5; 1 <= a <= 1e9");
    let columns = |aim: u64| -> Vec<Vec<i128>> {
        let column = |shot: u64| {
            numbers(&case(&spec, "landmark", Size::Max, shot * 1_000_000_000 + aim)).remove(1)
        };
        (0..40).map(column).collect()
    };
    let count = |column: &[i128], value: i128| column.iter().filter(|&&own| own == value).count();
    let longer = || columns(300).into_iter().filter(|column| column.len() > 400);
    assert!(columns(300).iter().any(|column| column.len() == 301));
    assert!(longer().any(|column| count(&column, column[0]) == 300));
    assert!(longer().any(
        |column| count(&column, column[299]) == 1 && [1, 1_000_000_000].contains(&column[299])
    ));
    assert!(columns(123_456_789).concat().contains(&123_456_789));
}

#[test]
fn twins_collide_under_each_usual_key() {
    let spec = spec("n; repeat n { a b }; where; 1 <= n <= 2000; 1 <= a, b <= 1e9");
    let rows = |seed| numbers(&case(&spec, "twins", Size::Max, seed)).split_off(1);
    let cases: Vec<BTreeSet<Vec<i128>>> =
        (0..10).map(|seed| BTreeSet::from_iter(rows(seed))).collect();
    for key in [|a, b| 31 * a + b, |a, b| a ^ b, |a: i128, b: i128| a + b] {
        let keys = |rows: &BTreeSet<Vec<i128>>| {
            BTreeSet::from_iter(rows.iter().map(|row| key(row[0], row[1])))
        };
        assert!(cases.iter().any(|rows| keys(rows).len() < rows.len()));
    }
}

#[test]
fn an_input_is_halved_within_its_description() {
    for text in &SHAPES[..3] {
        let spec = spec(text);
        let whole = spec.generate("limits", Size::Small, 0).unwrap();
        let half = crate::spec::Shrinkable::new(&spec, whole.clone()).halved().unwrap();
        let half = String::from_utf8(spec.write(&half)).unwrap();
        let share = half.len() as f64 / spec.write(&whole).len() as f64;
        assert!(naive::is_valid(text, &half) && (0.2..0.6).contains(&share), "{text}: {share}");
    }
}

#[test]
fn a_max_case_is_as_large_as_distinct_values_of_a_limited_sum_allow() {
    for (constraints, largest) in [
        ("1 <= n, a <= 20000; sum(a) <= 20000", "199"),
        ("1 <= n <= 300; 1 <= a <= 1e9; a % 1000 == 7; sum(a) <= 1e8", "300"),
    ] {
        let spec = Spec::parse(&format!("n; a[n]; where; distinct(a); {constraints}")).unwrap();
        for family in ["limits", "uniform", "mixed", "extremes"] {
            let input = spec.write(&spec.generate(family, Size::Max, 0).unwrap());
            assert!(
                input.starts_with(format!("{largest}\n").as_bytes()),
                "{family}: {constraints}"
            );
        }
    }
}

#[test]
fn a_sum_leaves_its_column_and_the_forms_free_to_vary() {
    let mixes = |description: &str| {
        let spec = spec(description);
        let is_mixed = |seed: &u64| {
            let rows = numbers(&case(&spec, "uniform", Size::Small, *seed));
            [1, 2].iter().all(|&kind| rows[1..].iter().any(|row| row[0] == kind))
        };
        (0..20).filter(is_mixed).count()
    };
    let forms = "q; repeat q { choose { 1 x } or { 2 y } }; where; 1 <= q, x, y <= 100";
    for description in [
        "q; repeat q { t }; where; 1 <= q <= 100; 1 <= t <= 2; sum(t - 1) >= 1",
        "q; repeat q { t }; where; 1 <= q <= 100; 1 <= t <= 2; sum(t - 1) == 2",
        &format!("{forms}; sum(y) >= 1"),
        &format!("{forms}; 1 <= sum(y) <= 3"),
    ] {
        assert!(mixes(description) >= 14, "{description}: {}", mixes(description));
    }
}

#[test]
fn a_square_matrix_is_seen_as_a_graph() {
    let letters = spec("n; repeat n { s }; where; 2 <= n <= 300; s in [YN]; len(s) == n");
    let weights = spec("n; repeat n { a[n] }; where; 2 <= n <= 300; 0 <= a <= 99");
    assert!(letters.families().contains(&"path".to_owned()));
    for seed in 0..10 {
        let text = case(&letters, "path", Size::Small, seed);
        let rows: Vec<&str> = text.lines().skip(1).collect();
        assert!(rows.iter().enumerate().all(|(at, row)| &row[at..=at] == "N"), "{text}");
        assert!((rows.len() - 1..=4 * rows.len()).contains(&text.matches('Y').count()), "{text}");
        let rows = numbers(&case(&weights, "star", Size::Small, seed)).split_off(1);
        let degree =
            |at: usize| (0..rows.len()).filter(|&it| rows[at][it] + rows[it][at] > 0).count();
        assert_eq!((0..rows.len()).map(degree).max(), Some(rows.len() - 1));
    }
}
