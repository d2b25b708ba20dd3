//! Diffs the built-in solvers against each other, and against the planted answers.

use super::offer::Offer;
use super::solvers::{Gift, Solver, answer};
use super::{GiftProblem, Offered, answered};
use crate::engine::panics::catching;
use crate::engine::plan::{Plan, Source};
use crate::engine::{Context, Host, Settings};
use crate::problem::{Fault, Input, Problem};
use crate::record::{Depth, Run, SolverCount};
use anyhow::Result;
use rayon::prelude::*;
use std::sync::Arc;
use std::time::Instant;

/// The most cases between two looks at what was found.
const BLOCK: u64 = 1 << 13;

pub(crate) fn diff(settings: &Settings, host: &dyn Host) -> Result<Run> {
    diff_among(&Solver::all().collect::<Vec<_>>(), settings, host)
}

/// What some cases add up to.
#[derive(Default)]
struct Tally {
    cases: u64,
    /// By solver.
    runs: Vec<u64>,
    first_discrepancy: Option<u64>,
}

impl Tally {
    fn join(mut self, other: Tally) -> Tally {
        self.cases += other.cases;
        self.runs.resize(self.runs.len().max(other.runs.len()), 0);
        self.runs.iter_mut().zip(other.runs).for_each(|(sum, runs)| *sum += runs);
        self.first_discrepancy =
            self.first_discrepancy.into_iter().chain(other.first_discrepancy).min();
        self
    }
}

fn diff_among(solvers: &[&Solver], settings: &Settings, host: &dyn Host) -> Result<Run> {
    let started = Instant::now();
    let time = settings.selection.time_limit();
    let is_over = || host.is_interrupted() || time.is_some_and(|time| started.elapsed() >= time);
    let mut run = Run::new(settings.selection.clone(), settings.shard);
    let outcome = Context::enter(&GiftProblem, settings, host, |context| {
        let plan = context.plan(settings.selection.plan.unwrap_or(Depth::Full))?;
        run.wrong_answer_files = context.inspect_tests()?;
        let add_case = |mut tally: Tally, index: u64| -> Result<Tally> {
            if settings.shard.is_some_and(|shard| !shard.owns(index)) || is_over() {
                return Ok(tally);
            }
            let input = input_at(context, &plan, index)?;
            let Offered { offer, planted, .. } = input.form();
            tally.cases += 1;
            tally.runs.resize(solvers.len(), 0);
            let (mut agreed, mut is_unanimous) = (None, true);
            for (at, result) in results(solvers, offer) {
                tally.runs[at] += 1;
                is_unanimous &= result.is_ok_and(|gift| {
                    *agreed.get_or_insert(gift) == gift
                        && planted.is_none_or(|planted| planted == answer(gift))
                });
            }
            if !is_unanimous {
                tally.first_discrepancy.get_or_insert(index);
            }
            Ok(tally)
        };

        let (mut total, mut start) = (Tally::default(), 0);
        while start < plan.end() && total.first_discrepancy.is_none() && !is_over() {
            let slot = plan.slot(start);
            host.progress(slot.stage, start, plan.length);
            let end = slot.stage_end.min(plan.end()).min(start + BLOCK);
            let tallies = (start..end).into_par_iter().try_fold(Tally::default, add_case);
            total = total.join(tallies.try_reduce(Tally::default, |a, b| Ok(a.join(b)))?);
            start = end;
        }

        total.runs.resize(solvers.len(), 0);
        run.solver_cases = total.cases;
        let count =
            |(solver, cases): (&&Solver, u64)| SolverCount { name: solver.name.to_owned(), cases };
        run.solvers = solvers.iter().zip(total.runs).map(count).collect();
        total
            .first_discrepancy
            .map_or(Ok(()), |index| Err(describe(context, solvers, &plan, index)?.into()))
    });
    if let Err(error) = outcome {
        run.disagreement = Some(error.downcast()?);
    }
    run.interrupted = host.is_interrupted();
    run.seconds = started.elapsed().as_secs_f64();
    Ok(run)
}

/// The place in `solvers` and the result, or the panic, of each solver that is practical here.
fn results(
    solvers: &[&Solver],
    offer: &Offer,
) -> impl Iterator<Item = (usize, Result<Option<Gift>, String>)> {
    let practical = solvers.iter().enumerate().filter(|(_, solver)| solver.is_practical(offer));
    practical.map(|(at, solver)| (at, catching(|| solver.solve(offer))))
}

/// With no answer worked out, since `fast` is among those on trial.
fn input_at(context: Context, plan: &Plan, index: u64) -> Result<Arc<dyn Input>> {
    let listed = || match &context.settings.listed[index as usize] {
        Source::Generated(kind, seed) => GiftProblem.make(kind, *seed, context.interrupted),
        Source::Given(test) => GiftProblem.read(test, context.interrupted),
    };
    plan.slot(index)
        .kind
        .map_or_else(listed, |(kind, seed)| GiftProblem.make(kind, seed, context.interrupted))
}

fn describe(context: Context, solvers: &[&Solver], plan: &Plan, index: u64) -> Result<Fault> {
    let input = input_at(context, plan, index)?;
    let Offered { offer, planted, .. } = input.form();
    let mut answers: Vec<(String, String)> =
        planted.iter().map(|planted| ("construction".to_owned(), planted.to_string())).collect();
    let mut trusted = *planted;
    for (at, result) in results(solvers, offer) {
        trusted = trusted.or(result.clone().ok().map(answer));
        let said = result.map(|gift| {
            gift.map_or("-1".to_owned(), |gift| {
                format!("{} ({} gold, {} silver)", gift.cost, gift.gold, gift.silver)
            })
        });
        answers.push((solvers[at].name.to_owned(), said.unwrap_or_else(|panic| panic)));
    }
    let name = plan.source(index, &context.settings.listed).name();
    Ok(Fault::Disagreement { case: answered(name, input.clone(), trusted.unwrap_or(-1)), answers })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gift::solvers::{FAST, solve};
    use crate::problem::Case;

    struct Forgetful;

    impl Host for Forgetful {
        fn keep(&self, _: &str, case: &Case) -> String {
            case.name.clone()
        }
    }

    fn run_with(broken: fn(&Offer) -> Option<Gift>, jobs: usize) -> Run {
        let broken = Solver { name: "broken", solve: broken, ..*FAST };
        let settings = Settings { jobs, ..Settings::default() };
        diff_among(&[Solver::named("brute").unwrap(), &broken], &settings, &Forgetful).unwrap()
    }

    #[test]
    fn a_broken_solver_is_reported_at_the_same_case_for_any_jobs() {
        let drops_the_seventh_road = |offer: &Offer| {
            let mut offer = offer.clone();
            if offer.roads.len() == 7 {
                offer.roads.pop();
            }
            solve(&offer)
        };
        let [one, four] = [1, 4].map(|jobs| run_with(drops_the_seventh_road, jobs));
        let found = one.disagreement.unwrap();
        assert_eq!(found.case, four.disagreement.unwrap().case);
        assert!(found.head[0].ends_with(" 7") && found.replay.ends_with(&found.case));
        assert_eq!(found.answers.last().unwrap().0, "broken");
        assert!(one.solvers[0].cases < one.solvers[1].cases, "brute skips the larger cases");
    }

    #[test]
    fn a_solver_that_panics_is_reported() {
        let found = run_with(|_| panic!("out of ideas"), 2).disagreement.unwrap();
        assert!(found.answers.last().unwrap().1.contains("out of ideas"));
    }
}
