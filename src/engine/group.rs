//! Runs programs that share a plan side by side, and takes a second look at those that pass.

use super::result_writer::ResultWriter;
use super::search::Searcher;
use super::subject::{Prospects, Subject, Undecided};
use super::{Context, sanitizer, verdicts, windows};
use crate::problem::{CaseResult, unless_cancelled};
use crate::record::{Depth, Judged, Verdict};
use crate::runner::{Builder, Program};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

/// A plan that the clock ends gives each candidate at least this much time.
const LEAST_SHARE: Duration = Duration::from_secs(2);
/// Most failures show by then, and a sanitizer build would only have slowed the search for them.
const HEAD_START: Duration = Duration::from_secs(2);
/// A default run searches for this share of the time that its plan took, and for at least this long.
const SEARCH_SHARE: f64 = 0.3;
const LEAST_SEARCH: Duration = Duration::from_millis(1_500);
const POLL: Duration = Duration::from_millis(200);

/// A candidate's row of the run.
#[derive(Default)]
pub(super) struct Entry {
    pub(super) judged: Judged,
    pub(super) program: Option<Program>,
    /// Why the candidate cannot be judged here.
    pub(super) refusal: Option<String>,
    pub(super) undecided: Vec<Undecided>,
}

/// The group is part of `count` programs, among which `--time` is split evenly.
pub(super) fn run(
    context: Context,
    builder: &Builder,
    writer: &ResultWriter,
    group: &mut [&mut Entry],
    count: u32,
) -> CaseResult<()> {
    let settings = context.settings;
    let mut plan = context.plan_for(group[0].judged.plan.unwrap_or(Depth::Full), &hints(group))?;
    let usual = plan.usual_time.map(|time| time.max(LEAST_SHARE * count));
    let time = settings.selection.time_limit().or(usual);
    let time = time.map(|time| time / count * group.len() as u32);
    let searcher = settings.is_exploring().then(|| Searcher::of(context)).flatten();
    let plan_time = match (&searcher, plan.is_default, plan.is_endless()) {
        (None, ..) | (_, true, _) => time,
        (_, _, true) => time.map(|time| time / 2),
        (_, _, false) => {
            plan.keep_to_one_pass();
            time.map(|time| if settings.reserves_search_time { time / 2 } else { time })
        }
    };
    // Without `--time`, every shard would do the same search.
    let is_ours = !plan.is_default || settings.shard.is_none_or(|shard| shard.index == 1);
    let searcher = searcher.as_ref().filter(|_| is_ours);

    let (mut subjects, mut refusals, mut to_build) = (Vec::new(), Vec::new(), Vec::new());
    for Entry { judged, program, refusal, undecided } in group.iter_mut().map(|entry| &mut **entry)
    {
        let Some(program) = &*program else { continue };
        let mut subject = Subject::of_program(context.problem, program);
        subject.builder = Some(builder);
        to_build.push((program, subject.prospects.clone()));
        subjects.push((subject, judged));
        refusals.push((refusal, undecided));
    }
    let conclude = |subject: &Subject, judged: &mut Judged| {
        writer.show(judged);
        subject.program().inspect(|program| writer.settle(program, judged));
    };
    let ended = |subject: &Subject, judged: &mut Judged| {
        if judged.verdict != Verdict::Ok {
            conclude(subject, judged);
        }
    };
    let (began, mut took) = (Instant::now(), Duration::ZERO);
    let mut outcome = std::thread::scope(|scope| {
        let (is_running, wait) = mpsc::channel::<()>();
        scope.spawn(move || build_ahead(context, builder, &to_build, searcher, &wait));
        let outcome = verdicts::run(context, &plan, plan_time, &mut subjects, &ended);
        took = began.elapsed();
        for (subject, _) in subjects.iter().filter(|_| outcome.is_err()) {
            subject.prospects.cannot_pass.store(true, Relaxed);
        }
        drop(is_running);
        outcome
    });

    let passed = subjects.iter().filter(|(_, judged)| judged.verdict == Verdict::Ok).count();
    let search_time = match time.filter(|_| !plan.is_default) {
        Some(time) => time.saturating_sub(took) / passed.max(1) as u32,
        None => usual_search_time(context, took / subjects.len() as u32),
    };
    for ((subject, judged), (refusal, undecided)) in subjects.into_iter().zip(refusals) {
        let is_open = judged.verdict == Verdict::Ok
            && !judged.is_right_on_every_input()
            && subject.withdrawal.get().is_none()
            && (subject.undecided().is_empty() || context.problem.oracle().voters().len() > 2)
            && !(search_time.is_zero() || (context.interrupted)());
        if let Some(searcher) = searcher.filter(|_| is_open && outcome.is_ok()) {
            outcome = searcher.run(context, &plan, &subject, search_time, judged);
            ended(&subject, judged);
        }
        *refusal = subject.withdrawal.get().map(ToString::to_string);
        *undecided = subject.undecided().clone();
        if judged.verdict != Verdict::Ok || judged.cases == 0 || refusal.is_some() {
            continue;
        }
        if outcome.is_ok() {
            match second_look(context, builder, writer, &subject, judged) {
                Ok(None) if judged.verdict == Verdict::Ok && !undecided.is_empty() => {}
                Ok(None) => conclude(&subject, judged),
                Ok(lack) => *refusal = lack,
                Err(error) => outcome = Err(error),
            }
        }
        if let Some(found) = undecided.first().filter(|_| judged.verdict == Verdict::Ok) {
            *refusal = Some(found.outputs.reason(&found.case.name));
        }
        // An OK that rests on the answers of a faulty reference is none.
        let failure = outcome.as_ref().err().and_then(|error| error.helper_failure());
        if let Some(failure) = failure.filter(|failure| failure.case.is_none()) {
            *refusal = Some(failure.summary());
        }
    }
    outcome
}

/// `plan_time` is one candidate's part of the time that this shard's plan took.
fn usual_search_time(context: Context, plan_time: Duration) -> Duration {
    let shards = context.settings.shard.map_or(1, |shard| shard.count as u32);
    let share = if context.draws_in_vain() { 1.0 } else { SEARCH_SHARE };
    (plan_time * shards).mul_f64(share).max(LEAST_SEARCH)
}

fn gets_checked_build(context: Context, program: &Program) -> bool {
    context.settings.tries_sanitizer_build && program.could_be_sanitized()
}

/// Puts the builds for the search and the second look into the cache while the run goes on, which
/// it does until `wait` is disconnected.
fn build_ahead(
    context: Context,
    builder: &Builder,
    programs: &[(&Program, Arc<Prospects>)],
    searcher: Option<&Searcher>,
    wait: &Receiver<()>,
) {
    let _ = wait.recv_timeout(HEAD_START);
    let is_over =
        |prospects: &Prospects| prospects.cannot_pass.load(Relaxed) || (context.interrupted)();
    for (program, prospects) in programs.iter().filter(|_| searcher.is_some()) {
        let reference = searcher.and_then(Searcher::reference);
        for (program, builder) in [(*program, builder)].into_iter().chain(reference) {
            if !is_over(prospects) {
                let _ = builder.traced_build(program, &|| is_over(prospects));
            }
        }
    }
    for is_for_narrowing in [false, true] {
        for (program, prospects) in
            programs.iter().filter(|(it, _)| gets_checked_build(context, it))
        {
            let cancel = || is_over(prospects);
            let is_needed = || !is_for_narrowing || prospects.has_unchecked.load(Relaxed);
            while !is_needed() && wait.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {}
            if is_needed() && !cancel() {
                match is_for_narrowing {
                    false => builder.checked_build(program, &cancel),
                    true => builder.narrowing_build(program, &cancel),
                };
            }
        }
    }
}

/// Tries other builds of a program that passed, which may fail it. Otherwise returns what its OK
/// lacks, if the run has too little evidence for one.
fn second_look(
    context: Context,
    builder: &Builder,
    writer: &ResultWriter,
    subject: &Subject,
    judged: &mut Judged,
) -> CaseResult<Option<String>> {
    let Some(program) = subject.program() else { return Ok(None) };
    if gets_checked_build(context, program) {
        writer.explain_checked_build(judged);
        sanitizer::run(context, builder, subject, judged)?;
    }
    if judged.verdict != Verdict::Ok || (context.interrupted)() {
        return Ok(None);
    }
    let lack = context.problem.oracle().missing_evidence(judged, context.interrupted);
    // One shard may well have no case with an answer, so `merge` asks this of them all.
    let lack = unless_cancelled(lack)?.flatten().filter(|_| context.settings.shard.is_none());
    if lack.is_none() && context.settings.tries_windows_build {
        judged.notes.extend(windows::note(context, builder, program));
    }
    Ok(lack)
}

/// The constants of all the sources: each one's first, then each one's second, and so on.
fn hints(group: &[&mut Entry]) -> Vec<u32> {
    let programs = group.iter().flat_map(|entry| &entry.program);
    let mut ranked: Vec<(usize, u32)> =
        programs.flat_map(|program| program.constants().into_iter().enumerate()).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    let mut seen = std::collections::HashSet::new();
    ranked.into_iter().map(|(_, hint)| hint).filter(|hint| seen.insert(*hint)).collect()
}
