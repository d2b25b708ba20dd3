//! Searches for the valid input on which a program is slowest.

use super::Context;
use super::confirm::{Finding, confirm};
use super::plan::Source;
use super::subject::Subject;
use super::trial::Trial;
use crate::problem::{Case, Kind, LEADERS, Lead, unless_cancelled, unless_refused};
use crate::record::{Hunted, SCHEMA, Verdict, milliseconds};
use crate::runner::{Builder, Mode, Program};
use anyhow::{Context as _, Result};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

#[derive(Default)]
struct Field {
    /// Slowest first.
    leaders: Vec<(Trial, Lead)>,
    tried: usize,
    first_failure: Option<(Trial, Case)>,
}

pub(crate) fn hunt(
    context: Context,
    builder: &Builder,
    program: &Program,
    time: Duration,
) -> Result<Hunted> {
    let Context { problem, host, interrupted, .. } = context;
    let (started, limit) = (Instant::now(), program.rules().limits.time);
    let typical = match problem.typical() {
        Some(kind) => {
            unless_refused(typical_time(context, &program.with_time_limit(5 * limit), kind))?
        }
        None => None,
    };
    let uniform = typical.flatten();
    // Runs go past the limit, to show by how much; one that is stopped even so ends the search.
    let patience = (2 * limit).max(8 * uniform.unwrap_or_default()).min(5 * limit);
    let lenient = program.with_time_limit(patience);
    let mut subject = Subject::of_program(problem, &lenient);
    subject.builder = Some(builder);
    let Field { leaders, tried, first_failure } =
        search(context, &subject, || started.elapsed() >= time)?;

    let keep = |what: &str, case: &Case| -> Result<(String, String)> {
        problem.confirm(case, &|| false)?;
        let input = host.keep(&program.name, &case.named(format!("{what}-{}", case.name)));
        Ok((context.replay(&program.arguments, "--tests", &input), input))
    };
    let (first, lead) =
        leaders.into_iter().next().context("the hunt ended before any input was timed")?;
    let (replay, input) = keep("slowest", &lead.case)?;
    host.progress("timing the slowest input alone", 0, None);
    let trial = subject.try_on(&lead.case, Mode::Timed, interrupted)?.unwrap_or(first);
    let is_late = trial.cpu > limit || trial.verdict == Verdict::TimeLimit;
    let (mut verdict, mut other_failure) = (Verdict::Ok, None);
    if let Some((first, case)) = first_failure
        && let Some(Finding::Failure { trial, .. }) = confirm(&subject, &case, &first, interrupted)?
    {
        if trial.verdict == Verdict::RuntimeError {
            subject.vouch(&trial, interrupted)?;
        }
        let (replay, _) = keep("hunted", &case)?;
        verdict = trial.verdict;
        let doubt = unless_cancelled(problem.doubt(&|probe| subject.passes(probe, interrupted)))?;
        let doubt = doubt.flatten().map_or(String::new(), |doubt| format!(" ({doubt})"));
        other_failure =
            Some(format!("{verdict} on one of the inputs{doubt}; to see why: {replay}"));
    }
    Ok(Hunted {
        schema: SCHEMA,
        candidate: program.name.clone(),
        case: lead.case.name,
        mutations: lead.mutations,
        replay,
        input,
        verdict: if is_late { Verdict::TimeLimit } else { verdict },
        other_failure,
        cpu_ms: milliseconds(trial.cpu),
        stopped: trial.cpu > patience.mul_f64(1.25),
        uniform_ms: uniform.map(milliseconds),
        lacks_uniform: typical.is_none(),
        time_limit_ms: milliseconds(limit),
        inputs_tried: tried,
        interrupted: host.is_interrupted(),
    })
}

/// The median of three inputs of this kind, unless one is over the time limit.
fn typical_time(context: Context, program: &Program, kind: Kind) -> Result<Option<Duration>> {
    let subject = Subject::of_program(context.problem, program);
    let mut times = Vec::new();
    for seed in 0..3 {
        context.host.progress("timing uniform input", seed, None);
        let case =
            context.load_from(&Source::Generated(kind.clone(), seed), context.interrupted)?;
        let trial =
            subject.try_on(&case, Mode::Timed, context.interrupted)?.context("interrupted")?;
        if trial.verdict == Verdict::TimeLimit {
            return Ok(None);
        }
        times.push(trial.cpu);
    }
    times.sort();
    Ok(Some(times[1]))
}

fn search(
    context: Context,
    subject: &Subject,
    is_time_up: impl Fn() -> bool + Sync,
) -> Result<Field> {
    let field = Mutex::new(Field::default());
    let field_now = || field.lock().unwrap_or_else(PoisonError::into_inner);
    let is_won = || {
        field_now().leaders.first().is_some_and(|(trial, _)| trial.verdict == Verdict::TimeLimit)
    };
    let cancel = || (context.interrupted)() || is_won();

    let steps = (0_u64..).take_while(|&step| step == 0 || !(is_time_up() || cancel()));
    steps.par_bridge().try_for_each(|step| -> Result<()> {
        let slowest: Vec<Lead> = field_now().leaders.iter().map(|(_, lead)| lead.clone()).collect();
        let lead = context.problem.lead(step, context.settings.selection.seed, &slowest, &cancel);
        let Some(lead) = unless_cancelled(unless_refused(lead))?.flatten() else { return Ok(()) };
        let Some(trial) = subject.try_on(&lead.case, Mode::Timed, &cancel)? else { return Ok(()) };
        let mut field = field_now();
        field.tried += 1;
        if !matches!(trial.verdict, Verdict::Ok | Verdict::TimeLimit) {
            field.first_failure.get_or_insert_with(|| (trial.clone(), lead.case.clone()));
        }
        field.leaders.push((trial, lead));
        field.leaders.sort_by_key(|(trial, _)| {
            std::cmp::Reverse((trial.verdict == Verdict::TimeLimit, trial.cpu))
        });
        field.leaders.truncate(LEADERS);
        let doing = format!("hunting, slowest {:.2} s", field.leaders[0].0.cpu.as_secs_f64());
        context.host.progress(&doing, field.tried as u64, None);
        Ok(())
    })?;
    Ok(field.into_inner().unwrap_or_else(PoisonError::into_inner))
}
