//! What a checked build's findings come to, and what a case without an answer still shows.

use super::fake::Behaviour::*;
use super::fake::*;
use crate::engine::sanitizer::{Builds, evaluate};
use crate::engine::{Context, Settings, Unattended};
use crate::record::{Judged, Shard, Verdict};

const OVERFLOW: &str = "a.c:7:1: runtime error: signed integer overflow: 1 + 2147483647";
const OUT_OF_BOUNDS: &str = "a.c:9:1: runtime error: index 5 out of bounds for type 'int [5]'";
const EMPTY_ARRAY: &str = "a.c:3:1: runtime error: variable length array bound evaluates to 0";
const TRACEBACK: &str = "Traceback (most recent call last):\n  File \"a.py\"\nIndexError: 7\n";
const ANSWERS_BELOW_100: Echo = Echo { has_answer: |number| number < 100, ..ECHO };

/// The record of a program that passed, whose checked build follows the script.
fn checked(settings: &Settings, script: Script) -> Judged {
    let (problem, mut judged) = (&ANSWERS_BELOW_100, Judged::default());
    let run = |context: Context| {
        let (plain, build) = (&subject(problem, &|_| Right), &subject(problem, script));
        let builds = Builds { plain, quick: build, traced: build, is_for_narrowing: false };
        evaluate(context, builds, &mut judged).map(drop)
    };
    Context::enter(problem, settings, &Unattended, run).unwrap();
    judged
}

fn says_from(first: u64, text: &'static str) -> impl Fn(Attempt) -> Behaviour + Sync {
    move |run| if run.number >= first { Says(text) } else { Right }
}

fn outcome(judged: &Judged) -> (Verdict, &str) {
    (judged.verdict, &judged.undefined_behaviour.as_ref().unwrap().failure.head[0])
}

#[test]
fn an_access_out_of_bounds_fails_but_a_packages_own_submission_is_only_warned() {
    let script = says_from(50, OUT_OF_BOUNDS);
    assert_eq!(outcome(&checked(&jobs(2), &script)), (Verdict::RuntimeError, "50"));
    let own = Settings { only_warned: vec!["fake".to_owned()], ..jobs(2) };
    assert_eq!(outcome(&checked(&own, &script)), (Verdict::Ok, "50"));
}

#[test]
fn an_overflow_fails_only_if_no_right_answer_has_it() {
    assert_eq!(
        outcome(&checked(&jobs(2), &says_from(100, OVERFLOW))),
        (Verdict::RuntimeError, "100")
    );
    assert_eq!(outcome(&checked(&jobs(2), &says_from(99, OVERFLOW))), (Verdict::Ok, "99"));
    assert_eq!(outcome(&checked(&jobs(2), &says_from(100, EMPTY_ARRAY))), (Verdict::Ok, "100"));
}

#[test]
fn a_hash_is_not_blamed_by_a_shard_that_lacks_its_small_cases() {
    for index in 1..=3 {
        let shard = Some(Shard { index, count: 3 });
        let settings = Settings { shard, shrink_time: None, ..jobs(2) };
        assert_eq!(checked(&settings, &says_from(99, OVERFLOW)).verdict, Verdict::Ok);
    }
}

#[test]
fn a_hash_hides_no_overflow_on_another_line() {
    const BOTH: &str = "a.c:7:1: runtime error: signed integer overflow: 1 + 2147483647\n\
        a.c:8:1: runtime error: signed integer overflow: 2 * 2147483647";
    let judged = checked(&jobs(2), &|run| Says(if run.number < 300 { OVERFLOW } else { BOTH }));
    assert_eq!(outcome(&judged), (Verdict::RuntimeError, "300"));
    assert!(judged.failure.unwrap().reason.contains("2 * 2147483647"));
}

#[test]
fn another_answer_than_the_plain_builds_fails_even_without_a_reference_unless_it_is_chance() {
    let judged = checked(&jobs(2), &|run| if run.number >= 200 { Wrong } else { Right });
    assert_eq!(outcome(&judged), (Verdict::WrongAnswer, "200"));
    assert_eq!(judged.failure.unwrap().shown.expected, "200");
    let random = checked(&jobs(2), &|run| if run.earlier == 0 { Wrong } else { Right });
    assert!(random.verdict == Verdict::Ok && random.undefined_behaviour.is_none());
}

#[test]
fn an_exception_on_an_unchecked_case_is_a_crash_unless_right_answers_have_it_too() {
    let judged = stress(&ANSWERS_BELOW_100, &jobs(2), &says_from(100, TRACEBACK));
    assert_eq!(judged.verdict, Verdict::RuntimeError);
    assert!(judged.failure.unwrap().reason.starts_with("raised IndexError"));
    for count in [1, 7] {
        let judged = stress(&ANSWERS_BELOW_100, &jobs(count), &says_from(99, TRACEBACK));
        assert_eq!((judged.verdict, judged.unchecked), (Verdict::Ok, 2 * STAGE - 100));
    }
}

#[test]
fn the_answer_is_waited_for_as_long_as_a_slow_subject_warrants() {
    let slow = |run: Attempt| if run.number >= 900 { Takes(LIMIT / 2) } else { Right };
    let judged = stress(&ANSWERS_BELOW_100, &jobs(2), &slow);
    assert_eq!((judged.compared, judged.distinct_answers, judged.unchecked), (200, 200, 800));
}
