//! Times whole processes side by side: the user's candidates, and `giftbench solve` for each solver.

use super::case::{Case, Source};
use super::confirm::{Finding, confirm};
use super::judge::Entrant;
use super::record::{Judged, Run, milliseconds};
use super::speeds::{Scope, Timing};
use super::subject::Subject;
use super::verdict::Trial;
use super::{Context, Host, Settings, Verdict, failure, in_context};
use crate::generators::{CaseId, Family, Size};
use crate::offer::limits::CONTEST;
use crate::runner::{Mode, Program};
use crate::solvers::{FAST, Solver};
use anyhow::Result;

/// The numbers of roads, on 200 cities. The first shows what starting a process costs.
const ROADS: [u32; 5] = [1, 1_250, 5_000, 12_500, CONTEST.roads];

struct Racer<'a> {
    subject: Subject<'a>,
    role: Role<'a>,
}

enum Role<'a> {
    Solver(&'static Solver),
    Candidate(&'a mut Judged),
}

/// Times the entrants that gave no wrong answer. A failure on the way goes into `run`.
pub(crate) fn race(
    settings: &Settings,
    host: &dyn Host,
    entrants: &[Entrant],
    run: &mut Run,
    families: &[&'static Family],
    repeats: u32,
) -> Result<Vec<Timing>> {
    let (executable, rules) = (std::env::current_exe()?, super::contest_rules());
    let built_in = |solver: &Solver| {
        Program::executable(solver.name, &executable, &["solve", "--solver", solver.name], &rules)
    };
    let programs = Solver::all().map(built_in).collect::<Result<Vec<Program>>>()?;

    in_context(settings, host, |context| {
        let mut racers = Vec::new();
        for (place, judged) in run.candidates.iter_mut().enumerate() {
            if let Some(entrant) = entrants.iter().find(|entrant| entrant.place == place)
                && matches!(judged.verdict, Verdict::Ok | Verdict::TimeLimit)
            {
                racers.push(Racer { subject: entrant.subject(), role: Role::Candidate(judged) });
            }
        }
        for (solver, program) in Solver::all().zip(&programs) {
            racers.push(Racer {
                subject: Subject::of_program(program, Vec::new()),
                role: Role::Solver(solver),
            });
        }

        let mut timings = Vec::new();
        let courses = families.iter().flat_map(|family| ROADS.map(|roads| (*family, roads)));
        for (done, (family, roads)) in (0..).zip(courses) {
            let id = CaseId::new(
                family,
                Size::Exact { cities: CONTEST.cities, roads },
                settings.selection.seed,
            );
            host.progress(
                &format!("timing {id}"),
                done,
                Some((families.len() * ROADS.len()) as u64),
            );
            timings.extend(run_course(context, &mut racers, id, repeats)?);
        }
        Ok(timings)
    })
}

/// One process at a time and in turns, so that a slow spell of the machine falls on all racers.
/// One that fails, or for which the case is too large, gets no timing.
fn run_course(
    context: Context,
    racers: &mut [Racer],
    id: CaseId,
    repeats: u32,
) -> Result<Vec<Timing>> {
    let case = context.load(&Source::Id(id))?;
    let blank = |racer: &Racer| {
        let solver = if let Role::Solver(solver) = racer.role { Some(solver) } else { None };
        solver.is_none_or(|solver| solver.is_practical(&case.offer)).then(|| Timing {
            name: racer.subject.name.to_owned(),
            built_in: solver.is_some(),
            scope: Scope::WholeProcess,
            family: id.family.name.to_owned(),
            cities: case.offer.cities,
            roads: case.offer.roads.len(),
            samples_ms: Vec::new(),
        })
    };
    let mut timings: Vec<Option<Timing>> = racers.iter().map(blank).collect();
    for _ in 0..repeats {
        for (racer, entry) in racers.iter_mut().zip(&mut timings) {
            let Some(timing) = entry else { continue };
            let tried = racer.subject.try_on(&case, Mode::Timed, context.interrupted);
            match racer.subject.or_withdraw(tried)? {
                None if racer.subject.withdrawal.get().is_some() => *entry = None,
                None => return Ok(Vec::new()),
                Some(trial) if trial.passed() => timing.samples_ms.push(milliseconds(trial.wall)),
                Some(trial) => {
                    *entry = None;
                    charge(context, racer, id, &case, &trial)?;
                }
            }
        }
    }
    Ok(timings.into_iter().flatten().collect())
}

fn charge(
    context: Context,
    racer: &mut Racer,
    id: CaseId,
    case: &Case,
    first: &Trial,
) -> Result<()> {
    match &mut racer.role {
        Role::Solver(_) if first.verdict == Verdict::TimeLimit || first.may_be_disturbed() => {}
        Role::Solver(solver) => {
            let answers = vec![
                (solver.name.to_owned(), format!("{} {}", first.got, first.reason)),
                (FAST.name.to_owned(), case.expected.to_string()),
            ];
            return Err(context
                .disagreement(case.name.clone(), case.offer.clone(), case.expected, answers)
                .into());
        }
        Role::Candidate(judged) if judged.verdict == Verdict::Ok => {
            if let Some(Finding::Failure { trial, is_flaky }) =
                confirm(&racer.subject, case, first, context.interrupted)?
            {
                let (source, case) = (Source::Id(id), context.load(&Source::Id(id))?);
                let found = failure::Found {
                    index: judged.cases,
                    family: id.family.name,
                    source,
                    case,
                    trial,
                    is_flaky,
                    has_passed: true,
                };
                judged.set_failures(vec![failure::work_up(context, &racer.subject, found)?]);
            }
        }
        Role::Candidate(_) => {}
    }
    Ok(())
}
