use super::spec;
use crate::spec::{Purpose, Spec, Strictness, infer, widen};

const ARRAYS: [&str; 3] = ["2\n1 2\n", "3\n2 2 3\n", "5\n1 3 4 4 5\n"];

/// The validator accepts what meets the description `real`. Also returns the unlimited names.
fn widened(tests: &[&str], real: &str, doubts_rules: bool) -> (Spec, Vec<String>) {
    let tests: Vec<&[u8]> = tests.iter().map(|test| test.as_bytes()).collect();
    let real = spec(real);
    let verdict = |input: Vec<u8>| Some(real.read(&input, Strictness::Strict).is_ok());
    let found = widen(infer(&tests, Purpose::Filtered).unwrap(), doubts_rules, &verdict, &|| false);
    assert!(tests.iter().all(|test| found.spec.read(test, Strictness::Strict).is_ok()));
    (found.spec, found.unlimited)
}

fn allows(spec: &Spec, input: &str) -> bool {
    spec.read(input.as_bytes(), Strictness::Strict).is_ok()
}

#[test]
fn sizes_and_values_go_as_far_as_the_validator_and_rules_of_chance_are_dropped() {
    let (found, unlimited) =
        widened(&ARRAYS, "n; a[n]; where; 1 <= n <= 2000; -500 <= a <= 999999", true);
    assert_eq!(
        (&*found.ranges_as_read(), unlimited.len()),
        ("1 <= n <= 2000; -500 <= a <= 999999", 0)
    );
    assert!(allows(&found, "3\n9 1 1\n"), "{}", found.text());
}

#[test]
fn a_rule_stays_if_the_validator_has_it_or_many_tests_show_it() {
    let limits = "n; a[n]; where; 1 <= n <= 50; 1 <= a <= 70";
    for (real, doubts_rules) in [(format!("{limits}; sorted(a)"), true), (limits.to_owned(), false)]
    {
        let (found, _) = widened(&ARRAYS, &real, doubts_rules);
        assert!(
            allows(&found, "6\n1 1 1 1 1 6\n") && !allows(&found, "2\n2 1\n"),
            "{}",
            found.text()
        );
    }
}

#[test]
fn a_name_without_a_limit_keeps_the_bounds_of_the_tests() {
    let (found, unlimited) =
        widened(&ARRAYS, "n; a[n]; where; 1 <= n <= 9; 1 <= a <= 2147483647", true);
    assert_eq!(
        (&*found.ranges_as_read(), &unlimited[..]),
        ("1 <= n <= 9; 1 <= a <= 5", &["a".to_owned()][..])
    );
}

#[test]
fn a_graphs_vertices_edges_and_weights_grow_together() {
    let graphs = [
        "3 2\n1 2 7\n3 2 90\n",
        "4 5\n1 2 30\n3 2 11\n4 1 8\n1 3 60\n2 4 9\n",
        "5 4\n5 1 1\n2 1 40\n2 3 8\n4 3 9\n",
    ];
    let real = "n m; repeat m { u v w }; where; 2 <= n <= 3000; 1 <= m <= 5000; 1 <= u, v <= n; 1 <= w <= 1000; u != v; connected(u, v)";
    let (found, _) = widened(&graphs, real, true);
    let ranges = "1 <= a <= 3000; 1 <= n <= 5000; 1 <= b, c <= 3000; 1 <= d <= 1000";
    assert_eq!(found.ranges_as_read(), ranges);
    assert!(!allows(&found, "4 3\n1 2 1\n2 1 1\n3 4 1\n"));
}

#[test]
fn a_words_length_and_letters_are_widened() {
    let (found, _) = widened(&["abc\n", "ba\n"], "s; where; s in [a-z]; 1 <= len(s) <= 40", true);
    assert!(
        allows(&found, &format!("{}\n", "z".repeat(40)))
            && !allows(&found, &format!("{}\n", "a".repeat(41)))
    );
}
