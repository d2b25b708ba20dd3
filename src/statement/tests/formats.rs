//! Format blocks with dots, and lists of constraints.

use super::{described, read, sure, with_format};

const N: &str = r"$1 \le N \le 9$";

#[test]
fn dots_become_arrays_and_loops() {
    let limits = [r"$1 \le N, M \le 9$", r"$0 \le A_i \le 5$"];
    for (format, sample, layout) in [
        (r"N M / A_1 A_2 \ldots A_N", "2 1 / 3 4", "N M; A[N]"),
        (r"N M / A_0 A_1 ... A_{M-1}", "1 2 / 3 4", "N M; A[M]"),
        (r"N M / A_2 \cdots A_{N-1} A_N", "3 1 / 3 4", "N M; A[N - 1]"),
        (r"N M / A_1 / : / A_{2N}", "1 1 / 3 / 4", "N M; repeat 2*N { A }"),
        (
            r"N M / A_{11} ... A_{1M} / \vdots / A_{N1} ... A_{NM}",
            "1 2 / 3 4",
            "N M; repeat N { A[M] }",
        ),
        (
            r"N / M_1 A_{1,1} ... A_{1,M_1} / : / M_N A_{N,1} ... A_{N,M_N}",
            "1 / 2 3 4",
            "N; repeat N { M A[M] }",
        ),
        (r"N M / A / : / A", "1 2 / 3 / 4", "N M; repeat M { A }"),
    ] {
        let text = sure(&with_format(format, &limits, sample));
        assert_eq!(text, format!("{layout}; where; 1 <= N, M <= 9; 0 <= A <= 5"));
    }
}

#[test]
fn the_samples_say_whether_a_row_is_one_token() {
    let format = r"N / S_{1,1} ... S_{1,N} / : / S_{N,1} ... S_{N,N}";
    let limits = [N, "$S_{i,j}$ is $0$ or $1$.", "$S_{i,i} = 0$"];
    assert_eq!(
        sure(&with_format(format, &limits, "2 / 01 / 10")),
        "N; repeat N as i { S }; where; S in [01]; len(S) == N; 1 <= N <= 9; S[i] == \"0\""
    );
    assert_eq!(
        sure(&with_format(format, &limits, "2 / 0 1 / 1 0")),
        "N; repeat N as i { S[N] }; where; 1 <= N <= 9; 0 <= S <= 1; S[i] == 0"
    );
}

#[test]
fn phrases_and_formulas_about_an_array() {
    for (said, line) in [
        (r"$A_i \neq A_j$ if $i \neq j$.", "distinct(A)"),
        (r"$A_1, \ldots, A_N$ are pairwise distinct.", "distinct(A)"),
        (r"$A_1 < A_2 < \cdots < A_N$", "increasing(A)"),
        (r"$A_i \le A_{i+1}$ $(1 \le i < N)$", "sorted(A)"),
        (r"$A$ is a permutation of $1, \ldots, N$.", "permutation(A)"),
        (r"$A_1 + \dots + A_N \le 2 \times 10^5$", "sum(A) <= 2*10^5"),
        (r"The sum of $A_i$ is at most $200\,000$.", "sum(A) <= 200000"),
        (r"$A_N = N$", "A[N] == N"),
        (r"$A_i \le i$", "A <= index(A)"),
        (r"$N$ is odd.", "N % 2 == 1"),
    ] {
        let page = with_format("N / A_1 ... A_N", &[N, r"$1 \le A_i \le 9$", said], "3 / 1 2 3");
        assert_eq!(sure(&page), format!("N; A[N]; where; 1 <= N <= 9; 1 <= A <= 9; {line}"));
    }
}

#[test]
fn a_space_inside_a_comparison_multiplies() {
    let limits = [r"$1 \le H, W \le 9$", r"$1 \le N \le H W$", r"$H W \le 50$"];
    assert_eq!(
        sure(&with_format("H W N", &limits, "3 2 1")),
        "H W N; where; 1 <= H, W <= 9; 1 <= N <= H*W; H*W <= 50"
    );
}

#[test]
fn a_pair_in_braces_has_no_order() {
    for (said, line) in [
        (r"If $i \neq j$, $(x_i, y_i) \neq (x_j, y_j)$.", "distinct(x, y)"),
        (r"If $i \neq j$, $\{x_i, y_i\} \neq \{x_j, y_j\}$.", "simple(x, y)"),
        (r"All $(x_i, y_i)$ are distinct.", "distinct(x, y)"),
        (r"All $\{x_i, y_i\}$ are distinct.", "simple(x, y)"),
    ] {
        let limits = [N, r"$1 \le x_i, y_i \le N$", said];
        assert_eq!(
            sure(&with_format("N / x_1 y_1 / : / x_N y_N", &limits, "3 / 1 2 / 2 3 / 3 1")),
            format!("N; repeat N {{ x y }}; where; 1 <= N <= 9; 1 <= x, y <= N; {line}")
        );
    }
}

#[test]
fn a_sentinel_just_below_a_range_joins_it() {
    for (said, lines) in [
        (r"$A_i = -1$ or $1 \le A_i \le N$", "-1 <= A <= N; A != 0"),
        (r"$0 \le A_i < N$ or $A_i = -1$", "-1 <= A < N"),
    ] {
        let page = with_format("N / A_1 ... A_N", &[N, said], "2 / 1 -1");
        assert_eq!(sure(&page), format!("N; A[N]; where; 1 <= N <= 9; {lines}"));
    }
}

#[test]
fn what_is_not_read_whole_is_listed_and_not_applied() {
    for said in [
        r"$A_i$ is odd or a multiple of $10$, as the case may be.",
        r"If $N \le 5$, then $A_i \le 3$.",
        r"Not all $A_i$ are distinct.",
        r"$A_i \le 3$ $(2 \le i \le N)$",
        r"$A_i \neq A_{i+1}$",
        r"$N / 2 \le A_N$",
        r"The answer is at most $100$.",
        r"The array can be obtained by the steps above.",
        r"There is an $i$ such that $A_i = 1$.",
    ] {
        let page = with_format("N / A_1 ... A_N", &[N, r"$1 \le A_i \le 9$", said], "2 / 1 3");
        let (text, doubts) = described(&page);
        assert_eq!(text, "N; A[N]; where; 1 <= N <= 9; 1 <= A <= 9", "{said}");
        assert!(
            matches!(&doubts[..], [one] if one.starts_with("not understood")),
            "{said}: {doubts:?}"
        );
    }
}

#[test]
fn a_matrix_is_not_distinct_row_by_row_in_silence() {
    let format = r"N / A_{1,1} ... A_{1,N} / : / A_{N,1} ... A_{N,N}";
    let limits = [N, r"$1 \le A_{i,j} \le 99$", "All $A_{i,j}$ are distinct."];
    let (_, doubts) = described(&with_format(format, &limits, "2 / 1 2 / 3 4"));
    assert_eq!(doubts, ["not understood: \"All A_{i,j} are distinct\""]);
}

#[test]
fn a_limit_that_a_sample_breaks_is_named_and_replaced() {
    let (text, doubts) = described(&with_format("N K", &[N, r"$1 \le K \le 5$"], "2 7"));
    assert_eq!(text, "N K; where; 1 <= N <= 9; 7 <= K <= 7");
    assert!(doubts[0].starts_with("`1 <= K <= 5` is left out, since sample 1"), "{doubts:?}");
    assert!(doubts[1].starts_with("no limits found for K"), "{doubts:?}");
}

#[test]
fn a_layout_that_no_sample_fits_gives_the_place_and_a_draft() {
    let described = read(&with_format("N / A_1 ... A_N / K", &[N], "3 / 1 2")).described;
    assert_eq!(described.error.unwrap(), "sample 1 ends where A should be");
    assert!(described.text.starts_with("N\nA[N]\nK\nwhere\n1 <= N <= 9\n"));
}

#[test]
fn queries_take_their_forms_from_the_story() {
    let limits = [r"$1 \le N, Q, x \le 9$", r"$1 \le l \le r \le N$"];
    let page =
        with_format(r"N Q / \mathrm{Query}_1 / : / \mathrm{Query}_Q", &limits, "3 2 / 1 5 / 2 1 3");
    assert_eq!(
        sure(&format!("- `1 x`: add it.\n- `2 l r`: ask.\n{page}")),
        "N Q; repeat Q { choose { 1 x } or { 2 l r } }; where; 1 <= N, Q, x <= 9; 1 <= l <= r <= N"
    );
}

#[test]
fn a_number_of_a_hundred_digits_is_a_string() {
    assert_eq!(
        sure(&with_format("N", &[r"$1 \le N < 10^{100}$"], "25")),
        "N; where; N in [0-9]; 1 <= len(N) <= 100; N[1] != \"0\""
    );
}
