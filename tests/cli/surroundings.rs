//! The user's environment changes no verdict, and a machine's troubles are no program's fault.

use crate::support::*;

const JAVA: &str =
    "public class A { public static void main(String[] a) { System.out.println(30); } }";

#[test]
fn settings_of_runtimes_are_not_passed_on() {
    needs!("python3", "node", "javac");
    let desk = Desk::new()
        .with("FORCE_COLOR", "1")
        .with("PYTHONOPTIMIZE", "1")
        .with("PYTHONWARNINGS", "error")
        .with("NODE_OPTIONS", "--require no-such-module")
        .with("JAVA_TOOL_OPTIONS", "-verbose:gc -XX:+UseLargePages")
        .with("PYTHONPATH", "library");
    desk.write("a.js", "console.log(30)").write("A.java", JAVA).write("library/kept.py", "");
    desk.write("a.py", "import kept, warnings\nwarnings.warn('x')\nassert print(30) is None");
    desk.stress("a.js a.py A.java --cmd 'node a.js' --tests sample.in")
        .expect(0, &["4 candidates passed"]);
}

#[test]
fn a_package_json_above_the_cache_or_the_source_changes_nothing() {
    needs!("node");
    let desk = Desk::new().with("GIFTBENCH_CACHE", "cache");
    desk.write("package.json", "{\"type\": \"module\"}");
    desk.write("a.js", "if (require.main === module) console.log(require('./value.cjs'))");
    desk.write("b.js", "import value from './value.cjs'; console.log(value)");
    desk.write("value.cjs", "module.exports = 30");
    desk.stress("a.js b.js --tests sample.in").expect(0, &["2 candidates passed"]);
}

#[test]
fn sanitizers_start_anywhere_and_leaks_are_no_faults() {
    needs!("g++");
    let desk = Desk::new().with("ASAN_OPTIONS", "detect_leaks=1");
    // Fixed addresses are what keeps older sanitizers alive under `vm.mmap_rnd_bits = 32`.
    let body = "for (int i = 0; i < 9; i++) { int *volatile lost = new int; lost = 0; }\n\
                print(answer + ((unsigned long long)&main >> 32 != 0));";
    desk.write("a.cpp", program(body));
    for flags in ["--sanitize", "--flags -fsanitize=address"] {
        desk.shell(&format!("ulimit -S -v 4000000; giftbench stress a.cpp --cases 3 {flags}"))
            .expect(0, &["sanitized"]);
    }
    desk.shell("ulimit -v 4000000; giftbench stress a.cpp --cases 3 --sanitize")
        .expect(2, &["not judged", "lift the hard `ulimit -v`"]);
}

#[test]
#[ignore = "takes several seconds"]
fn the_jvm_may_fill_the_memory_limit_and_warns_on_stderr() {
    needs!("javac");
    let desk = Desk::new();
    let main = |body: &str| JAVA.replace("System.out", &format!("{body} System.out"));
    desk.write(
        "array/A.java",
        main("int[] big = new int[48_000_000]; java.util.Arrays.fill(big, 1);"),
    );
    desk.write(
        "garbage/A.java",
        main("long[] row; for (int i = 0; i < 60; i++) row = new long[4_000_000 + a.length];"),
    );
    desk.stress("array garbage --tests sample.in --time-limit 20s").expect(0, &[]);
    desk.stress("array --tests sample.in --time-limit 20s --memory-limit 180M").expect(1, &["MLE"]);

    let java = which::which("java").unwrap();
    desk.script("bin/java", &format!("exec '{}' -XX:+UseLargePages \"$@\"", java.display()));
    desk.script("bin/javac", "exec javac \"$@\"").write("A.java", JAVA);
    desk.stress("A.java --compiler bin/javac --tests sample.in").expect(0, &[]);
}

#[test]
fn a_broken_toolchain_is_not_a_compile_error_or_a_crash() {
    needs!("gcc", "rustc", "javac");
    let desk = Desk::new();
    desk.write("a.c", "int main() { return 0; }")
        .write("a.rs", "fn main() {}")
        .write("A.java", JAVA);
    desk.script("cc", "[ \"$1\" = --version ] || { echo 'cannot execute cc1'; exit 1; }");
    desk.script("bin/java", "echo 'no libjvm.so'; exit 1").script("bin/javac", "exec javac \"$@\"");
    for (arguments, text) in [
        ("a.c --compiler ./cc", "cannot build even an empty program (cannot execute cc1); check"),
        ("a.rs --flags -Clinker=no-such-cc", "the Rust toolchain cannot build"),
        ("A.java --compiler bin/javac", "cannot run even an empty program (no libjvm.so)"),
    ] {
        let run = desk.stress(&format!("{arguments} --json")).expect(2, &[text]).json();
        assert_eq!(run["candidates"], serde_json::json!([]));
    }
}

#[test]
#[ignore = "Go builds its library anew in an empty cache"]
fn go_builds_for_a_user_with_no_home() {
    needs!("go");
    let desk = Desk::new();
    desk.write(
        "a.go",
        "package main\nimport \"os\"\nfunc main() { os.Stdout.WriteString(\"30\") }",
    );
    desk.shell("HOME=$PWD/sample.in/none XDG_CACHE_HOME= giftbench stress a.go --tests sample.in")
        .expect(0, &[]);
}

#[test]
fn a_file_that_cannot_start_costs_no_other_its_result() {
    let desk = Desk::new();
    desk.script("ok", "echo 30").write("plain", "echo 30").write("a.exe", b"MZ\x90\0\x03\0");
    desk.write("old", "#!/no/python2.5\n").write("by-env", "#!/usr/bin/env no-python\n");
    desk.write("arm", b"\x7FELF\x02\x01\x01\0\0\0").write("b.exe", b"MZ\x90\0");
    desk.shell("chmod +x plain a.exe old by-env arm").expect(0, &[]);
    let remedies =
        ["mono a.exe", "names /no/python2.5", "no-python", "no program for this", "use --cmd"];
    let run = desk
        .stress("ok a.exe old by-env arm b.exe plain --tests sample.in --plan full --junit j.xml --json")
        .expect(2, &remedies)
        .json();
    assert_verdict(&run["candidates"][0], "OK", "\"ok\"");
    assert_verdict(&run["candidates"][1], "OK", "\"plain\"");
    assert_eq!(run["not_judged"].as_array().unwrap().len(), 5);
    assert!(
        desk.read("j.xml").contains("errors=\"5\"")
            && desk.path("results/stress/report.html").exists()
    );
}

#[test]
fn a_cache_that_cannot_be_executed_from_is_named() {
    needs!("gcc", "unshare");
    let desk = Desk::new().with("GIFTBENCH_CACHE", "cache");
    desk.write("a.c", "int main() { return 0; }").write("cache/keep", "");
    let mounted = |then: &str| {
        desk.shell(&format!("unshare -rm sh -c 'mount -t tmpfs -o noexec none cache && {then}'"))
    };
    if mounted("true").code != Some(0) {
        // No tool can be installed to change that, so it is no failure under CI either.
        eprintln!("skipped: this kernel lets no user mount a file system");
        return;
    }
    mounted("giftbench stress a.c").expect(2, &["not judged", "noexec", "GIFTBENCH_CACHE"]);
}

#[test]
fn many_jobs_need_no_high_limit_on_open_files() {
    let desk = Desk::new();
    desk.script("a", "sleep 0.2; exec giftbench solve");
    desk.shell("ulimit -S -n 32; giftbench stress a --jobs 24 --cases 48").expect(0, &["OK on 48"]);
}
