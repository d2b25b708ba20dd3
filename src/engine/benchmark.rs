//! Times whole processes side by side: the user's candidates, and the problem's built-in solvers.

use super::Context;
use super::failure::{Confirmation, Found, confirm, investigate_failure};
use super::subject::Subject;
use super::trial::Trial;
use crate::problem::{Case, CaseRef, CaseResult, Fault, Kind, unless_cancelled, unless_refused};
use crate::record::speeds::{Scope, Timing};
use crate::record::{Judged, Run, Verdict, milliseconds};
use crate::runner::{Mode, Program};

pub(crate) struct BuiltInSolver {
    pub(crate) program: Program,
    /// Whether it can do a case in reasonable time.
    pub(crate) is_practical: Box<dyn Fn(&Case) -> bool + Send + Sync>,
}

struct Timed<'a> {
    subject: Subject<'a>,
    role: Role<'a>,
}

enum Role<'a> {
    BuiltIn(&'a BuiltInSolver),
    Candidate(&'a mut Judged),
}

/// Times the programs that gave no wrong answer. A failure on the way goes into `run`, whose
/// candidates `programs` matches.
pub(crate) fn benchmark(
    context: Context,
    programs: &[Option<Program>],
    built_in_solvers: &[BuiltInSolver],
    run: &mut Run,
    inputs: &[Kind],
    repeats: u32,
) -> CaseResult<Vec<Timing>> {
    let timed =
        |program, role| Timed { subject: Subject::of_program(context.problem, program), role };
    let mut all = Vec::new();
    for (program, judged) in programs.iter().zip(&mut run.candidates) {
        if let (Some(program), Verdict::Ok | Verdict::TimeLimit) = (program, judged.verdict) {
            all.push(timed(program, Role::Candidate(judged)));
        }
    }
    all.extend(built_in_solvers.iter().map(|solver| timed(&solver.program, Role::BuiltIn(solver))));

    let mut timings = Vec::new();
    for (done, kind) in (0..).zip(inputs) {
        let id = kind.id(context.settings.selection.seed);
        context.host.progress(&format!("timing {id}"), done, Some(inputs.len() as u64));
        match unless_cancelled(unless_refused(time_input(context, &mut all, kind, repeats)))? {
            Some(None) => {
                run.warnings.push(format!("{id} was not timed, since the validator refused it"))
            }
            timed => timings.extend(timed.flatten().into_iter().flatten()),
        }
    }
    Ok(timings)
}

/// Runs one process at a time and in turns, so that a slow spell of the machine falls on all of
/// them. A program that fails, or for which the case is too large, gets no timing.
fn time_input(
    context: Context,
    all: &mut [Timed],
    kind: &Kind,
    repeats: u32,
) -> CaseResult<Vec<Timing>> {
    let case_ref = CaseRef::Generated(kind.clone(), context.settings.selection.seed);
    let case = context.load(&case_ref, context.interrupted)?;
    let blank = |timed: &Timed| {
        let solver = if let Role::BuiltIn(solver) = timed.role { Some(solver) } else { None };
        solver.is_none_or(|solver| (solver.is_practical)(&case)).then(|| Timing {
            name: timed.subject.name.to_owned(),
            built_in: solver.is_some(),
            scope: Scope::WholeProcess,
            family: kind.family.clone(),
            extent: case.input.extent(),
            samples_ms: Vec::new(),
        })
    };
    let mut timings: Vec<Option<Timing>> = all.iter().map(blank).collect();
    for _ in 0..repeats {
        for (timed, entry) in all.iter_mut().zip(&mut timings) {
            let Some(timing) = entry else { continue };
            let trial = timed.subject.run(&case, Mode::Timed, context.interrupted);
            match timed.subject.unless_stopped(trial)? {
                None if timed.subject.withdrawal.get().is_some() => *entry = None,
                None => return Ok(Vec::new()),
                Some(trial) if trial.passed() => timing.samples_ms.push(milliseconds(trial.wall)),
                Some(trial) => {
                    *entry = None;
                    record_failure(context, timed, kind, &case, &trial)?;
                }
            }
        }
    }
    Ok(timings.into_iter().flatten().collect())
}

fn record_failure(
    context: Context,
    Timed { subject, role }: &mut Timed,
    kind: &Kind,
    case: &Case,
    first: &Trial,
) -> CaseResult<()> {
    match role {
        Role::BuiltIn(_) if first.verdict != Verdict::TimeLimit && !first.may_be_disturbed() => {
            let answer = case.answer.as_deref().unwrap_or_default();
            let answers = vec![
                (subject.name.to_owned(), format!("{} {}", first.got, first.reason)),
                ("expected".to_owned(), context.problem.oracle().quote(answer)),
            ];
            return Err(Fault::Disagreement { case: case.clone(), answers }.into());
        }
        Role::Candidate(judged) if judged.verdict == Verdict::Ok => {
            if let Confirmation::Failure { trial, is_flaky } =
                confirm(subject, case, first, context.interrupted)?
            {
                let found = Found {
                    index: judged.cases,
                    family: kind.family.clone(),
                    case_ref: CaseRef::Generated(kind.clone(), context.settings.selection.seed),
                    case: case.clone(),
                    trial,
                    is_flaky,
                    has_passed: true,
                };
                judged.set_failures(vec![investigate_failure(context, subject, found)?.0]);
            }
        }
        _ => {}
    }
    Ok(())
}
