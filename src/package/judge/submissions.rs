//! Runs a package's own submissions on its tests, and holds them to their declared verdicts.

use super::judging::{Judging, add_findings, verdict_of};
use crate::package::model::{Package, Submission};
use crate::record::{Failure, Judged, Run, Verdict, milliseconds};
use crate::runner::Candidate;
use anyhow::Result;

/// `timed` are the runs from which the time limit was derived, if it was.
pub(super) fn judge(judging: &Judging, all: &[Candidate], timed: Vec<Run>) -> Result<Run> {
    let (package, selection) = (judging.package, &judging.settings.selection);
    let run_on_tests = |candidates: &[Candidate], keep_going: bool| -> Result<Run> {
        let settings = judging.quiet_settings(judging.settings.listed.clone(), keep_going);
        Ok(judging.run_and_learn(candidates, &settings, judging.host)?.0)
    };
    let passed = already_passed(judging, all, &timed);
    let rest: Vec<Candidate> = all
        .iter()
        .filter(|it| passed.iter().all(|judged| judged.name != it.name))
        .cloned()
        .collect();
    let mut run = run_on_tests(&rest, selection.keep_going)?;
    run.candidates.extend(passed);
    timed.iter().for_each(|earlier| add_findings(&mut run, earlier));

    // One that stopped at a permitted failure goes on if it has more to show, or was seen to do worse.
    let is_unsettled = |candidate: &&Candidate| {
        let Some(Submission { declaration, .. }) = package.submission(&candidate.name) else {
            return false;
        };
        let is_permitted = |failure: &Failure| declaration.permits(failure.verdict, &failure.case);
        let (first, mut seen) = (
            failures_of(&run, &candidate.name).next(),
            timed.iter().flat_map(|it| failures_of(it, &candidate.name)),
        );
        first.is_some_and(|it| {
            is_permitted(it) && !(declaration.is_settled_by(it.verdict) && seen.all(is_permitted))
        })
    };
    let unsettled: Vec<Candidate> = rest.iter().filter(is_unsettled).cloned().collect();
    if !unsettled.is_empty() && !run.is_cut_short() && !selection.keep_going {
        let further = run_on_tests(&unsettled, true)?;
        add_findings(&mut run, &further);
        run.candidates.retain(|judged| verdict_of(&further, &judged.name).is_none());
        run.candidates.extend(further.candidates);
    }
    run.candidates.sort_by_key(|judged| all.iter().position(|it| it.name == judged.name));
    Ok(run)
}

fn failures_of<'a>(run: &'a Run, name: &'a str) -> impl Iterator<Item = &'a Failure> {
    run.candidates.iter().filter(move |judged| judged.name == name).flat_map(Judged::failures)
}

/// The results of those that passed these very tests as they were timed. That took every answer on
/// trust, so nothing is kept if an accepted submission got a WA.
fn already_passed(judging: &Judging, all: &[Candidate], timed: &[Run]) -> Vec<Judged> {
    let is_disputing = |name: &String| {
        timed.iter().flat_map(|run| failures_of(run, name)).any(|failure| {
            let test = judging.definition.suite.test(&failure.case);
            failure.verdict == Verdict::WrongAnswer
                && test.is_some_and(|it| it.given.answer.is_none())
        })
    };
    if judging.package.accepted().any(|program| is_disputing(&program.name)) {
        return Vec::new();
    }
    let (listed, limit) = (&judging.settings.selection.listed, milliseconds(judging.time_limit()));
    let results =
        timed.iter().filter(|run| run.selection.listed == *listed).flat_map(|run| &run.candidates);
    let is_kept = |judged: &&Judged| {
        judged.failure.is_none()
            && judged.unchecked == 0
            && all.iter().any(|it| it.name == judged.name)
    };
    results
        .filter(is_kept)
        .map(|judged| Judged { time_limit_ms: Some(limit), ..judged.clone() })
        .collect()
}

/// Unless the run `has_every_test`, a required failure may still be on one of the others.
pub(super) fn compare_with_declarations(package: &Package, run: &mut Run, has_every_test: bool) {
    let is_cut_short = run.is_cut_short();
    for judged in &mut run.candidates {
        let Some(Submission { declaration, .. }) = package.submission(&judged.name) else {
            continue;
        };
        judged.declared = Some(declaration.label.clone());
        let is_forbidden = |failure: &Failure| !declaration.permits(failure.verdict, &failure.case);
        let has_breach = judged.compile_error.is_some() || judged.failures().any(is_forbidden);
        judged.as_declared = declaration.is_met_by(judged).filter(|is_met| match is_met {
            true => !is_cut_short || judged.failure.is_some(),
            false => has_every_test || has_breach,
        });
        // The report leads with a forbidden failure, or else with a required one.
        let rank = |failure: &Failure| {
            (
                declaration.permits(failure.verdict, &failure.case),
                !declaration.is_settled_by(failure.verdict),
            )
        };
        if let Some(first) = &mut judged.failure
            && let Some(best) = judged.later_failures.iter_mut().min_by_key(|it| rank(it))
            && rank(best) < rank(first)
        {
            std::mem::swap(first, best);
            judged.verdict = first.verdict;
        }
        if declaration.requirements.is_empty() {
            run.warnings.push(format!(
                "{} declares no verdict that can be checked, so its submissions count neither way",
                declaration.label
            ));
        }
    }
}
