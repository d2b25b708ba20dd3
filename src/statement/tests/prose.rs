//! Input sections in prose.

use super::{described, read, sure, with_prose};

#[test]
fn many_tests_with_a_sum() {
    let input = r"The first line has an integer $t$ ($1 \le t \le 10^4$), the number of test cases.
        The first line of each test case contains two integers $n$ and $k$ ($1 \le k \le n \le 2 \cdot 10^5$).
        The second line contains $n$ distinct integers $a_1, a_2, \ldots, a_n$ ($|a_i| \le 10^9$).
        The third line contains a binary string $s$ of length $k$.
        It is guaranteed that the sum of $n$ over all test cases does not exceed $2 \cdot 10^5$.";
    assert_eq!(
        sure(&with_prose(input, "2 / 2 1 / 5 -3 / 0 / 1 1 / 7 / 1")),
        "t; repeat t { n k; a[n]; s }; where; s in [01]; 1 <= t <= 10^4; 1 <= k <= n <= 2*10^5; \
         abs(a) <= 10^9; len(s) == k; sum(n) <= 2*10^5; distinct(a)"
    );
}

#[test]
fn what_is_said_of_a_graph() {
    let start = r"The first line contains integers $n$ and $m$ ($2 \le n, m \le 9$).
        Each of the next $m$ lines contains two integers $u_i$ and $v_i$ ($1 \le u_i, v_i \le n$), an edge between $u_i$ and $v_i$.";
    for (said, lines) in [
        ("The graph is connected.", "; connected(u, v)"),
        ("Every town can be reached from every other town.", "; connected(u, v)"),
        ("There are no self-loops or multiple edges.", "; simple(u, v)"),
        (
            "The edges are directed. The graph has no loops and no multiple edges.",
            "; u != v; distinct(u, v)",
        ),
        ("The graph is connected, and may contain loops.", "; connected(u, v)"),
        ("The graph is connected and may have multiple edges.", "; connected(u, v)"),
        ("The graph is directed and acyclic.", "; dag(u, v)"),
        ("The graph may contain loops, and is not necessarily connected.", ""),
    ] {
        assert_eq!(
            sure(&with_prose(&format!("{start} {said}"), "3 2 / 1 2 / 2 3")),
            format!("n m; repeat m {{ u v }}; where; 2 <= n, m <= 9; 1 <= u, v <= n{lines}")
        );
    }
}

#[test]
fn the_edges_of_a_tree_need_no_range() {
    let input = r"The first line contains an integer $n$ ($2 \le n \le 9$).
        Then $n-1$ lines follow, each with two integers $x$ and $y$. These edges form a tree.";
    assert_eq!(
        sure(&with_prose(input, "3 / 1 2 / 2 3")),
        "n; repeat n - 1 { x y }; where; 2 <= n <= 9; 1 <= x, y <= n; tree(x, y)"
    );
}

#[test]
fn values_without_names_and_limits_in_words() {
    let input = r"The first line contains the number $n$ of jars, $1 \le n \le 50$.
        The second line contains $n$ integers, their volumes. Each volume is between $1$ and $10^9$.
        The last line contains a string of at most $20$ lowercase letters.";
    assert_eq!(
        sure(&with_prose(input, "2 / 4 5 / jam")),
        "n; a[n]; b; where; b in [a-z]; 1 <= n <= 50; 1 <= a <= 10^9; len(b) <= 20; 1 <= len(b)"
    );
}

#[test]
fn a_grid_with_one_start() {
    let input = r"The first line contains two integers $h$ and $w$ ($1 \le h, w \le 9$).
        Each of the next $h$ lines contains $w$ characters. Each character is `.` (free), `#` (a wall) or `S` (the start).
        There is exactly one `S`.";
    assert_eq!(
        sure(&with_prose(input, "2 2 / S. / #.")),
        "h w; repeat h { a }; where; a in [#.S]; len(a) == w; 1 <= h, w <= 9; count(a, \"S\") == 1"
    );
}

#[test]
fn a_letter_is_counted_in_each_test_by_itself() {
    let input = r"The first line contains $t$ ($1 \le t \le 9$), the number of tests.
        Each test is a line with a binary string $s$ ($1 \le |s| \le 9$). $s$ contains at least one `1`.";
    assert!(sure(&with_prose(input, "2 / 01 / 1")).ends_with("count(s[i], \"1\") >= 1"));
}

#[test]
fn the_samples_say_where_lines_end() {
    let input = r"The input has an integer $n$ ($1 \le n \le 9$), and then $n$ integers $a_i$ ($0 \le a_i \le 9$).";
    for (sample, layout) in
        [("2 4 5", "n a[n]"), ("2 / 4 5", "n; a[n]"), ("2 / 4 / 5", "n; repeat n { a }")]
    {
        assert_eq!(
            sure(&with_prose(input, sample)),
            format!("{layout}; where; 1 <= n <= 9; 0 <= a <= 9")
        );
    }
}

#[test]
fn a_promise_is_listed_wherever_it_stands() {
    let start = r"The only line contains two integers $a$ and $b$ ($1 \le a, b \le 9$)";
    for rest in [
        ", which are coprime.",
        ". It is guaranteed that an answer exists.",
        ". Their digits add up nicely.",
    ] {
        let (text, doubts) = described(&with_prose(&format!("{start}{rest}"), "2 3"));
        assert_eq!((&*text, doubts.len()), ("a b; where; 1 <= a, b <= 9", 1), "{rest}");
    }
    let page = format!("It is guaranteed that the frog gets home. {}", with_prose(start, "2 3"));
    assert_eq!(
        described(&page).1,
        ["not understood: \"It is guaranteed that the frog gets home\""]
    );
}

#[test]
fn a_rule_that_the_language_lacks_is_listed_and_put_on_no_element() {
    let page = |kind: &str, said: &str| {
        let start =
            r"The first line contains an integer $n$ ($1 \le n \le 9$), the number of events.";
        with_prose(
            &format!(
                r"{start} The second line contains $n$ {kind} $a_1, \ldots, a_n$ ($1 \le a_i \le 9$). {said}"
            ),
            "2 / 3 5",
        )
    };
    let plain = "n; a[n]; where; 1 <= n <= 9; 1 <= a <= 9";
    assert_eq!(sure(&page("integers", "")), plain);
    for page in [
        page("lucky numbers", ""),
        page("integers", "The product of all $a_i$ does not exceed $100$."),
        page("integers", "The number of distinct $a_i$ is at most $7$."),
        page("integers", "It is guaranteed that the answer does not exceed $8$."),
        page("integers", "It is guaranteed that the number of distinct $a_i$ is small."),
        page("integers", "The maximum $a_i$ is odd."),
        page("integers", "Each $a_i$ is a power of two."),
        page("integers", "$a_i$ is the parent of vertex $i$."),
        page("integers", r"For 30% of the tests, $n \le 5$."),
        page("integers", "").replace("Print it.", "It is guaranteed that an answer exists."),
    ] {
        let (text, doubts) = described(&page);
        assert_eq!((&*text, doubts.len()), (plain, 1), "{page}");
    }
}

#[test]
fn the_story_gives_a_range_only_to_what_has_none() {
    let page = with_prose("The only line contains integers n and k (1 ≤ k ≤ 9).", "2 3");
    let story = "There are n cows (1 ≤ n ≤ 105). Each day one picks k (1 ≤ k ≤ 5) of them.";
    assert_eq!(sure(&format!("{story} {page}")), "n k; where; 1 <= k <= 9; 1 <= n <= 10^5");
}

#[test]
fn the_story_speaks_of_the_graph_in_the_input_only_if_the_counts_agree() {
    let input = "The first line contains integers n, m and q (2 ≤ n, m, q ≤ 9). Each of the next q lines contains integers u and v (1 ≤ u, v ≤ n).";
    let page = |count: &str| {
        format!(
            "There is a simple graph with n vertices and {count} edges. {}",
            with_prose(input, "3 2 2 / 1 2 / 2 3")
        )
    };
    assert!(!sure(&page("m")).contains("simple"));
    assert_eq!(read(&page("q")).described.notes, ["taken from the story: simple(u, v)"]);
}

#[test]
fn parents_and_names_of_several_letters() {
    let input = "The first line contains integers n and pos (1 ≤ pos ≤ n, 2 ≤ n ≤ 9). \
        The second line contains n-1 integers f2, …, fn (1 ≤ fi ≤ i-1) — the parents of vertices 2, …, n.";
    assert_eq!(
        sure(&with_prose(input, "3 1 / 1 2")),
        "n pos; f[n - 1]; where; 1 <= pos <= n; 2 <= n <= 9; 1 <= f <= index(f)"
    );
}

#[test]
fn numbers_as_people_write_them() {
    for (written, read) in [
        ("10**9", "10^9"),
        ("10 5 ", "10^5"),
        ("1.000.000", "1000000"),
        ("5 million", "5000000"),
        ("2.10^5", "2*10^5"),
    ] {
        let input = format!("The only line contains an integer n (1 ≤ n ≤ {written}).");
        assert_eq!(sure(&with_prose(&input, "2")), format!("n; where; 1 <= n <= {read}"));
    }
}

#[test]
fn an_input_that_ends_at_a_line() {
    let input = r"Each line contains two integers $a$ and $b$ ($1 \le a, b \le 9$). The input ends with a line of two zeros.";
    let (text, doubts) = described(&with_prose(input, "1 2 / 3 4 / 0 0"));
    assert_eq!(text, "repeat until \"0 0\" { a b }; where; 1 <= count(a) <= 10; 1 <= a, b <= 9");
    assert_eq!(doubts, ["the input has no count, so `1 <= count(a) <= 10` is a guess"]);
}

#[test]
fn the_edges_are_not_two_vertices_that_each_test_names() {
    let input = "The first line contains t (1≤t≤9), the number of test cases. The first line of each \
        test case contains two integers n and m (2≤n,m≤9). The second line contains two integers a \
        and b (1≤a,b≤n). The next m lines contain two integers u and v (1≤u,v≤n). The graph \
        contains no multiple edges.";
    assert!(sure(&with_prose(input, "1 / 3 2 / 1 3 / 1 2 / 2 3")).ends_with("; simple(u, v)"));
}

#[test]
fn a_graph_of_the_story_that_a_sample_contradicts_is_left_out() {
    let input = "The first line contains two integers n and m (1≤n,m≤9). The next m lines contain \
        two integers u and v (1≤u<v≤n).";
    let page = |sample| format!("The graph is connected.\n{}", with_prose(input, sample));
    assert!(sure(&page("2 1 / 1 2")).ends_with("; connected(u, v)"));
    assert!(sure(&page("3 1 / 1 2")).ends_with("; 1 <= u < v <= n"));
}

#[test]
fn a_point_before_a_list_of_points_with_a_spaced_minus() {
    let input = "The first line contains three integers n, x0 and y0 (1 ≤ n ≤ 9,  - 50 ≤ x0, y0 ≤ 50). \
        Next n lines contain two integers each: xi, yi ( - 50 ≤ xi, yi ≤ 50).";
    let text = sure(&with_prose(input, "2 0 -1 / 1 2 / -3 4"));
    assert!(text.starts_with("n x0 y0; repeat n { x y }; where; 1 <= n <= 9; -50 <= x0"), "{text}");
}

#[test]
fn the_lengths_of_two_strings() {
    for (second, line) in [
        ("the string t of the same length, consisting of lowercase letters", "len(s) == len(t)"),
        ("the string t of lowercase letters. The length of t equals n", "len(t) == n"),
    ] {
        let input = format!(
            "The first line contains an integer n (1≤n≤9). The second line contains the string s, \
             consisting of n lowercase letters. The third line contains {second}."
        );
        assert_eq!(
            sure(&with_prose(&input, "2 / ab / cd")),
            format!("n; s; t; where; s in [a-z]; t in [a-z]; 1 <= n <= 9; len(s) == n; {line}")
        );
    }
}

#[test]
fn two_sums_with_a_limit_each() {
    let input = "The first line contains t (1≤t≤9), the number of test cases. Each test case contains \
        two integers n and q (1≤n,q≤9). The sum of n and the sum of q over all test cases do not \
        exceed 20 and 30, respectively.";
    assert!(sure(&with_prose(input, "1 / 3 2")).ends_with("; sum(n) <= 20; sum(q) <= 30"));
}
