//! Java and Kotlin in a warm JVM: the usual templates suit it, and other programs fall back quietly.

use crate::support::*;
use serde_json::{Value, json};

/// Seven numbers, each of which is to be printed again. Only the first is also run by exec.
fn echoing(desk: &Desk, candidate: &str) -> Value {
    desk.script("numbers", "echo $1");
    desk.judge(&format!("{candidate} --reference cat --generator numbers --cases 7 --no-shrink"))
}

fn java(members: &str, main: &str) -> Value {
    let desk = Desk::new();
    let source = format!(
        "import java.io.*;\nimport java.util.*;\npublic class Main {{\n{members}\n\
         public static void main(String[] words) throws Exception {{\n{main}\n}}\n}}\n"
    );
    echoing(desk.write("Main.java", source), "Main.java")
}

const READ: &str = "static int read() { return new Scanner(System.in).nextInt(); }";

#[track_caller]
fn assert_passes(judged: &Value, is_served: bool) {
    let seen = json!([judged["verdict"], judged["cases"], judged["notes"], judged["fork_server"]]);
    assert_eq!(seen, json!(["OK", 7, [], is_served]), "{judged:#}");
}

#[test]
fn the_usual_templates_suit_it() {
    needs!("javac");
    // Statics start afresh, the descriptors are closed, and the work is done on a deep stack.
    let statics = "static int sum; static PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out));\n\
                   static Scanner in = new Scanner(new FileInputStream(FileDescriptor.in));";
    let thread = "new Thread(null, () -> { out.println(sum += in.nextInt()); in.close(); out.close(); }, \"\", 1 << 26).start();";
    assert_passes(&java(statics, thread), true);
    let exit = "try { System.out.print(read()); System.exit(0); } catch (Throwable t) { System.out.println(9); }";
    assert_passes(&java(READ, exit), true);
}

#[test]
fn what_would_outlast_a_case_falls_back_to_exec() {
    needs!("javac");
    for main in [
        "int n = read(); Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(n)));",
        "System.out.println(read()); Runtime.getRuntime().halt(0);",
        "System.out.println(read()); new Timer(true);",
    ] {
        assert_passes(&java(READ, main), false);
    }
}

#[test]
#[ignore = "takes several seconds"]
fn it_hides_no_failure_of_a_case_that_only_it_runs() {
    needs!("javac");
    let late = "int n = read(); PrintWriter out = new PrintWriter(System.out); out.println(n);";
    for (ending, verdict) in [
        ("try { if (n == 3) System.exit(0); } finally { out.flush(); }", "WA"),
        ("out.flush(); if (n == 3) System.exit(2);", "RE"),
        ("out.flush(); if (n == 3) throw new IllegalStateException();", "RE"),
        ("out.flush(); if (n == 3) Arrays.fill(new int[80_000_000], 1);", "MLE"),
        (
            "out.flush(); long end = System.nanoTime() + 9_000_000_000L; while (n == 3 && System.nanoTime() < end);",
            "TLE",
        ),
    ] {
        let judged = java(READ, &format!("{late} {ending}"));
        assert_verdict(&judged, verdict, "\"case\":\"numbers-3\"");
    }
}

#[test]
fn java_gets_a_fuller_plan_only_where_it_suits() {
    needs!("javac");
    let desk = Desk::new();
    let plan = |body: &str| {
        desk.write(
            "A.java",
            format!("public class A {{ public static void main(String[] a) {{ {body} }} }}"),
        );
        desk.judge("A.java --cases 1 --no-shrink")["plan"].take()
    };
    assert_eq!(plan("System.exit(0);"), "reduced");
    assert_eq!(plan("Runtime.getRuntime().halt(0);"), "light");
}

#[test]
#[ignore = "Kotlin's compiler is slow"]
fn kotlins_console_starts_afresh() {
    needs!("kotlinc", "javac");
    let desk = Desk::new();
    let main = "fun main(words: Array<String>) { println(readLine()!!.split(\" \").map { it.toInt() }.sum()); kotlin.system.exitProcess(0) }";
    assert_passes(&echoing(desk.write("a.kt", main), "a.kt"), true);
}
