//! Runs programs that share a plan side by side, and takes a second look at those that pass.

use super::result_writer::ResultWriter;
use super::subject::Subject;
use super::{Context, sanitizer, verdicts, windows};
use crate::problem::CaseResult;
use crate::record::{Depth, Judged, Verdict};
use crate::runner::{Builder, Program};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc;
use std::time::Duration;

/// A plan that the clock ends gives each candidate at least this much time.
const LEAST_SHARE: Duration = Duration::from_secs(2);
/// Most failures show by then, and a sanitizer build would only have slowed the search for them.
const HEAD_START: Duration = Duration::from_secs(2);

/// A candidate's row of the run.
#[derive(Default)]
pub(super) struct Entry {
    pub(super) judged: Judged,
    pub(super) program: Option<Program>,
    /// Why the candidate cannot be judged here.
    pub(super) refusal: Option<String>,
}

/// The group is part of `count` programs, among which `--time` is split evenly. Returns any
/// warnings about the plan.
pub(super) fn run(
    context: Context,
    builder: &Builder,
    writer: &ResultWriter,
    group: &mut [&mut Entry],
    count: u32,
) -> CaseResult<Vec<String>> {
    let settings = context.settings;
    let plan = context.plan_for(group[0].judged.plan.unwrap_or(Depth::Full), &hints(group))?;
    let usual = plan.usual_time.map(|time| time.max(LEAST_SHARE * count));
    let time = settings.selection.time_limit().or(usual);
    let time = time.map(|time| time / count * group.len() as u32);

    let gets_sanitizers =
        |program: &Program| settings.tries_sanitizer_build && program.could_be_sanitized();
    let (mut subjects, mut refusals, mut to_sanitize) = (Vec::new(), Vec::new(), Vec::new());
    for Entry { judged, program, refusal } in group.iter_mut().map(|entry| &mut **entry) {
        let Some(program) = &*program else { continue };
        let mut subject = Subject::of_program(context.problem, program);
        subject.builder = Some(builder);
        if gets_sanitizers(program) {
            to_sanitize.push((program, subject.cannot_pass.clone()));
        }
        subjects.push((subject, judged));
        refusals.push(refusal);
    }
    let ended = |subject: &Subject, judged: &mut Judged| {
        let has_failed = judged.verdict != Verdict::Ok;
        if has_failed || (judged.cases > 0 && subject.withdrawal.get().is_none()) {
            writer.show(judged, !has_failed && subject.program().is_some_and(gets_sanitizers));
        }
        if let Some(program) = subject.program().filter(|_| has_failed) {
            writer.settle(program, judged);
        }
    };
    let outcome = std::thread::scope(|scope| {
        let (is_running, wait) = mpsc::channel::<()>();
        let builds = move || {
            let _ = wait.recv_timeout(HEAD_START);
            // They go to the cache, where the run with sanitizers finds them.
            for (program, cannot_pass) in to_sanitize {
                let cancel = || cannot_pass.load(Relaxed) || (context.interrupted)();
                let _ = (!cancel()).then(|| builder.sanitizing().rebuild(program, &cancel));
            }
        };
        scope.spawn(builds);
        let outcome = verdicts::run(context, &plan, time, &mut subjects, &ended);
        for (subject, _) in subjects.iter().filter(|_| outcome.is_err()) {
            subject.cannot_pass.store(true, Relaxed);
        }
        drop(is_running);
        outcome
    });

    for ((subject, judged), refusal) in subjects.into_iter().zip(refusals) {
        *refusal = subject.withdrawal.get().map(ToString::to_string);
        let has_passed = judged.verdict == Verdict::Ok && judged.cases > 0 && refusal.is_none();
        if let Some(program) = subject.program().filter(|_| has_passed && outcome.is_ok()) {
            if settings.tries_windows_build {
                judged.notes.extend(windows::note(context, builder, program));
            }
            if gets_sanitizers(program) {
                sanitizer::run(context, builder, &subject, judged);
            }
            writer.settle(program, judged);
        }
    }
    outcome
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
