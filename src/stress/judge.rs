//! Judges programs: builds them, gives each the plan that suits its pace, and fills in the record.

use super::case::{Case, Source};
use super::plan::Plan;
use super::record::{Conditions, Disagreement, Judged, NotJudged, Run, milliseconds};
use super::schedule::Depth;
use super::subject::Subject;
use super::{Context, Host, Settings, Verdict, answer_files, engine, in_context, windows};
use crate::generators::{CaseId, Size, UNIFORM};
use crate::runner::{self, Builder, Built, Candidate, Mode, Pace, Program, Rules, Sandbox};
use anyhow::Result;
use rayon::prelude::*;
use std::time::{Duration, Instant};

/// A command that needs more CPU time than this for the smallest input is a slow starter.
const QUICK_START: Duration = Duration::from_millis(8);
/// Each job needs a supervisor for each candidate; groups are kept small enough for this many.
const SUPERVISORS: usize = 64;

/// A candidate that was built.
pub(crate) struct Entrant {
    pub(super) program: Program,
    pub(super) candidate: Candidate,
    depth: Depth,
    /// Its place in the record's list of candidates.
    pub(super) place: usize,
}

impl Entrant {
    pub(super) fn subject(&self) -> Subject<'_> {
        Subject::of_program(&self.program, self.candidate.arguments())
    }
}

/// The entrants can be run again for as long as `builder` lives.
pub(crate) fn judge(
    settings: &Settings,
    host: &dyn Host,
    builder: &Builder,
    candidates: &[Candidate],
) -> Result<(Run, Vec<Entrant>)> {
    let started = Instant::now();
    let mut run = Run::new(settings.selection.clone(), settings.shard);
    run.conditions = Some(conditions(builder.rules(), settings));
    run.warnings = settings.warnings.clone();
    if let (stack, true) = runner::stack_limit() {
        run.warnings.push(format!("a hard limit keeps the stack to {} MB, below the judges' 256, so deep recursion may fail here only", stack >> 20));
    }
    if let Some(bytes) = runner::address_space_limit() {
        run.warnings.push(format!("a hard `ulimit -v` keeps programs to {} MB of addresses, so one that reserves more may fail here only", bytes >> 20));
    }
    let (mut entrants, mut withdrawn) = (Vec::new(), Vec::new());
    let outcome = in_context(settings, host, |context| {
        rayon::broadcast(|thread| runner::take_core(thread.index(), thread.num_threads()));
        run.wrong_answer_files = answer_files::check(context)?;
        entrants = enter(context, builder, candidates, &mut run);
        run_all(context, builder, &entrants, &mut run.candidates, &mut withdrawn)?;
        for entrant in &entrants {
            let judged = &mut run.candidates[entrant.place];
            if judged.verdict == Verdict::Ok && judged.cases > 0 {
                judged.notes.extend(windows::note(context, builder, entrant));
            }
        }
        Ok(())
    });
    if let Err(error) = outcome {
        run.disagreement = Some(error.downcast::<Disagreement>()?);
    }
    run.interrupted = host.is_interrupted();
    // Whoever the run ended before has not earned an OK. An empty shard is no such case.
    for (place, judged) in run.candidates.iter().enumerate() {
        let is_cut_short = run.interrupted || run.disagreement.is_some();
        if judged.verdict == Verdict::Ok && judged.cases == 0 && is_cut_short {
            withdrawn.push((place, "the run ended before its first case".to_owned()));
        }
    }
    withdraw(&mut run, &mut entrants, withdrawn);
    run.seconds = started.elapsed().as_secs_f64();
    Ok((run, entrants))
}

/// Moves the candidates at these places to those not judged, unless they had failed by then.
fn withdraw(run: &mut Run, entrants: &mut Vec<Entrant>, mut withdrawn: Vec<(usize, String)>) {
    withdrawn.sort_by_key(|(place, _)| std::cmp::Reverse(*place));
    withdrawn.dedup_by_key(|(place, _)| *place);
    let end = run.not_judged.len();
    for (place, reason) in withdrawn {
        entrants.retain(|entrant| entrant.place != place);
        if run.candidates[place].verdict != Verdict::Ok {
            run.candidates[place].notes.push(format!("it was not run further: {reason}"));
            continue;
        }
        run.not_judged.insert(end, NotJudged { name: run.candidates.remove(place).name, reason });
        entrants
            .iter_mut()
            .filter(|entrant| entrant.place > place)
            .for_each(|entrant| entrant.place -= 1);
    }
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
fn enter(
    context: Context,
    builder: &Builder,
    candidates: &[Candidate],
    run: &mut Run,
) -> Vec<Entrant> {
    let build = |(done, candidate): (usize, &Candidate)| {
        context.host.progress(&format!("building {}", candidate.name), done as u64, None);
        builder.build(candidate, context.interrupted)
    };
    let built: Vec<Result<Built>> =
        candidates.par_iter().with_max_len(1).enumerate().map(build).collect();

    let mut entrants = Vec::new();
    for (candidate, built) in candidates.iter().zip(built) {
        let mut judged = Judged { name: candidate.name.clone(), ..Judged::default() };
        let admitted = built.and_then(|built| match built {
            Built::Ready(program) => {
                program.warm_up(smallest(context)?.text().as_bytes(), context.interrupted)?;
                let chosen = context.settings.selection.plan;
                let depth =
                    chosen.map_or_else(|| pace(context, &program).map(Depth::for_pace), Ok)?;
                judged.language =
                    program.origin.as_ref().map(|origin| origin.language.name.to_owned());
                (judged.digest, judged.notes, judged.plan) =
                    (program.digest.clone(), program.notes.clone(), Some(depth));
                entrants.push(Entrant {
                    program: *program,
                    candidate: candidate.clone(),
                    depth,
                    place: run.candidates.len(),
                });
                Ok(())
            }
            Built::Refused(refusal) => {
                (judged.verdict, judged.compile_error) =
                    (Verdict::CompileError, Some(refusal.messages));
                Ok(())
            }
        });
        match admitted {
            Ok(()) => run.candidates.push(judged),
            Err(error) => {
                run.not_judged.push(NotJudged { name: judged.name, reason: format!("{error:#}") })
            }
        }
    }
    entrants
}

fn smallest(context: Context) -> Result<Case> {
    context.load(&Source::Id(CaseId::new(UNIFORM, Size::Tiny, 0)))
}

/// The language's pace or, for an executable or a command, the one that a few trials show.
fn pace(context: Context, program: &Program) -> Result<Pace> {
    if let Some(pace) = program.pace {
        return Ok(pace);
    }
    let case = smallest(context)?;
    let subject = Subject::of_program(program, Vec::new());
    for _ in 0..3 {
        match subject.try_on(&case, Mode::Timed, context.interrupted)? {
            Some(trial) if trial.cpu < QUICK_START => return Ok(Pace::Native),
            Some(trial) if trial.passed() => {}
            _ => break,
        }
    }
    Ok(Pace::SlowStart)
}

/// Entrants with the same plan run side by side, and share each case. `--time` is split evenly.
/// `withdrawn` gets the place of each that turns out not to run here, and the reason.
fn run_all(
    context: Context,
    builder: &Builder,
    entrants: &[Entrant],
    records: &mut [Judged],
    withdrawn: &mut Vec<(usize, String)>,
) -> Result<()> {
    let mut sorted: Vec<&Entrant> = entrants.iter().collect();
    sorted.sort_by_key(|entrant| entrant.depth);
    let most = (SUPERVISORS / context.settings.jobs).max(1);
    for group in sorted.chunk_by(|a, b| a.depth == b.depth).flat_map(|alike| alike.chunks(most)) {
        let plan = Plan::new(&context.settings.selection, group[0].depth)?;
        let time = context
            .settings
            .selection
            .time_limit()
            .map(|time| time / entrants.len() as u32 * group.len() as u32);
        let own = records
            .iter_mut()
            .enumerate()
            .filter(|(place, _)| group.iter().any(|entrant| entrant.place == *place));
        let mut pairs: Vec<(Subject, &mut Judged)> = group
            .iter()
            .zip(own)
            .map(|(entrant, (_, record))| (entrant.subject(), record))
            .collect();
        pairs.iter_mut().for_each(|(subject, _)| subject.builder = Some(builder));
        let outcome = engine::run(context, &plan, time, &mut pairs);
        for (entrant, (subject, _)) in group.iter().zip(pairs) {
            withdrawn.extend(subject.withdrawal.get().map(|why| (entrant.place, why.to_string())));
        }
        outcome?;
    }
    Ok(())
}
