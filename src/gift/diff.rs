//! Diffs the built-in solvers against each other, and against the planted answers.

use super::GiftProblem;
use super::case::{OfferInput, answered};
use super::enumeration;
use super::solvers::{Gift, Solver, answer};
use crate::engine::driver::{Objective, Row, drive};
use crate::engine::panics::catching;
use crate::engine::plan::Plan;
use crate::engine::{Context, Host, PlanSource, Settings};
use crate::problem::{Case, CaseResult, Fault, Problem};
use crate::record::{Depth, ENUMERATED, Run, SolverCount};
use crate::runner::Cancel;
use anyhow::Result;
use std::time::Instant;

pub(crate) fn diff(settings: &Settings, host: &dyn Host) -> Result<Run> {
    diff_among(&Solver::all().collect::<Vec<_>>(), settings, host)
}

fn diff_among(solvers: &[&Solver], settings: &Settings, host: &dyn Host) -> Result<Run> {
    let started = Instant::now();
    let deadline = settings.selection.time_limit().and_then(|time| started.checked_add(time));
    let mut run = Run::new(settings.selection.clone(), settings.shard);
    let count = |solver: &&Solver| SolverCount { name: solver.name.to_owned(), cases: 0 };
    run.solvers = solvers.iter().map(count).collect();
    let outcome = Context::enter(&GiftProblem, settings, host, |context| {
        let plan = &plan(settings)?;
        run.wrong_answer_files = context.inspect_tests()?;
        let mut agreement = Agreement { solvers, host, plan, deadline, run: &mut run };
        // The oracle is not asked, since its solver is among those under test.
        drive(context, &mut PlanSource::unanswered(context, plan), &mut agreement)
    });
    outcome.or_else(|error| error.record_in(&mut run))?;
    run.interrupted = host.is_interrupted();
    run.seconds = started.elapsed().as_secs_f64();
    Ok(run)
}

/// All the enumerated offers take ten times as long as the rest, so they wait for `--plan full`.
fn plan(settings: &Settings) -> Result<Plan> {
    let (selection, inputs) = (&settings.selection, GiftProblem.inputs());
    let depth = selection.plan.unwrap_or(Depth::Full);
    let mut schedule = inputs.schedule(selection, depth, &[])?;
    if let Some(mut length) = inputs.enumeration(depth).filter(|_| settings.is_exploring()) {
        length.all =
            if selection.plan == Some(Depth::Full) { enumeration::ALL } else { length.all };
        schedule = schedule.with_enumeration(length);
    }
    Ok(Plan::new(selection, schedule))
}

/// The objective that ends at the first case on which the solvers differ.
struct Agreement<'a> {
    solvers: &'a [&'a Solver],
    host: &'a dyn Host,
    plan: &'a Plan,
    deadline: Option<Instant>,
    run: &'a mut Run,
}

struct Compared {
    /// It has one bit for each solver, which is set if the solver ran.
    solvers: u64,
    agreement: CaseResult<()>,
}

/// What a solver returned, or the message of its panic.
type Solved = Result<Option<Gift>, String>;

impl Objective for Agreement<'_> {
    type Output = Compared;

    fn is_late(&self, _index: u64) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn evaluate(&self, _index: u64, case: Case, _: Cancel) -> CaseResult<Compared> {
        let OfferInput { offer, planted, .. } = case.input.form();
        let (mut solvers, mut results) = (0, Vec::with_capacity(self.solvers.len()));
        for (at, solver) in self.solvers.iter().enumerate() {
            if solver.is_practical(offer) {
                solvers |= 1 << at;
                results.push((solver.name, catching(|| solver.solve(offer))));
            }
        }
        let agrees = |(_, solved): &(&str, Solved)| {
            let is_planted = |gift: &Option<Gift>| planted.is_none_or(|cost| cost == answer(*gift));
            *solved == results[0].1 && solved.as_ref().is_ok_and(is_planted)
        };
        let agreement = match results.iter().all(agrees) {
            true => Ok(()),
            false => Err(disagreement(case.clone(), *planted, results).into()),
        };
        Ok(Compared { solvers, agreement })
    }

    fn ends_block(&self, compared: &Compared) -> bool {
        compared.agreement.is_err()
    }

    fn settle(&mut self, rows: Vec<Row<Compared>>, end: u64) -> CaseResult<Option<u64>> {
        self.host.progress(self.plan.slot(end - 1).stage, end, self.plan.length);
        for row in rows {
            let Compared { solvers, agreement } = row.result?;
            self.run.solver_cases += 1;
            for (at, count) in self.run.solvers.iter_mut().enumerate() {
                count.cases += (solvers >> at) & 1;
            }
            agreement?;
        }
        // A block that the clock or an interruption has cut short proves nothing.
        let slot = self.plan.slot(end - 1);
        if let (ENUMERATED, Some((_, last))) = (slot.stage, slot.kind)
            && !(self.is_late(end) || self.host.is_interrupted())
        {
            self.run.enumerated = enumeration::covered_by(last + 1);
        }
        Ok(Some(end))
    }
}

fn disagreement(case: Case, planted: Option<i64>, results: Vec<(&str, Solved)>) -> Fault {
    let trusted =
        planted.or(results.iter().find_map(|(_, solved)| solved.clone().ok()).map(answer));
    let worded = |(name, solved): (&str, Solved)| {
        let said = solved.map(|gift| {
            gift.map_or("-1".to_owned(), |gift| {
                format!("{} ({} gold, {} silver)", gift.cost, gift.gold, gift.silver)
            })
        });
        (name.to_owned(), said.unwrap_or_else(|panic| panic))
    };
    let planted = planted.map(|planted| ("construction".to_owned(), planted.to_string()));
    let answers = planted.into_iter().chain(results.into_iter().map(worded)).collect();
    Fault::Disagreement { case: answered(case, trusted.unwrap_or(-1)), answers }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Unattended;
    use crate::gift::offer::Offer;
    use crate::gift::solvers::{FAST, solve};

    fn run_with(broken: fn(&Offer) -> Option<Gift>, jobs: usize) -> Run {
        let broken = Solver { name: "broken", solve: broken, ..*FAST };
        let settings = Settings { jobs, ..Settings::default() };
        diff_among(&[Solver::named("brute").unwrap(), &broken], &settings, &Unattended).unwrap()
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
        assert_eq!(one.solver_cases, four.solver_cases);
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
