//! What comes before and after the candidates' runs where their outputs are compared with each
//! other, or may be other right answers. An input on which nothing says who is wrong is shrunk and
//! saved, and no candidate keeps an OK after losing a vote.

use super::driver::Source;
use super::failure::{Found, investigate_failure};
use super::group::Entry;
use super::plan::Plan;
use super::runners::Runner;
use super::subject::{MOST_UNDECIDED, Subject, Undecided};
use super::trial::Trial;
use super::{Context, Settings, verdicts};
use crate::problem::{Case, CaseResult, Oracle, unless_cancelled};
use crate::record::{Difference, Judged, Outputs, Printed, Verdict};
use crate::runner::{Cancel, Mode, Program};
use std::time::Duration;

/// It gives WA where the outputs differ undecidedly, and OK everywhere else, for the shrinker.
struct Differs<'a>(&'a Subject<'a>);

impl Runner for Differs<'_> {
    fn run(&self, _: &dyn Oracle, case: &Case, mode: Mode, cancel: Cancel) -> CaseResult<Trial> {
        let is_undecided = case.undecided_vote().is_some()
            || (case.is_judgeable && self.0.run(case, mode, cancel)?.undecided.is_some());
        let verdict = if is_undecided { Verdict::WrongAnswer } else { Verdict::Ok };
        Ok(Trial { verdict, ..Trial::default() })
    }

    fn program(&self) -> Option<&Program> {
        self.0.program()
    }
}

struct OneCase(Case);

impl<T> Source<T> for OneCase {
    fn stage(&self, index: u64) -> Option<(&'static str, u64)> {
        (index == 0).then_some((crate::record::SEARCH, 1))
    }

    fn case(&self, _: u64, _: Cancel) -> CaseResult<Case> {
        Ok(self.0.clone())
    }
}

/// Has the candidates that were built give the answers. Each one's replay then names the voters too.
pub(super) fn start_vote(context: Context, entries: &mut [Entry]) -> CaseResult<()> {
    let (oracle, cancel) = (context.problem.oracle(), context.interrupted);
    let tests = context.settings.listed.iter().filter(|listed| listed.given().is_some());
    // A test that cannot be read ends the run when its turn comes.
    let mut tests = tests.filter_map(|test| context.load_unanswered(test, cancel).ok());
    let programs: Vec<&Program> = entries.iter().flat_map(|entry| &entry.program).collect();
    oracle.start_vote(&programs, &mut tests, cancel)?;
    for program in entries.iter_mut().flat_map(|entry| &mut entry.program) {
        let others = oracle.voters().into_iter().filter(|it| it.arguments != program.arguments);
        let others: Vec<String> = others.flat_map(|voter| voter.arguments.clone()).collect();
        if !others.is_empty() {
            program.arguments.extend(others.into_iter().chain(["--vote".to_owned()]));
        }
    }
    Ok(())
}

/// Each candidate has a search of its own, and so may have been outvoted on a case of another's.
pub(super) fn judge_lost_votes(context: Context, entries: &mut [Entry]) -> CaseResult<()> {
    let settings = Settings { listed: Vec::new(), ..context.settings.clone() };
    let context = Context { settings: &settings, ..context };
    for Entry { judged, program, .. } in entries {
        let Some(program) = program.as_ref().filter(|_| judged.verdict == Verdict::Ok) else {
            continue;
        };
        let Some(case) = context.problem.oracle().lost_vote(&program.name) else { continue };
        let subject = Subject::of_program(context.problem, program);
        let mut later = Judged { plan: judged.plan, ..Judged::default() };
        let cases = (&Plan::of_search(Some(1)), &mut OneCase(case));
        verdicts::run_source(context, cases, Duration::MAX, &subject, &mut later)?;
        judged.absorb(later);
    }
    Ok(())
}

/// Adds each different input to `all`, and takes the OK from the candidates that it concerns.
pub(super) fn investigate(
    context: Context,
    entries: &mut [Entry],
    all: &mut Vec<Difference>,
) -> CaseResult<()> {
    let settings = Settings { announces: false, ..context.settings.clone() };
    let context = Context { settings: &settings, ..context };
    let failed = entries.iter().filter(|entry| entry.judged.verdict == Verdict::WrongAnswer);
    let wrong: Vec<String> = failed.map(|entry| entry.judged.name.clone()).collect();
    // A tie with candidates that have since been found wrong is none, unless it ended the run.
    let stands = |outputs: &Outputs| {
        let open = outputs.sides().filter(|side| side.iter().any(|name| !wrong.contains(name)));
        !outputs.is_tie || open.count() > 1 || context.problem.oracle().voters().len() == 2
    };
    for Entry { judged, program, undecided, refusal } in entries.iter_mut() {
        let (Some(program), Some(first)) = (&*program, undecided.first()) else { continue };
        let may_lack_some = undecided.len() == MOST_UNDECIDED;
        let found = undecided.iter().find(|it| stands(&it.outputs));
        let found = found.or(may_lack_some.then_some(first)).cloned();
        if found.is_none() || judged.verdict != Verdict::Ok {
            refusal.take_if(|reason| *reason == first.outputs.reason(&first.case.name));
        }
        let Some(found) = found else { continue };
        let is_shown = found.case.undecided_vote().is_some()
            && all.iter().any(|known| known.candidates.contains(&program.name));
        // A candidate's own failure says more than that it cannot be judged.
        if !is_shown && (found.outputs.is_tie || judged.verdict == Verdict::Ok) {
            all.extend(unless_cancelled(difference(context, program, found))?);
        }
    }
    for Entry { judged, refusal, .. } in entries {
        let concerns = |it: &&Difference| it.candidates.contains(&judged.name);
        if let Some(found) = all.iter().find(concerns).filter(|_| judged.verdict == Verdict::Ok) {
            *refusal = Some(found.outputs.reason(&found.case));
        }
    }
    Ok(())
}

fn difference(context: Context, program: &Program, found: Undecided) -> CaseResult<Difference> {
    let plain = Subject::of_program(context.problem, program);
    let Undecided { case_ref, case, outputs: first } = found;
    let owner = if first.is_tie { "tie" } else { &program.name };
    let voters = |case: &Case| -> Vec<String> {
        case.undecided_vote().into_iter().flat_map(Outputs::sides).flatten().cloned().collect()
    };
    let mut candidates = [vec![program.name.clone()], voters(&case)].concat();
    let (trial, family) =
        (Trial { verdict: Verdict::WrongAnswer, ..Trial::default() }, String::new());
    let found =
        Found { index: 0, family, case_ref, case, trial, is_flaky: false, has_passed: true };
    let subject = Subject::new(context.problem, owner, Differs(&plain));
    let (failure, case) = investigate_failure(context, &subject, found)?;

    let mut outputs: Outputs = match case.undecided_vote() {
        Some(outputs) => outputs.clone(),
        None => {
            let again = || plain.run(&case, Mode::Exec, &|| false).ok()?.undecided;
            // A program that draws one of the answers may happen to draw the expected one.
            let again = (0..20).filter(|_| failure.original.is_some()).find_map(|_| again());
            let mut outputs = Outputs::clone(&again.unwrap_or(first));
            let names = [&failure.confirmed_by, &program.name];
            for (Printed { by, .. }, name) in outputs.outputs.iter_mut().zip(names) {
                *by = vec![name.clone()];
            }
            outputs
        }
    };
    outputs.causes.retain(|cause| outputs.is_tie || !cause.contains("--checker"));
    candidates.extend(voters(&case).into_iter().filter(|_| !failure.inferred));
    candidates.sort();
    candidates.dedup();
    Ok(Difference {
        case: failure.case,
        candidates,
        outputs,
        input: failure.shown.input,
        head: failure.head,
        replay: failure.shown.replay,
        original: failure.original.map(|original| original.input),
        inferred: failure.inferred,
    })
}
