//! `solve`, `gen`, `validate`, `list`, and the command line itself.

use crate::support::*;

#[test]
fn solve_prints_only_the_answer() {
    let desk = Desk::new();
    let utf16: Vec<u8> = format!("\u{FEFF}{}", SAMPLE.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    desk.write("saved.in", utf16);
    for arguments in [
        "solve sample.in",
        "solve < sample.in",
        "solve - --solver brute < saved.in",
        "solve saved.in",
    ] {
        let ran = desk.run(arguments).expect(0, &[]);
        assert_eq!((&*ran.stdout, &*ran.stderr), ("30\n", ""));
    }
}

#[test]
fn bad_files_are_named_with_the_place() {
    let desk = Desk::new();
    desk.write("short.in", "1000000 10000000\n1 1\n1 2 3 4\n")
        .write("crlf.in", SAMPLE.replace('\n', "\r\n"));
    // Room for the promised roads would not fit in this address space.
    desk.shell("ulimit -v 100000; giftbench solve short.in")
        .expect(2, &["short.in: line 4, column 1", "road 2 of 10000000"]);
    desk.run("solve missing.in").expect(2, &["cannot read missing.in"]);
    desk.run("solve .").expect(2, &["Is a directory"]);
    desk.run("validate sample.in").expect(0, &["sample.in: valid"]);
    desk.run("validate crlf.in sample.in")
        .expect(1, &["crlf.in: line 1, column 4", "sample.in: valid"]);
    desk.run("validate missing.in crlf.in")
        .expect(2, &["cannot read missing.in", "carriage return"]);
}

#[test]
fn gen_gives_the_same_case_by_id_and_by_flags() {
    let desk = Desk::new();
    let by_id = desk.run("gen near-ties-9x30-5").expect(0, &["9 30\n"]).stdout;
    assert_eq!(desk.run("gen near-ties --cities 9 --roads 30 --seed 5").stdout, by_id);
    assert_ne!(desk.run("gen near-ties --cities 9 --roads 30 --seed 6").stdout, by_id);
    desk.run("gen needle --size max > made && giftbench validate - < made").expect(0, &["valid"]);
    desk.run("gen uniform --cities 1000001").expect(2, &["2 to 1000000 cities"]);
    desk.run("gen uniform --roads 10000001").expect(2, &["1 to 10000000 roads"]);
}

#[test]
fn solve_and_gen_go_past_the_contest_sizes() {
    let desk = Desk::new();
    desk.run("gen staircase --cities 5000 --roads 100000 > big.in").expect(0, &[]);
    let answer = desk.run("solve big.in").expect(0, &[]).stdout;
    assert_ne!(answer, "-1\n");
    assert_eq!(desk.run("solve big.in --solver link-cut").stdout, answer);
    desk.run("validate big.in").expect(1, &["from 2 to 200"]);
}

#[test]
fn mistakes_say_what_to_type() {
    let desk = Desk::new();
    for (arguments, text) in [
        ("gen stiarcase", "did you mean \"staircase\""),
        ("solve --solver fats", "did you mean \"fast\""),
        ("stress --family neadle", "did you mean \"needle\""),
        ("stress --size 300x5", "contest's 200 cities"),
        ("stress --shard 0/4", "I from 1 to K"),
        ("stress --time soon", "such as 500ms"),
        ("stress --memory-limit 3X", "such as 256M"),
        ("stress --flags cobol=-O", "no language is called"),
        ("stress missing.cpp", "cannot read missing.cpp"),
        ("solve sampel.in", "cannot read sampel.in (did you mean sample.in?)"),
        ("sample.in", "start with `giftbench stress`"),
        ("stress --brute a.py", "'--reference'"),
        ("stress sample.in", "neither executable nor a source file"),
        ("stress .", "holds no source file"),
        ("stress --cmd no-such-program", "is not found"),
        ("stress --time-limit 2000", "give a unit"),
        ("stress --junit sample.in", "is not XML"),
        ("stress --file-io a.txt,b.txt", "write --file-io=a.txt,b.txt"),
        ("stress --watch", "needs a candidate"),
        ("hunt", "one candidate"),
    ] {
        desk.run(arguments).expect(2, &[text]);
    }
}

#[test]
fn help_list_and_completions() {
    let desk = Desk::new();
    let overview = desk.run("--help").stdout;
    let commands = "stress solve gen validate hunt bench export merge completions";
    for command in commands.split(' ').chain([""]) {
        let help = desk.run(&format!("{command} --help")).expect(0, &["Example"]).stdout;
        assert!(overview.contains(help.lines().next().unwrap()), "{help}");
    }
    desk.run("completions bash").expect(0, &["--keep-going", "--explain"]);
    desk.shell(&format!("PATH=/nowhere {GIFTBENCH} list"))
        .expect(0, &["staircase", "link-cut", "missing: Go needs go"]);
}

#[test]
fn output_that_cannot_be_written_is_an_error_or_a_quiet_end() {
    let desk = Desk::new();
    let ran = desk.shell("{ giftbench gen uniform --size max; echo $? > status; } | head -n 1");
    assert_eq!((&*ran.stdout, &*ran.stderr, &*desk.read("status")), ("200 50000\n", "", "0\n"));
    desk.run("stress --cases 5 --out sample.in/below")
        .expect(2, &["cannot write to sample.in/below", "--out"]);
    if cfg!(target_os = "linux") {
        desk.run("solve sample.in > /dev/full").expect(2, &["No space left"]);
        desk.run("stress --cases 5 --junit /dev/full")
            .expect(2, &["no discrepancy", "No space left"]);
    }
}

#[test]
fn a_failed_write_leaves_the_earlier_record_whole() {
    let desk = Desk::new();
    desk.run("stress --cases 5").expect(0, &[]);
    let before = desk.read("results/stress/run.json");
    desk.shell("ulimit -f 1; giftbench stress --cases 6")
        .expect(2, &["no discrepancy in 6 cases", "cannot write results/stress/run.json"]);
    assert_eq!(desk.read("results/stress/run.json"), before);
    assert_eq!(desk.path("results/stress").read_dir().unwrap().count(), 2);
}
