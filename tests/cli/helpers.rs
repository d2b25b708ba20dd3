//! Generators, references, validators and checkers, as people write them and as they break.

use crate::own_problem::{OWN, desk};
use crate::support::*;

#[test]
#[ignore = "takes several seconds"]
fn generators_of_every_kind_give_fresh_inputs() {
    needs!("g++", "python3");
    let desk = desk();
    let cpp = |seeding: &str| {
        format!(
            "#include <cstdio>\n#include <cstdlib>\n#include <ctime>\nint main(int n, char **v) {{ {seeding}; printf(\"%d\\n\", rand()); }}"
        )
    };
    desk.write("seeded.cpp", cpp("srand(atoi(v[n - 1]))"))
        .write("clock.cpp", cpp("srand(time(0))"));
    desk.write("file.cpp", cpp("srand(time(NULL)); freopen(\"input.txt\", \"w\", stdout)"));
    desk.write("itself.py", "import random\nprint(random.randrange(10**12))");
    desk.write("words.py", "import sys\nprint(open('data.txt').read() + sys.argv[1])")
        .write("data.txt", "1");
    desk.shell("g++ clock.cpp -o built").expect(0, &[]);
    for generator in [
        "seeded.cpp",
        "clock.cpp",
        "file.cpp",
        "./built",
        "itself.py",
        "words.py",
        "echo {seed} 1",
        "echo {seed} | rev | sed s/^/1/",
        "python3 itself.py",
    ] {
        for mode in ["", "--no-fork-server"] {
            let judged = desk.judge(&format!(
                "ok.py --reference ref.py --generator '{generator}' --cases 12 {mode}"
            ));
            assert!(
                judged["verdict"] == "OK" && judged["distinct"] == 12,
                "{generator} {mode}: {judged}"
            );
        }
    }
    desk.write("constant.py", "print(1)");
    desk.stress("ok.py --reference ref.py --generator constant.py")
        .expect(0, &["constant repeats itself", "1 distinct"]);
}

#[test]
fn an_input_that_cannot_be_made_again_is_the_one_that_is_saved() {
    needs!("python3");
    let desk = desk();
    desk.write("gen.py", "import random\nprint(random.randrange(10), random.randrange(10**12))");
    let failure =
        desk.judge("bad.py --reference ref.py --generator gen.py --no-shrink")["failure"].take();
    assert!(
        failure["flaky"] == false
            && desk.read(failure["input"].as_str().unwrap()).starts_with("7 ")
    );
}

#[test]
fn helpers_are_forked_from_servers_with_their_arguments_and_statuses() {
    needs!("gcc", "python3");
    let desk = desk();
    // By exec it would print something else.
    let main = "char path[999] = {0}; readlink(\"/proc/self/exe\", path, 998); printf(\"%s %s %d\\n\", v[1], v[2], n + !strstr(path, \"/server\"));";
    desk.write("gen.c", format!("#include <stdio.h>\n#include <string.h>\n#include <unistd.h>\nint main(int n, char **v) {{ {main} }}"));
    desk.write("valid.py", "import sys\na = input().split()\nsys.exit(42 if a[0] == sys.argv[1] and a[2] == '3' else 43)");
    let judged = desk.judge(
        "ok.py --reference ref.py --generator 'gen.c 12' --validator 'valid.py 12' --cases 30",
    );
    assert!(judged["verdict"] == "OK" && judged["distinct"] == 30, "{judged}");
}

#[test]
fn every_kind_of_helper_works_on_the_portable_back_end() {
    let desk = Desk::new().portable();
    desk.script("valid", "read n; [ $n -lt 9 ]").script("check", "cmp $2 $3").script("a", "tr 3 4");
    let flags =
        "--generator echo --reference cat --validator ./valid --checker ./check --no-shrink";
    desk.gets(&format!("a {flags}"), "WA", "\"case\":\"echo-3\"");
    desk.stress(&format!("--cmd cat {flags}")).expect(2, &["the validator ./valid"]);
}

#[test]
fn a_helpers_failure_is_never_the_candidates() {
    needs!("python3", "gcc");
    for (flag, file, source, said) in [
        ("generator", "h.py", "print(1)\nraise OSError('broken')", "OSError: broken"),
        ("generator", "h.py", "", "printed nothing"),
        ("generator", "h.c", "#include \"testlib.h\"", "MikeMirzayanov/testlib"),
        ("reference", "h.py", "import os\nos.abort()", "SIGABRT"),
        (
            "reference",
            "h.py",
            "import random\nprint(input(), random.random())",
            "gives different answers",
        ),
        ("validator", "h.py", "import sys\nsys.exit('n is too large')", "n is too large"),
        ("checker", "h.py", "import sys\nprint('FAIL', file=sys.stderr)\nsys.exit(3)", "status 3"),
        ("checker", "h.py", "[][0]", "IndexError"),
        ("checker", "h.py", "import sys\nsys.exit('never')", "rejects the reference's own output"),
    ] {
        let desk = desk();
        let others = [("generator", "'gen.py 4'"), ("reference", "ref.py")].map(|(name, usual)| {
            if name == flag { String::new() } else { format!("--{name} {usual}") }
        });
        desk.write(file, source);
        let arguments = format!("stress ok.py --{flag} {file} {} --junit j.xml", others.join(" "));
        desk.run(&arguments).expect(2, &[&format!("the {flag} {file}"), said]);
        let run = desk.record();
        assert!(
            run["candidates"].as_array().unwrap().is_empty()
                && desk.read("j.xml").contains("failures=\"0\""),
            "{run}"
        );
        let saved = run["helper_failure"]["input"].as_str().map(|path| desk.read(path));
        assert!(flag == "generator" || saved.is_some_and(|input| input.len() == 8), "{run}");
    }
}

#[test]
fn what_was_found_before_a_helper_failed_is_kept() {
    needs!("python3");
    let desk = desk();
    desk.write("gen.py", "import sys\nassert int(sys.argv[1]) < 9\nprint(sys.argv[1])");
    desk.stress("bad.py ok.py --reference ref.py --generator gen.py --jobs 4 --no-shrink")
        .expect(2, &["bad.py: WA on gen-7", "gen-9", "AssertionError"]);
}

#[test]
fn a_reference_that_contradicts_an_answer_file_blames_nobody() {
    needs!("python3");
    let desk = desk();
    desk.write("1.in", "7 1\n").write("1.out", "8\n");
    desk.stress("ok.py --reference bad.py --tests 1.in")
        .expect(2, &["contradicts the test's answer file"]);
}

#[test]
fn a_case_that_is_too_much_for_the_reference_is_unchecked_but_still_run() {
    needs!("python3");
    let desk = desk();
    desk.write("ref.py", "import time\nn = int(input())\ntime.sleep(20 * (n > 2))\nprint(n)");
    desk.write("a.py", "n = int(input())\nassert n < 4\nprint(min(n, 2))");
    let judged =
        desk.judge("a.py --reference ref.py --generator echo --jobs 4 --cases 4 --no-shrink");
    assert!(
        judged["verdict"] == "RE" && judged["cases"] == 4 && judged["unchecked"] == 1,
        "{judged}"
    );
    let ran = desk.stress(&format!("bad.py {} --cases 5", OWN.replace("--reference ref.py", "")));
    let ran = ran.expect(0, &["only crashes, limits and", "5 cases, all unchecked"]);
    assert!(!ran.stdout.contains("passed"));
}

#[test]
#[ignore = "takes several seconds"]
fn a_checkers_words_and_statuses_are_testlibs() {
    needs!("python3");
    let desk = desk();
    for (said, status, code) in [
        ("wrong output format x", 2, 1),
        ("partially correct (0) x", 0, 1),
        ("partially correct (30) x", 30, 1),
        ("points 0.5", 7, 1),
        ("points 1", 7, 0),
        ("what", 4, 2),
        ("WA", 0, 2),
        ("0", 0, 2),
        ("no difference", 0, 0),
    ] {
        let source = format!(
            "import sys\ngiven, output, answer = (open(name).read() for name in sys.argv[1:])\n\
             said, status = ('points 1', 7) if output == answer else ({said:?}, {status})\n\
             print(said, file=sys.stderr)\nsys.exit(status)"
        );
        desk.write("check.py", source);
        desk.stress(&format!("--cmd 'echo other' {OWN} --checker check.py --cases 2 --no-shrink"))
            .expect(code, &[if code == 0 { "passed" } else { said }]);
    }
}

#[test]
fn helpers_are_contained() {
    needs!("python3");
    let desk = desk();
    desk.write("gen.py", format!("open({:?}, 'w')\nprint(1)", desk.path("outside")));
    let ran = desk.stress("ok.py --generator gen.py --cases 1");
    if ran.stdout.contains("sandbox enforced") || skip("the kernel has no Landlock") {
        ran.expect(2, &["Permission denied", "--no-sandbox"]);
    }
}

#[test]
fn inputs_and_outputs_may_be_as_large_as_in_any_contest() {
    let desk = Desk::new();
    desk.script("gen", "yes 1234567 | head -c 270000000").script("part", "head -c 68000000");
    let arguments = "stress --reference ./part --generator ./gen --cases 1 --time-limit 30s";
    desk.run(&format!("{arguments} part")).expect(0, &["OK on 1 case"]);
    desk.stress("--cmd yes --generator echo --time-limit 30s").expect(1, &["OLE", "128 MiB"]);
}

#[test]
fn csharp_and_ruby_serve_as_candidates_and_as_helpers() {
    needs!("mcs", "mono", "ruby");
    let desk = Desk::new();
    let main = |body: &str| {
        format!(
            "using System; using System.Linq; using System.Numerics;\nclass A {{ static int D(int n) {{ return n == 0 ? 0 : 0 * n + D(n - 1); }}\n static void Main(string[] a) {{ {body} }} }}"
        )
    };
    desk.write("gen.cs", main("Console.WriteLine(a[0] + \" 2\");"));
    desk.write("a.cs", main("Console.WriteLine(new BigInteger(Console.ReadLine().Split().Sum(int.Parse) + D(300000)));"));
    desk.write("a.rb", "require_relative 'deep'\nputs gets.split.sum(&:to_i) + deep(300_000)");
    desk.write("deep.rb", "def deep(n)\n  n.zero? ? 0 : 0 + deep(n - 1)\nend").write("b.rb", "def");
    desk.stress("a.cs a.rb b.rb --reference a.rb --generator gen.cs --cases 3")
        .expect(1, &["a.cs: OK on 3", "a.rb: OK on 3", "b.rb: CE"]);
}
