//! Times whole processes side by side: the user's candidates, and the problem's own programs.

use super::confirm::{Finding, confirm};
use super::plan::Source;
use super::subject::Subject;
use super::trial::Trial;
use super::{Context, failure};
use crate::problem::{Case, Fault, Kind, Rival, unless_cancelled, unless_refused};
use crate::record::speeds::{Scope, Timing};
use crate::record::{Judged, Run, Verdict, milliseconds};
use crate::runner::{Mode, Program};
use anyhow::Result;

struct Lane<'a> {
    subject: Subject<'a>,
    role: Role<'a>,
}

enum Role<'a> {
    Rival(&'a Rival),
    Candidate(&'a mut Judged),
}

/// Times the programs that gave no wrong answer. A failure on the way goes into `run`, whose
/// candidates `programs` matches.
pub(crate) fn race(
    context: Context,
    programs: &[Option<Program>],
    run: &mut Run,
    courses: &[Kind],
    repeats: u32,
) -> Result<Vec<Timing>> {
    let rivals = context.problem.rivals()?;
    let mut lanes = Vec::new();
    for (program, judged) in programs.iter().zip(&mut run.candidates) {
        if let (Some(program), Verdict::Ok | Verdict::TimeLimit) = (program, judged.verdict) {
            lanes.push(Lane {
                subject: Subject::of_program(context.problem, program),
                role: Role::Candidate(judged),
            });
        }
    }
    for rival in &rivals {
        lanes.push(Lane {
            subject: Subject::of_program(context.problem, &rival.program),
            role: Role::Rival(rival),
        });
    }

    let (mut timings, seed) = (Vec::new(), context.settings.selection.seed);
    for (done, kind) in (0..).zip(courses) {
        context.host.progress(
            &format!("timing {}", kind.id(seed)),
            done,
            Some(courses.len() as u64),
        );
        match unless_cancelled(unless_refused(run_course(context, &mut lanes, kind, repeats)))? {
            Some(None) => run
                .warnings
                .push(format!("{} was not timed, since the validator refused it", kind.id(seed))),
            timed => timings.extend(timed.flatten().into_iter().flatten()),
        }
    }
    Ok(timings)
}

/// One process at a time and in turns, so that a slow spell of the machine falls on all of them.
/// One that fails, or for which the case is too large, gets no timing.
fn run_course(
    context: Context,
    lanes: &mut [Lane],
    kind: &Kind,
    repeats: u32,
) -> Result<Vec<Timing>> {
    let source = Source::Generated(kind.clone(), context.settings.selection.seed);
    let case = context.load_from(&source, context.interrupted)?;
    let blank = |lane: &Lane| {
        let rival = if let Role::Rival(rival) = lane.role { Some(rival) } else { None };
        rival.is_none_or(|rival| (rival.takes)(&case)).then(|| Timing {
            name: lane.subject.name.to_owned(),
            built_in: rival.is_some(),
            scope: Scope::WholeProcess,
            family: kind.family.clone(),
            extent: case.input.extent(),
            samples_ms: Vec::new(),
        })
    };
    let mut timings: Vec<Option<Timing>> = lanes.iter().map(blank).collect();
    for _ in 0..repeats {
        for (lane, entry) in lanes.iter_mut().zip(&mut timings) {
            let Some(timing) = entry else { continue };
            let tried = lane.subject.try_on(&case, Mode::Timed, context.interrupted);
            match lane.subject.or_withdraw(tried)? {
                None if lane.subject.withdrawal.get().is_some() => *entry = None,
                None => return Ok(Vec::new()),
                Some(trial) if trial.passed() => timing.samples_ms.push(milliseconds(trial.wall)),
                Some(trial) => {
                    *entry = None;
                    charge(context, lane, (kind, &source, &case), &trial)?;
                }
            }
        }
    }
    Ok(timings.into_iter().flatten().collect())
}

fn charge(
    context: Context,
    lane: &mut Lane,
    (kind, source, case): (&Kind, &Source, &Case),
    first: &Trial,
) -> Result<()> {
    match &mut lane.role {
        Role::Rival(_) if first.verdict == Verdict::TimeLimit || first.may_be_disturbed() => {}
        Role::Rival(rival) => {
            let expected = context.problem.quote(case.answer.as_deref().unwrap_or_default());
            let said = format!("{} {}", first.got, first.reason);
            let answers =
                vec![(rival.program.name.clone(), said), ("expected".to_owned(), expected)];
            return Err(Fault::Disagreement { case: case.clone(), answers }.into());
        }
        Role::Candidate(judged) if judged.verdict == Verdict::Ok => {
            if let Some(Finding::Failure { trial, is_flaky }) =
                confirm(&lane.subject, case, first, context.interrupted)?
            {
                let found = failure::Found {
                    index: judged.cases,
                    family: &kind.family,
                    source: source.clone(),
                    case: case.clone(),
                    trial,
                    is_flaky,
                    has_passed: true,
                };
                judged.set_failures(vec![failure::work_up(context, &lane.subject, found)?]);
            }
        }
        Role::Candidate(_) => {}
    }
    Ok(())
}
