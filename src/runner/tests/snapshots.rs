//! Cases that share a process find nothing that an earlier one left, and end as they would alone.

use super::*;
use crate::runner::{Breach, End};

/// A session whose process has run a few cases, and the id of that process.
fn settled() -> (Session, String) {
    let mut session = ACTOR.session();
    let processes: Vec<String> = (0..5).map(|_| serve(&mut session, "").process).collect();
    assert!(processes.iter().all(|process| *process == processes[0]), "{processes:?}");
    (session, processes[0].clone())
}

fn by_exec(session: &mut Session, input: &str) -> Ran {
    call(session, &Call::of(input.as_bytes()), Mode::Exec)
}

/// Each of these words leaves something behind that the program looks for under that name.
const UNDONE: &str = "data bss thread-local large pages large-data stack deep-stack \
    deepest-stack heap break mapping descriptor closed rounding environment iostream";
const NOT_UNDONE: &str = "file handler blocked thread umask limit directory";

#[test]
fn the_program_sees_each_kind_of_leftover_within_one_run() {
    needs!("g++");
    let mut session = ACTOR.session();
    for word in UNDONE.split_whitespace().chain(NOT_UNDONE.split(' ')) {
        let said = serve(&mut session, &format!("{word} look")).said;
        let (before, after) = said.split_once('\n').unwrap();
        assert!(before == "clean" && after.split(' ').any(|it| it == word), "{word}: {said}");
    }
}

#[test]
fn what_can_be_undone_is_undone_in_the_same_process() {
    needs!("g++");
    let others = "scattered vector realloc atexit rand scratch";
    for word in UNDONE.split_whitespace().chain(others.split(' ')) {
        let (mut session, process) = settled();
        let alone = by_exec(&mut session, word).said;
        for (input, said) in
            [(word, &*alone), (word, &alone), (word, &alone), ("thorough", "clean")]
        {
            let ran = serve(&mut session, input);
            assert_eq!((&*ran.said, &ran.process), (said, &process), "{word}, then {input}");
        }
    }
}

#[test]
fn no_order_of_cases_leaves_anything() {
    needs!("g++");
    let words: Vec<&str> =
        UNDONE.split_whitespace().chain(["scattered", "vector", "realloc", "scratch"]).collect();
    let mut rng = crate::rng::SeededRng::new("snapshots", 0);
    let mut shared = 0;
    for _ in 0..20 {
        // After a first case that needs the most memory, the later ones may all share its process.
        let mut session = ACTOR.session();
        let process = serve(&mut session, &words.join(" ")).process;
        for case in 0..25 {
            let mut input = vec![if case % 12 == 11 { "thorough" } else { "" }];
            input.extend(words.iter().filter(|_| rand::RngExt::random_ratio(&mut rng, 1, 8)));
            let ran = serve(&mut session, &input.join(" "));
            assert_eq!((&*ran.said, ran.outcome.end), ("clean", End::Exited(0)), "{input:?}");
            shared += u32::from(ran.process == process);
        }
    }
    assert!(shared > 100, "{shared}");
}

#[test]
fn an_array_that_is_too_large_to_search_is_put_back_too() {
    needs!("g++");
    let source = concat!("#define LARGE 300\n", include_str!("actor.cpp"));
    let mut session = build("huge.cpp", source, BuildOptions::default()).session();
    let [first, second] = ["large pages bss", "thorough"].map(|input| serve(&mut session, input));
    assert_eq!((first.process, &*second.said), (second.process, "clean"));
}

#[test]
fn pages_that_were_kept_do_not_count_as_a_later_cases_memory() {
    needs!("g++");
    let mut session = ACTOR.session();
    let first = (0..3).map(|_| serve(&mut session, "pages").outcome.memory).max().unwrap();
    assert!(serve(&mut session, "other-pages").outcome.memory < first + (2 << 20));
}

#[test]
fn a_caller_is_told_when_its_run_begins_again() {
    needs!("g++");
    for (input, expected) in [("slow", 0), ("slow clock", 1)] {
        let restarts = std::sync::Mutex::new(0);
        let count = || *restarts.lock().unwrap() += 1;
        let timed = Call { on_restart: Some(&count), ..Call::of(input.as_bytes()) };
        call(&mut ACTOR.session(), &timed, Mode::Server);
        assert_eq!(*restarts.lock().unwrap(), expected, "{input}");
    }
}

#[test]
fn what_cannot_be_undone_goes_to_a_fork_and_is_printed_once() {
    needs!("g++");
    let others =
        "own-stack redirect protect unmap timer process getpid clock stray-write much-memory";
    for word in NOT_UNDONE.split(' ').chain(others.split(' ')) {
        let (mut session, process) = settled();
        let (ran, next) = (serve(&mut session, word), serve(&mut session, "thorough"));
        assert_eq!(ran.said, by_exec(&mut session, word).said, "{word}");
        assert!(ran.outcome.from_server && ran.outcome.end == End::Exited(0), "{word}");
        assert!(ran.process != process && next.process != ran.process, "{word}");
        assert_eq!(next.said, "clean", "{word}");
    }
}

#[test]
fn pages_that_are_too_scattered_to_list_end_the_process() {
    needs!("g++");
    let (mut session, process) = settled();
    let (ran, next) = (serve(&mut session, "very-scattered"), serve(&mut session, "thorough"));
    assert!(ran.process == process && next.process != process && next.said == "clean");
}

#[test]
fn an_exit_has_its_status_and_keeps_the_process() {
    needs!("g++");
    let (mut session, process) = settled();
    for (word, status) in [("status", 3), ("quick-exit", 4), ("raw-exit", 5), ("", 0)] {
        let Ran { process: own, said, outcome } = serve(&mut session, word);
        assert_eq!((&own, &*said, outcome.end), (&process, "clean", End::Exited(status)));
    }
}

#[test]
fn a_crash_or_a_passed_limit_costs_one_restart() {
    needs!("g++");
    for (word, end) in [
        ("crash", End::Signalled(libc::SIGSEGV)),
        ("hang", End::Stopped(Breach::Time)),
        ("flood", End::Stopped(Breach::Output)),
        ("too-much-memory", End::Stopped(Breach::Memory)),
    ] {
        let (mut session, process) = settled();
        assert_eq!(serve(&mut session, word).outcome.end, end);
        let (next, last) = (serve(&mut session, ""), serve(&mut session, ""));
        assert!(next.process != process && next.process == last.process, "{word}");
        assert_eq!(next.said, "clean");
    }
    assert_eq!(serve(&mut settled().0, "abort").outcome.end, End::Signalled(libc::SIGABRT));
}

#[test]
fn no_case_is_charged_for_earlier_ones() {
    needs!("g++");
    // Unless the machine is loaded, these cases together pass both this limit and the kernel's.
    let mut session = ACTOR.with_time_limit(Duration::from_millis(70)).session();
    for _ in 0..40 {
        let outcome = serve(&mut session, "slow").outcome;
        assert!(outcome.end == End::Exited(0) && outcome.cpu <= outcome.wall * 2, "{outcome:?}");
    }
    assert!(serve(&mut session, "much-memory").outcome.memory >= 100 << 20);
    assert!(serve(&mut session, "").outcome.memory < 20 << 20);
}

#[test]
fn a_helper_gets_new_arguments_and_files_in_the_same_process() {
    needs!("g++");
    let mut session = ACTOR.session();
    let runs = [("a", "first"), ("b", "second")].map(|(name, text)| {
        let files = vec![(name, text.as_bytes())];
        let shown = call(&mut session, &Call { files, ..Call::of(b"show") }, Mode::Server);
        assert_eq!(shown.said, format!("clean\n{text}"));
        let with_directory = Call { files: vec![("", &[])], ..Call::of(b"feedback look") };
        let written = call(&mut session, &with_directory, Mode::Server);
        assert_eq!(written.said, "clean\nfile");
        [shown.process, written.process]
    });
    assert!(runs.as_flattened().iter().all(|process| *process == runs[0][0]), "{runs:?}");
}

#[test]
fn without_the_fork_server_each_case_has_its_own_process() {
    needs!("g++");
    let options = BuildOptions { fork_server: false, ..BuildOptions::default() };
    let mut session = build("actor.cpp", include_str!("actor.cpp"), options).session();
    assert_ne!(serve(&mut session, "").process, serve(&mut session, "").process);
}

#[test]
fn c_shares_a_process_even_with_its_own_read_and_write() {
    needs!("gcc");
    let source = r#"#include <stdio.h>
        int read, write, open, runs;
        int main(void) { fscanf(fopen("/proc/self/stat", "r"), "%d", &read); printf("%d %d", read, ++runs); }"#;
    let mut session = build("a.c", source, BuildOptions::default()).session();
    let (first, second) = (serve(&mut session, ""), serve(&mut session, ""));
    assert_eq!((first.process, &*second.said), (second.process, "1"));
}

#[test]
fn rust_shares_a_process_and_has_new_hash_keys_each_time() {
    needs!("rustc");
    let source = r#"use std::{fs, hash::*, io::Read, os::fd::FromRawFd, sync::Mutex};
        static RUNS: Mutex<u32> = Mutex::new(0);
        fn deep(n: u64) -> u64 { std::hint::black_box(deep(std::hint::black_box(n + 1))) }
        fn main() {
            let mut input = String::new();
            unsafe { fs::File::from_raw_fd(0) }.read_to_string(&mut input).unwrap();
            *RUNS.lock().unwrap() += 1;
            let stat = fs::read_to_string("/proc/self/stat").unwrap();
            let (process, key) = (stat.split(' ').next().unwrap(), RandomState::new().hash_one(0));
            println!("{process} {} {input} {key}", RUNS.lock().unwrap());
            match &*input {
                "thread" => std::thread::spawn(|| ()).join().unwrap(),
                "panic" => panic!("as asked"),
                "deep" => _ = deep(0),
                _ => {}
            }
        }"#;
    let program = build("a.rs", source, BuildOptions::default());
    let mut session = program.session();
    let [first, second, threaded] = ["a", "a", "thread"].map(|input| serve(&mut session, input));
    assert!(first.process == second.process && second.process != threaded.process);
    assert!(second.said.starts_with("1 a ") && first.said != second.said, "{}", second.said);
    assert!(threaded.said.starts_with("1 thread") && threaded.outcome.end == End::Exited(0));
    let panicked = serve(&mut program.session(), "panic").outcome;
    assert_eq!((panicked.end, panicked.exception()), (End::Exited(101), Some("as asked")));
    assert!(serve(&mut program.session(), "deep").outcome.ran_out_of_stack());
}
