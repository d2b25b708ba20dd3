//! A fork server hides no fault that an exec shows, and adds none.

use crate::support::*;

/// The verdicts with the fork server and without, which must be the same.
fn in_both_modes(desk: &Desk, arguments: &str, verdict: &str) -> serde_json::Value {
    desk.gets(&format!("{arguments} --no-fork-server"), verdict, "");
    desk.gets(arguments, verdict, "")
}

#[test]
fn locals_that_are_never_set_are_found_and_shrunk() {
    needs!("g++");
    let desk = Desk::new();
    let main = "#include <iostream>\n\
        __attribute__((noinline)) int sum(volatile int *p) { int any = 0; for (int i = 0; i < 600; i++) any |= p[i]; return any; }\n\
        int main() { int unset[600]; int any = sum(unset); printf(\"%lld\", solve() + !!any); }";
    desk.write("a.cpp", with_solve(main));
    let judged = in_both_modes(&desk, "a.cpp --size medium --cases 30", "WA");
    assert_eq!(judged["failure"]["roads"], 1);
}

#[test]
fn a_fault_that_only_an_exec_shows_is_found_in_any_stage_and_shrunk_by_exec() {
    needs!("g++");
    let desk = Desk::new();
    let is_real = "char path[999] = {}; readlink(\"/proc/self/exe\", path, 998); bool real = strcmp(strrchr(path, '/'), \"/server\");";
    desk.write("a.cpp", program(&format!("{is_real} print(answer + (real && answer < 0));")));
    for size in ["tiny", "small", "medium"] {
        let judged = in_both_modes(&desk, &format!("a.cpp --size {size} --cases 40"), "WA");
        assert!(judged["failure"]["roads"] == 1 && judged["failure"]["flaky"] == false, "{judged}");
    }
}

#[test]
fn one_hash_seed_does_not_last_a_whole_run() {
    needs!("python3");
    let desk = Desk::new().with("PYTHONHASHSEED", "1");
    desk.write("a.py", "print(30 + hash('a') % 2)");
    let arguments = format!("a.py --jobs 1 --no-shrink {}", "--tests sample.in ".repeat(20));
    assert_verdict(&in_both_modes(&desk, &arguments, "WA"), "WA", "sample.in");
}

#[test]
fn a_flaky_failure_is_shrunk_too() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("a.cpp", program("timespec now; clock_gettime(CLOCK_MONOTONIC, &now); print(answer + (now.tv_nsec / 1000 % 4 > 0));"));
    let failure = desk.judge("a.cpp --size medium --cases 40")["failure"].take();
    assert!(failure["roads"].as_u64().unwrap() <= 2, "{failure}");
}

#[test]
#[ignore = "takes several seconds"]
fn a_forked_python_ends_as_a_real_one() {
    needs!("python3");
    let desk = Desk::new();
    // The second round is served only; the first is checked by exec.
    let first = desk.run("gen disconnected-tiny-0").expect(0, &[]).stdout;
    for (ending, verdict) in [
        ("sys.exit('')", "RE"),
        ("sys.exit(0.0)", "RE"),
        ("sys.exit(256)", "OK"),
        ("sys.exit(False)", "OK"),
        ("loud = Loud()", "WA"),
        ("Loud.kept = Loud()", "WA"),
    ] {
        let source = format!(
            "import sys\nclass Loud:\n  def __del__(self): print(1)\nprint(-1)\nif sys.stdin.read() != {first:?}: {ending}\n"
        );
        desk.write("a.py", source);
        let judged = in_both_modes(
            &desk,
            "a.py --family disconnected --size tiny --cases 3 --no-shrink",
            verdict,
        );
        // These programs print -1 whatever the input, which is all that a note may say.
        let notes = judged["notes"].as_array().unwrap();
        let is_of_the_sample = |note: &serde_json::Value| {
            note.as_str().unwrap().starts_with("it fails even the statement's sample")
        };
        assert!(notes.iter().all(is_of_the_sample), "{ending}: {notes:?}");
    }
}

#[test]
fn a_module_of_the_users_is_not_hidden_by_a_preloaded_one() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("a.py", "import heapq\nprint(heapq.ANSWER)").write("heapq.py", "ANSWER = 30");
    assert_verdict(&in_both_modes(&desk, "a.py --tests sample.in", "OK"), "OK", "\"notes\":[]");
}

#[test]
fn a_served_case_has_a_cpu_limit() {
    needs!("g++", "python3");
    let desk = Desk::new();
    desk.write("a.py", "import resource\nprint(27 + resource.getrlimit(resource.RLIMIT_CPU)[1])");
    let body = "rlimit cpu; getrlimit(RLIMIT_CPU, &cpu); print(27 + cpu.rlim_max);";
    desk.write("a.cpp", format!("#include <sys/resource.h>\n{}", program(body)));
    for file in ["a.py", "a.cpp"] {
        desk.gets(&format!("{file} --tests sample.in"), "OK", "\"fork_server\":true");
    }
}

#[test]
fn a_real_run_has_every_core() {
    needs!("nproc");
    let desk = Desk::new();
    let cores = desk.shell("nproc").stdout;
    desk.script("a", &format!("[ $(nproc) = {} ] && echo 30", cores.trim()));
    desk.gets("a --tests sample.in", "OK", "");
}

#[test]
fn rust_is_served_as_a_candidate_and_as_a_generator() {
    needs!("rustc");
    let desk = Desk::new();
    desk.write("gen.rs", "fn main() { println!(\"{}\", std::env::args().nth(1).unwrap()); }");
    let echo = "fn main() { let text = std::io::read_to_string(std::io::stdin()).unwrap(); \
                assert!(text != \"5\\n\"); print!(\"{text}\"); }";
    desk.write("a.rs", echo);
    let judged = in_both_modes(&desk, "a.rs --reference cat --generator gen.rs --no-shrink", "RE");
    assert!(judged["fork_server"] == true && judged["failure"]["case"] == "gen-5", "{judged:#}");
}

#[test]
fn a_blocked_signal_does_not_keep_a_program_from_its_server() {
    needs!("g++", "python3");
    let desk = Desk::new();
    desk.write("a.cpp", CORRECT);
    let block = "import os, signal, sys; signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGSYS]); \
                 os.execvp('giftbench', sys.argv[1:])";
    let run = "giftbench stress a.cpp --size tiny --cases 50 --no-checked-build --json";
    let judged = desk.shell(&format!("python3 -c \"{block}\" {run}")).expect(0, &[]).json();
    assert_verdict(&judged["candidates"][0], "OK", "\"fork_server\":true");
}

#[test]
#[ignore = "takes several seconds"]
fn a_reference_that_is_run_again_in_a_fork_gets_its_whole_wait_again() {
    needs!("gcc");
    let desk = Desk::new();
    // The first wait is 5 s, and `clock` is a call that a snapshot does not allow.
    let echo = "#include <stdio.h>\n#include <time.h>\nint main() { int n; scanf(\"%d\", &n); printf(\"%d\", n);";
    let slow = "struct timespec a, b; timespec_get(&a, TIME_UTC); do timespec_get(&b, TIME_UTC); \
                while (b.tv_sec - a.tv_sec + (b.tv_nsec - a.tv_nsec) / 1e9 < 2.7); clock();";
    desk.write("a.c", format!("{echo} }}")).write("slow.c", format!("{echo} {slow} }}"));
    let judged = desk.judge("a.c --reference slow.c --generator echo --cases 2");
    assert_verdict(&judged, "OK", "\"compared\":2");
}
