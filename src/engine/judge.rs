//! Judges programs: builds them, gives each the plan that suits its pace, and fills in the record.

use super::group::{self, Entry};
use super::result_writer::ResultWriter;
use super::runners::Function;
use super::subject::Subject;
use super::{Context, Host, Settings, differences, verdicts};
use crate::problem::{Case, CaseError, CaseRef, CaseResult, Problem, unless_cancelled};
use crate::record::{Conditions, Depth, Judged, NotJudged, Run, Verdict, milliseconds};
use crate::runner::{self, Builder, Built, Candidate, Mode, Pace, Program, Rules, Sandbox};
use anyhow::{Result, anyhow};
use rayon::prelude::*;
use std::time::{Duration, Instant};

/// A command that needs more CPU time than this for the smallest input is a slow starter.
const QUICK_START: Duration = Duration::from_millis(8);
/// Each job needs a supervisor for each candidate, so groups are kept small enough for this many.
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
        let startup = problem.inputs().startup_input().map(|kind| CaseRef::Generated(kind, 0));
        let startup = startup.map(|case| context.load(&case, &|| false)).transpose()?;
        let ready;
        (ready, entries) = rayon::join(
            || problem.set_up(builder, context.interrupted),
            || build_all(context, builder, candidates, startup.as_ref()),
        );
        let is_resuming = settings.earlier().is_some();
        // Which of the earlier results still hold is not known yet, so none may be written over.
        if is_resuming && host.is_interrupted() {
            return Err(
                anyhow!("interrupted while building; the earlier record is as it was").into()
            );
        }
        if unless_cancelled(ready)?.is_some() {
            if settings.votes {
                unless_cancelled(differences::start_vote(context, &mut entries))?;
            }
            let writer = ResultWriter::new(context, &run, started, candidates.len());
            let outcome = run_all(context, builder, &writer, &mut entries);
            run.warnings.extend(misreading(context, &outcome));
            outcome?;
            differences::judge_lost_votes(context, &mut entries)?;
            differences::investigate(context, &mut entries, &mut run.differences)?;
        }
        Ok(())
    });
    outcome.or_else(|error| error.record_in(&mut run))?;
    run.problem = problem.describe();
    run.warnings.extend(problem.warnings());
    run.interrupted = host.is_interrupted();
    entries.iter().for_each(|entry| run.add_warnings(&entry.judged.warnings));
    if let Some(earlier) = settings.earlier().filter(|_| entries.iter().any(|it| it.judged.resumed))
    {
        run.add_coverage(earlier);
    }
    run.has_run_cases = entries.iter().any(|entry| entry.judged.cases > 0);

    let mut programs = Vec::new();
    for Entry { mut judged, program, mut refusal, .. } in entries {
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

/// It is not worth its time in a replay, or where something else than the reference ended the run.
fn misreading(context: Context, outcome: &CaseResult<()>) -> Option<String> {
    let chosen = &context.settings.selection;
    let is_replay = chosen.only_listed || chosen.case_limit == Some(1);
    let is_references =
        |it: &CaseError| it.helper_failure().is_some_and(|it| it.role == "reference");
    let is_due = !is_replay && outcome.as_ref().err().is_none_or(is_references);
    is_due.then(|| context.problem.oracle().misreading(context.interrupted))?
}

/// Judges a function in this process, with no limits.
pub(crate) fn judge_function(context: Context, function: Function) -> CaseResult<Judged> {
    let mut judged = Judged::default();
    let subjects = &mut [(Subject::new(context.problem, "closure", function), &mut judged)];
    let plan = context.plan(Depth::Full)?;
    verdicts::run(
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
fn build_all(
    context: Context,
    builder: &Builder,
    candidates: &[Candidate],
    startup: Option<&Case>,
) -> Vec<Entry> {
    let build = |(done, candidate): (usize, &Candidate)| {
        context.host.progress(&format!("building {}", candidate.name), done as u64, None);
        builder.build(candidate, context.interrupted)
    };
    let built: Vec<Result<Built>> =
        candidates.par_iter().with_max_len(1).enumerate().map(build).collect();
    let entry = |(candidate, built): (&Candidate, Result<Built>)| {
        let mut entry = Entry::default();
        entry.judged.name = candidate.name.clone();
        let admitted = built.and_then(|built| admit(context, built, startup, &mut entry));
        Entry { refusal: admitted.err().map(|error| format!("{error:#}")), ..entry }
    };
    candidates.iter().zip(built).map(entry).collect()
}

fn admit(context: Context, built: Built, startup: Option<&Case>, entry: &mut Entry) -> Result<()> {
    let judged = &mut entry.judged;
    match built {
        Built::CompileError(error) => {
            judged.verdict = Verdict::CompileError;
            judged.compile_error = Some(error.messages);
        }
        Built::Ready(program) => {
            program.warm_up(startup.map_or(&[], |case| case.input.bytes()), context.interrupted)?;
            judged.plan = Some(match (context.settings.selection.plan, startup) {
                (None, Some(case)) => depth(context, &program, case)?,
                (chosen, _) => chosen.unwrap_or(Depth::Full),
            });
            judged.language =
                program.build_info.as_ref().map(|build| build.language.name.to_owned());
            judged.digest = program.digest.clone();
            judged.notes = program.notes.clone();
            entry.program = Some(*program);
        }
    }
    Ok(())
}

/// The plan that suits the language's pace or, for an executable or a command, the pace that a few
/// runs of a tiny case show.
fn depth(context: Context, program: &Program, case: &Case) -> Result<Depth> {
    let subject = Subject::of_program(context.problem, program);
    let run = |mode: Mode| match subject.run(case, mode, context.interrupted) {
        Err(CaseError::Unrunnable(reason)) => Err(reason),
        result => Ok(result.ok()),
    };
    if let Some(pace) = program.pace {
        let lacks_server =
            program.has_warm_server() && run(Mode::Server)?.is_some_and(|trial| !trial.from_server);
        return Ok(Depth::for_pace(if lacks_server { Pace::SlowStart } else { pace }));
    }
    for _ in 0..3 {
        match run(Mode::Timed)? {
            Some(trial) if trial.cpu < QUICK_START => return Ok(Depth::for_pace(Pace::Native)),
            Some(trial) if trial.passed() => {}
            _ => break,
        }
    }
    Ok(Depth::for_pace(Pace::SlowStart))
}

/// Where cases are expensive, programs with the same plan run side by side and share them. Otherwise each
/// runs alone, with cases aimed at its own constants, and the verdicts come one by one.
fn run_all(
    context: Context,
    builder: &Builder,
    writer: &ResultWriter,
    entries: &mut [Entry],
) -> CaseResult<()> {
    let count = entries.iter().filter(|entry| entry.program.is_some()).count() as u32;
    for Entry { judged, program, .. } in entries.iter_mut() {
        program.iter().for_each(|program| writer.resume(program, judged));
    }
    let (settled, mut open): (Vec<&mut Entry>, Vec<&mut Entry>) = entries
        .iter_mut()
        .filter(|entry| entry.refusal.is_none())
        .partition(|entry| entry.judged.resumed || entry.program.is_none());
    settled.iter().for_each(|entry| writer.show(&entry.judged));
    writer.save(settled.iter().map(|entry| entry.judged.clone()));

    open.sort_by_key(|entry| entry.judged.plan);
    let most = if context.problem.inputs().cases_are_expensive() {
        SUPERVISORS / context.settings.jobs
    } else {
        1
    };
    for alike in open.chunk_by_mut(|a, b| a.judged.plan == b.judged.plan) {
        for group in alike.chunks_mut(most.max(1)) {
            group::run(context, builder, writer, group, count)?;
        }
    }
    Ok(())
}
