//! Tests and generators as people have them.

use crate::support::*;

const SUM: &str = "--cmd 'read n; read a b; echo $((a + b))'";

#[test]
fn tests_of_another_problem_are_judged_by_their_answer_files() {
    let desk = Desk::new();
    desk.write("t/1.in", "2\n4 5\n");
    desk.stress(&format!("{SUM} --tests t"))
        .expect(2, &["read as inputs of Gift", "t/1.in: line 3", "1.ans beside 1.in"]);
    desk.write("t/1.ans", "9\n").write("t/2.wanted", "1\n");
    desk.stress(&format!("{SUM} --tests t"))
        .expect(0, &["OK on 1 case", "only their answer files", "or an answer: t/2.wanted"]);
    let judged = desk.gets("--cmd 'echo 8' --tests t", "WA", "t/1.in");
    desk.shell(judged["failure"]["replay"].as_str().unwrap()).expect(1, &["WA on t/1.in"]);
}

#[test]
fn each_command_says_that_it_assumes_gift() {
    let desk = Desk::new();
    desk.write("other.in", "2\n4 5\n");
    for command in ["stress --no-shrink", "bench --cases 1", "hunt --time 10ms"] {
        let ran = desk.run(&format!("{command} --cmd false")).expect(1, &["--reference BRUTE"]);
        assert!(ran.stderr.starts_with("the problem is Gift"), "{}", ran.stderr);
    }
    desk.run("solve other.in").expect(2, &["solve answers only Gift", "--reference BRUTE"]);
    desk.run("validate other.in").expect(1, &["checked as inputs of Gift", "--spec"]);
    assert_eq!(desk.run("validate sample.in").stderr, "");
}

#[test]
fn a_pasted_sample_is_tidied_or_its_oddity_is_named() {
    let (desk, pasted) = (Desk::new(), "Input\nCopy\n2 \n4\u{A0}5\n");
    desk.write("1.in", pasted).write("1.out", "Output\n9\u{200B}\n");
    desk.stress(&format!("{SUM} --tests 1.in"))
        .expect(0, &["tidied 1.in, 1.out", "heading", "no-break", "zero-width", "trailing"]);
    assert_eq!(desk.read("1.in"), pasted);
    desk.write("1.in", "2\n\n4 5\n");
    desk.stress(&format!("{SUM} --tests 1.in")).expect(1, &["1.in has empty lines"]);
    desk.write("1.in", "2\n4 5\n").write("1.out", "");
    desk.stress(&format!("{SUM} --tests 1.in")).expect(1, &["1.in has an empty answer file"]);
}

#[test]
fn generators_get_their_seed_in_the_way_that_they_take_it() {
    for (body, said, first) in [
        ("read seed; echo $seed", "reads stdin", "1"),
        ("[ $# = 0 ] && echo 5", "runs without one", "5"),
        ("[ $1 = --seed ] && echo $2 || ! echo 'usage: --seed N' >&2", "gets --seed {seed}", "1"),
        ("echo 3 > a.out; echo 4 > a.in; echo done", "writes a.in, which is taken", "4"),
        ("mkdir t; for n in 6 7; do echo $n > t/$n.in; done", "writes 2 inputs", "7"),
    ] {
        let desk = Desk::new();
        desk.script("gen", body)
            .stress("--cmd 'echo 0' --generator ./gen --reference cat --no-shrink")
            .expect(1, &[said]);
        assert_eq!(field(&desk.record(), "/candidates/0/failure/head/0"), first, "{body}");
    }
}

#[test]
fn a_generator_that_fails_for_one_seed_or_in_every_way_is_at_fault() {
    let desk = Desk::new();
    let flags = "--cmd cat --generator ./gen --cases 3";
    let ran = desk.script("gen", "[ \"$1\" != 1 ] && echo 5").stress(flags).expect(2, &["gen-1"]);
    assert!(!ran.stdout.contains("{seed}"));
    desk.script("gen", "[ $# = 3 ] && echo 5").stress(flags).expect(2, &["--seed {seed}"]);
}

#[test]
fn the_key_file_io_names_the_files_or_leaves_them_to_the_program() {
    let desk = Desk::new();
    desk.write("1.in", "5\n").write("1.ans", "5\n").script("a", "cat sum.in > sum.out");
    for (value, code, said) in [
        ("'sum.in, sum.out'", 0, "OK"),
        ("['sum.in', 'sum.out']", 0, "OK"),
        ("true", 0, "OK"),
        ("false", 1, "RE"),
        ("'sum.in'", 2, "line 2, column 11: expected two file names"),
    ] {
        desk.write("giftbench.toml", format!("tests = '1.in'\nfile-io = {value}\n"));
        desk.stress("a").expect(code, &[said]);
    }
}
