//! The warnings about a run as a whole. Users' text in them is not yet escaped by `plain`.

use crate::record::{GENERATED, Judged, LISTED, Run, Verdict};

pub(super) fn warnings(run: &Run) -> Vec<String> {
    let files = run.wrong_answer_files.iter().map(|wrong| {
        format!("the answer file {} is wrong: it holds {:?}, but two solvers agree on {}; no candidate is charged for that", wrong.file, wrong.holds, wrong.expected)
    });
    let refusals = run.not_judged.iter().filter(|_| run.helper_failure.is_none());
    let crash = run.description().and_then(|used| used.reference_crash.as_ref());
    let interruption = "interrupted: OK means only that no failure was found so far";

    let mut all = run.warnings.clone();
    all.extend(crash.map(|crash| format!("{crash}, so inputs as large were left unchecked")));
    all.extend(unchecked_sizes(run));
    all.extend(no_large_input(run));
    all.extend(unlike_the_statement(run));
    all.extend(files);
    all.extend(refusals.map(|it| format!("{} was not judged: {}", it.name, it.reason)));
    all.extend(run.interrupted.then(|| interruption.to_owned()));
    all
}

fn passed(run: &Run) -> impl Iterator<Item = &Judged> {
    run.candidates.iter().filter(|judged| judged.verdict == Verdict::Ok)
}

fn unchecked_sizes(run: &Run) -> Option<String> {
    let sizes = run.description()?.checked_up_to.as_ref().filter(|sizes| !sizes.is_empty())?;
    passed(run).any(|judged| judged.unchecked > 0).then(|| {
        format!(
            "answers were checked only up to {sizes}. A wrong answer that needs a larger input, as an \
             overflow may, was not looked for; that takes a faster --reference"
        )
    })
}

/// Warns if `--time` or `--cases` ended a plan before it reached its largest inputs.
fn no_large_input(run: &Run) -> Option<String> {
    let chosen = &run.selection;
    let is_limited = chosen.case_limit.is_some() || chosen.seconds_limit.is_some();
    let is_unfinished = |judged: &Judged| {
        let mut stages = judged.coverage.iter().map(|cell| &*cell.stage);
        stages.clone().any(|stage| ![LISTED, GENERATED].contains(&stage))
            && stages.all(|stage| stage != "max")
    };
    let is_whole = chosen.sizes.is_empty() && run.shard.is_none() && !run.is_cut_short();
    (is_limited && is_whole && passed(run).any(is_unfinished)).then(|| {
        "the run ended before the largest inputs, so a program that is too slow may have passed; \
         leave out --time and --cases, or add --size max"
            .to_owned()
    })
}

/// A reference that fails on a described input suggests that the description is wrong.
fn unlike_the_statement(run: &Run) -> Option<String> {
    let (failure, used) = (run.helper_failure.as_ref()?, run.description()?);
    let is_of_a_family = |case: &String| used.families.iter().any(|name| case.starts_with(name));
    (failure.role == "reference" && failure.case.as_ref().is_some_and(is_of_a_family)).then(|| {
        "compare that input with the statement: if it lacks something, or breaks a rule, correct \
         the description"
            .to_owned()
    })
}
