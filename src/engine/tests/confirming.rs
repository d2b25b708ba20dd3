//! When a failed run counts against a program, and when it does not.

use super::fake::Behaviour::*;
use super::fake::*;
use crate::record::{Judged, Verdict};
use crate::runner::Mode;
use std::sync::atomic::Ordering::Relaxed;

/// The program is right on every number but 77, which no regular exec repeats.
fn on_77(script: fn(Attempt) -> Behaviour) -> Judged {
    stress(&ECHO, &jobs(2), &|run| if run.number == 77 { script(run) } else { Right })
}

#[test]
fn a_failure_that_does_not_always_repeat_is_flaky_and_still_a_failure() {
    let steady = on_77(|_| Wrong).failure.unwrap();
    assert_eq!((steady.index, steady.verdict, steady.flaky), (77, Verdict::WrongAnswer, false));
    let flaky = on_77(|run| if run.earlier % 2 == 0 { Wrong } else { Right }).failure.unwrap();
    assert_eq!((flaky.index, flaky.flaky), (77, true));
    assert!(on_77(|run| if run.earlier == 0 { Wrong } else { Right }).failure.unwrap().flaky);
}

#[test]
fn a_time_limit_counts_only_if_it_repeats_alone() {
    assert_eq!(on_77(|_| Takes(2 * LIMIT)).verdict, Verdict::TimeLimit);
    let judged =
        on_77(|run| Takes(if run.mode == Mode::Timed { LIMIT * 9 / 10 } else { 2 * LIMIT }));
    assert_eq!((judged.verdict, judged.cases), (Verdict::Ok, 2 * STAGE));
    assert_eq!(judged.flaky_cases, ["first-77"]);
    assert!(judged.borderline);
}

#[test]
fn a_failure_that_does_not_repeat_is_judged_alike_without_a_fork_server() {
    let once = |first: fn() -> Behaviour| {
        let script =
            |run: Attempt| if (run.number, run.earlier) == (77, 0) { first() } else { Right };
        stress(&Echo { has_server: false, ..ECHO }, &jobs(2), &script)
    };
    assert!(once(|| Wrong).failure.unwrap().flaky);
    let slow = once(|| Takes(2 * LIMIT));
    assert_eq!((slow.verdict, slow.flaky_cases), (Verdict::Ok, vec!["first-77".to_owned()]));
}

#[test]
fn times_near_the_limit_are_borderline() {
    for (percent, is_ok, is_borderline) in [(88, true, true), (108, false, true), (50, true, false)]
    {
        let judged = stress(&ECHO, &jobs(2), &|_| Takes(LIMIT * percent / 100));
        assert_eq!((judged.verdict == Verdict::Ok, judged.borderline), (is_ok, is_borderline));
    }
}

#[test]
fn a_program_that_keeps_hanging_on_quick_inputs_is_at_fault() {
    let hangs_up_to = |last: u64| {
        stress(&ECHO, &jobs(1), &|run| match run.number {
            number if number % 100 == 77 && number <= last && run.mode != Mode::Timed => {
                Takes(2 * LIMIT)
            }
            _ => Right,
        })
    };
    // The first hang is put down to the fork server, and two more are forgiven.
    assert_eq!(hangs_up_to(277).verdict, Verdict::Ok);
    let failure = hangs_up_to(377).failure.unwrap();
    assert_eq!((failure.index, failure.verdict, failure.flaky), (377, Verdict::TimeLimit, true));
}

#[test]
fn a_failure_that_only_the_fork_server_shows_turns_the_server_off() {
    let judged = on_77(|run| if run.mode == Mode::Server { Wrong } else { Right });
    assert_eq!((judged.verdict, judged.cases, judged.fork_server), (Verdict::Ok, 2 * STAGE, false));
    assert!(judged.notes[0].starts_with("fails first-77 only when forked"));
    assert!(on_77(|_| Right).fork_server);
}

#[test]
fn a_failure_that_the_fork_server_hides_is_found_and_shrunk_by_exec() {
    let script =
        |run: Attempt| if run.number >= 40 && run.mode != Mode::Server { Wrong } else { Right };
    let failure = stress(&ECHO, &jobs(2), &script).failure.unwrap();
    assert_eq!((failure.head, failure.flaky), (vec!["40".to_owned()], false));
}

#[test]
fn one_kill_from_outside_is_no_failure_but_one_crash_is() {
    let killed = on_77(|run| if run.earlier == 0 { Signalled(libc::SIGKILL) } else { Right });
    assert_eq!(killed.verdict, Verdict::Ok);
    assert_eq!(on_77(|_| Signalled(libc::SIGKILL)).verdict, Verdict::RuntimeError);
    let crashed = on_77(|run| if run.earlier == 0 { Signalled(libc::SIGSEGV) } else { Right });
    assert_eq!(crashed.verdict, Verdict::RuntimeError);
}

#[test]
fn a_program_that_an_interruption_kills_is_not_blamed() {
    let host = Switch::default();
    let script = |run: Attempt| {
        if run.number < 77 {
            return Right;
        }
        host.0.store(true, Relaxed);
        Signalled(libc::SIGINT)
    };
    let ([judged], outcome) = stress_all(&ECHO, &jobs(1), &host, [&script]);
    assert!(outcome.is_ok());
    assert_eq!((judged.verdict, judged.cases), (Verdict::Ok, 77));
}

#[test]
fn a_case_without_an_answer_counts_only_for_crashes_and_limits() {
    let problem = Echo { has_answer: |number| number < 100, ..ECHO };
    let wrong = stress(&problem, &jobs(2), &|run| if run.number < 100 { Right } else { Wrong });
    assert_eq!((wrong.verdict, wrong.unchecked), (Verdict::Ok, 2 * STAGE - 100));
    let crashes = |run: Attempt| if run.number < 100 { Right } else { Signalled(libc::SIGABRT) };
    assert_eq!(stress(&problem, &jobs(2), &crashes).verdict, Verdict::RuntimeError);
}
