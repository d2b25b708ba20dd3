//! The warnings about a run as a whole. Users' text in them is not yet made plain.

use crate::record::{GENERATED, Judged, LISTED, Run, Verdict};

pub(super) fn warnings(run: &Run) -> Vec<String> {
    let files = run.wrong_answer_files.iter().map(|wrong| {
        format!("the answer file {} is wrong: it holds {:?}, but two solvers agree on {}; no candidate is charged for that", wrong.file, wrong.holds, wrong.expected)
    });
    let refusals = run
        .not_judged
        .iter()
        .filter(|_| run.helper_failure.is_none())
        .map(|refusal| format!("{} was not judged: {}", refusal.name, refusal.reason));
    let interruption = run
        .interrupted
        .then(|| "interrupted: OK means only that no failure was found so far".to_owned());
    let crash = run
        .description()
        .and_then(|used| used.reference_crash.as_ref())
        .map(|crash| format!("{crash}, so inputs as large were left unchecked"));
    run.warnings
        .iter()
        .cloned()
        .chain(crash)
        .chain(unchecked_sizes(run))
        .chain(no_large_input(run))
        .chain(unlike_the_statement(run))
        .chain(files)
        .chain(refusals)
        .chain(interruption)
        .collect()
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

/// For a plan that goes by sizes, and that the user's limit ended early.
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

fn unlike_the_statement(run: &Run) -> Option<String> {
    let (failure, used) = (run.helper_failure.as_ref()?, run.description()?);
    let is_of_a_family = |case: &String| used.families.iter().any(|name| case.starts_with(name));
    (failure.role == "reference" && failure.case.as_ref().is_some_and(is_of_a_family)).then(|| {
        "compare that input with the statement: if it lacks something, or breaks a rule, correct \
         the description"
            .to_owned()
    })
}
