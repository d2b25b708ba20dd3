//! What contestants paste from statements, and what they write out of habit.

use super::{refusal, spec};
use crate::spec::Strictness::Strict;

fn accepts(text: &str, input: &str) -> bool {
    spec(text).read(input.as_bytes(), Strict).is_ok()
}

#[test]
fn pasted_lists_and_typeset_characters_are_read_as_meant() {
    for constraints in [
        "where\n- 1 \\leq n \\leq 9\n- 1 \\leq a_i \\leq 9\n- All values in input are integers.",
        "where\n- $1 \\le n \\le 9$\n1 <= a <= 9",
        "where\n* 1 <= n <= 9,\n• 1 <= a <= 9.",
        "where\n1. 1 <= n <= 9\n2) 1 <= a <= 9 (1 ≤ i ≤ n).",
        "WHERE\n1 <= n && n <= 9\n1 <= a[i] and a[i] <= 9 for all i",
        "Constraints:\n1≤𝑛≤9\n1≤𝑎𝑖≤9",
        "where:\n１＜＝ｎ＜＝９\n1≤𝑎1,𝑎2,…,𝑎𝑛≤9",
        "where\n1 <= n <= 9\n1 ≤ a₁, …, aₙ ≤ 9\n∣a∣ \u{E020}= 0",
        "where\n1 <= n <= 9\n1 <= a_i <= 9 \\quad (0 \\le i < n)",
    ] {
        let spec = spec(&format!("n\na[n]\n{constraints}"));
        assert_eq!(spec.ranges_as_read(), "1 <= n, a <= 9", "{constraints}");
        assert_eq!(spec.warnings().concat(), "", "{constraints}");
    }
    assert!(accepts("$1$ $x$; where; x == 5", "1 5\n"));
    assert!(accepts("\"？\" c; where; c in {○, ×, Ａ}", "？ Ａ\n"));
}

#[test]
fn a_dash_that_may_be_a_minus_sign_is_never_read_in_silence() {
    for (constraints, ranges, warning) in [
        ("- 5 <= x <= 5\n- 5 <= y <= 5", "-5 <= x, y <= 5", ""),
        ("- -5 <= x <= 9\n- 1 <= y <= 9", "-5 <= x <= 9; 1 <= y <= 9", ""),
        ("- 5 <= x <= 9\n1 <= y <= 9", "-5 <= x <= 9; 1 <= y <= 9", "read as a minus sign"),
        ("- 1 <= x <= 9\n- 1 <= y <= 9\nx != y", "1 <= x, y <= 9", "read as a bullet"),
    ] {
        let spec = spec(&format!("x y\nwhere\n{constraints}"));
        let warnings = spec.warnings().concat();
        assert_eq!(spec.ranges_as_read(), ranges);
        assert!(
            warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{warnings}"
        );
    }
}

#[test]
fn what_a_statement_says_of_one_element_is_not_said_of_all() {
    let array = |rule: &str| format!("N L; A[N]; where; 2 <= N, L <= 9; {rule}");
    for (rule, good, bad) in [
        ("1 ≤ A_1 < A_2 < … < A_N = L", "1 3 5", "1 3 4"),
        (r"0 = A_1 \le \dots \le A_N \le L", "0 3 3", "1 3 3"),
        ("0 = A_0 < A_1 < ... < A_{N-1} = L", "0 3 5", "0 3 4"),
        ("0 <= A_i <= 9; A_N = L", "7 3 5", "5 5 4"),
        ("0 <= A_i <= 9; A_i ≠ A_j (1 ≤ i < j ≤ N)", "7 3 5", "5 4 5"),
    ] {
        let verdicts = [good, bad].map(|values| accepts(&array(rule), &format!("3 5\n{values}\n")));
        assert_eq!((verdicts, spec(&array(rule)).warnings()), ([true, false], vec![]), "{rule}");
    }
}

#[test]
fn a_line_that_can_mean_two_things_gets_a_warning() {
    for (text, wanted) in [
        ("s; where; 1 <= |s| <= 100", "s in [a-z]"),
        ("n; repeat n { X }; where; 1 <= n <= 9; |X_i| = n", "X in [a-z]"),
        ("T; where; |T| <= 100", "T in [a-z]"),
        ("r; where; 0.5 <= r <= 10", "decimals(r) <= 6"),
        ("p; where; 0.0 <= p <= 1.0", "decimals(p) <= 6"),
        ("p; where; 10^{-6} <= p <= 9", "decimals(p) <= 6"),
        ("n; a[n]; where; 1 <= n, a <= 9; a_i >= 2 (2 <= i <= n)", "holds for every element"),
        ("s; where; s in [a..z]; len(s) <= 9", "s in [a-z]"),
        ("s; where; s in {a-z}", "s in [a-z]"),
        ("s; where; s in [0-9e]; len(s) <= 9", ""),
        ("n; a[n]; where; 1 <= n, a <= 9; a_N = 3", "write a[n]"),
        ("n; a[n]; where; 1 <= n, a <= 9; 5 <= a_2, ..., a_n", "holds for every element"),
        ("n; repeat n { a[n] }; where; 1 <= n, a <= 9; a_1 = 1", "every row"),
        ("s; where; s in [a,b]; len(s) <= 9", "s in [ab]"),
        (
            "t; repeat t { s }; where; 1 <= t, len(s) <= 9; s in [01]; count(s, 1) >= 1",
            "count(s[i], 1)",
        ),
        ("n; a[n]; where; 1 <= n <= 1.5 * 10^3; |a| <= 2.5e5", ""),
        ("n; p[n - 1]; where; 2 <= n <= 9; 1 <= p_i <= n (2 <= i <= n)", ""),
        (
            "h w; repeat h { a[w] }; where; 1 <= h, w <= 9; 1 <= a_{i,j} <= 9 (1 <= i <= h, 1 <= j <= w)",
            "",
        ),
    ] {
        let warnings = spec(text).warnings().concat();
        assert!(
            warnings.contains(wanted) && warnings.is_empty() == wanted.is_empty(),
            "{text}: {warnings}"
        );
    }
}

#[test]
fn a_habit_from_elsewhere_gets_the_form_to_write() {
    let layouts = [
        ("int n; int a[n]", "delete `int`"),
        ("long long n; a[n]", "delete `long`"),
        ("n; vector<int> a(n)", "delete `vector`"),
        ("cin >> n; a[n]", "only the names"),
        ("n = int(input()); a[n]", "only the names"),
        ("n; a[1..n]", "a[n]"),
        ("n; a[i]", "a[n]"),
        ("n; repeat n: a", "repeat n {"),
        ("n (1 <= n <= 9); a[n]", "come after the layout"),
        ("Input; n; a[n]", "no heading"),
        ("n; a1 a2 ... an", "a[n]"),
        ("n; for i in range(n): a", "repeat n {"),
        ("n; for (int i = 0; i < n; i++) a", "repeat n {"),
        ("n; REPEAT n { a }", "lower case"),
        ("n; repeat until end { a }; n", "nothing comes after the end"),
    ];
    let constraints = [
        ("a in [1, 100]", "1 <= a <= 100"),
        ("a in [1..n]", "1 <= a <= n"),
        ("a in [1-100]", "1 <= a <= 100"),
        ("a in {1..100}", "1 <= a <= 100"),
        ("a in {1, 2, …, n}", "1 <= a <= 100"),
        ("a in 1..100", "1 <= a <= 100"),
        ("a = 1..100", "1 <= a <= 100"),
        ("a in range(1, 101)", "1 <= a < 101"),
        ("a in a-z", "a in [a-z]"),
        ("a in [a..z]", "a in [a-z]"),
        ("a in ['a'-'z']", "a in [a-z]"),
        ("a in [a-z]+", "len(a)"),
        ("a in \"01\"", "a in [01]"),
        ("1 <= a.size() <= 9", "len(s)"),
        ("1 <= a <= 1 << 30", "2^30"),
        ("1 <= a <= 9 // values", "starts with #"),
        ("a == 1 || a == 2", "no `or`"),
        ("1 <= a[n] <= 9", "a[n] is only one element"),
        ("1 <= a <= 9; a[0] == 1", "the first is a[1], and the last a[n]"),
        ("1 <= a <= 9; a[-1] == 1", "the last a[n]"),
        ("1 <= a <= 9; a1 == 1", "write a[1]"),
        ("1 <= a <= 9; a[i] < a[i + 1]", "increasing(a)"),
        ("1 <= a <= 9; a_i < a_{i+1}", "increasing(a)"),
        ("1 <= a <= 2 x 10^5", "2*10^5"),
        ("0 < a < 1.0", "decimals(a)"),
        ("- a is a permutation of 1, 2, ..., n.", "permutation(p)"),
        ("a consists of lowercase English letters.", "in [a-z]"),
    ];
    let layouts = layouts.map(|(it, wanted)| (format!("{it}; where; 1 <= n, a <= 9"), wanted));
    let constraints =
        constraints.map(|(it, wanted)| (format!("n; a[n]; where; 1 <= n <= 9; {it}"), wanted));
    let advice =
        layouts.iter().chain(&constraints).map(|(text, wanted)| (text, refusal(text), wanted));
    let wrong: Vec<_> = advice.filter(|(_, refusal, wanted)| !refusal.contains(**wanted)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
