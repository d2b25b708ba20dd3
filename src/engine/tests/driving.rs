//! Which cases are run, and what ends a run.

use super::fake::Behaviour::*;
use super::fake::*;
use crate::engine::driver::drive;
use crate::engine::hunt::{Corpus, FirstTimeout};
use crate::engine::{Context, Settings, Unattended};
use crate::problem::{CaseError, CaseResult, Redraw};
use crate::record::{Shard, Verdict};
use anyhow::anyhow;
use std::collections::BTreeSet;
use std::sync::Mutex;
use std::time::Duration;

fn wrong_from(first: u64) -> impl Fn(Attempt) -> Behaviour + Sync {
    move |run| if run.number >= first { Wrong } else { Right }
}

#[test]
fn the_failure_and_its_shrunk_form_are_the_same_for_any_jobs() {
    let problem = Echo { input: |seed| Ok(seed * 7), ..ECHO };
    for count in [1, 2, 7] {
        let judged = stress(&problem, &jobs(count), &wrong_from(1_000));
        let failure = judged.failure.unwrap();
        assert_eq!((judged.cases, &*failure.case), (144, "first-143"));
        assert_eq!((&*failure.head[0], failure.shrinking.unwrap().runs), ("1000", 1_001));
    }
}

#[test]
fn subjects_side_by_side_each_get_their_own_verdict() {
    let lost = |run: Attempt| if run.number >= 20 { CannotRun } else { Right };
    let scripts: [Script; 4] = [&wrong_from(10), &lost, &|_| Right, &wrong_from(700)];
    let (records, outcome) = stress_all(&ECHO, &jobs(1), &Unattended, scripts);
    assert!(outcome.is_ok());
    let (wrong, ok) = (Verdict::WrongAnswer, Verdict::Ok);
    assert_eq!(records.each_ref().map(|judged| judged.verdict), [wrong, ok, ok, wrong]);
    assert_eq!([0, 2, 3].map(|at| records[at].cases), [11, 2 * STAGE, 701]);
    assert!(records[1].cases <= 20);
}

#[test]
fn keep_going_finds_one_failure_in_each_family() {
    let mut settings = jobs(2);
    settings.selection.keep_going = true;
    let judged = stress(&ECHO, &settings, &wrong_from(10));
    assert_eq!(judged.failures().map(|failure| failure.index).collect::<Vec<_>>(), [10, STAGE]);
}

#[test]
fn a_refused_input_is_passed_over_and_not_counted() {
    let input = |seed| if seed % 2 == 0 { Ok(seed) } else { Err(CaseError::Refused) };
    assert_eq!(stress(&Echo { input, ..ECHO }, &jobs(2), &|_| Right).cases, STAGE);
}

/// A number below 2,000 that depends on all digits of the seed.
fn scattered(seed: u64) -> CaseResult<u64> {
    Ok((seed % 1_000_003).pow(2) % 1_999)
}

#[test]
fn a_refused_input_is_drawn_again_where_the_stage_allows_it() {
    let problem = Echo { input: scattered, is_refused: |number| number % 2 == 1, ..ECHO };
    let cases = |redraw| stress(&Echo { redraw, ..problem }, &jobs(2), &|_| Right).cases;
    assert!(cases(Redraw::Never) < STAGE * 3 / 2);
    assert_eq!(cases(Redraw::Refused), 2 * STAGE);
}

#[test]
fn a_repeated_input_is_drawn_again_in_the_same_way_for_any_jobs_and_shards() {
    let input = |seed| scattered(if seed < 2 * STAGE { seed % 10 } else { seed });
    let problem = Echo { input, redraw: Redraw::RefusedOrRepeated, ..ECHO };
    let inputs = |settings: &[Settings]| {
        let seen = Mutex::new(BTreeSet::new());
        let note = |run: Attempt| (seen.lock().unwrap().insert(run.number), Right).1;
        settings.iter().for_each(|settings| drop(stress(&problem, settings, &note)));
        seen.into_inner().unwrap()
    };
    let shards = [1, 2].map(|index| Settings { shard: Some(Shard { index, count: 2 }), ..jobs(3) });
    assert!(inputs(&[jobs(1)]).len() > STAGE as usize);
    assert!(inputs(&[jobs(1)]) == inputs(&[jobs(5)]) && inputs(&[jobs(1)]) == inputs(&shards));
}

#[test]
fn an_error_ends_the_run_only_once_a_subject_has_come_to_it() {
    let input = |seed| if seed == 20 { Err(anyhow!("broken").into()) } else { Ok(seed) };
    let problem = Echo { input, ..ECHO };
    assert_eq!(stress(&problem, &jobs(4), &wrong_from(19)).verdict, Verdict::WrongAnswer);
    let ([early, right], outcome) =
        stress_all(&problem, &jobs(4), &Unattended, [&wrong_from(5), &|_| Right]);
    assert_eq!(outcome.unwrap_err().to_string(), "broken");
    assert_eq!((early.verdict, right.cases), (Verdict::WrongAnswer, 20));
}

#[test]
fn shards_share_the_cases_out() {
    let shard = |index, script: Script| {
        let mut settings = jobs(2);
        settings.shard = Some(Shard { index, count: 3 });
        stress(&ECHO, &settings, script)
    };
    assert_eq!((1..=3).map(|index| shard(index, &|_| Right).cases).sum::<u64>(), 2 * STAGE);
    let once = |run: Attempt| if run.number == 77 { Wrong } else { Right };
    assert_eq!((1..=3).filter(|&index| shard(index, &once).failure.is_some()).count(), 1);
}

#[test]
fn a_slow_stage_is_cut_short_unless_the_user_chose_the_length() {
    let problem = Echo { allowance: 5 * LIMIT, ..ECHO };
    let script = |run: Attempt| if run.number < STAGE { Takes(LIMIT / 2) } else { Right };
    let judged = stress(&problem, &jobs(1), &script);
    assert_eq!((judged.cases, judged.skipped), (16 + STAGE, STAGE - 16));
    let mut settings = jobs(1);
    settings.selection.case_limit = Some(2 * STAGE);
    assert_eq!(stress(&problem, &settings, &script).cases, 2 * STAGE);
}

#[test]
fn a_generator_that_repeats_itself_ends_the_run_with_a_warning() {
    let problem = Echo { input: |seed| Ok(seed % 3), time: Some(Duration::from_secs(600)), ..ECHO };
    let judged = stress(&problem, &jobs(2), &|_| Right);
    assert_eq!((judged.cases, judged.distinct), (33, 3));
    assert!(judged.warnings[0].contains("first repeats itself: 3 distinct inputs in 33 runs"));
}

#[test]
fn a_default_run_that_is_out_of_time_still_does_its_first_round() {
    let problem = Echo { time: Some(Duration::ZERO), ..ECHO };
    assert_eq!(stress(&problem, &jobs(2), &|_| Right).cases, 1);
}

#[test]
fn a_hunt_builds_on_the_slowest_input_until_one_is_over_the_limit() {
    let script = |run: Attempt| match run.number {
        0 => Wrong,
        number => Takes(LIMIT / 10 * number as u32),
    };
    let hunt = |context: Context| {
        let subject = subject(&ECHO, &script);
        let mut corpus = Corpus { context, slowest: Vec::new(), first_step: 0 };
        let mut objective = FirstTimeout::new(context, &subject, None);
        drive(context, &mut corpus, &mut objective)?;
        Ok((corpus.slowest.remove(0), objective.first_failure.unwrap()))
    };
    let (slowest, wrong) = Context::enter(&ECHO, &jobs(2), &Unattended, hunt).unwrap();
    assert_eq!((slowest.0.verdict, number_of(&slowest.1)), (Verdict::TimeLimit, 11));
    assert_eq!((wrong.0.verdict, number_of(&wrong.1)), (Verdict::WrongAnswer, 0));
}
