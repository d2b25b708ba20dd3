//! The sentences about a run that every format shares. Users' text in them is not yet escaped by
//! `plain`.

use super::comparison::distinct;
use super::text::{counted, grouped, listed, memory, time};
use super::{Presenter, paths};
use crate::record::{
    Enumerated, Failure, GENERATED, Judged, LISTED, MOST_ANSWERS, Run, SEARCH, Searched, Untraced,
    Verdict,
};
use crate::runner::Sandbox;

/// What follows a warning of the checked build.
pub(super) const NO_VERDICT: &str = "it passes here, but may fail on the judge; this is no verdict";

/// The verdict and the case, as in "WA on needle-small-3", and how far the case was shrunk.
pub(super) fn heading(failure: &Failure) -> String {
    let flaky = if failure.flaky { " (flaky: the same input also passed)" } else { "" };
    let shown = failure.shown.extent.amount() as u64;
    let shrunk =
        match failure.original.as_ref().map(|it| (it.extent.amount() as u64, it.extent.unit())) {
            Some((found, unit)) if found > shown => {
                format!(", shrunk from {} to {}", counted(found, unit), grouped(shown))
            }
            Some(_) => ", shrunk".to_owned(),
            None => String::new(),
        };
    let is_cut = failure.shrinking.as_ref().is_some_and(|effort| effort.cut_short);
    let cut = if is_cut { " (shrinking was cut short; --shrink-time allows more)" } else { "" };
    let inferred = if failure.inferred { " (inferred)" } else { "" };
    let build = if failure.in_checked_build { " in a checked build" } else { "" };
    let case = paths::path(&failure.case);
    format!("{} on {case}{build}{flaky}{shrunk}{inferred}{cut}", failure.verdict)
}

/// The start of an input whose size the record does not hold.
pub(super) fn start_of_input(head: &[String]) -> String {
    head.join("\n") + if head.len() >= crate::problem::HEAD { "\n..." } else { "" }
}

/// The dialogue or else the two outputs, each with its label. A slow run has no outputs to compare,
/// and nor has a finding of a sanitizer.
pub(super) fn outputs(failure: &Failure) -> Vec<(&'static str, String)> {
    let or_nothing = |text: &str| if text.is_empty() { "(nothing)" } else { text }.to_owned();
    let expected = match (&*failure.shown.expected, &*failure.confirmed_by) {
        ("", "nothing" | "the checker") => "(not known)",
        (expected, _) => expected,
    };
    match &failure.dialogue {
        Some(lines) => vec![("dialogue", or_nothing(&lines.join("\n")))],
        None if failure.slowness.is_some() => Vec::new(),
        None if failure.in_checked_build && failure.verdict == Verdict::RuntimeError => Vec::new(),
        None => vec![("expected", or_nothing(expected)), ("got", or_nothing(&failure.shown.got))],
    }
}

/// The two halves of a phrase such as "OK on 12 cases". A case whose output could not be judged is
/// never said to have passed.
pub(super) fn passing(judged: &Judged) -> (&'static str, String) {
    match (judged.cases.saturating_sub(judged.unchecked), judged.unchecked) {
        (all, 0) => ("OK", format!("on {}", counted(all, "case"))),
        (0, all) => ("within the limits", format!("on {}, all unchecked", counted(all, "case"))),
        (some, rest) => {
            ("OK", format!("on {}, and {} more unchecked", counted(some, "case"), grouped(rest)))
        }
    }
}

/// What ran, stage by stage.
pub(super) fn coverage(judged: &Judged) -> String {
    if judged.coverage.is_empty() {
        return "no case, so OK says nothing".to_owned();
    }
    let stage = |stage: &str| {
        let cells = judged.coverage.iter().filter(|cell| cell.stage == stage);
        format!("{} {stage}", grouped(cells.map(|cell| cell.cases).sum()))
    };
    let stages = distinct(judged.coverage.iter().map(|cell| &*cell.stage));
    let mut text = stages.iter().copied().map(stage).collect::<Vec<String>>().join(", ");
    let is_planned = stages.iter().any(|stage| ![LISTED, GENERATED, SEARCH].contains(stage));
    if let Some(depth) = judged.plan.filter(|_| is_planned) {
        text += &format!(" (from the {} plan)", depth.name());
    }
    if judged.distinct > 0 {
        text += &format!("; {}", counted(judged.distinct, "distinct input"));
    }
    if let Some(searched) = &judged.search {
        text += &format!("; the search tried {}", counted(searched.inputs, "input"));
    }
    text
}

/// What an OK rests on. A record that is too old to say has nothing.
pub(super) fn evidence(judged: &Judged, run: &Run) -> Option<String> {
    let mut parts = vec![format!("{} compared", counted(judged.compared, "output"))];
    parts.extend((judged.distinct_answers > 0).then(|| {
        let is_bound = judged.distinct_answers >= MOST_ANSWERS;
        format!(
            "{}{}",
            if is_bound { "at least " } else { "" },
            counted(judged.distinct_answers, "distinct answer")
        )
    }));
    let limits = run.description().map_or(&[][..], |used| &used.limits);
    let reached = limits.iter().filter(|limit| limit.is_reached()).count();
    parts.extend(
        (!limits.is_empty()).then(|| format!("{reached} of {} limits reached", limits.len())),
    );
    (judged.compared > 0 && judged.verdict == Verdict::Ok).then(|| parts.join(", "))
}

/// The inputs on all of which a candidate that passed is right. One shard alone cannot say that.
pub(super) fn enumerated(judged: &Judged, run: &Run) -> Option<String> {
    let covered = judged.enumerated.as_ref().filter(|_| run.shard.is_none())?;
    (judged.verdict == Verdict::Ok).then(|| format!("right on {}", every_input(covered, "input")))
}

fn every_input(covered: &Enumerated, noun: &str) -> String {
    match &covered.bounds {
        Some(bounds) => format!("every {noun} with {bounds}"),
        None => format!("every valid {noun}"),
    }
}

/// Runs of lines, as in "lines 12-14, 30".
fn line_ranges(lines: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    let ranges: Vec<String> = lines.chunk_by(|a, b| a + 1 == *b).map(range).collect();
    format!("line{} {}", if lines.len() == 1 { "" } else { "s" }, listed(ranges.iter(), 6))
}

/// What the search of a candidate that passed could not do.
fn of_search(searched: &Searched) -> Vec<String> {
    let untraced = searched.untraced.iter().map(|Untraced { name, reason }| {
        format!("the search went by the answers of {name} and not by its branches, since {reason}")
    });
    let unreached = Some(&searched.unreached_lines).filter(|lines| !lines.is_empty());
    let unreached = unreached.map(|lines| {
        format!(
            "no input that the search traced ran {}; that code may be untested",
            line_ranges(lines)
        )
    });
    unreached.into_iter().chain(untraced).collect()
}

pub(super) fn worst_cases(judged: &Judged) -> Option<String> {
    let (slowest, largest) = (judged.worst_time.as_ref()?, judged.worst_memory.as_ref()?);
    let (time, memory) = (time(slowest.cpu_ms), memory(largest.memory_bytes));
    Some(format!(
        "worst time {time} on {}; worst memory {memory} on {}",
        slowest.case, largest.case
    ))
}

/// What a verdict says of a package's tests and declarations.
fn against_the_package(judged: &Judged) -> Option<String> {
    let saved = judged.failure.as_ref().map(|failure| paths::path(&failure.shown.input));
    let add = saved.map_or(String::new(), |path| format!("add {path} to them"));
    Some(match (&judged.declared, judged.slips_through, judged.is_unexpected()) {
        (None, true, _) => format!(
            "it passes every test of the package, and fails only on a fresh case; to catch it there, {add}"
        ),
        (Some(declared), true, true) => format!(
            "a hole in the tests: it is declared {declared} and passes all of them, but fails this fresh case; {add}"
        ),
        (Some(declared), true, false) => format!(
            "it is declared {declared}, but passes all the tests and failed only on a fresh case; {add}"
        ),
        (Some(declared), false, true) => {
            format!("it is declared {declared}, but its verdict is {}", judged.verdict)
        }
        (_, false, _) => return None,
    })
}

/// What else the user should know about one candidate. With `is_brief`, one that failed gets only
/// the remarks that may bear on its failure.
pub(super) fn remarks(judged: &Judged, is_brief: bool) -> Vec<String> {
    let is_whole = !is_brief || judged.failure.is_none();
    let is_time_of_interest = is_whole || judged.verdict == Verdict::TimeLimit;
    let mut remarks: Vec<String> =
        against_the_package(judged).into_iter().chain(judged.notes.clone()).collect();
    remarks
        .extend(judged.search.iter().filter(|_| judged.verdict == Verdict::Ok).flat_map(of_search));
    if judged.resumed {
        let kept = "kept from the earlier run, since neither it nor the conditions have changed";
        remarks.push(kept.to_owned());
    }
    if judged.borderline && is_time_of_interest {
        remarks.push("borderline: its worst time is within 20% of the limit, so another machine may judge it otherwise".to_owned());
    }
    if !judged.flaky_cases.is_empty() && is_time_of_interest {
        let cases = listed(judged.flaky_cases.iter(), 3);
        remarks.push(format!("flaky: over the time limit on {cases}, but within it when rerun alone with stderr discarded"));
    }
    if judged.disputed > 0 {
        remarks.push(format!(
            "it differs from the reference on {} where that has a fault of its own; those are unchecked",
            counted(judged.disputed, "case")
        ));
    }
    if judged.unchecked > judged.disputed && judged.verdict == Verdict::Ok {
        remarks.push("an unchecked case has no answer, since it was out of the reference's reach or there is none; only crashes, limits and a missing output are judged on it".to_owned());
    }
    if judged.skipped > 0 && is_whole {
        remarks.push(format!(
            "{} of the plan were left out to save time; a long --time runs them too",
            counted(judged.skipped, "case")
        ));
    }
    remarks
}

/// Says why the input that is shown may be invalid, or is not shrunk further.
pub(super) fn caveat(failure: &Failure) -> Option<&str> {
    let inferred = "without --spec this input is only inferred to be valid, so check it; the verdict and the replay rest on the original, as it was generated";
    let remark = failure.shrinking.as_ref().and_then(|effort| effort.remark.as_deref());
    let in_doubt = "this input is only inferred to be valid, so check it against the warnings about the statement";
    failure
        .inferred
        .then_some(if failure.doubts.is_empty() { inferred } else { in_doubt })
        .or(remark)
}

/// The start of the generated input, if the verdict rests on it.
pub(super) fn original_input(failure: &Failure, presenter: &Presenter) -> Option<String> {
    let original = failure.valid_original()?;
    Some(presenter.quote(&failure.original_head, original.extent))
}

/// Labelled lines on how the run's description was understood and used.
pub(super) fn description(run: &Run) -> Vec<(&'static str, String)> {
    let Some(used) = run.description() else { return Vec::new() };
    let mut lines = vec![(if used.inferred { "inferred" } else { "ranges" }, used.ranges.clone())];
    if run.candidates.iter().any(|judged| judged.verdict == Verdict::Ok && judged.unchecked > 0) {
        let sizes = used.checked_up_to.iter().filter(|sizes| !sizes.is_empty());
        lines.extend(sizes.map(|sizes| ("checked", format!("answers up to {sizes}"))));
    }
    if used.validated > 0 {
        let share = 100.0 * used.refused as f64 / used.validated as f64;
        let (refused, all) = (grouped(used.refused), counted(used.validated, "input"));
        lines.push(("refused", format!("{refused} of {all} ({share:.0}%), by the validator")));
    }
    lines
}

/// The outcome in a few words.
pub(super) fn outcome(run: &Run) -> String {
    let count =
        |test: fn(&Judged) -> bool| run.candidates.iter().filter(|it| test(it)).count() as u64;
    let (all, failed) = (run.candidates.len() as u64, count(Judged::is_unexpected));
    let declared = count(|judged| judged.as_declared.is_some());
    if run.disagreement.is_some() {
        "the built-in references disagree".to_owned()
    } else if run.helper_failure.is_some() {
        "the run ended early, by no candidate's fault".to_owned()
    } else if run.conditions.is_none() {
        let covered = run.enumerated.as_ref().filter(|_| run.shard.is_none());
        let among = covered.map(|it| format!(", among them {}", every_input(it, "offer")));
        format!(
            "no discrepancy in {}{}",
            counted(run.solver_cases, "case"),
            among.unwrap_or_default()
        )
    } else if run.interrupted && failed == 0 {
        "interrupted before any failure".to_owned()
    } else if declared > 0 {
        let (met, left_out) = (declared.saturating_sub(failed), run.not_judged.len());
        let rest = if left_out > 0 { format!("; {left_out} not judged") } else { String::new() };
        format!("{met} of {} as declared{rest}", counted(declared, "submission"))
    } else if run.has_tie() && failed == 0 {
        "the candidates disagree, and the vote is a tie".to_owned()
    } else if all == 0 {
        "no candidate was judged".to_owned()
    } else if failed > 0 {
        format!("{failed} of {} failed", counted(all, "candidate"))
    } else if count(|judged| judged.cases == 0) == all {
        "no case was run".to_owned()
    } else if count(|judged| judged.cases == judged.unchecked) == all {
        "no crash or limit, but no answer was checked".to_owned()
    } else if count(|judged| judged.unchecked > 0) > 0 {
        format!("{} passed, but some answers were not checked", counted(all, "candidate"))
    } else {
        format!("{} passed", counted(all, "candidate"))
    }
}

/// The conditions of the run, in one line.
pub(super) fn conditions(run: &Run) -> String {
    let mut parts = vec![time(run.seconds * 1e3), format!("seed {}", run.selection.seed)];
    let kept = run.candidates.iter().filter(|judged| judged.resumed).count() as u64;
    parts.extend(
        (kept > 0).then(|| format!("{} kept from the earlier run", counted(kept, "result"))),
    );
    parts.extend(run.shard.map(|shard| format!("shard {shard}")));
    if let Some(conditions) = &run.conditions {
        let (time, memory) =
            (time(conditions.time_limit_ms), memory(conditions.memory_limit_bytes));
        parts.push(format!("limits {time} and {memory}"));
        let sandbox = match conditions.sandbox {
            Sandbox::Enforced => "sandbox enforced",
            Sandbox::FilesOnly => "sandbox enforced for files only",
            Sandbox::Unavailable => "sandbox not enforced (no Landlock here)",
            Sandbox::Off => "sandbox off",
        };
        parts.push(sandbox.to_owned());
    }
    parts.join(", ")
}
