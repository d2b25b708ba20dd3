//! Other judges' compilers and conventions, Windows' among them.

use crate::support::*;

#[test]
fn gets_with_auto_is_gnu11() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("a.cpp", "#include <cstdio>\nint main() { char line[99]; auto read = gets(line); printf(\"%c0\", *read); }");
    desk.gets("a.cpp --tests sample.in", "OK", "with -std=gnu++11");
}

#[test]
fn old_c_passes_under_a_strict_compiler() {
    needs!("gcc");
    let desk = Desk::new();
    desk.write("a.c", "main() { printf(\"30\"); }");
    // As GCC 14 behaves.
    desk.script("gcc-14", "case \"$*\" in *-fpermissive*|*gnu89*) exec gcc \"$@\";; esac; exec gcc -Werror=implicit-int \"$@\"");
    desk.gets("a.c --compiler ./gcc-14 --tests sample.in", "OK", "with -std=gnu17 -fpermissive\"");
    desk.gets("a.c --flags -std=gnu89 --tests sample.in", "OK", "taken as 0");
    desk.write("a.c", "main() { printf(\"30\"); return 1; }");
    desk.gets("a.c --flags -std=gnu89 --tests sample.in --no-shrink", "RE", "");
}

#[test]
fn char_is_signed_where_the_compilers_is_not() {
    needs!("gcc");
    let desk = Desk::new();
    desk.write("a.c", "#include <stdio.h>\nint main() { char c = -1; printf(\"%d\", 31 + c); }");
    desk.stress("a.c --compiler 'gcc -funsigned-char' --tests sample.in").expect(0, &[]);
}

#[test]
#[ignore = "takes several seconds"]
fn clang_with_its_own_library_gets_the_all_in_one_header() {
    needs!("clang++");
    let desk = Desk::new();
    desk.write("empty.cpp", "#include <vector>\nint main() {}");
    if desk.shell("clang++ -stdlib=libc++ empty.cpp").code == Some(0)
        || skip("libc++ is not installed")
    {
        desk.write("a.cpp", "#include <bits/stdc++.h>\nusing namespace std;\nint main() { cout << __gcd(60, 90) + __lg(1) + set<int>().size(); }");
        desk.stress("a.cpp --compiler 'clang++ -stdlib=libc++' --tests sample.in").expect(0, &[]);
    }
}

#[test]
fn javascript_for_v8s_shell() {
    needs!("node");
    let desk = Desk::new();
    desk.write(
        "a.js",
        "var n = readline().split(' ')[0]; while (readline()) {} write(this.n); print(0);",
    );
    desk.gets("a.js --tests sample.in", "OK", "V8");
    desk.write("b.js", "require('fs'); print(30);");
    desk.gets("b.js --tests sample.in --no-shrink", "RE", "print is not defined");
}

#[test]
fn windows_builds_what_only_such_a_judge_takes() {
    needs!("g++", "gcc");
    let desk = Desk::new();
    let source = "#include \"stdafx.h\"\n#include <stdlib.h>\n#define FORMAT \"%I64d\"\n\
        int main() { __int64 n = -1; char m[9]; int g;\n\
          scanf_s(FORMAT \"%s%d\", &n, m, 9, &g); srand(1);\n\
          printf(FORMAT, (n << 40) / (1i64 << 40) * 10 * (g == 2 && sizeof(long) == 4 && RAND_MAX == 32767 && rand() == 41)); }";
    desk.write("a.cpp", source).write("a.c", source);
    desk.stress("a.cpp --tests sample.in").expect(1, &["CE", "--windows"]);
    desk.stress("a.cpp a.c --tests sample.in --windows").expect(0, &["2 candidates passed"]);
    desk.write("b.cpp", program("printf(\"%I64d\", answer);"));
    desk.stress("b.cpp --cases 50").expect(1, &["--windows"]);
    desk.stress("b.cpp --cases 50 --windows").expect(0, &[]);
}

#[test]
#[ignore = "takes several seconds"]
fn an_ok_that_windows_would_overturn_gets_a_note() {
    needs!("g++");
    let desk = Desk::new();
    desk.write("cost.h", "typedef long Cost;");
    for (body, note) in [
        ("\n#include \"cost.h\"\nprint((Cost)answer);", "`long` has 32 bits; built so, it gets WA"),
        ("print(answer % (1L << 62));", "`long` has 32 bits"),
        ("struct A { A(int) {} A(long) {} }; print(answer);", "could not be built so"),
        ("print(answer + (rand() < 40000 && rand() < 40000));", "32767; built so, it gets WA"),
        ("print(answer + (rand() % 50000 < 0));", "a larger range is not covered"),
        (
            "static volatile int big[100000000]; print(answer + big[5]);",
            "static arrays take 382 MB",
        ),
        ("long small = rand() % 100; print(answer + (small < 0));", "\"notes\":[]"),
    ] {
        desk.write("a.cpp", program(body)).gets("a.cpp --cases 30", "OK", note);
    }
}

#[test]
fn bare_file_io_takes_each_candidates_own_names() {
    needs!("g++", "python3");
    let desk = Desk::new();
    let reopen = "#define TASK \"GIFT\"\nint main() { freopen(TASK \".INP\", \"r\", stdin); freopen(TASK \".OUT\", \"w\", stdout); printf(\"%lld\", solve()); }";
    desk.write("class/a.cpp", with_solve(reopen)).write("class/b.cpp", CORRECT);
    desk.write("class/c.py", "open('output.txt', 'w').write(open('input.txt').read()[0] + '0')");
    desk.write(
        "class/d.py",
        "name = 'a'\nopen('result.txt', 'w').write(open(name + '.in').read()[0] + '0')",
    );
    desk.write("class/e.py", "open('log.txt', 'w').write('?')\nprint(30)");
    desk.stress("class --file-io --tests sample.in").expect(0, &["5 candidates passed"]);
}

#[test]
fn an_exception_in_a_thread_leads_the_reason() {
    needs!("python3", "javac");
    let desk = Desk::new();
    desk.write("a.py", "import threading\nthreading.Thread(target=lambda: [][0]).start()");
    desk.write("A.java", "public class A { public static void main(String[] a) { new Thread(() -> a[0].length()).start(); } }");
    for (file, start) in
        [("a.py", "raised IndexError"), ("A.java", "raised java.lang.ArrayIndexOutOf")]
    {
        desk.gets(
            &format!("{file} --tests sample.in --no-shrink"),
            "WA",
            &format!("\"reason\":\"{start}"),
        );
    }
}
