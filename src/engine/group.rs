//! Runs programs that share a plan side by side, and takes a second look at those that pass.

use super::result_writer::ResultWriter;
use super::subject::{Prospects, Subject};
use super::{Context, sanitizer, verdicts, windows};
use crate::problem::{CaseResult, unless_cancelled};
use crate::record::{Depth, Judged, Verdict};
use crate::runner::{Builder, Program};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// A plan that the clock ends gives each candidate at least this much time.
const LEAST_SHARE: Duration = Duration::from_secs(2);
/// Most failures show by then, and a sanitizer build would only have slowed the search for them.
const HEAD_START: Duration = Duration::from_secs(2);
const POLL: Duration = Duration::from_millis(200);

/// A candidate's row of the run.
#[derive(Default)]
pub(super) struct Entry {
    pub(super) judged: Judged,
    pub(super) program: Option<Program>,
    /// Why the candidate cannot be judged here.
    pub(super) refusal: Option<String>,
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
    let plan = context.plan_for(group[0].judged.plan.unwrap_or(Depth::Full), &hints(group))?;
    let usual = plan.usual_time.map(|time| time.max(LEAST_SHARE * count));
    let time = settings.selection.time_limit().or(usual);
    let time = time.map(|time| time / count * group.len() as u32);

    let (mut subjects, mut refusals, mut to_check) = (Vec::new(), Vec::new(), Vec::new());
    for Entry { judged, program, refusal } in group.iter_mut().map(|entry| &mut **entry) {
        let Some(program) = &*program else { continue };
        let mut subject = Subject::of_program(context.problem, program);
        subject.builder = Some(builder);
        if gets_checked_build(context, program) {
            to_check.push((program, subject.prospects.clone()));
        }
        subjects.push((subject, judged));
        refusals.push(refusal);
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
    let mut outcome = std::thread::scope(|scope| {
        let (is_running, wait) = mpsc::channel::<()>();
        scope.spawn(move || build_ahead(context, builder, &to_check, &wait));
        let outcome = verdicts::run(context, &plan, time, &mut subjects, &ended);
        for (subject, _) in subjects.iter().filter(|_| outcome.is_err()) {
            subject.prospects.cannot_pass.store(true, Relaxed);
        }
        drop(is_running);
        outcome
    });

    for ((subject, judged), refusal) in subjects.into_iter().zip(refusals) {
        *refusal = subject.withdrawal.get().map(ToString::to_string);
        if judged.verdict != Verdict::Ok || judged.cases == 0 || refusal.is_some() {
            continue;
        }
        if outcome.is_ok() {
            match second_look(context, builder, writer, &subject, judged) {
                Ok(None) => conclude(&subject, judged),
                Ok(lack) => *refusal = lack,
                Err(error) => outcome = Err(error),
            }
        }
        // An OK that rests on the answers of a faulty reference is none.
        let failure = outcome.as_ref().err().and_then(|error| error.helper_failure());
        if let Some(failure) = failure.filter(|failure| failure.case.is_none()) {
            *refusal = Some(failure.summary());
        }
    }
    outcome
}

fn gets_checked_build(context: Context, program: &Program) -> bool {
    context.settings.tries_sanitizer_build && program.could_be_sanitized()
}

/// Puts the builds for the second look into the cache while the run goes on, which it does until
/// `wait` is disconnected.
fn build_ahead(
    context: Context,
    builder: &Builder,
    programs: &[(&Program, Arc<Prospects>)],
    wait: &Receiver<()>,
) {
    let _ = wait.recv_timeout(HEAD_START);
    for is_for_narrowing in [false, true] {
        for (program, prospects) in programs {
            let cancel = || prospects.cannot_pass.load(Relaxed) || (context.interrupted)();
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
