//! An OK has to be earned: what a run must have compared, and what it says of its inputs.

use crate::support::*;

const LONE: &str = "--spec 'n; where; 1 <= n <= 1000' --plan light";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.script("same", "cat");
    desk
}

#[test]
fn the_record_and_one_line_hold_the_evidence() {
    let desk = desk();
    let ran = desk.stress("same --reference same --spec 'n; where; 1 <= n <= 3' --cases 40");
    ran.expect(0, &["evidence  40 outputs compared, 3 distinct answers, 2 of 2 limits reached"]);
    let run = desk.record();
    let counts = ["compared", "distinct", "distinct_answers"].map(|key| &run["candidates"][0][key]);
    assert_eq!(counts, [40, 3, 3]);
    assert_eq!(field(&run, "/problem/description/limits/1/checked/value"), "3");
    assert!(desk.read("results/stress/report.html").contains("2 of 2 limits reached"));
}

#[test]
fn a_run_that_compared_nothing_is_no_ok_and_nor_are_its_shards_together() {
    let desk = desk();
    desk.script("deep", "echo 'RecursionError: maximum recursion depth exceeded' >&2; exit 1");
    let flags = format!("same --reference deep {LONE} --cases 6");
    desk.stress(&flags).expect(2, &["no answer was compared", "--reference", "ran out of stack"]);
    assert_eq!(desk.record()["not_judged"][0]["name"], "same");
    for shard in 1..=2 {
        desk.stress(&format!("{flags} --shard {shard}/2 --out s{shard}")).expect(0, &[]);
    }
    desk.run("merge s1 s2 --out all").expect(2, &["no answer was compared"]);
}

#[test]
fn a_reference_that_prints_or_reads_nothing_passes_and_blames_nobody() {
    let desk = desk();
    desk.script("writes", "cat > output.txt").script("reads", "cat input.txt 2> /dev/null; echo 0");
    for (reference, cause) in [("writes", "printed nothing"), ("reads", "never reads its input")] {
        for candidate in [reference, "same"] {
            let ran = desk.stress(&format!("{candidate} --reference {reference} {LONE} --cases 3"));
            let ran = ran.expect(2, &[cause, "--file-io"]);
            assert!(!ran.stdout.contains("OK") && !ran.stdout.contains("WA"), "{}", ran.stdout);
        }
    }
    desk.script("reopens", "cat /dev/stdin");
    desk.stress(&format!("same --reference reopens {LONE} --cases 1")).expect(0, &[]);
}

#[test]
fn no_output_on_an_unchecked_case_is_wrong_unless_the_reference_can_be_silent_too() {
    let desk = desk();
    desk.script("quits", "read n; [ $n -gt 500 ] || echo $n");
    let flags = format!("{LONE} --reference-up-to 'n <= 100' --cases 200");
    let failure =
        &desk.gets(&format!("quits --reference same {flags}"), "WA", "printed nothing")["failure"];
    assert_eq!(failure["head"][0], "501");
    desk.shell(failure["replay"].as_str().unwrap()).expect(1, &["printed nothing"]);
    desk.script("odd", "read n; [ $((n % 2)) = 0 ] || echo $n");
    desk.gets(&format!("odd --reference odd {flags}"), "OK", "unchecked");
}

#[test]
fn a_checker_that_accepts_rubbish_and_an_answer_that_never_varies_are_warned_of() {
    let desk = desk();
    desk.script("lax", "echo Mismatch").script("strict", "cmp -s \"$2\" \"$3\"");
    desk.script("no", "cat > /dev/null; echo NO");
    let stress = |flags: &str| desk.stress(&format!("{flags} {LONE} --cases 30"));
    stress("same --reference same --checker lax").expect(0, &["checker lax accepted rubbish"]);
    let strict = stress("same --reference same --checker strict").expect(0, &[]);
    assert!(!strict.stdout.contains("rubbish") && !strict.stdout.contains("was the same"));
    stress("no --reference no").expect(0, &["every answer was the same"]);
}

#[test]
fn a_draft_is_warned_of_until_its_limits_change() {
    let desk = desk();
    desk.write("p/1.in", "3\n1 2 4\n").write("p/1.ans", "3\n1 2 4\n").run("init p").expect(0, &[]);
    let stress = || desk.stress("same --problem p --cases 9");
    let draft = stress().expect(0, &["still the draft", "there is no reference"]);
    assert!(!draft.stdout.contains("faster --reference"));
    desk.write("p/input.spec", desk.read("p/input.spec").replace("n <= 3", "n <= 30"));
    assert!(!stress().expect(0, &[]).stdout.contains("draft"));
}

#[test]
fn a_limit_or_a_form_that_no_input_had_is_named() {
    let desk = desk();
    let spec = "q; repeat q { choose { 1 x } or { 2 y } }; where; 1 <= q <= 3; 1 <= x, y <= 4";
    desk.script("valid", "! grep -qE '^2 |^1 4'");
    let flags = format!("--reference same --spec '{spec}' --family mixed,limits --plan light");
    desk.stress(&format!("same {flags} --validator valid --cases 60"))
        .expect(0, &["3 of 6 limits"]);
    let used = field(&desk.record(), "/problem/description");
    assert_eq!(
        (&used["missing_forms"][0], &used["limits"][3]["run"]["value"]),
        (&"2".into(), &"3".into())
    );
    let spec = "n; a[n]; where; 1 <= n, a <= 50; distinct(a); sum(a) <= 50";
    desk.stress(&format!("same --reference same --spec '{spec}' --plan light"))
        .expect(0, &["no input reached the limit n = 50 (the nearest was 9)"]);
}

#[test]
fn a_name_at_its_limit_is_not_said_to_be_checked_only_that_far() {
    let spec = "n m; a[n]; b[m]; where; 1 <= n, m <= 40; 1 <= a, b <= 2";
    let flags = "--reference-up-to 'n <= 9' --size max --cases 40";
    desk()
        .stress(&format!("same --reference same --spec '{spec}' {flags}"))
        .expect(0, &["checked only up to n = 9. "]);
}

#[test]
fn a_warning_outlives_later_groups_of_candidates() {
    let desk = desk();
    desk.script("gen", "echo 7");
    // With this many jobs, each candidate is a group of its own.
    let ran =
        desk.stress("same --cmd 'echo 0' --reference same --generator gen --cases 6 --jobs 33");
    assert_eq!(ran.expect(1, &[]).stdout.matches("gen repeats itself").count(), 1);
}
