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
