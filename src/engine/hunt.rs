//! Searches for the valid input on which a program is slowest.
//!
//! The first half of the time goes to the largest input of each family, and to changes of the
//! slowest, since a hash table's collisions show only there. The second half goes to the search,
//! which counts the work on small inputs and grows the worst.

use super::Context;
use super::driver::{Objective, Row, Source, drive};
use super::failure::{Confirmation, confirm};
use super::search::Searcher;
use super::subject::Subject;
use super::trial::Trial;
use crate::problem::{
    CORPUS_SIZE, Case, CaseRef, CaseResult, Kind, unless_cancelled, unless_refused,
};
use crate::record::{Depth, HuntRecord, SCHEMA, Verdict, milliseconds};
use crate::runner::{Builder, Cancel, Mode, Program};
use anyhow::Context as _;
use std::time::{Duration, Instant};

/// The inputs that each job tries between two updates of the corpus.
const GENERATION: u64 = 4;
const NO_DESCRIPTION: &str = "nothing says which edits of an input are valid; --spec would";

pub(crate) fn hunt(
    context: Context,
    builder: &Builder,
    program: &Program,
    time: Duration,
) -> CaseResult<HuntRecord> {
    let Context { problem, host, interrupted, .. } = context;
    let (started, limit) = (Instant::now(), program.rules().limits.time);
    let time_uniform =
        |kind| unless_refused(median_time(context, &program.with_time_limit(5 * limit), kind));
    let timed_uniform = problem.inputs().uniform_input().map_or(Ok(None), time_uniform)?;
    let uniform = timed_uniform.flatten();
    // Runs go past the limit, to show by how much; one that is stopped even so ends the search.
    let patience = (2 * limit).max(8 * uniform.unwrap_or_default()).min(5 * limit);
    let lenient = program.with_time_limit(patience);
    let mut subject = Subject::of_program(problem, &lenient);
    subject.builder = Some(builder);
    let mut corpus = Corpus { context, slowest: Vec::new(), first_step: 0 };
    let mut objective = FirstTimeout::new(context, &subject, started.checked_add(time / 2));
    drive(context, &mut corpus, &mut objective)?;
    objective.deadline = started.checked_add(time);
    let mut note = None;
    if !objective.has_timed_out() {
        let (searcher, plan) = (Searcher::of(context), context.plan(Depth::Full)?);
        let search = searcher.as_ref().map(|it| it.hunt(context, &plan, (program, builder)));
        match search.unwrap_or_else(|| Err(NO_DESCRIPTION.to_owned())) {
            Ok(mut search) => drive(context, &mut search, &mut objective)?,
            Err(reason) => {
                note = Some(format!(
                    "the hunt went by time alone, and not by counts of work, since {reason}"
                ));
                corpus.first_step = objective.next;
                drive(context, &mut corpus, &mut objective)?;
            }
        }
    }

    let keep = |what: &str, case: &Case| -> CaseResult<(String, String)> {
        problem.oracle().confirm(case, &|| false)?;
        let input = host.keep(&program.name, &case.named(format!("{what}-{}", case.name)));
        Ok((context.replay(&program.arguments, "--tests", &input), input))
    };
    let (first, slowest) =
        objective.slowest.context("the hunt ended before any input was timed")?;
    let (replay, input) = keep("slowest", &slowest)?;
    host.progress("timing the slowest input alone", 0, None);
    let trial = unless_cancelled(subject.run(&slowest, Mode::Timed, interrupted))?.unwrap_or(first);
    let is_too_slow = trial.cpu > limit || trial.verdict == Verdict::TimeLimit;
    let (mut verdict, mut other_failure) = (Verdict::Ok, None);
    if let Some((first, case)) = objective.first_failure
        && let Some(Confirmation::Failure { trial, .. }) =
            unless_cancelled(confirm(&subject, &case, &first, interrupted))?
    {
        if trial.verdict == Verdict::RuntimeError {
            subject.verify_toolchain(&trial, interrupted)?;
        }
        let (replay, _) = keep("hunted", &case)?;
        verdict = trial.verdict;
        let hint =
            problem.explainer().wrong_problem_note(&|case| subject.passes(case, interrupted));
        let hint = unless_cancelled(hint)?.flatten().map_or(String::new(), |it| format!(" ({it})"));
        other_failure = Some(format!("{verdict} on one of the inputs{hint}; to see why: {replay}"));
    }
    Ok(HuntRecord {
        schema: SCHEMA,
        candidate: program.name.clone(),
        case: slowest.name,
        mutations: slowest.mutations,
        replay,
        input,
        verdict: if is_too_slow { Verdict::TimeLimit } else { verdict },
        other_failure,
        cpu_ms: milliseconds(trial.cpu),
        stopped: trial.cpu > patience.mul_f64(1.25),
        uniform_ms: uniform.map(milliseconds),
        lacks_uniform: timed_uniform.is_none(),
        time_limit_ms: milliseconds(limit),
        note,
        inputs_tried: objective.tried,
        interrupted: host.is_interrupted(),
    })
}

/// The median time on three inputs of this kind, or `None` if one is over the time limit.
fn median_time(context: Context, program: &Program, kind: Kind) -> CaseResult<Option<Duration>> {
    let subject = Subject::of_program(context.problem, program);
    let mut times = Vec::new();
    for seed in 0..3 {
        context.host.progress("timing uniform input", seed, None);
        let case = context.load(&CaseRef::Generated(kind.clone(), seed), context.interrupted)?;
        let trial = subject.run(&case, Mode::Timed, context.interrupted)?;
        if trial.verdict == Verdict::TimeLimit {
            return Ok(None);
        }
        times.push(trial.cpu);
    }
    times.sort();
    Ok(Some(times[1]))
}

fn slowness(trial: &Trial) -> (bool, Duration) {
    (trial.verdict == Verdict::TimeLimit, trial.cpu)
}

/// The source of a hunt's first half, whose inputs descend from those that took the most time.
pub(super) struct Corpus<'a> {
    pub(super) context: Context<'a>,
    /// The slowest inputs so far, in order of falling time.
    pub(super) slowest: Vec<(Trial, Case)>,
    /// The step that its first case is, so that a hunt can go on where it stopped.
    pub(super) first_step: u64,
}

impl Source<(Trial, Case)> for Corpus<'_> {
    fn stage(&self, index: u64) -> Option<(&'static str, u64)> {
        Some(("hunt", index + GENERATION * self.context.settings.jobs as u64))
    }

    fn case(&self, index: u64, cancel: Cancel) -> CaseResult<Case> {
        let corpus: Vec<Case> = self.slowest.iter().map(|(_, case)| case.clone()).collect();
        let seed = self.context.settings.selection.seed;
        self.context.problem.editor().hunt_input(self.first_step + index, seed, &corpus, cancel)
    }

    fn learn(&mut self, rows: &[Row<(Trial, Case)>]) {
        self.slowest.extend(rows.iter().flat_map(|row| &row.result).cloned());
        self.slowest.sort_by_key(|(trial, _)| std::cmp::Reverse(slowness(trial)));
        self.slowest.truncate(CORPUS_SIZE);
    }
}

/// The objective of a hunt. It times each input, until one is over the limit or the time is up.
pub(super) struct FirstTimeout<'a> {
    context: Context<'a>,
    subject: &'a Subject<'a>,
    deadline: Option<Instant>,
    tried: usize,
    /// The index after the last block.
    next: u64,
    slowest: Option<(Trial, Case)>,
    /// The first trial that failed otherwise than by time.
    pub(super) first_failure: Option<(Trial, Case)>,
}

impl<'a> FirstTimeout<'a> {
    pub(super) fn new(
        context: Context<'a>,
        subject: &'a Subject,
        deadline: Option<Instant>,
    ) -> Self {
        FirstTimeout {
            context,
            subject,
            deadline,
            tried: 0,
            next: 0,
            slowest: None,
            first_failure: None,
        }
    }

    fn has_timed_out(&self) -> bool {
        self.slowest.as_ref().is_some_and(|(trial, _)| trial.verdict == Verdict::TimeLimit)
    }
}

impl Objective for FirstTimeout<'_> {
    type Output = (Trial, Case);

    fn is_late(&self, index: u64) -> bool {
        index > 0 && self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn evaluate(&self, index: u64, case: Case, cancel: Cancel) -> CaseResult<(Trial, Case)> {
        let trial = self.subject.run(&case, Mode::Timed, cancel)?;
        let longest =
            self.slowest.iter().map(|(trial, _)| trial.cpu).fold(trial.cpu, Duration::max);
        let doing = format!("hunting, slowest {:.2} s", longest.as_secs_f64());
        self.context.host.progress(&doing, index + 1, None);
        Ok((trial, case))
    }

    fn ends_block(&self, (trial, _): &(Trial, Case)) -> bool {
        trial.verdict == Verdict::TimeLimit
    }

    fn settle(&mut self, rows: Vec<Row<(Trial, Case)>>, end: u64) -> CaseResult<Option<u64>> {
        self.next = end;
        for row in rows {
            let Some((trial, case)) = unless_refused(row.result)? else { continue };
            self.tried += 1;
            if self.slowest.as_ref().is_none_or(|(known, _)| slowness(&trial) > slowness(known)) {
                self.slowest = Some((trial.clone(), case.clone()));
            }
            match trial.verdict {
                Verdict::Ok => {}
                Verdict::TimeLimit => return Ok(None),
                _ => _ = self.first_failure.get_or_insert((trial, case)),
            }
        }
        Ok(Some(end))
    }
}
