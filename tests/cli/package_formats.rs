//! What is read from each format of package.

use crate::packages::{RIGHT, package, table, unless};
use crate::support::*;
use serde_json::json;

const NEW: &str = "problem_format_version: 2025-09\nlimits: {time_limit: 1.5, memory: 300}";
const TESTS_ONLY: &str = "--problem p --cases 3";

#[test]
fn the_default_comparison_takes_its_flags_from_the_problem_the_group_and_the_test() {
    needs!("python3");
    let desk = package("validator_flags: float_relative_tolerance 0.1");
    desk.write("p/.timelimit", "3\n")
        .write("near.py", unless("1", "a.append(sum(a) / 20)"))
        .write("wide.py", unless("1", "print(end=' ')"));
    desk.stress(&format!("near.py wide.py {TESTS_ONLY}")).expect(0, &["limits 3.00 s"]);
    desk.write("p/problem.yaml", NEW).write(
        "p/data/secret/test_group.yaml",
        "output_validator_args: [float_absolute_tolerance, 1]",
    );
    desk.write(
        "p/data/sample/1.yaml",
        "output_validator_args: [space_change_sensitive, float_tolerance, 0.5]",
    );
    assert_eq!(
        desk.judge(&format!("near.py {TESTS_ONLY} --no-shrink"))["failure"]["case"],
        "p/data/secret/2.in"
    );
    desk.stress(&format!("wide.py {TESTS_ONLY}"))
        .expect(1, &["white space counts", "limits 1.50 s and 300 MB"]);

    let desk = package("");
    desk.write("p/data/sample/1.ans", "Yes\n")
        .write("p/.timelimit", "1")
        .write("loud.py", "print('YES')");
    desk.stress("loud.py --problem p --cases 1").expect(0, &[]);
    desk.write("p/problem.yaml", "validator_flags: case_sensitive")
        .stress("loud.py --problem p --cases 1 --no-shrink")
        .expect(1, &[]);
}

#[test]
fn an_output_validator_is_a_directory_that_gets_its_flags_and_speaks_through_its_feedback() {
    needs!("python3", "g++");
    let desk = package("validation: custom\nvalidator_flags: 5");
    desk.write(
        "p/output_validators/v/slack.cpp",
        "bool near(long a, long b, long slack) { return a - b <= slack && b - a <= slack; }",
    );
    desk.write("p/output_validators/v/check.cpp", "#include <cstdio>\n#include <cstdlib>\n#include <cstring>\nbool near(long, long, long);\nint main(int, char **v) {\n  long got, wanted; scanf(\"%ld\", &got); fscanf(fopen(v[2], \"r\"), \"%ld\", &wanted);\n  char path[4096]; fputs(\"far off\", fopen(strcat(strcpy(path, v[3]), \"judgemessage.txt\"), \"w\"));\n  return got == 0 ? 0 : near(got, wanted, atol(v[4])) ? 42 : 43;\n}");
    desk.write("near.py", unless("1", "a.append(5)"))
        .write("far.py", unless("1", "a.append(6)"))
        .write("zero.py", "print(0)");
    desk.stress(&format!("near.py far.py {TESTS_ONLY}"))
        .expect(1, &["near.py    OK", "the checker says: far off"]);
    desk.stress(&format!("zero.py {TESTS_ONLY}")).expect(2, &["the checker p/output_validators/v"]);

    let desk = package(NEW);
    desk.write("p/output_validator/build", "#!/bin/sh\nprintf '#!/bin/sh\\nread x; [ $x -gt 0 ] && exit 42; exit 43' > run; chmod +x run");
    desk.write("p/submissions/accepted/two/__main__.py", "import one")
        .write("p/submissions/accepted/two/one.py", "print(1)");
    desk.write("p/submissions/wrong_answer/zero.py", "print(0)");
    desk.stress(TESTS_ONLY).expect(0, &["3 of 3 submissions as declared"]);
    assert!(!desk.path("p/output_validator/run").exists());
}

#[test]
fn a_ctd_validator_is_run_and_a_groups_flags_reach_the_others() {
    needs!("python3", "pyctd");
    let desk = package("");
    desk.write("p/input_validators/f.ctd", "INT(1,9,n) NEWLINE REP(n, SPACE) INT(0,9) END NEWLINE");
    desk.write(
        "p/input_validators/most.py",
        "import sys\nexit(42 if int(input()) <= int(sys.argv[1]) else 43)",
    );
    desk.write("p/data/testdata.yaml", "input_validator_flags: {name: most, flags: 5}");
    desk.stress(TESTS_ONLY).expect(0, &[]);
    desk.write("p/data/secret/deep/testdata.yaml", "input_validator_flags: {name: most, flags: 2}");
    desk.stress(TESTS_ONLY).expect(2, &["er/1.in, the validator p/input_validators/most.py"]);
    desk.write("p/data/sample/1.in", "1\n10\n").stress(TESTS_ONLY).expect(2, &["f.ctd refused"]);
}

#[test]
#[ignore = "takes several seconds"]
fn the_new_format_is_stricter_and_submissions_yaml_changes_what_is_declared() {
    needs!("python3");
    let desk = package(NEW);
    desk.write(
        "p/submissions/run_time_error/r.py",
        unless("len(a) > 2", "a = [0] if 4 in a else exit(1)"),
    )
    .write("p/submissions/rejected/x.py", "print(0)");
    let run = |code| table(&desk.stress(&format!("{TESTS_ONLY} --json")).expect(code, &[]).json());
    assert_eq!(run(1)["r.py"], json!(["run_time_error", "WA", false]));
    desk.write("p/submissions/submissions.yaml", "run_time_error: {permitted: [AC, WA, RTE]}");
    assert_eq!(run(0)["r.py"], json!(["run_time_error", "RE", true]));
    desk.write(
        "p/submissions/submissions.yaml",
        "run_time_error: {permitted: [AC, WA, RTE]}\n'rejected/{x,y}.*': {required: [TLE]}",
    );
    assert_eq!(run(1)["x.py"], json!(["rejected", "WA", false]));
}

#[test]
fn generators_yaml_gives_the_missing_tests_with_bapctools_seeds_and_fresh_ones() {
    needs!("python3");
    let desk = package(NEW);
    desk.shell("rm -r p/data/secret p/input_validators").expect(0, &[]);
    desk.write(
        "p/generators/g.py",
        "import sys\nprint(1, sys.argv[2], sep='\\n', file=open(sys.argv[1] + '.in', 'w'))",
    );
    desk.write("p/generators/kept.in", "1\n11\n");
    let secret = "    - inline: {in: \"1\\n5\"}\n    - copied: {copy: kept}\n    - some: {generate: 'g.py {name} {count}', count: 3}\n    - seeded: g.py {name} {seed:1}";
    desk.write("p/generators/generators.yaml", format!("solution: /submissions/accepted/a.py\ndata:\n  sample:\n    data:\n    - '': {{in: \"2\\n1 2\"}}\n  secret:\n    data:\n{secret}"));
    desk.write("echo.py", "input()\nprint(input(), 0)");
    let judged = desk.judge("echo.py --problem p --keep-going --no-shrink");
    let later = judged["later_failures"].as_array().unwrap().iter();
    let inputs: Vec<&str> = later.map(|failure| failure["head"][1].as_str().unwrap()).collect();
    let seed = desk.shell("python3 -c \"import hashlib; print(int(hashlib.sha512(b'g.py {name} {seed:1}').hexdigest(), 16) % 2**31)\"").stdout;
    assert_eq!(inputs, ["5", "11", "1", "2", "3", seed.trim()]);
    desk.write("late.py", unless("a == [9]", "a = []"));
    assert_eq!(desk.judge("late.py --problem p")["failure"]["case"], "g-9");
}

#[test]
#[ignore = "takes several seconds"]
fn a_polygon_package_is_built_from_source_and_its_tags_are_checked() {
    needs!("python3");
    let desk = Desk::new();
    let solution = |tag: &str, name: &str| {
        format!(
            "<solution tag='{tag}'><source path='solutions/{name}.py' type='python.3'/></solution>"
        )
    };
    let xml = format!(
        "<problem>\n<judging><testset name='tests'>\n<time-limit>1000</time-limit><memory-limit>268435456</memory-limit>\n\
         <input-path-pattern>tests/%02d</input-path-pattern><answer-path-pattern>tests/%02d.a</answer-path-pattern>\n\
         <tests><test method='manual'/><test method='generated' cmd='gen 4'/></tests></testset></judging>\n\
         <files><executables><executable><source path='files/gen.py'/><binary path='files/gen.exe'/></executable></executables></files>\n\
         <assets><checker><source path='files/check.py'/></checker><validators><validator><source path='files/val.py'/></validator></validators>\n\
         <solutions>{}{}{}{}</solutions></assets></problem>",
        solution("main", "main"),
        solution("wrong-answer", "four"),
        solution("rejected", "seven"),
        solution("do-not-run", "lost"),
    );
    desk.write("p/problem.xml", &xml)
        .write("p/tests/01", "2\r\n1 2\r\n")
        .write("p/files/val.py", "assert int(input()) < 5");
    desk.write("p/files/gen.py", "import sys\nprint(sys.argv[1])\nprint(*[sys.argv[-1][-1]] * 4)");
    desk.write(
        "p/files/check.py",
        "import sys\nexit(open(sys.argv[2]).read() != open(sys.argv[3]).read())",
    );
    desk.write("p/solutions/main.py", RIGHT)
        .write("p/solutions/four.py", unless("len(a) == 4", "a = []"))
        .write("p/solutions/seven.py", unless("7 in a", "exit(1)"));
    let run = desk.stress("--problem p --cases 100 --family gen --json").expect(0, &[]).json();
    assert_eq!(
        table(&run),
        json!({"main.py": ["main", "OK", true], "four.py": ["wrong-answer", "WA", true], "seven.py": ["rejected", "RE", true]})
    );
    assert_eq!(
        [1, 2].map(|at| run["candidates"][at]["failure"]["case"].clone()),
        ["p/tests/02", "gen-7"]
    );

    let broken = [
        (xml.replace("</tests>", "</test>"), "problem.xml: line 5, column"),
        (xml.replace(">1000<", ">soon<"), "line 3, column 1: <time-limit> cannot be \"soon\""),
        (xml.replace("files/check.py", "../check.py"), "leads out of the package"),
        (format!("<!DOCTYPE p [<!ENTITY a 'aa'>]>{xml}"), "DTD"),
        ("<a>".repeat(200_000), "nest more than"),
    ];
    for (text, wanted) in broken {
        desk.write("p/problem.xml", text).stress("--problem p").expect(2, &[wanted]);
    }
}

#[test]
fn a_broken_problem_yaml_gets_its_place_and_one_that_expands_without_bound_is_refused() {
    let bomb: String = (1..30)
        .map(|level| format!("  a{level}: &a{level} [*a{0}, *a{0}, *a{0}]\n", level - 1))
        .collect();
    let broken = [
        ("name: x\nlimits: [1,\n".to_owned(), "line 2"),
        ("name: x\nlimits:\n  memory: much\n".to_owned(), "line 3"),
        ("name: x\nlimits:\n  time_limit: -1\n".to_owned(), "line 3: time_limit must be above 0"),
        ("\nvalidator_flags: float_tolerance".to_owned(), "line 2: float_tolerance needs a number"),
        ("validation: custom".to_owned(), "needs an output validator"),
        (format!("constants:\n  a0: &a0 [x]\n{bomb}"), "problem.yaml: "),
    ];
    for (yaml, wanted) in broken {
        package(&yaml).stress("--problem p").expect(2, &[wanted]);
    }
}
