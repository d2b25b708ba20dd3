//! Runs a package's own submissions on its tests, and holds them to their declared verdicts.

use super::judging::{Judging, runnable, verdict_of};
use crate::package::model::{Package, Submission};
use crate::record::{Failure, Judged, NotJudged, Run, Verdict, milliseconds};
use anyhow::{Result, ensure};

/// `timed` is the run from which the time limit was derived, if it was.
pub(super) fn judge(judging: &mut Judging, timed: Option<Run>) -> Result<Run> {
    let (package, all) = (judging.package, &judging.package.submissions);
    ensure!(
        !all.is_empty(),
        "the package has no submission; name a candidate, as in `giftbench stress sol.cpp --problem DIR`"
    );
    let (listed, selection) = (&judging.settings.listed, &judging.settings.selection);
    // Those that were timed on these very tests are not run again.
    let timed =
        timed.filter(|run| run.selection.listed == selection.listed && !selection.keep_going);
    let mut done: Vec<Judged> = timed.map_or(Vec::new(), |run| run.candidates);
    done.retain(|judged| judged.verdict != Verdict::TimeLimit);
    let rest = all.iter().filter(|each| done.iter().all(|judged| judged.name != each.program.name));
    let mut run = judging.run_quietly(&runnable(rest), listed.clone(), selection.keep_going)?;
    let time_limit_ms = Some(milliseconds(judging.time_limit()));
    run.candidates.extend(done.into_iter().map(|judged| Judged { time_limit_ms, ..judged }));
    run.not_judged.extend(all.iter().filter_map(|Submission { program, .. }| {
        Some(NotJudged { name: program.name.clone(), reason: program.unavailable.clone()? })
    }));

    // A submission that stopped at a permitted failure must go on to show the required one.
    let undecided = runnable(all.iter().filter(|Submission { program, declaration }| {
        let failure = verdict_of(&run, &program.name).filter(|verdict| *verdict != Verdict::Ok);
        failure.is_some_and(|it| declaration.permits(it) && !declaration.requires(it))
    }));
    if !undecided.is_empty() && !run.is_cut_short() && !selection.keep_going {
        let further = judging.run_quietly(&undecided, listed.clone(), true)?;
        run.take_ending(&further);
        run.candidates.retain(|judged| verdict_of(&further, &judged.name).is_none());
        run.candidates.extend(further.candidates);
    }
    run.candidates.sort_by_key(|it| all.iter().position(|each| each.program.name == it.name));

    // The answers to fresh cases come from a solution that has passed the tests.
    let passed = package.accepted().find(|it| verdict_of(&run, &it.name) == Some(Verdict::Ok));
    if let Some((reference, passed)) = judging.reference().zip(passed) {
        *reference = passed.clone();
    }
    Ok(run)
}

pub(super) fn compare_with_declarations(package: &Package, run: &mut Run) {
    let is_whole = !run.is_cut_short();
    for judged in &mut run.candidates {
        let submission = package.submissions.iter().find(|each| each.program.name == judged.name);
        let Some(Submission { declaration, .. }) = submission else { continue };
        let failures = judged.failures().map(|failure| failure.verdict);
        let verdicts: Vec<Verdict> = failures.chain([judged.verdict]).collect();
        judged.declared = Some(declaration.label.clone());
        judged.as_declared =
            declaration.is_met_by(&verdicts).filter(|_| is_whole || judged.failure.is_some());
        // The report leads with a forbidden failure, or else with a required one.
        let rank = |failure: &Failure| {
            (declaration.permits(failure.verdict), !declaration.requires(failure.verdict))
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
