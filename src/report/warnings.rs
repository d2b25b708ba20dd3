//! The warnings about a run as a whole. Users' text in them is not yet escaped by `plain`.

use super::text::listed;
use crate::record::{ENUMERATED, GENERATED, Judged, LISTED, Limit, Run, SEARCH, Verdict};

/// A smaller share of a range that went unchecked is put down to chance.
const LEAST_UNCHECKED_SHARE: f64 = 0.01;
/// It is no chance if this many different inputs have one answer.
const MANY_INPUTS: u64 = 10;

pub(super) fn warnings(run: &Run) -> Vec<String> {
    let files = run.wrong_answer_files.iter().map(|wrong| {
        format!("the answer file {} is wrong: it holds {:?}, but two solvers agree on {}; no candidate is charged for that", wrong.file, wrong.holds, wrong.expected)
    });
    let refusals = run.refusals().filter(|_| run.helper_failure.is_none());
    let crash = run.description().and_then(|used| used.reference_crash.as_ref());
    let interruption = "interrupted: OK means only that no failure was found so far";

    let mut all = run.warnings.clone();
    all.extend(crash.map(|crash| format!("{crash}, so inputs as large were left unchecked")));
    all.extend(unchecked_sizes(run));
    all.extend(no_large_input(run));
    all.extend(unreached(run));
    all.extend(constant_answers(run));
    all.extend(unlike_the_statement(run));
    all.extend(files);
    all.extend(refusals.map(|it| format!("{} was not judged: {}", it.name, it.reason)));
    all.extend(all_refused(run));
    all.extend(run.interrupted.then(|| interruption.to_owned()));
    all
}

fn passed(run: &Run) -> impl Iterator<Item = &Judged> {
    run.candidates.iter().filter(|judged| judged.verdict == Verdict::Ok)
}

/// The names whose largest or least values came only in inputs that had no answer.
fn unchecked_sizes(run: &Run) -> Option<String> {
    passed(run).find(|judged| judged.unchecked > 0)?;
    if !run.has_reference() {
        return Some(super::differences::without_reference(run).to_owned());
    }
    let used = run.description()?;
    let short = used.limits.iter().filter(|limit| limit.unchecked_share() > LEAST_UNCHECKED_SHARE);
    let each = short
        .filter_map(|limit| Some(format!("{} = {}", limit.name, limit.checked.as_ref()?.value)));
    // A record without limits is from a release that had only this text.
    let old = used.checked_up_to.clone().filter(|_| used.limits.is_empty());
    let sizes = old.unwrap_or_else(|| each.collect::<Vec<String>>().join(", "));
    (!sizes.is_empty()).then(|| {
        format!(
            "answers were checked only up to {sizes}. Of the wrong answers that need a larger input, only \
             an overflow in C or C++ can have been found; for others it takes a faster --reference"
        )
    })
}

/// Whether the user left the choice of cases to the plan, and that came as far as its largest inputs.
fn has_run_every_size(run: &Run) -> bool {
    let has_max = |judged: &Judged| judged.coverage.iter().any(|cell| cell.stage == "max");
    let chosen = &run.selection;
    chosen.sizes.is_empty()
        && chosen.families.is_empty()
        && run.shard.is_none()
        && !run.is_cut_short()
        && passed(run).any(has_max)
}

/// The ends of ranges, and the forms, that no input had.
fn unreached(run: &Run) -> Option<String> {
    let used = run.description().filter(|used| !used.inferred && has_run_every_size(run))?;
    let limits = used.limits.iter().filter(|limit| !limit.is_reached()).filter_map(|limit| {
        let Limit { name, limit, run, .. } = limit;
        Some(format!("the limit {name} = {limit} (the nearest was {})", run.as_ref()?.value))
    });
    let forms = used.missing_forms.iter().map(|form| format!("the form that starts with {form}"));
    let all: Vec<String> = limits.chain(forms).collect();
    (!all.is_empty()).then(|| {
        format!("no input reached {}. If the other constraints allow that, a --generator or --tests can supply it", listed(all.iter(), 6))
    })
}

fn constant_answers(run: &Run) -> Option<String> {
    let is_constant =
        |it: &Judged| it.distinct_answers == 1 && it.distinct.min(it.compared) >= MANY_INPUTS;
    ((run.has_reference() || run.is_vote()) && passed(run).any(is_constant)).then(|| {
        "every answer was the same, so a program that only prints it would have passed too; add a \
         --generator or --tests with inputs that have another"
            .to_owned()
    })
}

/// Warns if `--time` or `--cases` ended a plan before it reached its largest inputs.
fn no_large_input(run: &Run) -> Option<String> {
    let chosen = &run.selection;
    let is_limited = chosen.case_limit.is_some() || chosen.seconds_limit.is_some();
    let is_unfinished = |judged: &Judged| {
        let mut stages = judged.coverage.iter().map(|cell| &*cell.stage);
        stages.clone().any(|stage| ![LISTED, GENERATED, SEARCH].contains(&stage))
            && stages.all(|stage| stage != "max")
    };
    let is_whole = chosen.sizes.is_empty() && run.shard.is_none() && !run.is_cut_short();
    // Where the input has a fixed or a small size, the first cases are already the largest.
    let limits = run.description().map_or(&[][..], |used| &used.limits);
    let has_largest = !limits.is_empty() && limits.iter().all(Limit::is_reached);
    (is_limited && is_whole && !has_largest && passed(run).any(is_unfinished)).then(|| {
        "the run ended before the largest inputs, so a program that is too slow may have passed; \
         leave out --time and --cases, or add --size max"
            .to_owned()
    })
}

fn all_refused(run: &Run) -> Option<String> {
    let used = run.description().filter(|used| !used.inferred && run.helper_failure.is_none())?;
    (used.refused > 0 && used.refused == used.validated && !run.not_judged.is_empty()).then(|| {
        "to see which rule the description lacks, give the validator an input from `giftbench gen \
         --spec DESCRIPTION`; or add a valid input with --tests, which the search can edit"
            .to_owned()
    })
}

/// A reference that fails on a described input suggests that the description is wrong.
fn unlike_the_statement(run: &Run) -> Option<String> {
    let (failure, used) = (run.helper_failure.as_ref()?, run.description()?);
    let families = used.families.iter().map(String::as_str).chain([ENUMERATED, SEARCH]);
    let is_of_a_family = |case: &String| families.clone().any(|name| case.starts_with(name));
    (failure.role == "reference" && failure.case.as_ref().is_some_and(is_of_a_family)).then(|| {
        "compare that input with the statement: if it lacks something, or breaks a rule, correct \
         the description"
            .to_owned()
    })
}
