//! Nothing that a candidate does outlives the run or reaches outside its scratch directory.
//! Every runaway here ends by itself within 30 s.
#![cfg(target_os = "linux")]

use crate::support::*;
use rustix::process::Signal;
use std::net::TcpListener;

/// Starts a descendant, after `escape`, that notes its id in `$PIDS` and then sleeps.
fn leaving_behind(escape: &str, then: &str) -> String {
    program(&format!(
        "int ready[2]; pipe(ready);\n\
         if (!fork()) {{ {escape} if (!fork()) {{\n\
           dprintf(open(getenv(\"PIDS\"), O_CREAT | O_WRONLY | O_APPEND, 0600), \"%d\\n\", getpid());\n\
           write(ready[1], \"!\", 1); sleep(30);\n\
         }} _exit(0); }}\n\
         read(ready[0], ready, 1); {then}"
    ))
}

fn noting_pids(desk: Desk) -> Desk {
    let pids = desk.path("pids").display().to_string();
    desk.with("PIDS", &pids)
}

fn survivors(desk: &Desk) -> usize {
    let is_alive = |pid: &&str| {
        std::fs::read_to_string(format!("/proc/{pid}/stat"))
            .is_ok_and(|stat| !stat.contains(") Z "))
    };
    assert!(!desk.read("pids").is_empty());
    desk.read("pids").lines().filter(is_alive).count()
}

#[test]
fn no_descendant_survives_a_case() {
    needs!("g++");
    // The POSIX fallback follows the process group only.
    for ((desk, mode), escape) in modes().into_iter().zip(["setsid();", "setsid();", ""]) {
        let desk = noting_pids(desk);
        desk.write("a.cpp", leaving_behind(escape, "print(answer);"));
        desk.gets(&format!("a.cpp --cases 10 --no-sandbox {mode}"), "OK", "");
        wait_until("the descendants are gone", 10, || survivors(&desk) == 0);
    }
}

#[test]
fn no_descendant_or_scratch_directory_survives_the_harness() {
    needs!("g++");
    for (signal, code) in [(Signal::INT, Some(130)), (Signal::KILL, None)] {
        for ((desk, mode), escape) in modes().into_iter().zip(["setsid();", "setsid();", ""]) {
            let scratch = desk.write("tmp/keep", "").path("tmp");
            let desk = noting_pids(desk).with("TMPDIR", scratch.to_str().unwrap());
            desk.write("a.cpp", leaving_behind(escape, "sleep(30);"));
            let mut harness =
                desk.start(&format!("stress a.cpp --no-sandbox --time-limit 60s {mode}"));
            desk.wait_for("pids", "\n", 1);
            assert_eq!(harness.signal(signal), code);
            wait_until("all is cleaned up", 10, || {
                survivors(&desk) == 0 && scratch.read_dir().unwrap().count() == 1
            });
        }
    }
}

#[test]
fn ctrl_c_saves_what_was_found() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("bad.cpp", SENTINEL).write("good.cpp", CORRECT);
    let mut harness = desk.start("stress bad.cpp good.cpp --time 100s");
    desk.wait_for("log", "found bad.cpp", 1);
    assert_eq!(harness.signal(Signal::INT), Some(130));
    let run = desk.record();
    assert_eq!(run["interrupted"], true);
    assert_verdict(&run["candidates"][0], "WA", "");
    desk.run(&format!("validate {}", run["candidates"][0]["failure"]["input"])).expect(0, &[]);
}

#[test]
fn swarms_of_processes_and_files_are_stopped() {
    needs!("g++");
    // Processes that share their memory are the cheapest to start, but it counts once for each.
    let processes = "static char stacks[1201][4096];\n for (int i = 1; i <= 1200; i++) clone([](void *) { return (int)sleep(30); }, stacks[i], CLONE_VM | SIGCHLD, 0);\n sleep(30);";
    let files = "for (char name[] = \"a\"; *name < 'f'; ++*name) ftruncate(creat(name, 0600), 100 << 20);\n sleep(30);";
    for desk in [Desk::new(), Desk::new().portable()] {
        desk.write("a.cpp", format!("#include <sched.h>\n{}", program(processes)));
        let judged =
            desk.judge("a.cpp --tests sample.in --no-shrink --time-limit 10s --memory-limit 64G");
        assert_verdict(&judged, "RE", "too many processes");
        desk.write("b.cpp", program(files));
        desk.gets("b.cpp --tests sample.in", "OLE", "too much to files");
    }
}

#[test]
fn the_harness_stays_small_while_both_outputs_are_flooded() {
    needs!("g++");
    let desk = Desk::new();
    let flood = "static char b[1 << 16]; for (int i = 0; i < 5000; i++) write(2, b, sizeof b);\n for (;;) { write(1, b, sizeof b); write(2, b, sizeof b); }";
    desk.write("a.cpp", program(flood));
    // A watching run stays alive to be looked at.
    let harness = desk.start("stress a.cpp --tests sample.in --watch");
    desk.wait_for("log", "watching", 1);
    assert!(desk.read("log").contains("OLE"));
    let status = std::fs::read_to_string(format!("/proc/{}/status", harness.0.id())).unwrap();
    let (_, peak) = status.split_once("VmHWM:").unwrap();
    let kilobytes: u64 = peak.split_whitespace().next().unwrap().parse().unwrap();
    assert!(kilobytes < 100_000, "{kilobytes} kB");
}

#[test]
fn the_sandbox_confines_writes_and_tcp_unless_it_is_off() {
    needs!("python3");
    let (desk, listener) = (Desk::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    desk.write("inside.py", "import os, tempfile\nassert not os.listdir()\nopen('a', 'w'); open('/dev/null', 'w'); tempfile.mkstemp()\nprint(30)");
    desk.write("outside.py", format!("open({:?}, 'w')\nprint(30)", desk.path("outside")));
    let connect =
        format!("create_connection(('127.0.0.1', {}))", listener.local_addr().unwrap().port());
    desk.write("tcp.py", format!("import socket\nsocket.{connect}\nprint(30)"));
    let twice = "inside.py --tests sample.in --tests sample.in --jobs 1 --json";
    let run = desk.stress(twice).expect(0, &[]).json();
    if run["conditions"]["sandbox"] != "enforced" {
        skip("the kernel's Landlock is missing or too old");
        return;
    }
    for mode in ["", "--no-fork-server"] {
        desk.stress(&format!("outside.py tcp.py --tests sample.in --no-shrink {mode}"))
            .expect(1, &["2 of 2", "--no-sandbox", "sandbox enforced"]);
        assert!(!desk.path("outside").exists());
    }
    desk.stress("outside.py tcp.py --tests sample.in --no-sandbox").expect(0, &["sandbox off"]);
    desk.portable().stress("inside.py --tests sample.in").expect(0, &["sandbox not enforced"]);
}

/// The harness and all its descendants, parents first.
fn job(harness: &Running) -> Vec<rustix::process::Pid> {
    let mut pids = vec![harness.0.id().to_string()];
    let mut next = 0;
    while let Some(pid) = pids.get(next) {
        let tasks = std::fs::read_dir(format!("/proc/{pid}/task")).into_iter().flatten().flatten();
        let lists: String =
            tasks.flat_map(|task| std::fs::read_to_string(task.path().join("children"))).collect();
        pids.extend(lists.split_whitespace().map(str::to_owned));
        next += 1;
    }
    pids.iter().filter_map(|pid| rustix::process::Pid::from_raw(pid.parse().unwrap())).collect()
}

/// A desk with `a.cpp`, which notes its id and then does `then`.
fn noting(then: &str) -> Desk {
    let desk = noting_pids(Desk::new());
    let note = "dprintf(open(getenv(\"PIDS\"), O_CREAT | O_WRONLY | O_APPEND, 0600), \"%d\\n\", getpid());";
    desk.write("a.cpp", program(&format!("{note} {then}")));
    desk
}

#[test]
fn a_signal_to_the_whole_job_blames_nobody_and_saves_the_record() {
    needs!("g++", "perl");
    for (signal, mode) in [(Signal::TERM, ""), (Signal::HUP, "--no-fork-server"), (Signal::INT, "")]
    {
        let desk = noting("usleep(300000); print(answer);");
        // The tests themselves may run under nohup.
        let line = format!(
            "exec perl -e '$SIG{{HUP}} = q(DEFAULT); exec @ARGV' giftbench stress a.cpp --no-sandbox --size tiny {mode} > log 2>&1"
        );
        let mut harness = Running(desk.command(&line).spawn().unwrap());
        desk.wait_for("pids", "\n", 1);
        // The harness comes last, and late.
        job(&harness)[1..].iter().for_each(|&pid| _ = rustix::process::kill_process(pid, signal));
        let delay = if signal == Signal::HUP { 2500 } else { 50 };
        std::thread::sleep(std::time::Duration::from_millis(delay));
        assert_eq!(harness.signal(signal), Some(130));
        let run = desk.read("results/stress/run.json");
        assert!(run.contains("\"interrupted\": true") && !run.contains("\"RE\""), "{run}");
    }
}

#[test]
fn under_nohup_a_hangup_ends_nothing() {
    needs!("g++", "nohup");
    let desk = noting("usleep(200000); print(answer);");
    let line =
        "exec nohup giftbench stress a.cpp --no-sandbox --no-checked-build --cases 4 > log 2>&1";
    let mut harness = Running(desk.command(line).spawn().unwrap());
    desk.wait_for("pids", "\n", 1);
    assert_eq!(harness.signal(Signal::HUP), Some(0));
}

#[test]
fn a_served_case_dies_with_its_supervisor() {
    needs!("g++", "python3");
    for file in ["a.cpp", "a.py"] {
        let desk = noting("sleep(30);");
        desk.write("a.py", "import os, time\nprint(os.getpid(), file=open(os.environ['PIDS'], 'a'), flush=True)\ntime.sleep(30)");
        let scratch = desk.path("").display().to_string();
        let desk = desk.with("TMPDIR", &scratch);
        let mut harness =
            desk.start(&format!("stress {file} --no-sandbox --time-limit 60s --jobs 1"));
        desk.wait_for("pids", "\n", 1);
        let [ours, supervisor, ..] = job(&harness)[..] else { panic!("no supervisor") };
        for (pid, signal) in [(ours, Signal::STOP), (supervisor, Signal::KILL)] {
            rustix::process::kill_process(pid, signal).unwrap();
        }
        harness.signal(Signal::KILL);
        wait_until("the case is gone", 10, || survivors(&desk) == 0);
    }
}
