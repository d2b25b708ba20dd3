//! Judges programs: builds them, gives each the plan that suits its pace, and fills in the record.

use super::group::{self, Entry};
use super::ledger::Ledger;
use super::subject::{Function, Subject};
use super::{Context, Host, Settings, blocks};
use crate::problem::{Problem, unless_cancelled};
use crate::record::{
    Conditions, Depth, Disagreement, HelperFailure, Judged, NotJudged, Run, Verdict, milliseconds,
};
use crate::runner::{self, Builder, Built, Candidate, Mode, Pace, Program, Rules, Sandbox};
use anyhow::{Result, ensure};
use rayon::prelude::*;
use std::time::{Duration, Instant};

/// A command that needs more CPU time than this for the smallest input is a slow starter.
const QUICK_START: Duration = Duration::from_millis(8);
/// Each job needs a supervisor for each candidate; groups are kept small enough for this many.
const SUPERVISORS: usize = 64;

/// The record, and the program of each of its candidates that was built. They can be run again
/// for as long as `builder` lives.
pub(crate) fn judge(
    problem: &dyn Problem,
    settings: &Settings,
    host: &dyn Host,
    builder: &Builder,
    candidates: &[Candidate],
) -> Result<(Run, Vec<Option<Program>>)> {
    let started = Instant::now();
    let mut run = Run::new(settings.selection.clone(), settings.shard);
    run.conditions = Some(conditions(builder.rules(), settings));
    run.warnings = [settings.warnings.clone(), runner::hard_limits()].concat();
    let mut entries = Vec::new();
    let outcome = Context::enter(problem, settings, host, |context| {
        rayon::broadcast(|thread| runner::take_core(thread.index(), thread.num_threads()));
        context.plan(Depth::Full)?;
        run.wrong_answer_files = context.inspect_tests()?;
        let ready;
        (ready, entries) = rayon::join(
            || problem.set_up(builder, context.interrupted),
            || enter(context, builder, candidates),
        );
        let is_resuming =
            settings.keeping.as_ref().is_some_and(|keeping| !keeping.earlier.is_empty());
        // Which of the earlier results still hold is not known yet, so none may be written over.
        ensure!(
            !(is_resuming && host.is_interrupted()),
            "interrupted while building; the earlier record is as it was"
        );
        if unless_cancelled(ready)?.is_some() {
            let ledger = Ledger::new(context, &run, started, candidates.len());
            run.warnings.extend(run_all(context, builder, &ledger, &mut entries)?);
        }
        Ok(())
    });
    match outcome.map_err(anyhow::Error::downcast::<HelperFailure>) {
        Ok(()) => {}
        Err(Ok(failure)) => run.helper_failure = Some(failure),
        Err(Err(error)) => run.disagreement = Some(error.downcast::<Disagreement>()?),
    }
    run.problem = problem.describe();
    run.warnings.extend(problem.warnings());
    run.interrupted = host.is_interrupted();

    let mut programs = Vec::new();
    for Entry { mut judged, program, mut refusal } in entries {
        // Whoever the run ended before has not earned an OK. An empty shard is no such case.
        if judged.verdict == Verdict::Ok && judged.cases == 0 && run.is_cut_short() {
            refusal.get_or_insert_with(|| "the run ended before its first case".to_owned());
        } else if judged.cases == 0
            && run.description().is_some_and(|used| used.refused > 0)
            && judged.verdict == Verdict::Ok
        {
            refusal.get_or_insert_with(|| "the validator refused every input".to_owned());
        }
        match refusal {
            Some(reason) if judged.verdict == Verdict::Ok => {
                run.not_judged.push(NotJudged { name: judged.name, reason })
            }
            _ => {
                judged
                    .notes
                    .extend(refusal.map(|reason| format!("it was not run further: {reason}")));
                run.candidates.push(judged);
                programs.push(program);
            }
        }
    }
    run.seconds = started.elapsed().as_secs_f64();
    Ok((run, programs))
}

/// Judges a function in this process, with no limits.
pub(crate) fn judge_function(context: Context, function: Function) -> Result<Judged> {
    let mut judged = Judged::default();
    let subjects = &mut [(Subject::of_function(context.problem, function), &mut judged)];
    let plan = context.plan(Depth::Full)?;
    blocks::run(
        context,
        &plan,
        context.settings.selection.time_limit().or(plan.usual_time),
        subjects,
        &|_, _| {},
    )?;
    Ok(judged)
}

fn conditions(rules: &Rules, settings: &Settings) -> Conditions {
    Conditions {
        time_limit_ms: milliseconds(rules.limits.time),
        memory_limit_bytes: rules.limits.memory,
        sandbox: if rules.sandbox { runner::sandbox_support() } else { Sandbox::Off },
        flags: settings.replay_flags.clone(),
    }
}

/// Builds in parallel. What stops one candidate does not stop the others.
fn enter(context: Context, builder: &Builder, candidates: &[Candidate]) -> Vec<Entry> {
    let build = |(done, candidate): (usize, &Candidate)| {
        context.host.progress(&format!("building {}", candidate.name), done as u64, None);
        builder.build(candidate, context.interrupted)
    };
    let built: Vec<Result<Built>> =
        candidates.par_iter().with_max_len(1).enumerate().map(build).collect();
    let entry = |(candidate, built): (&Candidate, Result<Built>)| {
        let mut entry = Entry::default();
        entry.judged.name = candidate.name.clone();
        let admitted = built.and_then(|built| admit(context, built, &mut entry));
        Entry { refusal: admitted.err().map(|error| format!("{error:#}")), ..entry }
    };
    candidates.iter().zip(built).map(entry).collect()
}

fn admit(context: Context, built: Built, entry: &mut Entry) -> Result<()> {
    let judged = &mut entry.judged;
    match built {
        Built::Refused(refusal) => {
            judged.verdict = Verdict::CompileError;
            judged.compile_error = Some(refusal.messages);
        }
        Built::Ready(program) => {
            let case = context.problem.trial_case();
            program.warm_up(
                case.as_ref().map_or(&[], |case| case.input.bytes()),
                context.interrupted,
            )?;
            judged.plan =
                Some(context.settings.selection.plan.map_or_else(|| depth(context, &program), Ok)?);
            judged.language = program.origin.as_ref().map(|origin| origin.language.name.to_owned());
            judged.digest = program.digest.clone();
            judged.notes = program.notes.clone();
            entry.program = Some(*program);
        }
    }
    Ok(())
}

/// By the language's pace or, for an executable or a command, the one that a few trials show.
fn depth(context: Context, program: &Program) -> Result<Depth> {
    let Some(case) = context.problem.trial_case() else { return Ok(Depth::Full) };
    let subject = Subject::of_program(context.problem, program);
    if let Some(pace) = program.pace {
        let is_unserved = program.has_warm_server()
            && subject
                .try_on(&case, Mode::Quick, context.interrupted)?
                .is_some_and(|trial| !trial.served);
        return Ok(Depth::for_pace(if is_unserved { Pace::SlowStart } else { pace }));
    }
    for _ in 0..3 {
        match subject.try_on(&case, Mode::Timed, context.interrupted)? {
            Some(trial) if trial.cpu < QUICK_START => return Ok(Depth::for_pace(Pace::Native)),
            Some(trial) if trial.passed() => {}
            _ => break,
        }
    }
    Ok(Depth::for_pace(Pace::SlowStart))
}

/// Where cases are dear, programs with the same plan run side by side and share them. Otherwise each
/// runs alone, with cases aimed at its own constants, and the verdicts come one by one.
fn run_all(
    context: Context,
    builder: &Builder,
    ledger: &Ledger,
    entries: &mut [Entry],
) -> Result<Vec<String>> {
    let count = entries.iter().filter(|entry| entry.program.is_some()).count() as u32;
    for Entry { judged, program, .. } in entries.iter_mut() {
        if let Some(earlier) = program.as_ref().and_then(|program| ledger.earlier(program)) {
            *judged = earlier;
        }
    }
    let (settled, mut open): (Vec<&mut Entry>, Vec<&mut Entry>) = entries
        .iter_mut()
        .filter(|entry| entry.refusal.is_none())
        .partition(|entry| entry.judged.resumed || entry.program.is_none());
    settled.iter().for_each(|entry| ledger.tell(&entry.judged, false));
    ledger.save(settled.iter().map(|entry| entry.judged.clone()));

    open.sort_by_key(|entry| entry.judged.plan);
    let most =
        if context.problem.has_dear_cases() { SUPERVISORS / context.settings.jobs } else { 1 };
    let mut warnings = Vec::new();
    for alike in open.chunk_by_mut(|a, b| a.judged.plan == b.judged.plan) {
        for group in alike.chunks_mut(most.max(1)) {
            warnings = group::run(context, builder, ledger, (group, count))?;
        }
    }
    Ok(warnings)
}
