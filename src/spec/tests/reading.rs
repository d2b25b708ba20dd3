use super::{naive, spec};
use crate::spec::Strictness::{Strict, Tolerant};

const ARRAY: &str = "n; a[n]; where; 1 <= n <= 4; -5 <= a <= 5";

#[test]
fn strict_reading_is_to_the_byte_and_tolerant_reading_is_not() {
    let spec = spec(ARRAY);
    let inputs = [
        ("2\n1 -2", "line 2, column 5: expected the end of the line"),
        (
            "2\r\n1 -2\r\n",
            "line 1, column 2: expected the end of the line, but found a carriage return",
        ),
        ("2\n1  -2\n", "line 2, column 3: expected a, but found a space"),
        ("2 1 -2\n", "line 1, column 2"),
        ("2\n+1 -2\n", "no plus sign"),
        ("2\n01 -2\n", "leading zero"),
        ("2\n1 -2\n\n", "line 3, column 1: expected the end of the input"),
        ("\u{FEFF}2\n1\u{A0}−2\n", "line 1, column 1"),
    ];
    for (input, wanted) in inputs {
        let refusal = spec.read(input.as_bytes(), Strict).err().unwrap().to_string();
        assert!(refusal.contains(wanted), "{input:?}: {refusal}");
        assert_eq!(spec.write(&spec.read(input.as_bytes(), Tolerant).unwrap()), b"2\n1 -2\n");
    }
}

#[test]
fn each_constraint_refuses_what_breaks_it() {
    let edges = |rule: &str| {
        format!("n m; repeat m {{ u v }}; where; 1 <= n, m <= 5; 1 <= u, v <= n; {rule}")
    };
    let rows: [(&str, &str, &str, &str); _] = [
        (
            &format!("{ARRAY}; a != 0"),
            "2\n1 5\n",
            "2\n1 0\n",
            "line 2, column 3: a != 0 does not hold: a is 0",
        ),
        (&format!("{ARRAY}; sum(a) <= 6"), "2\n1 5\n", "2\n2 5\n", "sum(a) is 7"),
        (&format!("{ARRAY}; distinct(a)"), "3\n1 2 3\n", "3\n1 2 1\n", "column 5: distinct(a)"),
        (&format!("{ARRAY}; prime(a)"), "2\n2 5\n", "2\n2 4\n", "prime(a) does not hold: a is 4"),
        (&format!("{ARRAY}; sorted(a)"), "2\n1 1\n", "2\n2 1\n", "less than the one before"),
        (&format!("{ARRAY}; increasing(a)"), "2\n1 2\n", "2\n1 1\n", "comes twice"),
        (&format!("{ARRAY}; permutation(a); a >= 1"), "2\n2 1\n", "2\n1 3\n", "not from 1 to 2"),
        (&format!("{ARRAY}; a <= index(a)"), "2\n1 2\n", "2\n2 1\n", "line 2, column 1"),
        (&edges("tree(u, v)"), "3 2\n1 2\n3 2\n", "3 2\n1 2\n2 1\n", "2 parts"),
        (&edges("connected(u, v)"), "2 2\n1 2\n1 1\n", "2 2\n2 2\n1 1\n", "2 parts"),
        (&edges("simple(u, v)"), "3 2\n1 2\n3 2\n", "3 2\n1 2\n2 1\n", "line 3, column 1"),
        (&edges("dag(u, v)"), "3 3\n1 2\n2 3\n1 3\n", "3 3\n1 2\n2 3\n3 1\n", "cycle"),
        ("s; where; s in [ab]; len(s) <= 3", "aba\n", "abc\n", "a string over \"ab\""),
        ("x; where; 0 <= x <= 1; decimals(x) <= 2", "0.25\n", "0.125\n", "at most 2 decimals"),
        (
            "a b; where; 1 <= a, b <= 10^18; a*b < 10^36",
            "1000000000000000000 999999999999999999\n",
            "1000000000000000000 1000000000000000000\n",
            "a*b < 10^36",
        ),
        ("choose { 1 a } or { \"x\" }; where; a == 1", "x\n", "2 1\n", "expected \"1\" or \"x\""),
        (ARRAY, "1\n1\n", "99999999999999\n1\n", "line 1, column 1: 1 <= n <= 4 does not hold"),
        (ARRAY, "1\n1\n", "5\n1\n", "line 1, column 1: 1 <= n <= 4 does not hold"),
    ];
    for (text, good, bad, wanted) in rows {
        assert!(naive::is_valid(text, good) && !naive::is_valid(text, bad), "{text}");
        assert!(spec(text).read(good.as_bytes(), Strict).is_ok(), "{text}");
        let refusal = spec(text).read(bad.as_bytes(), Strict).err().expect(text).to_string();
        assert!(refusal.contains(wanted), "{text}: {refusal}");
    }
}
