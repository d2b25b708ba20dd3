//! A program works as it does from its own folder, and is rebuilt when any part of it changes.

use crate::support::*;

/// With `VALUE` as 30 in `part` the program passes, and with 31 it no longer does.
fn follows(desk: &Desk, arguments: &str, part: &str, text: &str) {
    let mut digests = Vec::new();
    for (value, verdict) in [("30", "OK"), ("31", "WA")] {
        desk.write(part, text.replace("VALUE", value));
        let mut judged = desk.judge(&format!("{arguments} --tests sample.in --no-shrink"));
        assert_verdict(&judged, verdict, "");
        digests.push(judged["digest"].take());
    }
    assert_ne!(digests[0], digests[1]);
}

const USES_LIBRARY: &str =
    "#include <stdio.h>\n#include <lib/value.h>\nint main() { printf(\"%d\", V); }";

#[test]
fn headers_are_followed_however_the_compiler_finds_them() {
    needs!("g++");
    for (name, value) in [
        ("CPLUS_INCLUDE_PATH", "include"),
        ("CPATH", "none:include"),
        ("CXX", "g++ -Iinclude"),
        ("CXX", "./wrapper"),
    ] {
        let desk = Desk::new().with(name, value);
        desk.write("src/a.cpp", USES_LIBRARY).script("wrapper", "exec g++ -isystem include \"$@\"");
        follows(&desk, "src/a.cpp", "include/lib/value.h", "#define V VALUE");
    }
}

#[test]
fn a_header_that_appears_is_noticed() {
    needs!("gcc");
    let desk = Desk::new();
    desk.write("a.c", USES_LIBRARY)
        .write("late/lib/value.h", "#define V 29")
        .write("early/keep", "");
    let optional =
        "#if __has_include(\"extra.h\")\n#include \"extra.h\"\n#else\n#define V 29\n#endif";
    desk.write("b.c", USES_LIBRARY.replace("#include <lib/value.h>", optional));
    let arguments = "stress a.c b.c --flags '-Iearly -Ilate' --tests sample.in --no-shrink";
    desk.run(arguments).expect(1, &["2 of 2"]);
    desk.write("early/lib/value.h", "#define V 30").write("extra.h", "#define V 30");
    desk.run(arguments).expect(0, &[]);
}

#[test]
fn paths_in_strings_are_no_part_of_a_build() {
    needs!("gcc");
    let desk = Desk::new();
    let paths = "#define A \"/proc/self/status\"\n#define B \"/dev/stdout\"\n#define V 30";
    desk.write("a.c", USES_LIBRARY.replace("#include <lib/value.h>", paths));
    desk.shell("for n in 1 2; do (seq $n; giftbench stress a.c --no-checked-build --tests sample.in --shard $n/2 --out s$n) > log$n || exit; done").expect(0, &[]);
    desk.run("merge s1 s2").expect(0, &["OK on 1 case"]);
}

#[test]
fn python_finds_its_files_through_links_and_by_its_own_path() {
    needs!("python3");
    let desk = Desk::new();
    let by_path = "import os, sys\nsys.path.append(os.path.dirname(__file__) + '/..')\nfrom value import V\nprint(V)";
    desk.write("round/a.py3", by_path)
        .write("real/b.py", b"# caf\xe9\nfrom value import V\nprint(V)");
    desk.write("real/c.py", "from value import V\nprint(V)");
    desk.shell("mkdir links; ln -s ../real/b.py ../real/c.py links").expect(0, &[]);
    follows(&desk, "round/a.py3", "value.py", "V = VALUE");
    follows(&desk, "links/b.py", "real/value.py", "V = VALUE");
    follows(&desk, "links/c.py", "real/value.py", "V = VALUE");
}

#[test]
fn python_runs_behind_a_wrapper_with_what_that_sets() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("a.py", "import os\nassert False\nprint(os.environ['ANSWER'])");
    desk.script("uv", "shift; touch \"$(dirname \"$0\")/lock\" && exec env ANSWER=30 \"$@\"");
    desk.stress("a.py --compiler 'python=./uv run python3 -O' --tests sample.in").expect(0, &[]);
}

#[test]
fn a_script_that_is_edited_during_its_run_is_not_judged() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("a.py", "print(30)\nopen(__file__, 'w').write('print(')");
    desk.stress("a.py --tests sample.in --no-sandbox").expect(2, &["changed during the run"]);
}

#[test]
fn numba_has_a_cache_that_lasts() {
    needs!("python3");
    let desk = Desk::new().with("GIFTBENCH_CACHE", "cache");
    // As numba does, it takes long only when it finds nothing there.
    let compiles = "import os, time\npath = os.environ['NUMBA_CACHE_DIR'] + '/index'\n\
                    while not os.path.exists(path) and time.process_time() < 1.5: pass\nopen(path, 'w')";
    desk.write("numba.py", compiles).write("a.py", "import numba\nprint(30)");
    desk.gets("a.py --tests sample.in --time-limit 1s", "OK", "\"flaky_cases\":[]");
}

#[test]
#[ignore = "takes several seconds"]
fn java_uses_a_neighbour_only_if_it_needs_one() {
    needs!("javac");
    let desk = Desk::new();
    let main = |body: &str| {
        format!(
            "import java.util.*; public class A {{ public static void main(String[] a) {{ System.out.println({body}); }} }}"
        )
    };
    desk.write("p/A.java", format!("package p; {}", main("Value.V")));
    follows(
        &desk,
        "p/A.java",
        "p/Value.java",
        "package p; class Value { static final int V = VALUE; }",
    );
    desk.write("A.java", main("10 * new Scanner(System.in).nextInt()"))
        .write("Scanner.java", "class Scanner {}");
    desk.gets("A.java --tests sample.in", "OK", "");
}

#[test]
fn a_source_in_a_cargo_project_gets_its_dependencies() {
    needs!("cargo");
    let desk = Desk::new();
    let package = |name: &str| {
        format!("[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2021\"\n")
    };
    desk.write("Cargo.toml", package("round") + "[dependencies]\nio = { path = \"io\" }\n");
    desk.write("io/Cargo.toml", package("io"))
        .write("src/bin/a.rs", "fn main() { print!(\"{}\", io::V) }");
    follows(&desk, "src/bin/a.rs", "io/src/lib.rs", "pub const V: i32 = VALUE;");
    desk.write("src/bin/a.rs", "fn main() { io::nonsense() }");
    desk.gets("src/bin/a.rs", "CE", "nonsense");
    desk.shell("rm -r io; giftbench stress src/bin/a.rs")
        .expect(2, &["see that `cargo build` works"]);
}

#[test]
fn a_source_in_a_go_module_gets_its_packages() {
    needs!("go");
    let desk = Desk::new();
    desk.write("go.mod", "module round\n\ngo 1.16\n");
    desk.write(
        "a/main.go",
        "package main\nimport (\"fmt\"; \"round/lib\")\nfunc main() { fmt.Print(lib.V) }",
    );
    follows(&desk, "a/main.go", "lib/value.go", "package lib\nconst V = VALUE");
}

#[test]
fn pascal_units_and_include_files_are_followed() {
    needs!("fpc");
    let desk = Desk::new();
    desk.write("a.pas", "uses val; begin writeln(V) end.");
    desk.write("val.pas", "unit val; interface {$i v.inc} implementation end.");
    follows(&desk, "a.pas", "v.inc", "const V = VALUE;");
}

#[test]
fn a_silent_refusal_by_the_sandbox_is_named() {
    needs!("g++");
    let desk = Desk::new();
    desk.write(
        "a.cpp",
        program(&format!("fputs(\"x\", fopen({:?}, \"w\")); print(answer);", desk.path("log"))),
    );
    let ran = desk.stress("a.cpp --tests sample.in --no-shrink");
    if ran.stdout.contains("sandbox enforced") || skip("the kernel has no Landlock") {
        ran.expect(1, &["its source writes to", "--no-sandbox"]);
    }
}
