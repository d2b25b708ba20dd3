//! Every language, and the habits of real submissions.

use crate::support::*;

/// The correct solution in this file passes, saved with a Latin-1 comment and CRLF.
fn passes(file: &str, comment: &str, flags: &str) {
    let source = candidate(&format!("correct/{file}"));
    let saved =
        [comment.as_bytes(), b" caf\xe9\r\n", source.replace('\n', "\r\n").as_bytes()].concat();
    let name = format!("a \"b\" é/my sol-1.{}", file.rsplit('.').next().unwrap());
    let desk = Desk::new();
    desk.write(&name, saved);
    desk.gets(&format!("'{name}' --cases 3 --case needle-max-1 {flags}"), "OK", "\"cases\":3");
}

macro_rules! language {
    ($(#[$mark:meta])? $test:ident, $tool:literal, $file:literal, $comment:literal, $flags:literal) => {
        #[test]
        $(#[$mark])?
        fn $test() {
            needs!($tool);
            passes($file, $comment, $flags);
        }
    };
}

language!(c, "gcc", "kruskal.c", "//", "");
language!(cpp, "g++", "mmap-reader.cpp", "//", "");
language!(rust, "rustc", "kruskal.rs", "//", "");
language!(python, "python3", "forest.py", "#", "");
language!(pypy, "pypy3", "forest.py", "#", "--pypy");
language!(java_whose_public_class_is_not_the_file_name, "javac", "Forest.java", "//", "");
language!(
    #[ignore = "Kotlin's compiler is slow"]
    kotlin,
    "kotlinc",
    "kruskal.kt",
    "//",
    ""
);
language!(go, "go", "kruskal.go", "//", "");
language!(pascal, "fpc", "kruskal.pas", "//", "");
language!(javascript, "node", "kruskal.js", "//", "");

#[test]
fn delphi_project_files() {
    needs!("fpc");
    let desk = Desk::new();
    desk.write("a.dpr", "{$APPTYPE CONSOLE}\nuses SysUtils;\nbegin {$IFDEF ONLINE_JUDGE} writeln(IntToStr(30)) {$ENDIF} end.");
    desk.gets("a.dpr --tests sample.in", "OK", "Pascal");
}

#[test]
fn settings_are_those_of_a_judge() {
    needs!("g++");
    let desk = Desk::new().with("LOCAL", "1");
    let guard = "#if !defined(ONLINE_JUDGE) || !defined(__OPTIMIZE__) || defined(LOCAL) || defined(DEBUG)\n#error\n#endif\n";
    desk.write("a.cpp", guard.to_owned() + &program("if (!getenv(\"LOCAL\")) print(answer);"));
    desk.gets("a.cpp --cases 3", "OK", "");
}

#[test]
fn an_older_standard_is_tried_and_named() {
    needs!("g++");
    let desk = Desk::new();
    desk.write(
        "a.cpp",
        with_solve(
            "#include <array>\nusing namespace std;\nint size;\nint main() { size = 1; printf(\"%lld\", solve()); }",
        ),
    );
    desk.stress("a.cpp --cases 3").expect(0, &["so it was built with -std=gnu++14"]);
}

#[test]
fn deep_recursion_has_the_judges_stack() {
    needs!("g++", "javac", "node");
    let desk = Desk::new();
    let deep = "int deep(int n) { volatile char pad[1000]; pad[0] = 0; return n ? deep(n - 1) + pad[0] : 0; }";
    desk.write(
        "a.cpp",
        with_solve(&format!("{deep}\nint main() {{ printf(\"%lld\", solve() + deep(100000)); }}")),
    );
    desk.write("b.java", "class B { static int d(int n) { return n == 0 ? 30 : d(n - 1); }\n public static void main(String[] a) { System.out.println(d(500000)); } }");
    desk.write("c.js", "const d = n => n ? 0 + d(n - 1) : 30; console.log(d(500000));");
    desk.stress("a.cpp b.java c.js --tests sample.in").expect(0, &["3 candidates passed"]);
    desk.shell("ulimit -s 8192; giftbench stress a.cpp --tests sample.in --no-shrink")
        .expect(1, &["SIGSEGV", "keeps the stack to 8 MB"]);
}

#[test]
#[ignore = "takes several seconds"]
fn file_io_is_suggested_and_works_in_parallel() {
    needs!("g++", "python3");
    for (desk, flags) in modes() {
        let reopen = "int main() { freopen(\"gift.in\", \"r\", stdin); freopen(\"gift.out\", \"w\", stdout); printf(\"%lld\", solve()); }";
        desk.write("a.cpp", with_solve(reopen)).write("plain.cpp", CORRECT);
        desk.write(
            "b.py",
            "open('input.txt').read()\nout = open('output.txt', 'w')\nout.write('30')\n",
        );
        desk.stress(&format!("a.cpp --cases 5 {flags}"))
            .expect(1, &["printed nothing", "add --file-io\n"]);
        desk.stress(&format!("a.cpp plain.cpp --file-io --cases 200 --jobs 4 {flags}"))
            .expect(0, &[]);
        desk.stress(&format!("b.py --tests sample.in --no-shrink {flags}"))
            .expect(1, &["add --file-io=input.txt,output.txt"]);
        let judged =
            desk.judge(&format!("b.py --tests sample.in --file-io=input.txt,output.txt {flags}"));
        assert_verdict(&judged, "OK", "\"notes\":[]");
        assert!(!desk.path("gift.out").exists());
    }
}

#[test]
fn a_full_java_heap_is_mle() {
    needs!("javac");
    let desk = Desk::new();
    desk.write("A.java", "public class A { public static void main(String[] a) { System.out.println(new long[90000000].length); } }");
    desk.gets("A.java --tests sample.in", "MLE", "filled its heap");
}

#[test]
fn executables_and_commands() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("a.cpp", CORRECT).write("run it.sh", "exec ./prog");
    desk.shell("g++ a.cpp -o prog").expect(0, &[]);
    desk.stress("prog --cmd \"sh 'run it.sh'\" --cmd 'cat | ./prog' --cases 20")
        .expect(0, &["3 candidates passed"]);
}
