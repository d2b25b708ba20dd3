//! The sanitizer build (the manual's "checked build"), which looks for undefined behaviour in programs that pass.

use crate::support::*;

const OVERFLOWS: &str =
    "volatile int low = answer > 0 ? 2147483647 : 0;\n  low = low + 1;\n  print(answer);";

#[test]
fn a_finding_is_a_warning_after_the_ok_with_its_line_and_a_shrunk_input() {
    needs!("g++");
    let desk = Desk::new();
    let source = program(OVERFLOWS);
    let line = source.lines().position(|line| line.contains("low + 1")).unwrap() + 1;
    let warning = format!("undefined behaviour at line {line}: signed integer overflow");
    let ran = desk.write("a.cpp", source).run("stress a.cpp --cases 20 --junit a.xml");
    let ran = ran.expect(0, &[&warning, "1 candidate passed"]);
    assert!(
        ran.stderr.starts_with("a.cpp: OK on 20 cases\nlooking for undefined"),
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

#[test]
fn another_problems_candidates_are_checked_too() {
    needs!("gcc");
    let desk = Desk::new();
    let sum = |room: &str| {
        format!(
            "#include <stdio.h>\n#include <stdlib.h>\nint main(void) {{\n  int n, sum = 0;\n  scanf(\"%d\", &n);\n  \
             int *a = malloc({room} * sizeof *a + 3);\n  for (int i = 1; i <= n; i++) scanf(\"%d\", a + i), sum += a[i];\n  \
             printf(\"%d\\n\", sum);\n}}\n"
        )
    };
    desk.write("short.c", sum("n")).write("right.c", sum("(n + 1)"));
    let ran = desk.run("stress short.c right.c --reference right.c --cases 30 --spec 'n; a[n]; where; 1 <= n, a <= 4'");
    let ran = ran.expect(0, &["undefined behaviour at line 7", "OK, undefined behaviour"]);
    assert_eq!(ran.stdout.matches("undefined behaviour at").count(), 1);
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
