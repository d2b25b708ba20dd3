//! Finding and tidying tests.

use super::pasted::{Oddity, Part, oddities, tidy};
use super::{Found, GivenTest};
use std::path::Path;
use tempfile::TempDir;

fn folder_with<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

/// Each test as `INPUT>ANSWER`, and then each file that is passed over as `?FILE`.
fn shown(found: &Found, top: &Path) -> String {
    let short = |path: &Path| path.strip_prefix(top).unwrap().display().to_string();
    let pair = |test: &GivenTest| Vec::from_iter(test.files().iter().map(|it| short(it))).join(">");
    let others = found.passed_over().into_iter().map(|file| format!("?{}", short(&file)));
    found.tests.iter().map(pair).chain(others).collect::<Vec<String>>().join(" ")
}

#[test]
fn inputs_are_paired_with_their_answers_in_every_usual_layout() {
    for layout in [
        "2.in>2.out 10.in>10.ans 11.in",
        "sample-1.IN>sample-1.Out sol_1.in>sol_1.ans",
        "B_input0.txt>B_output0.txt B_input1.txt",
        "Test01/PATH.INP>Test01/PATH.OUT Test02/path.inp>Test02/PATH.OUT",
        "1-1.in.txt>1-1.out.txt 1_1.in.txt>1_1.out.txt",
        "I.1>O.1 I.2>O.2",
        "01>01.a 02 example.01>example.01.a",
        "test_input.txt>test_output.txt",
        "input/input00.txt>output/output00.txt",
        "test_in/small.txt>test_out/small.txt",
        "inputs/1.txt>expected/1.txt inputs/2.txt",
        "in/x_00.in>out/x_00.out",
        "kod.dummy.in.1>kod.dummy.out.1 kod.in.1a>kod.out.1a",
        "in1.txt>ans1.txt in_2.txt>out_2.txt",
        "in1.txt>out1.txt input1.txt>output1.txt",
        "A.in1>A.ans1 A.in2>A.out2",
        "1.in.txt>1.out.txt",
        "001.dat>001.ans 2.txt>2.sol",
        "sampleInput1.txt>sampleOutput1.txt testinput2.txt>testoutput2.txt",
        "input_big.txt>expected_output_big.txt ?input_notes.txt",
        "zoom-in.in zoom-out.in>zoom-out.ans",
        "log-in.in>log-in.ans time-out/01>time-out/01.a",
        "1.in>1.ans ?1.in.bak ?1.out ?2.ans ?more/tests.zip ?notes.txt",
    ] {
        let names = layout.split([' ', '>', '?']).filter(|name| !name.is_empty());
        let quiet = ["input.spec", "read_input.py", "README", "giftbench.toml", "out/run.json"];
        let folder = folder_with(names.chain(quiet).map(|name| (name, "1\n")));
        assert_eq!(shown(&Found::below(folder.path()).unwrap(), folder.path()), layout);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn names_that_differ_only_in_case_keep_their_own_answers() {
    let folder = folder_with(["A.ans", "A.in", "a.ans", "a.in"].map(|name| (name, "1\n")));
    let found = Found::below(folder.path()).unwrap();
    assert_eq!(shown(&found, folder.path()), "A.in>A.ans a.in>a.ans");
}

#[test]
fn a_compiled_program_is_no_answer() {
    let folder = folder_with([("a.in", "1\n"), ("a.out", "\x7FELF"), ("7", "\x7FELF")]);
    assert_eq!(shown(&Found::below(folder.path()).unwrap(), folder.path()), "a.in");
}

#[test]
fn a_named_file_is_a_test_whatever_its_name() {
    let names = ["1.ans", "1.in", "odd.case", "odd.out", "x.in", "x.wanted"];
    let folder = folder_with(names.map(|name| (name, "1\n")));
    let paths = ["1.in", "odd.case", "x.in"].map(|name| folder.path().join(name));
    let found = Found::at(&paths).unwrap();
    assert_eq!(shown(&found, folder.path()), "1.in>1.ans odd.case>odd.out x.in ?x.wanted");
}

#[test]
fn what_pasting_adds_is_removed() {
    use Oddity::*;
    for (pasted, removed) in [
        ("\n \n2\n-1 5\nab\n", &[EmptyFirstLine][..]),
        ("2\n-1\u{A0}5\nab", &[NoBreakSpace]),
        ("2\u{200B}\r\n\u{2212}1 5\r\nab\r\n", &[InvisibleCharacter, TypographicMinus]),
        ("2 \n-1\t 5\nab\u{3000}\n", &[NoBreakSpace, TrailingSpaces, WideGaps]),
        ("    2\n    -1 5\n    ab\n", &[LeadingSpaces]),
        ("Example\nInput\nCopy\n\n2\n-1 5\nab\n", &[Heading]),
        ("inputCopy\n2\n-1 5\nab\n", &[Heading]),
        ("Sample Input 1 Copy\n2\n-1 5\nab\n", &[Heading]),
        ("输入 #1复制\n2\n-1 5\nab\n", &[Heading]),
        ("**Input:**\n```text\n2\n-1 5\nab\n```\n", &[Heading, CodeFence]),
    ] {
        let expected = ("2\n-1 5\nab\n".to_owned(), removed.to_vec());
        assert_eq!(tidy(pasted.as_bytes(), Part::Input), Some(expected), "{pasted:?}");
    }
    assert_eq!(tidy(b"Output\nYES \n", Part::Answer).unwrap().0, "YES \n");
    assert_eq!(tidy(b"1\xA02\n", Part::Answer).unwrap().0, "1 2\n");
}

#[test]
fn what_may_be_data_is_kept_and_can_be_named() {
    use Oddity::*;
    for (input, kept) in [
        ("\nabc\n", &[EmptyFirstLine][..]),
        ("0\n\n", &[EmptyLastLine]),
        ("1\n\n2\n", &[EmptyLines]),
        ("2 3\n#  \n###\n", &[TrailingSpaces]),
        ("2\n # \n1 \n", &[LeadingSpaces, TrailingSpaces]),
        ("to be  or \n", &[TrailingSpaces, WideGaps]),
        ("copy\npaste\n", &[Heading]),
        ("Input\n", &[Heading]),
        ("input 5\ncopy 1\n", &[]),
        ("1\nOutput\n2\n", &[Heading]),
        ("да\u{A0}нет\n", &[NoBreakSpace]),
    ] {
        assert_eq!(tidy(input.as_bytes(), Part::Input), None, "{input:?}");
        assert_eq!(oddities(input.as_bytes()), kept, "{input:?}");
    }
    assert_eq!(tidy(b"1 \ncaf\xE9\n", Part::Input), None);
    assert_eq!(tidy(b"Output: 5\n1\n", Part::Answer), None);
}

#[test]
fn saved_failures_and_the_tests_of_packages_are_not_tidied() {
    let names = ["failures/1.in", "mine/1.in", "package/data/1.in", "package/problem.yaml"];
    let folder = folder_with(names.map(|name| (name, "\n1 \n")));
    let tests = GivenTest::at(folder.path()).unwrap();
    let inputs: Vec<_> = tests.iter().map(|test| test.input.read().unwrap()).collect();
    assert_eq!(inputs, [&b"\n1 \n"[..], b"1\n", b"\n1 \n"]);
}
