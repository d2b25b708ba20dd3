//! The enumeration and the search: what they find, and what they say that they covered.

use crate::support::*;
use serde_json::{Value, json};

/// With a light plan, a long time and a failure to find, nearly all of a run is the search.
const UNTIL_FOUND: &str = "--plan light --time 5m --no-shrink";
const THREE: &str = "--spec 'x y z; where; 1 <= x, y, z <= 1e6'";

/// Each of these programs prints 1 where x + 3y is z + 424,243 and above 700,001, and else 0.
const EXACT_TOTAL: [(&str, &str, &str); 3] = [
    (
        "g++",
        "a.cpp",
        "#include <cstdio>\nint main() {\n  long x, y, z;\n  scanf(\"%ld %ld %ld\", &x, &y, &z);\n  \
         puts(x + 3 * y == z + 424243 && x + 3 * y > 700001 ? \"1\" : \"0\");\n}\n",
    ),
    (
        "rustc",
        "a.rs",
        "fn main() {\n    let text = std::io::read_to_string(std::io::stdin()).unwrap();\n    \
         let v: Vec<i64> = text.split_whitespace().map(|it| it.parse().unwrap()).collect();\n    \
         let total = v[0] + 3 * v[1];\n    \
         println!(\"{}\", u8::from(total == v[2] + 424243 && total > 700001));\n}\n",
    ),
    (
        "python3",
        "a.py",
        "x, y, z = map(int, open(0).read().split())\nprint(int(700001 < x + 3 * y == z + 424243))\n",
    ),
];
const ZERO: &str = "#include <stdio.h>\nint main() { long x; scanf(\"%ld\", &x); puts(\"0\"); }\n";

fn found_by_search(desk: &Desk, arguments: &str) -> Value {
    let failure = desk.gets(&format!("{arguments} {UNTIL_FOUND}"), "WA", "")["failure"].take();
    assert_eq!(failure["family"], "search", "{failure:#}");
    failure
}

#[test]
fn comparisons_lead_to_an_exact_total_in_each_traced_language() {
    let desk = Desk::new();
    desk.write("zero.c", ZERO);
    for (tool, name, source) in EXACT_TOTAL {
        needs!("gcc", tool);
        desk.write(name, source);
        found_by_search(&desk, &format!("{name} --reference zero.c {THREE}"));
    }
    needs!("clang++");
    found_by_search(&desk, &format!("a.cpp --compiler cpp=clang++ --reference zero.c {THREE}"));
}

#[test]
fn the_references_branches_lead_too_and_the_failure_is_the_same_for_any_jobs_and_shards() {
    needs!("gcc", "g++");
    let desk = Desk::new();
    desk.write("zero.c", ZERO).write("a.cpp", EXACT_TOTAL[0].2);
    let arguments = format!("zero.c --reference a.cpp {THREE}");
    let [one, three] = [1, 3].map(|jobs| {
        let failure = found_by_search(&desk, &format!("{arguments} --jobs {jobs}"));
        [field(&failure, "/case"), field(&failure, "/head")]
    });
    assert_eq!(one, three);
    for shard in 1..=2 {
        let flags = format!("--plan light --no-shrink --shard {shard}/2 --out s{shard}");
        desk.stress(&format!("{arguments} {flags}")).expect(2 - shard, &[]);
    }
    let merged = desk.run("merge s1 s2 --json").expect(1, &[]).json();
    assert_eq!(field(&merged, "/candidates/0/failure/case"), one[0]);
}

#[test]
fn the_words_of_a_source_are_tried_even_where_it_cannot_be_traced() {
    needs!("gcc", "node");
    let desk = Desk::new();
    let source = "const text = require('fs').readFileSync(0, 'utf8');\nconsole.log(text.includes('sesame') ? 1 : 0);\n";
    desk.write("zero.c", ZERO.replace("long x; scanf(\"%ld\", &x);", "getchar();"))
        .write("a.js", source);
    let described = "--reference zero.c --spec 's; where; s in [a-z]; 1 <= len(s) <= 9'";
    let failure = found_by_search(&desk, &format!("a.js {described}"));
    assert!(failure["head"][0].as_str().unwrap().contains("sesame"));
}

#[test]
fn an_ok_names_the_lines_that_were_never_run_and_what_was_not_traced() {
    needs!("g++", "python3", "rustc");
    let desk = Desk::new();
    desk.script("same", "cat");
    let cpp = "#include <cstdio>\nint unused(int n) {\n  return n + 1;\n}\nint main() {\n  int n;\n  scanf(\"%d\", &n);\n  \
               if (n < 0) {\n    puts(\"<b>\");\n    return 1;\n  }\n  if (n == 777777)\n    fputs(\"rare\", stderr);\n  \
               printf(\"%d\\n\", n);\n}\n";
    let python = "def unused(n):\n    return n + 1\nn = int(input())\nif n < 0:\n    n = 0\nif n == 777777:\n    rare = 1\nprint(n)\n";
    let rust = "fn main() {\n    let text = std::io::read_to_string(std::io::stdin()).unwrap();\n    \
                let mut n: i64 = text.trim().parse().unwrap();\n    if n < 0 {\n        n = 0;\n    }\n    println!(\"{n}\");\n}\n";
    desk.write("a.cpp", cpp).write("a.py", python).write("a.rs", rust);
    let flags = "--reference same --spec 'n; where; 1 <= n <= 1e9' --plan light";
    let notes = [
        "ran lines 9-10;",
        "ran line 5;",
        "answers of same and not by its branches, since it has no source",
    ];
    desk.stress(&format!("a.cpp a.py a.rs {flags}")).expect(0, &notes);
    let lines =
        |at: usize| field(&desk.record(), &format!("/candidates/{at}/search/unreached_lines"));
    assert_eq!([0, 1, 2].map(lines), [json!([9, 10]), json!([5]), json!([5])]);
    assert!(
        desk.read("results/stress/report.html")
            .contains("<mark>    puts(&quot;&lt;b&gt;&quot;);</mark>")
    );
}

#[test]
fn a_small_space_is_run_whole_and_a_large_one_up_to_stated_bounds() {
    needs!("gcc");
    let desk = Desk::new();
    let echo =
        "#include <stdio.h>\nint main() { long n; scanf(\"%ld\", &n); printf(\"%ld\\n\", n); }\n";
    desk.write("echo.c", echo)
        .write("one.c", echo.replace(", n); }", ", n * 7 % 20011 == 8 ? 0 : n); }"));
    let lone = |limit: &str| format!("--reference echo.c --spec 'n; where; 1 <= n <= {limit}'");
    desk.stress(&format!("echo.c {}", lone("700"))).expect(0, &["right on every valid input"]);
    assert!(desk.record()["candidates"][0]["search"].is_null());
    desk.stress(&format!("echo.c {} --plan light", lone("1e9")))
        .expect(0, &["right on every input with n <= 3"]);
    desk.gets(&format!("one.c {}", lone("20000")), "WA", "\"head\":[\"11436\"]");
    // An input without an answer proves nothing.
    let partly = desk.stress(&format!("echo.c {} --reference-up-to 'n <= 5'", lone("700")));
    partly.expect(0, &["right on every input with n <= 5\n"]);
    for shard in 1..=2 {
        let ran = desk.stress(&format!("echo.c {} --shard {shard}/2 --out s{shard}", lone("700")));
        assert!(!ran.stdout.contains("right on every"), "{}", ran.stdout);
    }
    desk.run("merge s1 s2").expect(0, &["right on every valid input"]);
}

#[test]
fn an_enumerated_offer_has_an_id() {
    let desk = Desk::new();
    assert_eq!(desk.run("gen enumerated-1").expect(0, &[]).stdout, "2 1\n1 1\n2 1 1 1\n");
    desk.gets("--cmd 'echo 3' --case enumerated-0", "WA", "--case enumerated-0");
    desk.stress("--cmd 'echo 2' --case enumerated-99999999")
        .expect(2, &["needs a number from 0 to"]);
    desk.stress("").expect(0, &["every offer with N <= 3, M <= 2 and values up to 2"]);
}

#[test]
fn the_samples_are_edited_where_a_validator_refuses_what_is_drawn() {
    needs!("gcc");
    let desk = Desk::new();
    let reading = |rest: &str| {
        format!(
            "#include <stdio.h>\nint main() {{ long a, b, c; scanf(\"%ld %ld %ld\", &a, &b, &c); {rest} }}\n"
        )
    };
    desk.write("valid.c", reading("return a * b != 123456789L * 987654321;"));
    desk.write("zero.c", ZERO).write("a.c", reading("puts(c < 500 ? \"1\" : \"0\");"));
    desk.write("tests/1.in", "123456789 987654321 1000\n");
    let flags = "a.c --reference zero.c --validator valid.c --tests tests";
    let described =
        found_by_search(&desk, &format!("{flags} --spec 'a b c; where; 1 <= a, b, c <= 1e9'"));
    let inferred = found_by_search(&desk, flags);
    for failure in [described, inferred] {
        assert!(failure["head"][0].as_str().unwrap().contains("987654321"), "{failure:#}");
    }
    // With no validator, nothing says that an edit of the sample is valid.
    assert!(desk.gets("a.c --reference zero.c --tests tests", "OK", "")["search"].is_null());
}

/// The limit is generous, so that only an input which makes the sort quadratic exceeds it.
#[test]
#[ignore = "runs a whole plan of Gift in Python"]
fn the_killer_of_a_quicksort_is_grown_from_a_small_input() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("middle.py", candidate("searched/middle-pivot.py"));
    let judged = desk.gets(&format!("middle.py {UNTIL_FOUND} --time-limit 5s"), "TLE", "");
    assert_eq!(field(&judged, "/failure/family"), "search");
}

#[test]
fn inputs_with_blank_lines_are_not_edited_within_an_inferred_description() {
    let desk = Desk::new();
    desk.script("gen", "echo 1; echo; echo $(($1 % 50))").script("valid", "exit 0");
    desk.script("by-tokens", "set -- $(cat); echo $2").script("by-lines", "sed -n 3p");
    let judged =
        desk.gets("by-lines --reference by-tokens --generator gen --validator valid", "OK", "");
    assert!(judged["search"].is_null());
}

#[test]
fn no_line_is_named_only_because_most_inputs_have_a_long_set_up() {
    needs!("gcc");
    let desk = Desk::new();
    let source = "#include <stdio.h>\nint main() {\n  long n, total = 0;\n  scanf(\"%ld\", &n);\n  \
                  if (n % 8 == 1) return puts(\"0\") < 0;\n  for (int at = 0; at < 1500000; at++) total += at % 2;\n  \
                  printf(\"%ld\\n\", total - 750000);\n}\n";
    desk.write("a.c", source).write("zero.c", ZERO);
    let judged =
        desk.gets(&format!("a.c --reference zero.c {THREE} --plan light --time 8s"), "OK", "");
    assert_eq!(field(&judged, "/search/unreached_lines"), json!([]));
}
