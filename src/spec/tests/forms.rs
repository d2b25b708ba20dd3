use super::{FORMS, case, naive, spec};
use crate::rng::{SeededRng, choose};
use crate::spec::Size;
use crate::spec::Strictness::{Strict, Tolerant};
use rand::RngExt;
use rayon::prelude::*;
use std::collections::BTreeSet;

#[test]
fn inputs_are_built_to_meet_the_forms_and_not_found_by_rejection() {
    let is_unreliable = |text: &&str| {
        let (spec, mut failed) = (spec(text), Vec::new());
        let mut cases = vec![("limits".to_owned(), Size::Max, 0)];
        for (seed, family) in (1..).zip(spec.families()) {
            let sizes = [Size::Tiny, Size::Small, Size::Medium].into_iter();
            let sizes = sizes.take(if seed % 6 == 0 { 3 } else { 2 });
            cases.extend(sizes.map(|size| (family.clone(), size, seed)));
        }
        for (family, size, seed) in &cases {
            if !spec.first_attempt_succeeds(family, *size, *seed) {
                failed.push(format!("{family}-{}", size.name()));
            }
        }
        let has_failed_large = failed.iter().any(|id| id.ends_with("max"));
        (has_failed_large || failed.len() > cases.len() / 10).then(|| format!("{text}: {failed:?}"))
    };
    let unreliable: Vec<String> = FORMS.par_iter().filter_map(is_unreliable).collect();
    assert!(unreliable.is_empty(), "{unreliable:#?}");
}

#[test]
fn both_validators_agree_on_inputs_with_one_character_changed() {
    FORMS.par_iter().for_each(|text| {
        let (spec, rng, mut refused) = (spec(text), &mut SeededRng::new("changed", 0), 0);
        for seed in 0..150 {
            let mut input = case(&spec, "mixed", Size::Tiny, seed).into_bytes();
            let (at, other) = (rng.random_range(..input.len()), choose(rng, &input));
            if input[at].is_ascii_graphic() && other.is_ascii_graphic() {
                input[at] = other;
            }
            let (read, input) = (spec.read(&input, Strict), String::from_utf8(input).unwrap());
            // The naive validator takes the layout on trust.
            let is_judged =
                |error: &str| error.contains("does not hold") && !error.contains("no row starts");
            match read {
                Ok(_) => assert!(naive::is_valid(text, &input), "{text}\n{input}"),
                Err(error) if is_judged(error.message()) => {
                    assert!(!naive::is_valid(text, &input), "{text}: {error}\n{input}");
                    refused += 1;
                }
                Err(_) => refused += 1,
            }
        }
        assert!(refused > 0 || text.contains("until"), "{text}");
    });
}

#[test]
fn each_form_refuses_what_breaks_it_and_says_where() {
    let array = |rule: &str| format!("n; a[n]; where; 1 <= n <= 4; 0 <= a <= 5; {rule}");
    let word = |rule: &str| format!("s; where; s in [01()]; len(s) <= 9; {rule}");
    let matrix =
        |rule: &str| format!("n; repeat n {{ a[n] }}; where; 1 <= n <= 4; a in {{0, 1}}; {rule}");
    let rows: [(&str, &str, &str, &str); _] = [
        (&array("a[n] == n"), "2\n1 2\n", "2\n2 1\n", "a[n] is 1"),
        (&array("a_1 == 0"), "2\n0 2\n", "2\n2 0\n", "a[1] is 2"),
        (&array("a_{n-1} == 0"), "2\n0 2\n", "2\n2 0\n", "a[n-1] is 2"),
        (&array("a[2] == 0"), "2\n1 0\n", "1\n0\n", "n is 1"),
        (&array("count(a, 0) <= 1"), "2\n0 2\n", "2\n0 0\n", "count(a, 0) is 2"),
        (
            "q; repeat q { choose { 1 x } or { 2 } }; where; 1 <= q, x <= 5; count(2) >= 1",
            "2\n1 1\n2\n",
            "1\n1 1\n",
            "count(2) is 0",
        ),
        (&word("s[1] != \"0\""), "10\n", "01\n", "s[1] is \"0\""),
        (&word("s[len(s)] != 0"), "01\n", "10\n", "s[len(s)] is \"0\""),
        (&word("count(s, '1') == 2"), "101\n", "100\n", "count(s, \"1\") is 1"),
        (&word("balanced(s)"), "(1)\n", "())(\n", "character 3 closes no bracket"),
        (&word("balanced(s)"), "0\n", "(()\n", "1 of its brackets open"),
        (
            &matrix("symmetric(a)"),
            "2\n1 0\n0 0\n",
            "2\n0 1\n0 0\n",
            "line 3, column 1: symmetric(a) does not hold: a[2][1] differs",
        ),
        (&matrix("a_{i,j} = a_{j,i}"), "2\n1 0\n0 0\n", "2\n0 1\n0 0\n", "a[2][1] differs"),
        (&matrix("a_{i,i} = 0"), "2\n0 1\n1 0\n", "2\n0 1\n1 1\n", "a[i] is 1"),
        (&matrix("a[1][2] == 0"), "2\n1 0\n1 1\n", "2\n0 1\n0 0\n", "a[1][2] is 1"),
        (
            "a b c d; where; 1 <= a, b, c, d <= 9; (a, b) != (c, d)",
            "1 2 1 3\n",
            "1 2 1 2\n",
            "column 7",
        ),
        (
            "repeat until \"0 0\" { a b }; where; 0 <= a, b, count(b) <= 2",
            "0 1\n0 0\n",
            "0 1\n",
            "line 2, column 1: expected \"0\"",
        ),
        (
            "repeat until -1 { a }; where; 1 <= a, count(a) <= 2",
            "1\n-1\n",
            "1\n1\n1\n-1\n",
            "count(a) is 3",
        ),
        (
            "n repeat until end { a }; where; 1 <= n, a, count(a) <= 2",
            "1 2 2\n",
            "1\n",
            "count(a) is 0",
        ),
    ];
    for (text, good, bad, wanted) in rows {
        let spec = spec(text);
        let spaced = format!(" {}\r\n", good.replace('\n', " \r\n"));
        for (input, strictness) in [(good, Strict), (&spaced, Tolerant)] {
            let read =
                spec.read(input.as_bytes(), strictness).unwrap_or_else(|it| panic!("{text}: {it}"));
            assert_eq!(spec.write(&read), good.as_bytes());
        }
        let refusal = spec.read(bad.as_bytes(), Strict).err().expect(text).to_string();
        assert!(refusal.contains(wanted), "{text}: {refusal}");
    }
}

#[test]
fn small_spaces_of_the_forms_are_listed_whole() {
    for (text, count) in [
        ("n; repeat n as i { p }; where; 1 <= n <= 5; 1 <= p <= i", 1 + 2 + 6 + 24 + 120),
        ("n m; a[m]; where; 1 <= m <= n <= 6; 1 <= a <= n; increasing(a); a[m] == n", 63),
        ("s; where; s in [0-9]; len(s) <= 3; s[1] != \"0\"", 999),
        (
            "repeat 3 { r }; where; r in [.#SG]; len(r) == 3; count(r, \"S\") == 1; count(r, \"G\") == 1",
            9 * 8 * 128,
        ),
        (
            "n; repeat n as i { a[n] }; where; 2 <= n <= 5; 0 <= a <= 1; symmetric(a); a[i] == 0",
            2 + 8 + 64 + 1_024,
        ),
        ("repeat 5 as i { s }; where; s in [01]; symmetric(s); s[i] == \"0\"", 1_024),
        ("s; where; s in [()]; len(s) <= 14; balanced(s)", 1 + 2 + 5 + 14 + 42 + 132 + 429),
        ("a b c d; where; 1 <= a, b, c, d <= 3; (a, b) != (c, d)", 72),
        ("repeat until \"0 0\" { a b }; where; 0 <= a, b <= 1; count(a) <= 3", 1 + 3 + 9 + 27),
    ] {
        let listed = spec(text).enumerate();
        assert_eq!((listed.inputs().len(), listed.is_whole()), (count, true), "{text}");
    }
    for text in FORMS {
        assert!(spec(text).list(100).inputs().len() == 100, "{text}");
    }
}

#[test]
fn a_mark_may_be_anywhere_in_a_grid() {
    let spec = spec("repeat 3 { r }; where; r in [.#S]; len(r) == 3; count(r, \"S\") == 1");
    let places = (0..100).map(|seed| case(&spec, "mixed", Size::Tiny, seed).find('S'));
    assert_eq!(BTreeSet::from_iter(places).len(), 9);
}

#[test]
fn counts_that_depend_on_each_other_are_met_at_the_limit() {
    for (text, size) in [
        ("n; a[n]; where; 2 <= n <= 1000; 0 <= a <= 1; count(a, 0) == count(a, 1)", "1000"),
        (
            "n; repeat n as i { s }; where; 9 <= n <= 50; s in [01]; symmetric(s); s[i] == 0; count(s, 1) == 70",
            "50",
        ),
        (
            "n; repeat n { s }; where; 1 <= n <= 900; s in [0-9]; len(s) <= 3; s[1] != 0; distinct(s)",
            "900",
        ),
        ("n; repeat n as i { k a[k] }; where; 1 <= n <= 50; 0 <= k < i; 1 <= a < i", "50"),
    ] {
        let spec = spec(text);
        for family in spec
            .families()
            .iter()
            .filter(|family| !["landmark", "thue-morse"].contains(&family.as_str()))
        {
            let input = case(&spec, family, Size::Max, 0);
            assert_eq!(input.lines().next(), Some(size), "{family}: {text}");
        }
    }
}

#[test]
fn a_triangle_is_kept_within_the_tokens_of_its_size() {
    let spec = spec("n; repeat n as i { a[i] }; where; 1 <= n <= 1e5; 1 <= a <= 9");
    assert!(case(&spec, "limits", Size::Medium, 0).split_whitespace().count() < 26_000);
}

#[test]
fn the_words_of_the_forms_are_still_free_as_names() {
    let text = "count as until end int; symmetric[count] balanced; repeat until { WHERE }; repeat as { i }; where
        1 <= count, as, until, end, int, symmetric_i, balanced, WHERE, i <= 2; symmetric[i] <= count";
    assert!(spec(text).read(b"2 1 1 1 1\n1 2 1\n2\n1\n", Strict).is_ok());
}
