//! What a report says of an input that takes too much. Memory stands in for time, since it is exact.

use crate::support::*;

/// Holds as many bytes as `bytes` says, given the first two numbers of its input.
fn holding(bytes: &str) -> String {
    format!(
        "#include <stdio.h>\n#include <stdlib.h>\nint main(void) {{\n  long long n, m = 0;\n  scanf(\"%lld %lld\", &n, &m);\n  \
         long long size = {bytes};\n  volatile char *held = malloc(size + 1);\n  \
         for (long long at = 0; at < size; at += 4096) held[at] = 1;\n}}\n"
    )
}

#[test]
fn the_family_the_growth_and_uniform_input_take_the_place_of_the_numbers() {
    needs!("gcc");
    let desk = Desk::new();
    desk.write("a.c", holding("m * m / 3"));
    let ran = desk.stress("a.c --case staircase-max-0").expect(
        1,
        &[
            "MLE on staircase-max-0",
            "200 cities and 50,000 roads",
            "more gold always buys less silver",
            "about M^2: ",
            "MLE on random input of the same size, so the size alone is too much",
        ],
    );
    assert!(!ran.stdout.contains("more roads") && !ran.stdout.contains("expected"));
    let page = desk.read("results/stress/report.html");
    assert!(page.contains("about M^2: ") && !page.contains("<svg"), "a single point is no chart");
}

#[test]
fn a_described_input_is_halved_within_its_description() {
    needs!("gcc");
    let desk = Desk::new();
    let stress =
        "stress a.c --spec 'n; a[n]; where; 1 <= n <= 1e5; 1 <= a <= 1e9' --case limits-max-0";
    desk.write("a.c", holding("n * 3000"))
        .run(stress)
        .expect(1, &["starting with \"100000\"", "at their limits", "about linear in size"]);
    desk.write("a.c", holding("m == 1000000000 && n > 90000 ? 300000000 : 0"))
        .run(stress)
        .expect(1, &["the cause is in this very input", "MB on random input of the same size"]);
}

#[test]
fn a_short_input_is_shown_as_it_is() {
    needs!("gcc");
    let desk = Desk::new();
    let ran =
        desk.write("a.c", holding("300000000")).stress("a.c").expect(1, &["MLE", "1 2 10 15"]);
    assert!(!ran.stdout.contains("growth"));
}

/// Runs a program that has `step` for each number, on five numbers.
fn stepping(step: &str) -> Ran {
    let desk = Desk::new();
    desk.write("five.in", "5\n3 900000000000 7 2 8\n").write(
        "a.c",
        format!(
            "#include <stdio.h>\n#include <unistd.h>\nint main(void) {{\n  volatile long long x;\n  \
             long long a;\n  alarm(30);\n  scanf(\"%lld\", &a);\n  \
             while (scanf(\"%lld\", &a) == 1) {{ x = a; {step} }}\n}}\n"
        ),
    );
    let spec = "n; a[n]; where; 1 <= n <= 9; 1 <= a <= 1e12";
    desk.stress(&format!("a.c --spec '{spec}' --tests five.in --cases 1 --time-limit 50ms"))
}

#[test]
fn an_endless_loop_is_shrunk_and_a_long_one_is_not() {
    needs!("gcc");
    stepping("while (x == 7);")
        .expect(1, &["TLE", "input     1\n            7\n", "never to end", "limit is 50ms"]);
    let ran = stepping("while (x) x--;").expect(1, &["TLE", "3 900000000000 7 2 8"]);
    assert!(!ran.stdout.contains("never") && !ran.stdout.contains("shrunk"), "{}", ran.stdout);
}
