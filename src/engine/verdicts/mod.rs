//! The objective of a stress run: a verdict for each of several subjects, which share the cases.

mod doubts;
mod progress;
mod repeats;
mod worst;

use super::driver::{Objective, Row, Source, drive};
use super::plan::Plan;
use super::slow_values::SlowValues;
use super::subject::Subject;
use super::trial::Trial;
use super::{Context, PlanSource};
use crate::problem::{Case, CaseError, CaseResult};
use crate::record::Judged;
use crate::runner::Cancel;
use progress::{Progress, Ran};
use repeats::InputHash;
use std::time::{Duration, Instant};

/// A reference that takes up to this many times as long as a candidate is waited for.
const SLOWER_REFERENCE: u32 = 4;

/// Is told of each subject whose run has ended.
type Ended<'a> = &'a (dyn Fn(&Subject, &mut Judged) + Sync);

/// Adds to each record what its subject does on the plan. The records stay valid on an error.
pub(super) fn run(
    context: Context,
    plan: &Plan,
    time: Option<Duration>,
    subjects: &mut [(Subject, &mut Judged)],
    ended: Ended,
) -> CaseResult<()> {
    let slow_values = SlowValues::default();
    let mut source = PlanSource::new(context, plan);
    source.slow_values = Some(&slow_values);
    let subjects = subjects.iter_mut().map(|(subject, record)| (&*subject, &mut **record));
    judge(context, (plan, &mut source), time, subjects, &slow_values, ended)
}

/// The same for one subject, with cases that `plan` only numbers and `source` makes.
pub(super) fn run_source(
    context: Context,
    cases: (&Plan, &mut impl Source<Trials>),
    time: Duration,
    subject: &Subject,
    record: &mut Judged,
) -> CaseResult<()> {
    let subjects = [(subject, record)].into_iter();
    judge(context, cases, Some(time), subjects, &SlowValues::default(), &|_, _| {})
}

fn judge<'a>(
    context: Context<'a>,
    (plan, source): (&'a Plan, &mut impl Source<Trials>),
    time: Option<Duration>,
    subjects: impl Iterator<Item = (&'a Subject<'a>, &'a mut Judged)>,
    slow_values: &'a SlowValues,
    ended: Ended<'a>,
) -> CaseResult<()> {
    let deadline = time.and_then(|time| Instant::now().checked_add(time));
    let open =
        subjects.map(|(subject, record)| Progress::new(context, plan, subject, record)).collect();
    let mut verdicts = Verdicts { context, plan, deadline, open, slow_values, ended };
    let outcome = drive(context, source, &mut verdicts);
    verdicts.open.iter_mut().for_each(Progress::record_warnings);
    outcome.and_then(|()| verdicts.finish(|_| true))
}

struct Verdicts<'a> {
    context: Context<'a>,
    plan: &'a Plan,
    deadline: Option<Instant>,
    /// The subjects that have no verdict yet.
    open: Vec<Progress<'a>>,
    slow_values: &'a SlowValues,
    ended: Ended<'a>,
}

/// What the open subjects did on one case.
pub(super) struct Trials {
    /// It has `None` for each subject that did not run the case.
    trials: Vec<Option<Trial>>,
    /// The case is kept if a trial failed or has something to show, since not every case can be made again.
    case: Option<Case>,
    is_judgeable: bool,
    /// It is there if the problem's inputs may repeat.
    hash: Option<InputHash>,
    answer_hash: Option<u64>,
    /// The time of a second wait for the answer.
    waited: Duration,
    /// It is there if outputs differ that nothing judges.
    warning: Option<String>,
}

impl Objective for Verdicts<'_> {
    type Output = Trials;

    fn wants(&self, index: u64) -> bool {
        let slot = self.plan.slot(index);
        self.open.iter().any(|progress| progress.wants_now(index, &slot))
    }

    fn is_late(&self, index: u64) -> bool {
        let is_owed = self.plan.usual_time.is_some() && index < self.plan.first_round_end();
        !is_owed && self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn takes_batches(&self) -> bool {
        self.open.iter().any(|progress| progress.subject.runner.rules().is_some())
    }

    fn expect(&self, cases: &[(u64, &Case)]) {
        for progress in &self.open {
            let is_wanted = |index: u64| progress.wants_now(index, &self.plan.slot(index));
            let wanted = cases.iter().filter(|(index, _)| is_wanted(*index));
            progress.subject.runner.expect(&mut wanted.map(|(_, case)| *case));
        }
    }

    fn evaluate(&self, index: u64, mut case: Case, cancel: Cancel) -> CaseResult<Trials> {
        let slot = self.plan.slot(index);
        self.context.host.progress(slot.stage, index, self.plan.length);
        let run_all = |case: &Case| -> CaseResult<Vec<Option<Trial>>> {
            self.open.iter().map(|progress| progress.run(index, &slot, case, cancel)).collect()
        };
        let (mut trials, began) = (run_all(&case)?, Instant::now());
        let answered = self.answer_at_their_pace(&case, &trials, cancel)?;
        let waited = began.elapsed();
        if let Some(answered) = answered {
            (trials, case) = (run_all(&answered)?, answered);
        }
        if let Some(voted) = doubts::vote(self.context, &self.open, &case, &trials, cancel)? {
            if voted.answer != case.answer {
                trials = run_all(&voted)?;
            }
            case = voted;
        }
        doubts::mark(self.context, &self.open, &case, &mut trials);
        if slot.avoids_slow_values {
            self.slow_values.note(&case, trials.iter().flatten().map(|trial| trial.spent).sum());
        }
        let warning = self.unjudged_difference(&case, &trials);
        let is_kept = |it: &Trial| !it.passed() || it.undecided.is_some() || it.layout.is_some();
        for (progress, trial) in self.open.iter().zip(&mut trials) {
            trial.iter_mut().for_each(|trial| progress.note(index, &case, trial));
        }
        Ok(Trials {
            is_judgeable: case.is_judgeable,
            hash: self.plan.may_repeat.then(|| InputHash::of(case.input.bytes())),
            answer_hash: case.answer.as_deref().map(repeats::hash),
            waited,
            warning,
            case: trials.iter().flatten().any(is_kept).then_some(case),
            trials,
        })
    }

    /// A subject's first failed trial ends its part in a block, so the next block may overlap it.
    fn settle(&mut self, rows: Vec<Row<Trials>>, end: u64) -> CaseResult<Option<u64>> {
        let began = Instant::now();
        let warning = rows.iter().find_map(|row| row.result.as_ref().ok()?.warning.as_ref());
        for (column, progress) in self.open.iter_mut().enumerate() {
            progress.warning = progress.warning.take().or_else(|| warning.cloned());
            progress.advance(end, |index| {
                ran(&rows[rows.binary_search_by_key(&index, |row| row.index).ok()?], column)
            })?;
        }
        // An error counts only once a subject has come as far as its case.
        let next = self.open.iter().map(|progress| progress.next).min();
        for row in rows.into_iter().filter(|row| Some(row.index) == next) {
            row.result?;
        }
        let plan_end = self.plan.end();
        self.finish(|progress| progress.next >= plan_end)?;
        if self.plan.usual_time.is_some() {
            // Shrinking one candidate's failure must not use up the others' time.
            self.deadline = self.deadline.map(|deadline| deadline + began.elapsed());
        }
        Ok(next)
    }
}

impl Verdicts<'_> {
    /// Waits again for a missing answer, if the subjects themselves were slow on the case.
    fn answer_at_their_pace(
        &self,
        case: &Case,
        trials: &[Option<Trial>],
        cancel: Cancel,
    ) -> CaseResult<Option<Case>> {
        let passed = trials.iter().flatten().filter(|trial| trial.passed() && !case.is_judgeable);
        let Some(slowest) = passed.map(|trial| trial.spent).max() else { return Ok(None) };
        self.context.problem.oracle().answer_within(case, slowest * SLOWER_REFERENCE, cancel)
    }

    /// Warns if two subjects print different outputs for a case that nothing can answer.
    fn unjudged_difference(&self, case: &Case, trials: &[Option<Trial>]) -> Option<String> {
        let mut outputs = self.open.iter().zip(trials).filter_map(|(progress, trial)| {
            Some((progress.subject.name, trial.as_ref()?.unjudged_output.as_deref()?))
        });
        let (oracle, (first, output)) = (self.context.problem.oracle(), outputs.next()?);
        let (second, _) =
            outputs.find(|(_, other)| oracle.differ_unjudged(case, [output, other]))?;
        Some(format!(
            "the candidates disagree: {first} and {second} print different outputs on {}. Add --vote to compare them with each other, or name one that you trust as the --reference",
            case.name
        ))
    }

    fn finish(&mut self, is_done: impl Fn(&Progress) -> bool) -> CaseResult<()> {
        for mut progress in self.open.extract_if(.., |progress| is_done(progress)) {
            progress.subject.unless_stopped(progress.finish())?;
            (self.ended)(progress.subject, progress.record);
        }
        Ok(())
    }
}

/// What the subject in this column did on a case, unless it has still to run it.
fn ran(row: &Row<Trials>, column: usize) -> Option<Ran<'_>> {
    match &row.result {
        Ok(Trials { trials, case, is_judgeable, hash, answer_hash, waited, .. }) => Some(Ran {
            cost: row.cost + *waited,
            answer_hash: *answer_hash,
            trial: Some(trials[column].as_ref()?),
            case: case.as_ref(),
            is_judgeable: *is_judgeable,
            hash: *hash,
        }),
        Err(CaseError::Refused) => Some(Ran { cost: row.cost, ..Ran::default() }),
        Err(_) => None,
    }
}
