//! The sanitizer build (the manual's "checked build"), which looks for undefined behaviour in programs that pass.

use crate::support::*;

const OVERFLOWS: &str =
    "volatile int low = answer > 0 ? 2147483647 : 0;\n  low = low + 1;\n  print(answer);";

#[test]
fn an_overflow_beside_right_answers_is_a_warning_with_its_line_and_a_shrunk_input() {
    needs!("g++");
    let desk = Desk::new();
    let source = program(OVERFLOWS);
    let line = source.lines().position(|line| line.contains("low + 1")).unwrap() + 1;
    let warning = format!("undefined behaviour at line {line}: signed integer overflow");
    let ran = desk.write("a.cpp", source).run("stress a.cpp --cases 20 --junit a.xml");
    let ran = ran.expect(0, &[&warning, "1 candidate passed"]);
    assert!(
        ran.stderr.contains("a.cpp: no failure so far; running its checked build"),
        "{}",
        ran.stderr
    );
    for file in ["a.xml", "results/stress/report.html"] {
        assert!(desk.read(file).contains(&warning), "{file}");
    }

    let judged = &desk.record()["candidates"][0];
    let found = &judged["undefined_behaviour"];
    assert!(judged["verdict"] == "OK" && judged.get("failure").unwrap().is_null());
    assert!(found["line"] == line && found["failure"]["roads"] == 1, "{found:#}");
    desk.shell(found["failure"]["replay"].as_str().unwrap()).expect(1, &["RE", "overflow"]);

    for shard in ["1", "2"] {
        desk.run(&format!("stress a.cpp --cases 20 --shard {shard}/2 --out s{shard}"))
            .expect(0, &[]);
    }
    desk.run("merge s1 s2 --out all").expect(0, &[&warning, "all/failures/"]);
    let unchecked = desk.run("stress a.cpp --cases 20 --no-checked-build").expect(0, &[]);
    assert!(!unchecked.stdout.contains("undefined"));
}

const SUM: &str =
    "--spec 'n; a[n]; where; 1 <= n <= 3000; 1 <= a <= 1e6' --family limits,uniform --plan light";

/// A program, in C and in C++, that prints `sum` after its fifth line has done `step` with each `x`.
fn summing(kind: &str, step: &str) -> String {
    format!(
        "#include <stdio.h>\n#include <stdlib.h>\nint n, a[3000], b[9];\nint main(void) {{ {kind} sum = 0; long long x; scanf(\"%d\", &n);\n  \
         for (int i = 0; i < n; i++) {{ scanf(\"%lld\", &x); {step}; }}\n  printf(\"%lld\\n\", (long long)sum);\n}}\n"
    )
}

fn desk_with_reference() -> Desk {
    let desk = Desk::new();
    desk.write("ref.c", summing("long long", "sum += x"));
    desk
}

#[test]
fn an_access_out_of_bounds_is_a_failure_that_replays_and_merges() {
    needs!("gcc");
    let desk = desk_with_reference();
    desk.write(
        "a.c",
        summing("long long", "int *p = malloc(8); sum += x + 0 * ((volatile int *)p)[i % 3]"),
    );
    let flags = format!("a.c --reference ref.c {SUM}");
    let said =
        ["RE on", "in a checked build", "undefined behaviour at line 5: heap-buffer-overflow"];
    desk.run(&format!("stress {flags}")).expect(1, &said);
    let failure = field(&desk.record(), "/candidates/0/failure");
    assert_eq!(failure["head"], serde_json::json!(["3", "1 1 1"]));
    desk.shell(failure["replay"].as_str().unwrap()).expect(1, &said);
    desk.stress(&flags).expect(0, &[]);
    for shard in 1..=2 {
        desk.run(&format!(
            "stress {flags} --cases 40 --no-shrink --shard {shard}/2 --out s{shard}"
        ));
    }
    desk.run("merge s1 s2 --out all").expect(1, &said);
}

#[test]
fn a_subtraction_of_unrelated_pointers_is_a_failure() {
    needs!("gcc");
    let step = "int *volatile p = a, *volatile q = b; sum += x + (p - q == 1)";
    desk_with_reference()
        .write("a.c", summing("long long", step))
        .run(&format!("stress a.c --reference ref.c {SUM} --cases 3"))
        .expect(1, &["line 5: pointers into different arrays"]);
}

#[test]
fn an_overflow_on_the_largest_inputs_is_found_with_only_a_brute_force_and_a_hash_is_not_blamed() {
    needs!("gcc");
    let desk = desk_with_reference();
    // Its debug output is longer than what is kept of stderr.
    desk.write("a.c", summing("int", "sum += (int)x; fprintf(stderr, \"%80d\\n\", i)"));
    desk.write(
        "hash.c",
        summing("long long", "sum += x; static volatile int h; h = h * 99991 + (int)x"),
    );
    let flags = format!("--reference ref.c {SUM} --reference-up-to 'n <= 50' --no-shrink");
    let run = desk.run(&format!("stress a.c hash.c {flags} --json")).expect(1, &[]).json();
    assert_verdict(&run["candidates"][0], "RE", "line 5: signed integer overflow");
    assert_verdict(&run["candidates"][1], "OK", "line 5: signed integer overflow");
}

#[test]
fn the_top_of_a_generators_range_is_run_in_the_checked_build_and_counts_for_the_plain_one_too() {
    needs!("gcc");
    let desk = desk_with_reference();
    desk.script("gen", "echo 1 $1")
        .write("a.c", summing("long long", "sum += x - (x == 1000000000)"));
    let flags = "--reference ref.c --generator 'gen {1..1e9}' --time 100ms --no-shrink --json";
    let run = desk.run(&format!("stress a.c {flags}")).expect(1, &[]).json();
    assert_verdict(&run["candidates"][0], "WA", "1 1000000000");
}

#[test]
fn lost_bits_are_a_warning_from_clang_or_else_from_gccs_list() {
    needs!("gcc", "clang");
    let desk = desk_with_reference();
    desk.write("a.c", summing("int", "sum += x"))
        .write("fits.c", summing("long long", "int y = x; sum += y"));
    let flags = format!("--reference ref.c {SUM} --reference-up-to 'n <= 50' --no-shrink");
    let ran = desk.run(&format!("stress a.c fits.c {flags}")).expect(0, &["lost bits at line 5"]);
    assert_eq!(ran.stdout.matches("OK, lost bits").count(), 1);
    desk.script("bin/clang", "exit 1")
        .shell(&format!("PATH=$PWD/bin:$PATH giftbench stress a.c {flags}"))
        .expect(0, &["bits may be lost at line 5"]);
}

#[test]
fn a_reference_with_a_finding_blames_nobody_there_and_still_finds_a_fault_elsewhere() {
    needs!("g++", "clang++");
    let desk = Desk::new();
    desk.write("ok.cpp", summing("long long", "sum += x"))
        .write("bad.cpp", summing("long long", "sum += x - (n == 7)"));
    let flags =
        "--spec 'n; a[n]; where; 1 <= n <= 31; 1 <= a <= 2e8' --family uniform --plan light";
    for (kind, step, fault) in [
        ("long long", "volatile int all = 1 << n; if (all > 0) sum += x", "1 << 31 cannot be"),
        (
            "long long",
            "static int t[20], u[20]; t[i] = 1; sum += i < 20 ? x : u[0] * t[0]",
            "index 20 out of",
        ),
        ("int", "sum += x", "was cut to"),
    ] {
        desk.write("ref.cpp", summing(kind, step));
        let ran = desk.run(&format!("stress ok.cpp bad.cpp --reference ref.cpp {flags} --json"));
        let run = ran.expect(1, &["the reference ref.cpp has a fault at line 5", fault]).json();
        assert_verdict(&run["candidates"][0], "OK", "\"disputed\"");
        assert_verdict(&run["candidates"][1], "WA", "");
    }
}

#[test]
fn a_reference_with_a_finding_on_every_input_gives_no_ok_to_one_that_differs() {
    needs!("gcc");
    let desk = Desk::new();
    desk.write("ref.c", summing("long long", "volatile int h = 2147483647; h = h + 1; sum += x"));
    desk.write("bad.c", summing("long long", "sum += x - (n == 3)"))
        .run(&format!("stress bad.c --reference ref.c {SUM} --cases 60"))
        .expect(2, &["the reference ref.c has a fault at line 5", "--no-checked-build"]);
}

#[test]
fn a_packages_own_submission_keeps_its_warning() {
    needs!("gcc", "python3");
    let desk = crate::packages::package("limits:\n  time_limit: 2");
    let source =
        summing("long long", "int *p = malloc(8); sum += x + 0 * ((volatile int *)p)[i % 3]");
    desk.write("p/submissions/accepted/b.c", &source).write("mine.c", &source);
    let stress = |name: &str| desk.run(&format!("stress {name} --problem p --cases 3 --no-shrink"));
    stress("p/submissions/accepted/b.c").expect(0, &["undefined behaviour at line 5"]);
    stress("mine.c").expect(1, &["undefined behaviour at line 5"]);
}

#[test]
fn a_deep_stack_is_no_finding() {
    needs!("g++");
    // Each frame has a few bytes in a plain build, and several guarded arrays in a sanitizer build.
    let deep = "__attribute__((noinline)) int deep(int left) {\n  volatile char a[1], b[1], c[1], d[1], e[1], f[1];\n  \
                a[0] = b[0] = c[0] = d[0] = e[0] = f[0] = 0;\n  return left ? deep(left - 1) + a[0] : 0;\n}\n";
    let desk = Desk::new();
    desk.write("a.cpp", deep.to_owned() + &program("print(answer + deep(3000000));"));
    desk.run("stress a.cpp --cases 1 --sanitize --no-shrink").expect(1, &["stack-overflow"]);
    assert!(!desk.run("stress a.cpp --cases 1").expect(0, &[]).stdout.contains("undefined"));
}

#[test]
fn a_compiler_without_sanitizers_gets_a_remark() {
    needs!("g++");
    let desk = Desk::new();
    desk.script("plain++", "case \"$*\" in *-fsanitize*) echo 'cannot find -lasan' >&2; exit 1;; esac\nexec g++ \"$@\"");
    desk.write("a.cpp", CORRECT)
        .run("stress a.cpp --cases 3 --compiler ./plain++")
        .expect(0, &["OK on 3 cases", "not checked for undefined behaviour"]);
}
