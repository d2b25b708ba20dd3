//! What `solve --explain` and a WA report say, and what they do not claim.

use crate::support::*;

#[test]
fn explain_gives_the_gift_its_roads_and_the_frontier() {
    let desk = Desk::new();
    let ran = desk.run("solve --explain sample.in").expect(0, &["5 gold at 2 and 20 silver at 1"]);
    let lines: Vec<String> = ran
        .stdout
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    for line in ["30", "2 1 2 4 20 the silver", "3 1 3 5 1 the gold", "5 20 30 best", "10 15 35 +5"]
    {
        assert!(lines.iter().any(|printed| printed == line), "no {line:?} in {lines:#?}");
    }
    desk.write("apart.in", "4 2\n1 1\n1 3 1 1\n4 4 1 1\n")
        .run("solve --explain apart.in")
        .expect(0, &["-1\n", "3 groups", "  1, 3\n  2\n  4\n"]);
}

#[test]
fn a_wrong_number_is_set_against_the_optimum() {
    let desk = Desk::new();
    for (got, reason, causes) in [
        (31, "too high: this cheaper gift works: 5 gold and 20 silver", 0),
        (29, "too low: no gift at that price connects these cities", 0),
        (-1, "this gift works: 5 gold and 20 silver", 0),
        (35, "a costlier one on the frontier, 10 gold and 15 silver", 1),
    ] {
        let judged = desk.judge(&format!("--cmd 'echo {got}' --tests sample.in --no-shrink"));
        assert_verdict(&judged, "WA", reason);
        assert_eq!(judged["failure"]["causes"].as_array().unwrap().len(), causes);
    }
}

#[test]
#[ignore = "takes several seconds"]
fn a_cause_is_named_where_the_evidence_supports_it() {
    needs!("g++");
    let desk = Desk::new();
    for (body, cause) in [
        ("print((int)answer);", "wrapped to 32 bits"),
        ("print((double)answer);", "rounded to a double"),
        ("print(answer >= 1000000000000000000 ? -1 : answer);", "only once the cost is large"),
        (
            "sscanf(\"0\", \"%I64d\", &(answer = -1)); if (answer) abort(); rewind(stdin); print(solve());",
            "%I64d",
        ),
        ("printf(\"%I64d\", answer);", "%I64d is 64 bits wide on Windows"),
    ] {
        let judged = desk.write("a.cpp", program(body)).judge("a.cpp");
        assert!(
            judged["failure"]["causes"][0].as_str().is_some_and(|first| first.contains(cause)),
            "{judged:#}"
        );
    }
    let unused =
        "void unused() { printf(\"%I64d\", 0LL); }\nint main() { printf(\"%d\", (int)solve()); }";
    let judged = desk.write("a.cpp", with_solve(unused)).judge("a.cpp");
    assert!(judged["verdict"] == "WA" && !judged.to_string().contains("%I64"), "{judged:#}");
    for body in [
        "\n#ifndef ONLINE_JUDGE\nfreopen(\"input.txt\", \"r\", stdin);\n#endif\n",
        "print(-1);",
        "\n#ifdef _WIN32\nprintf(\"%I64d\", answer);\n#endif\nprint(answer == 2 ? 99 : answer);",
    ] {
        desk.write("a.cpp", program(body)).gets("a.cpp --no-shrink", "WA", "\"causes\":[]");
    }
}

const MANY: &str = "t; repeat t { n; a[n] }; where; 1 <= t, n, a <= 9";

/// A desk with `right.py`, which prints each test's sum, and `a.py`, which has `body` for each test.
fn with_sums(body: &str) -> Desk {
    let program = |body: &str| {
        format!(
            "kept = []\nfor _ in range(int(input())):\n  input()\n  a = [*map(int, input().split())]\n  {body}\n"
        )
    };
    let desk = Desk::new();
    desk.write("right.py", program("print(sum(a))")).write("a.py", program(body));
    desk.write("three.in", "3\n1\n4\n2\n7 1\n1\n5\n");
    desk
}

#[test]
fn the_failing_one_of_many_tests_is_named_and_tried_alone() {
    needs!("python3");
    let flags = format!("a.py --reference right.py --spec '{MANY}' --tests three.in --cases 1");
    let kept = "something is kept from an earlier test";
    with_sums("kept += a; print(sum(kept))")
        .stress(&flags)
        .expect(1, &["test 2 of 2, from input line 4; it passes alone", kept]);
    with_sums("kept += a; assert len(kept) < 4; print(sum(a))")
        .stress(&format!("{flags} --no-shrink"))
        .expect(1, &["RE on", "test 3 of 3, from input line 6; it passes alone", kept]);
    let ran = with_sums("kept += a; print(1 if kept == a else 0)")
        .write("right.py", "for _ in range(int(input())): print(1)")
        .stress(&flags);
    assert!(!ran.expect(1, &[kept]).stdout.contains("add --checker"));
    with_sums("print(sum(a), end='')").stress(&flags).expect(1, &["the answers run together"]);
    with_sums("print(sum(a)); exit()").stress(&flags).expect(1, &["stops after an earlier test"]);
    let ran = with_sums("print(max(a))")
        .stress(&flags)
        .expect(1, &["test 2 of 3 before shrinking, from input line 4; it fails alone too"]);
    assert!(!ran.stdout.contains(kept));
}

#[test]
fn the_tests_of_a_generator_are_found_by_inference() {
    needs!("python3");
    let desk = with_sums("kept += a; print(sum(kept))");
    let generator = "echo 3; for n in $(($1 % 3 + 1)) 2 3; do echo $n; seq -s ' ' $n; done";
    desk.script("gen", generator)
        .stress("a.py --reference right.py --generator ./gen")
        .expect(1, &["(inferred)", "test 2 of 2", "it passes alone"]);
}
