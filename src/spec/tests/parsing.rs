use super::{case, refusal, spec};
use crate::spec::Size;

#[test]
fn pasted_spellings_mean_the_same() {
    let lines = [
        "1 <= a <= 200000",
        "1 ≤ a ≤ 200 000",
        r"$1 \le a_i \le 200\,000$",
        r"1 \leq a_i \leq 2 \cdot 10^{5}",
        "1<=a<=2e5",
        r"1 \le a_1, a_2, \ldots, a_3 \le 2x10^5",
        r"1 \leq a_i \leq \lfloor 400001/2 \rfloor \ (1 \leq i \leq N)",
        "1 ≤ aᵢ ≤ 2×10⁵",
        "1 ≤ a ≤ 2⋅10^5",
        "2*10^5 >= a > 0",
        "(1 ≤ a_{i} ≤ 200,000).",
        "0 <= a <= 2e5; a ≠ 0",
        r"0 \le a \le 2e5; a \ne 0",
        "−1 + 2 <= a <= 2e5 # a comment",
    ];
    for line in lines {
        let ranges = spec(&format!("a[3]\r\nwhere\r\n{line}")).ranges_as_read();
        assert_eq!(ranges, "1 <= a <= 2*10^5", "{line}");
    }
    assert_eq!(
        case(&spec("n; A[n]; where; n == 3; 1≤A_1<A_2<…<A_n≤3"), "mixed", Size::Tiny, 0),
        "3\n1 2 3\n"
    );
    assert_eq!(spec(r"a; where; a \in \{0, 1\}").ranges_as_read(), "a in {0, 1}");
    assert_eq!(spec("n; where; 1 <= n <= 105").ranges_as_read(), "1 <= n <= 105");
}

#[test]
fn an_error_has_its_place_and_its_remedy() {
    let errors = [
        ("n\na[n]\nwhere\n1 <= N <= 5", "line 4, column 6: the layout has no N; did you mean n?"),
        ("n\na[n]\nwhere\n1 <= n <= 5", "line 2, column 1: a has no bound"),
        ("n; where; 1 <= n <= 9; primes(n)", "did you mean \"prime\""),
        ("n; repaet n { x }; where; 1 <= n, x <= 9", "a block starts with `repeat`"),
        ("n; repeat n { u v }; where; 2 <= n <= 9; 1 <= u, v <= n; tree(u, v)", "n - 1 edges"),
        ("s; where; s in {a, b}; len(s) <= 9", "s in [a-z]"),
        ("s; where; s in {0, 1}; s <= 9", "s in [abc]"),
        ("n; where; 1 <= n", "column 1: n has no upper bound"),
        (
            "a[n]\nn\nwhere\n1 <= n, a <= 5",
            "line 1, column 3: n is used as a count before it is read",
        ),
        ("n\nwhere\n1 <= n <= 5\nn > 7", "line 4, column 1: nothing meets n > 7"),
        ("n; a[n]; where; 6 <= n <= 9; 1 <= a <= 5; distinct(a)", "nothing meets distinct(a)"),
        ("x; where; 0 <= x <= 1/2; decimals(x) <= 2", "rounds down"),
        ("n; 1 <= n <= 5", "put a line `where` before them"),
        ("n; repeat n { a; where; 1 <= n, a <= 5", "column 13: this { is not closed"),
        ("n; a[n]; where; 1 <= n, a <= 5; distinkt(a)", "distinct"),
        ("s; where; s in [a-z]; 1 <= s <= 5", "its length is len(s)"),
        ("choose { 1 a } or { 1 b }; where; 1 <= a, b <= 5", "two forms start with 1"),
        ("n; a[n]; where; n == 10^9; 1 <= a <= 5", "million tokens"),
        ("n; where; 1 <= n <= 10^10^10", "numbers go up to 10^36"),
        ("", "starts with the layout"),
    ];
    for (text, wanted) in errors {
        assert!(refusal(text).contains(wanted), "{text}: {}", refusal(text));
    }
}

#[test]
fn what_is_too_deep_or_too_long_is_refused() {
    let sum = format!("n; where; 1 <= n <= 1{}", "+n".repeat(20_000));
    let texts = [
        format!("n; {} a", "repeat n {".repeat(5_000)),
        format!("n; where; n <= {}1", "(".repeat(30_000)),
        format!("n; where; n <= {}1", "-".repeat(30_000)),
        format!("n; where; n <= 2{}", "^2".repeat(30_000)),
        (0..5_000).map(|at| format!("a{at} ")).collect(),
        "1 ".repeat(100_000),
        sum,
    ];
    texts.iter().for_each(|text| assert!(refusal(text).starts_with("line 1, column ")));
}

#[test]
fn what_is_allowed_but_unlikely_gets_a_warning() {
    let warnings = |text: &str| spec(text).warnings().concat();
    let edges = "n; repeat n - 1 { u v }; where; 2 <= n <= 100; 1 <= u, v <= n";
    assert!(warnings(edges).contains("add tree(u, v)"));
    assert!(warnings("n; where; 1≤n≤2⋅105").contains("write 10^5"));
    for sound in [&format!("{edges}; tree(u, v)"), "105 n; where; 1 <= n <= 10^5"] {
        assert_eq!(warnings(sound), "");
    }
}

#[test]
fn wide_punctuation_and_plain_english_are_read() {
    let text = "n； a[n]； where； （1 =< n， a =< 9）； sum of a <= 20";
    assert_eq!(spec(text).ranges_as_read(), "1 <= n, a <= 9; 1 <= sum(a) <= 20");
}
