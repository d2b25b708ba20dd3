//! Judges programs: builds them, gives each the plan that suits its pace, and fills in the record.

use super::subject::{Function, Subject};
use super::{Context, Host, Settings, blocks, windows};
use crate::problem::{Problem, unless_cancelled};
use crate::record::{
    Conditions, Depth, Disagreement, HelperFailure, Judged, NotJudged, Run, Verdict, milliseconds,
};
use crate::runner::{self, Builder, Built, Candidate, Mode, Pace, Program, Rules, Sandbox};
use anyhow::Result;
use rayon::prelude::*;
use std::time::{Duration, Instant};

/// A command that needs more CPU time than this for the smallest input is a slow starter.
const QUICK_START: Duration = Duration::from_millis(8);
/// A plan that the clock ends gives each candidate at least this.
const LEAST_SHARE: Duration = Duration::from_secs(2);
/// Each job needs a supervisor for each candidate; groups are kept small enough for this many.
const SUPERVISORS: usize = 64;

/// A candidate's row of the run.
#[derive(Default)]
struct Entry {
    judged: Judged,
    program: Option<Program>,
    /// Why it cannot be judged here.
    refusal: Option<String>,
}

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
        if unless_cancelled(ready)?.is_some() {
            run.warnings.extend(run_all(context, builder, &mut entries)?);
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
    if let Some(pace) = program.pace {
        return Ok(Depth::for_pace(pace));
    }
    let subject = Subject::of_program(context.problem, program);
    for _ in 0..3 {
        match subject.try_on(&case, Mode::Timed, context.interrupted)? {
            Some(trial) if trial.cpu < QUICK_START => return Ok(Depth::for_pace(Pace::Native)),
            Some(trial) if trial.passed() => {}
            _ => break,
        }
    }
    Ok(Depth::for_pace(Pace::SlowStart))
}

/// Programs with the same plan run side by side, and share each case. `--time` is split evenly.
fn run_all(context: Context, builder: &Builder, entries: &mut [Entry]) -> Result<Vec<String>> {
    let mut warnings = Vec::new();
    let mut ready: Vec<&mut Entry> =
        entries.iter_mut().filter(|entry| entry.program.is_some()).collect();
    ready.sort_by_key(|entry| entry.judged.plan);
    let (count, most) = (ready.len() as u32, (SUPERVISORS / context.settings.jobs).max(1));
    for group in ready
        .chunk_by_mut(|a, b| a.judged.plan == b.judged.plan)
        .flat_map(|alike| alike.chunks_mut(most))
    {
        let plan = context.plan(group[0].judged.plan.unwrap_or(Depth::Full))?;
        let usual = plan.usual_time.map(|time| time.max(LEAST_SHARE * count));
        let time = context
            .settings
            .selection
            .time_limit()
            .or(usual)
            .map(|time| time / count * group.len() as u32);
        let (mut subjects, mut refusals) = (Vec::new(), Vec::new());
        for Entry { judged, program, refusal } in group.iter_mut().map(|entry| &mut **entry) {
            let Some(program) = program else { continue };
            let mut subject = Subject::of_program(context.problem, program);
            subject.builder = Some(builder);
            subjects.push((subject, judged));
            refusals.push(refusal);
        }
        let outcome = blocks::run(context, &plan, time, &mut subjects);
        for ((subject, judged), refusal) in subjects.into_iter().zip(refusals) {
            *refusal = subject.withdrawal.get().map(ToString::to_string);
            if let (Ok(_), Verdict::Ok, 1.., Some(program)) =
                (&outcome, judged.verdict, judged.cases, subject.program())
            {
                judged.notes.extend(
                    context
                        .settings
                        .minds_windows
                        .then(|| windows::note(context, builder, program))
                        .flatten(),
                );
            }
        }
        warnings = outcome?;
    }
    Ok(warnings)
}
