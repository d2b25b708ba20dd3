//! The build cache, toolchains and compile errors.

use crate::support::*;

const PRINTS_VALUE: &str =
    "#include <stdio.h>\n#include \"lib/outer.h\"\nint main() { printf(\"%d\", VALUE); }\n";

/// A desk with its own cache, whose compiler is a script that logs each call.
fn logging_desk() -> Desk {
    let desk = Desk::new();
    let [log, version] = ["calls", "version"].map(|name| desk.path(name));
    let script = format!("echo \"$@\" >> {log:?}; [ \"$1\" = --version ] && cat {version:?}");
    desk.write("cc.sh", script + "; exec $REAL \"$@\"");
    let (compiler, cache) =
        (format!("sh {}", desk.path("cc.sh").display()), desk.path("cache").display().to_string());
    desk.write("version", "1")
        .write("a.c", PRINTS_VALUE)
        .write("lib/outer.h", "#include \"inner.h\"\n")
        .write("lib/inner.h", "#define VALUE 30\n");
    desk.with("CC", &compiler)
        .with("CXX", &compiler)
        .with("GIFTBENCH_CACHE", &cache)
        .with("REAL", "gcc")
}

#[test]
fn a_build_is_reused_until_anything_in_it_changes() {
    needs!("gcc");
    let desk = logging_desk();
    let step = |flags: &str, verdict: &str, builds: usize| {
        desk.gets(&format!("a.c --tests sample.in --no-shrink {flags}"), verdict, "");
        assert_eq!(desk.read("calls").matches(" -c -o ").count(), builds);
        assert_eq!(desk.read("calls").matches("fork_server.c").count(), 1);
    };
    step("", "OK", 1);
    step("", "OK", 1);
    desk.write("lib/inner.h", "#define VALUE 31\n");
    step("", "WA", 2);
    desk.write("a.c", PRINTS_VALUE.replace("VALUE", "VALUE - 1"));
    step("", "OK", 3);
    step("--flags c=-O1", "OK", 4);
    desk.write("version", "2");
    step("", "OK", 5);
}

#[test]
fn local_modules_and_include_directories_are_found_and_watched() {
    needs!("g++", "rustc", "python3");
    let desk = Desk::new();
    desk.write("a.rs", "mod value;\nfn main() { println!(\"{}\", value::VALUE) }")
        .write("b.py", "from value import VALUE\nprint(VALUE)");
    desk.write(
        "c.cpp",
        "#include <cstdio>\n#include <value.h>\nint main() { printf(\"%d\", VALUE); }",
    );
    for (value, code, outcome) in
        [(30, 0, "3 candidates passed"), (31, 1, "3 of 3 candidates failed")]
    {
        desk.write("value.rs", format!("pub const VALUE: i32 = {value};"))
            .write("value.py", format!("VALUE = {value}"));
        desk.write("include/value.h", format!("#define VALUE {value}"));
        desk.stress("a.rs b.py c.cpp --flags 'cpp=-I include' --tests sample.in --no-shrink")
            .expect(code, &[outcome]);
    }
}

#[test]
fn concurrent_runs_share_a_cold_cache() {
    needs!("gcc");
    let runs = "for n in 1 2 3 4 5; do (giftbench stress a.c --no-checked-build --tests sample.in --out o$n; echo status $?) & done; wait";
    assert_eq!(logging_desk().shell(runs).stdout.matches("status 0").count(), 5);
}

#[test]
#[ignore = "takes several seconds"]
fn the_all_in_one_header_is_precompiled_from_the_second_source_on() {
    needs!("g++");
    let desk = logging_desk().with("REAL", "g++");
    for (edit, precompilations) in [(1, 0), (2, 1), (3, 1)] {
        let twice = "#include <bits/stdc++.h>\n".repeat(2);
        desk.write(
            "a.cpp",
            format!("{twice}int main() {{ std::cout << {} + {edit}; }}", 30 - edit),
        );
        desk.gets("a.cpp --tests sample.in", "OK", "\"notes\":[]");
        assert_eq!(desk.read("calls").matches("c++-header").count(), precompilations);
    }
}

#[test]
fn one_compile_error_or_missing_toolchain_stops_no_other_candidate() {
    needs!("g++", "python3");
    let desk = Desk::new();
    desk.write("class/a.cpp", CORRECT)
        .write("class/b.cpp", "int main() { nonsense; }")
        .write("class/c.py", "print 30")
        .write("class/notes.txt", "");
    let run = desk.stress("class --cases 5 --json").expect(1, &[]).json();
    assert_verdict(&run["candidates"][0], "OK", "class/a.cpp");
    assert_verdict(&run["candidates"][1], "CE", "class/b.cpp:1:14: error");
    assert_verdict(&run["candidates"][2], "CE", "SyntaxError");
    assert!(run["candidates"][1].get("failure").unwrap().is_null());

    desk.write("class/d.go", "package main");
    desk.stress("class --cases 5 --compiler go=no-such-go")
        .expect(2, &["class/a.cpp: OK", "Go needs no-such-go", "apt install golang-go"]);
}

#[test]
fn a_build_has_a_time_limit() {
    needs!("sh");
    let desk = Desk::new();
    desk.write("a.c", "").write("slow.sh", "[ \"$1\" = --version ] || sleep 20");
    let flags =
        format!("--compiler 'sh {}' --build-time-limit 200ms", desk.path("slow.sh").display());
    desk.gets(&format!("a.c {flags}"), "CE", "the build took more than 200ms");
}

#[test]
fn headers_reached_by_any_route_are_part_of_the_build() {
    needs!("gcc");
    let desk = Desk::new();
    desk.write("a.c", PRINTS_VALUE).write("lib/outer.h", "#include \"beside.h\"\n");
    for (beside, forced, verdict) in [(10, 20, "OK"), (11, 20, "WA"), (11, 19, "OK")] {
        desk.write("beside.h", format!("#define VALUE {beside} + MORE\n"))
            .write("forced.h", format!("#define MORE {forced}\n"));
        desk.gets("a.c --flags '-include forced.h' --tests sample.in --no-shrink", verdict, "");
    }
}

#[test]
fn local_files_of_any_name_and_python_packages_are_found() {
    needs!("g++", "python3");
    let desk = Desk::new();
    desk.write("main.cpp", "#include \"solution.cpp\"\n\u{1A}").write("solution.cpp", CORRECT);
    desk.write("a.py", "import solution\r")
        .write("solution.py", "from package import part")
        .write("package/part.py", "print(30)");
    desk.stress("main.cpp a.py --tests sample.in").expect(0, &["2 candidates passed"]);
    desk.stress("main.cpp a.py --flags -std=c++17")
        .expect(2, &["several languages", "'cpp=-std=c++17'"]);
}

#[test]
fn what_a_directory_leaves_out_is_named() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("class/a.cpp", CORRECT)
        .write("class/b.swift", "")
        .write("class/c/d.cpp", "")
        .write("class/a.h", "");
    desk.stress("class --cases 1").expect(0, &["knows: b.swift, c\n"]);
    desk.stress(".").expect(2, &["name ./*"]);
}
