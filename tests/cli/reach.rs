//! A brute force is asked only what it can answer.

use crate::description::{DESCRIBED, adding, desk};
use crate::support::*;
use serde_json::Value;

fn passing(desk: &Desk, flags: &str) -> Value {
    let run = desk
        .stress(&format!("ok.cpp {DESCRIBED} --cases 800 --json {flags}"))
        .expect(0, &[])
        .json();
    let judged = &run["candidates"][0];
    assert!((30..400).contains(&judged["unchecked"].as_u64().unwrap()), "{judged}");
    assert!(judged["coverage"].as_array().unwrap().iter().any(|cell| cell["stage"] == "max"));
    run["problem"]["description"].clone()
}

fn checked_n(used: &Value) -> u32 {
    let (_, rest) = used["checked_up_to"].as_str().unwrap().split_once("n = ").unwrap();
    rest.split(',').next().unwrap().parse().unwrap()
}

#[test]
fn an_exponential_reference_is_not_asked_where_its_shift_wraps() {
    needs!("g++");
    let desk = desk();
    desk.write("ref.cpp", adding("if (n >= 32) continue; sum += x; if (i == 0) for (volatile long long k = 0; k < 8LL << n; k = k + 1);"));
    assert!((9..32).contains(&checked_n(&passing(&desk, ""))));
    assert_eq!(desk.judge(&format!("bad.cpp {DESCRIBED}"))["verdict"], "WA");
}

#[test]
fn a_reference_that_crashes_on_large_inputs_is_spared_them_but_not_one_that_crashes_on_small() {
    needs!("g++");
    let desk = desk();
    desk.write("ref.cpp", adding("if (n > 100) abort(); sum += x"));
    let used = passing(&desk, "");
    assert!(
        (20..=100).contains(&checked_n(&used))
            && used["reference_crash"].as_str().unwrap().contains("ref.cpp"),
        "{used}"
    );
    desk.write("ref.cpp", adding("if (n == 3) abort(); sum += x"));
    desk.stress(&format!("ok.cpp {DESCRIBED}")).expect(2, &["the reference ref.cpp"]);
}

#[test]
fn reference_up_to_keeps_a_reference_from_inputs_on_which_it_is_wrong() {
    needs!("g++");
    let desk = desk();
    desk.write("ref.cpp", adding("if (i < 50) sum += x"));
    desk.stress(&format!("ok.cpp {DESCRIBED}")).expect(1, &["n = 51", "--reference-up-to"]);
    assert_eq!(checked_n(&passing(&desk, "--reference-up-to 'n <= 50'")), 50);
}

#[test]
fn a_pass_says_what_it_did_not_try() {
    let desk = Desk::new();
    desk.script("a", "cat").script("b", "exit 1");
    let stress = |flags: &str| desk.stress(&format!("a --spec 'n; where; 1 <= n <= 99' {flags}"));
    stress("--reference a --cases 5").expect(0, &["ended before the largest inputs"]);
    let partial = stress("--reference a --reference-up-to 'n <= 9' --size max --cases 20");
    let partial = partial.expect(0, &["checked only up to n = 9", "passed, but some answers"]);
    let whole = stress("--reference a --plan light").expect(0, &["1 candidate passed ("]);
    assert!(!partial.stdout.contains("ended before") && !whole.stdout.contains("warning"));
    stress("--reference b").expect(2, &["compare that input with the statement"]);
}

/// Whether a program that is right has answers to some inputs with a name at its upper limit.
fn is_checked_at_limit(desk: &Desk, flags: &str, name: &str) -> bool {
    let ran = desk.stress(&format!("--cmd cat --reference ref --json {flags}")).expect(0, &[]);
    let limits = field(&ran.json(), "/problem/description/limits");
    let upper = limits.as_array().unwrap().iter().rfind(|limit| limit["name"] == name).unwrap();
    upper["checked"]["gap"] == 0.0
}

/// A reference that repeats its input, after five seconds if a condition on the first line holds.
fn slow_if(condition: &str) -> Desk {
    let desk = Desk::new();
    desk.script("ref", &format!("read n k; [ {condition} ] && exec sleep 5; echo $n $k; cat"));
    desk
}

#[test]
fn a_size_that_is_innocent_is_not_ruled_out_with_the_one_that_is_slow() {
    let spec = "--spec 'n k; a[n]; b[k]; where; 1 <= n <= 200; 1 <= k <= 20; 1 <= a, b <= 9'";
    let (desk, flags) = (slow_if("$k -gt 14"), format!("{spec} --size max --cases 200"));
    assert!(is_checked_at_limit(&desk, &flags, "n") && !is_checked_at_limit(&desk, &flags, "k"));
}

#[test]
fn large_sizes_are_tried_again_with_small_values() {
    let spec = "--spec 'n k; a[n]; where; 1 <= n <= 200; 1 <= k <= 1e6; 1 <= a <= 9'";
    let flags =
        format!("{spec} --size tiny,max --family limits,small-values --plan light --jobs 1");
    assert!(is_checked_at_limit(&slow_if("$n -gt 40 -a $k -gt 500"), &flags, "n"));
}

#[test]
fn a_probe_that_the_validator_refuses_rules_nothing_out() {
    let desk = slow_if("$n -lt 50 -a $n -gt 10");
    desk.script("valid", "read n k; [ $n -ge 50 -o $n -le 10 ]");
    let spec = "--spec 'n k; a[n]; where; 1 <= n <= 200; 1 <= k, a <= 9'";
    assert!(is_checked_at_limit(
        &desk,
        &format!("{spec} --validator valid --size max --cases 3"),
        "n"
    ));
}

#[test]
fn a_reference_that_is_as_slow_as_the_candidate_is_waited_for() {
    let desk = Desk::new();
    desk.script("slow", "read n; [ $n -lt 500 ] || sleep 0.6; echo $n");
    let flags = "--spec 'n; where; 1 <= n <= 1000' --family limits --size max --cases 1";
    desk.stress(&format!("slow --reference slow {flags}")).expect(0, &["OK on 1 case\n"]);
}

#[test]
fn a_generators_input_that_is_too_deep_or_too_large_for_the_reference_is_unchecked() {
    needs!("python3");
    let desk = Desk::new();
    desk.script("gen", "seq $1");
    let deep = "import sys\nf = lambda n: n and 1 + f(n - 1)\nprint(f(len(sys.stdin.readlines())))";
    let short = "import sys\nprint(range(100)[len(sys.stdin.readlines())])";
    for (reference, warning) in [(deep, "ran out of stack"), (short, "at 3000 tokens of input")] {
        let generators = "--generator 'gen {1..9}' --generator 'gen 3000' --cases 12 --jobs 1";
        desk.write("ref.py", reference)
            .stress(&format!("--cmd 'wc -l' --reference ref.py {generators}"))
            .expect(0, &["OK on 6 cases, and 6 more unchecked", warning]);
    }
}
