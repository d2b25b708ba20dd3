//! Each verdict, from a fork server, by exec, and on the POSIX fallback.

use crate::support::*;
use serde_json::Value;

fn in_every_mode(file: &str, source: &str, flags: &str, verdict: &str, text: &str) -> [Value; 3] {
    modes().map(|(desk, mode)| {
        desk.write(file, source);
        desk.gets(&format!("{file} --tests sample.in --no-shrink {flags} {mode}"), verdict, text)
    })
}

fn gets(body: &str, flags: &str, verdict: &str, text: &str) {
    in_every_mode("a.cpp", &program(body), flags, verdict, text);
}

#[test]
fn output_is_compared_by_tokens() {
    let desk = Desk::new();
    for (output, verdict, reason) in [
        ("30", "OK", ""),
        ("\\n  30 \\t\\r\\n\\r\\n", "OK", ""),
        ("030", "WA", "leading zeros"),
        ("30.0", "WA", "a real number"),
        ("30 30", "WA", "2 tokens"),
        ("", "WA", "printed nothing"),
        ("\\377\\376", "WA", "not UTF-8"),
        ("thirty", "WA", "not a number"),
    ] {
        // This program never reads its input.
        desk.write("a.sh", format!("printf '{output}'"));
        desk.gets("--cmd 'sh a.sh' --tests sample.in --no-shrink", verdict, reason);
    }
    desk.gets("--cmd 'echo -1' --case disconnected-max-0", "OK", "");
}

#[test]
fn runtime_errors_name_the_signal_or_status() {
    needs!("g++");
    gets("print(answer); return 3;", "", "RE", "exited with status 3");
    gets("assert(answer < 0);", "", "RE", "SIGABRT");
    gets("fprintf(stderr, \"last words\"); raise(SIGSEGV);", "", "RE", "last words");
}

#[test]
#[ignore = "takes several seconds"]
fn time_is_cpu_time_with_a_backstop_for_sleepers() {
    needs!("g++");
    gets("for (volatile int i = 0;;) i = 1;", "--time-limit 200ms", "TLE", "CPU time");
    gets("sleep(20);", "--time-limit 50ms", "TLE", "still waiting");
    gets("usleep(400000); print(answer);", "--time-limit 200ms", "OK", "\"borderline\":false");
}

#[test]
fn a_run_just_over_the_limit_ends_by_itself_and_is_borderline() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("a.cpp", program("while (clock() < 0.27 * CLOCKS_PER_SEC) {} print(answer);"));
    desk.gets("a.cpp --tests sample.in --time-limit 250ms", "TLE", "\"borderline\":true");
}

#[test]
fn memory_is_the_programs_own_resident_peak() {
    needs!("g++");
    let touch = |megabytes: u32| {
        format!(
            "volatile char *p = (char *)malloc(1u << 30); for (int i = 0; i < {megabytes} << 20; i += 4096) p[i] = 1; print(answer);"
        )
    };
    gets(&touch(20), "--memory-limit 32M", "OK", "");
    gets(&touch(34), "--memory-limit 32M", "MLE", "against a limit of 32 MB");
    gets(&format!("{} sleep(20);", touch(600)), "--memory-limit 32M", "MLE", "was stopped at");

    let desk = Desk::new();
    desk.write("a.cpp", CORRECT);
    let judged = desk.judge("a.cpp --size 2x50000 --cases 4");
    assert!(judged["worst_memory"]["memory_bytes"].as_u64().unwrap() < 12 << 20, "{judged}");
    assert!(judged["worst_time"]["case"].as_str().unwrap().contains("2x50000"));
}

#[test]
fn stdout_has_a_limit_and_stderr_has_none() {
    needs!("g++");
    gets("for (;;) puts(\"flood\");", "", "OLE", "1 MiB");
    gets("printf(\"%1048000lld\", answer);", "", "OK", "");
    gets(
        "static char noise[1 << 20]; for (int i = 0; i < 100; i++) fwrite(noise, 1, sizeof noise, stderr); print(answer);",
        "",
        "OK",
        "",
    );
}

#[test]
fn a_failure_that_does_not_repeat_is_flaky() {
    needs!("g++");
    let desk = Desk::new();
    let first_time =
        |mark: &str| format!("open({:?}, O_CREAT | O_EXCL, 0600) >= 0", desk.path(mark));
    desk.write("a.cpp", program(&format!("print(answer + ({}));", first_time("a"))));
    desk.gets("a.cpp --tests sample.in --no-sandbox", "WA", "\"flaky\":true");
    let hang =
        format!("if ({}) for (volatile int i = 0;;) i = 1;\n print(answer);", first_time("b"));
    desk.write("b.cpp", program(&hang))
        .stress("b.cpp --tests sample.in --no-sandbox --time-limit 200ms")
        .expect(0, &["flaky: over the time limit on sample.in"]);
}

#[test]
fn initialisers_exit_threads_and_clashing_names_suit_the_fork_server() {
    needs!("g++", "gcc", "python3");
    let cpp = with_solve(
        "#include <thread>\nlong long answer = solve();\nint runs;\n\
         int main() { std::thread([] { printf(\"%lld\", answer + runs++); }).join(); exit(0); }",
    );
    let c = "#include <stdio.h>\nint close, write;\nint read() { return 30; }\nint main() { printf(\"%d\", read()); }";
    let python = "import atexit, sys, threading, time\n\
                  def main(): time.sleep(0.01); print(3, end='')\n\
                  if __name__ == '__main__': atexit.register(print, 0); threading.Thread(target=main).start(); sys.exit()";
    for (file, source, cases) in
        [("a.cpp", &*cpp, "--cases 50"), ("a.c", c, ""), ("a.py", python, "")]
    {
        let is_served = in_every_mode(file, source, cases, "OK", "\"notes\":[]")
            .map(|judged| field(&judged, "/fork_server"));
        assert_eq!(is_served, [cfg!(target_os = "linux"), false, false]);
    }
}

#[test]
#[ignore = "takes several seconds"]
fn python_gets_each_verdict() {
    needs!("python3");
    in_every_mode("a.py", "x = 0\nprint(1 // x)", "", "RE", "it failed at line 2: print(1 // x)");
    in_every_mode("a.py", "print(30)\nraise SystemExit(4)", "", "RE", "status 4");
    in_every_mode(
        "a.py",
        "import signal\nsignal.alarm(30)\nwhile True: pass",
        "--time-limit 400ms",
        "TLE",
        "",
    );
    in_every_mode("a.py", "x = b'x' * (100 << 20)\nprint(30)", "--memory-limit 64M", "MLE", "");
}

#[test]
fn a_program_that_the_server_does_not_suit_falls_back() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("a.py", "import sys\nprint(30 if sys._getframe().f_back is None else 0)");
    let judged = desk.judge(&format!("a.py --jobs 4 {}", "--tests sample.in ".repeat(8)));
    assert_verdict(
        &judged,
        "OK",
        if cfg!(target_os = "linux") { "only when forked from a server" } else { "" },
    );
}

#[test]
fn sanitizers_show_the_offending_line() {
    needs!("g++");
    let desk = Desk::new();
    for fault in [
        "int *p = new int[30]; p[answer] = 1;",
        "std::vector<int> v(30); v[answer] = 1;",
        "volatile int x = answer; x = x * 100000000;",
    ] {
        let header = if fault.contains("vector") { "#include <vector>\n" } else { "" };
        desk.write("a.cpp", header.to_owned() + &program(&format!("{fault}\nprint(answer);")));
        desk.gets("a.cpp --tests sample.in --sanitize --no-shrink", "RE", &format!(": {fault}"));
    }
    desk.write("a.cpp", program("new int; print(answer);"));
    desk.gets("a.cpp --cases 5 --sanitize --memory-limit 4M", "OK", "");
}

#[test]
fn waiting_for_a_processor_is_not_sleeping() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("a.cpp", program("while (clock() < CLOCKS_PER_SEC / 10) {} print(answer);"));
    // On a few cores, each of these runs takes longer by the wall clock than a sleeper may.
    desk.gets("a.cpp --cases 48 --jobs 48 --time-limit 300ms", "OK", "\"flaky_cases\":[]");
}
