//! The sentences about a run that every format shares. Users' text in them is not yet made plain.

use super::text::{counted, grouped, listed, memory, time};
use crate::record::LISTED;
use crate::record::Verdict;
use crate::record::analysis::Analysis;
use crate::record::{Extent, GENERATED};
use crate::record::{Failure, Judged, Run};
use crate::runner::Sandbox;

/// What follows a warning of undefined behaviour.
pub(super) const NO_VERDICT: &str = "it passes here, but may fail on the judge; this is no verdict";

/// "WA on needle-small-3", with how it was shrunk.
pub(super) fn heading(failure: &Failure) -> String {
    let flaky = if failure.flaky { " (flaky: the same input also passed)" } else { "" };
    let shrunk = match &failure.original {
        Some(original) if original.extent.amount() > failure.shown.extent.amount() => {
            format!(
                ", shrunk from {} to {}",
                counted(original.extent.amount() as u64, original.extent.unit()),
                grouped(failure.shown.extent.amount() as u64)
            )
        }
        Some(_) => ", shrunk".to_owned(),
        None => String::new(),
    };
    let cut = if failure.shrinking.as_ref().is_some_and(|effort| effort.cut_short) {
        " (shrinking was cut short; --shrink-time allows more)"
    } else {
        ""
    };
    let inferred = if failure.inferred { " (inferred)" } else { "" };
    format!("{} on {}{flaky}{shrunk}{inferred}{cut}", failure.verdict, failure.case)
}

/// The lines of the input that a report quotes.
pub(super) fn input(head: &[String], extent: Extent) -> String {
    let (lines, unit) = match extent {
        Extent::Offer { roads, .. } => (roads.saturating_add(2), "more road"),
        Extent::Text { lines, .. } => (lines.unwrap_or(0), "more line"),
    };
    let hidden = lines.saturating_sub(head.len());
    let more = (hidden > 0).then(|| format!("... and {}", counted(hidden as u64, unit)));
    head.iter().cloned().chain(more).collect::<Vec<String>>().join("\n")
}

/// The start of an input whose size the record does not hold.
pub(super) fn start_of_input(head: &[String]) -> String {
    head.join("\n") + if head.len() >= crate::problem::HEAD { "\n..." } else { "" }
}

pub(super) fn expected(failure: &Failure) -> &str {
    match (&*failure.shown.expected, &*failure.confirmed_by) {
        ("", "nothing" | "the checker") => "(not known)",
        ("", _) => "(nothing)",
        (expected, _) => expected,
    }
}

/// "OK on 12 cases", with the verdict apart. What was not checked is never said to have passed.
pub(super) fn passing(judged: &Judged) -> (&'static str, String) {
    match (judged.cases.saturating_sub(judged.unchecked), judged.unchecked) {
        (checked, 0) => ("OK", format!("on {}", counted(checked, "case"))),
        (0, all) => ("within the limits", format!("on {}, all unchecked", counted(all, "case"))),
        (checked, rest) => {
            ("OK", format!("on {}, and {} more unchecked", counted(checked, "case"), grouped(rest)))
        }
    }
}

pub(super) fn dialogue(failure: &Failure) -> Option<String> {
    let lines = failure.dialogue.as_ref()?;
    Some(if lines.is_empty() { "(nothing)".to_owned() } else { lines.join("\n") })
}

pub(super) fn got(failure: &Failure) -> &str {
    if failure.shown.got.is_empty() { "(nothing)" } else { &failure.shown.got }
}

/// Why the expected answer is what it is.
pub(super) fn proof(analysis: &Analysis) -> String {
    let Some((gold, silver)) = analysis.setters() else {
        let groups = analysis.groups.iter().map(|group| format!("{{{}}}", listed(group.iter(), 6)));
        return format!("no road joins these groups of cities: {}", listed(groups, 4));
    };
    let tree = match &analysis.tree[..] {
        [_] => return format!("road {} connects the cities", gold.number),
        tree => listed(tree.iter().map(|road| road.number), 8),
    };
    let silver = if silver.number == gold.number {
        String::new()
    } else {
        format!("road {} ", silver.number)
    };
    format!(
        "roads {tree} connect the cities; road {} sets the gold and {silver}the silver",
        gold.number
    )
}

/// What ran, stage by stage.
pub(super) fn coverage(judged: &Judged) -> String {
    let mut stages: Vec<(&str, u64)> = Vec::new();
    for cell in &judged.coverage {
        match stages.iter_mut().find(|(stage, _)| *stage == cell.stage) {
            Some((_, cases)) => *cases += cell.cases,
            None => stages.push((&cell.stage, cell.cases)),
        }
    }
    let stages: Vec<String> =
        stages.iter().map(|(stage, cases)| format!("{} {stage}", grouped(*cases))).collect();
    let plan = judged.plan.filter(|_| {
        judged.coverage.iter().any(|cell| ![LISTED, GENERATED].contains(&&*cell.stage))
    });
    let plan = plan.map_or(String::new(), |depth| format!(" (from the {} plan)", depth.name()));
    if stages.is_empty() {
        "no case, so OK says nothing".to_owned()
    } else {
        let distinct = (judged.distinct > 0)
            .then(|| format!("; {}", counted(judged.distinct, "distinct input")));
        stages.join(", ") + &plan + &distinct.unwrap_or_default()
    }
}

pub(super) fn worst_cases(judged: &Judged) -> Option<String> {
    let (slowest, largest) = (judged.worst_time.as_ref()?, judged.worst_memory.as_ref()?);
    Some(format!(
        "worst time {} on {}; worst memory {} on {}",
        time(slowest.cpu_ms),
        slowest.case,
        memory(largest.memory_bytes),
        largest.case
    ))
}

/// What a verdict says of a package's tests and declarations.
fn against_the_package(judged: &Judged) -> Option<String> {
    let add = judged
        .failure
        .as_ref()
        .map_or(String::new(), |failure| format!("add {} to them", failure.shown.input));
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

/// What else the user should know about one candidate.
pub(super) fn remarks(judged: &Judged) -> Vec<String> {
    let mut remarks: Vec<String> =
        against_the_package(judged).into_iter().chain(judged.notes.clone()).collect();
    if judged.resumed {
        remarks.push(
            "kept from the earlier run, since neither it nor the conditions have changed"
                .to_owned(),
        );
    }
    if judged.borderline {
        remarks.push("borderline: its worst time is within 20% of the limit, so another machine may judge it otherwise".to_owned());
    }
    if !judged.flaky_cases.is_empty() {
        let cases = listed(judged.flaky_cases.iter(), 3);
        remarks.push(format!("flaky: over the time limit on {cases}, but within it when rerun alone with stderr discarded"));
    }
    if judged.unchecked > 0 && judged.verdict == Verdict::Ok {
        remarks.push("an unchecked case has no answer, since the reference was too slow for it or there is none; only crashes and limits are judged on it".to_owned());
    }
    if judged.skipped > 0 {
        remarks.push(format!(
            "{} of the plan were left out to save time; a long --time runs them too",
            counted(judged.skipped, "case")
        ));
    }
    remarks
}

/// Why the input that is shown may not be what the user hopes for.
pub(super) fn caveat(failure: &Failure) -> Option<&str> {
    let inferred = "this input was shrunk within a description inferred from the generated ones, so check that it is valid; the verdict rests on the original. --spec would say what is valid";
    let remark = failure.shrinking.as_ref().and_then(|effort| effort.remark.as_deref());
    failure.inferred.then_some(inferred).or(remark)
}

/// The start of the generated input, if the verdict rests on it.
pub(super) fn original_input(failure: &Failure) -> Option<String> {
    Some(input(
        &failure.original_head,
        failure.original.as_ref().filter(|_| failure.inferred)?.extent,
    ))
}

/// What came of a description, with a label for each line.
pub(super) fn description(run: &Run) -> Vec<(&'static str, String)> {
    let Some(used) = run.description() else { return Vec::new() };
    let mut lines = vec![(if used.inferred { "inferred" } else { "ranges" }, used.ranges.clone())];
    if run.candidates.iter().any(|judged| judged.verdict == Verdict::Ok) {
        let sizes = used.checked_up_to.iter().filter(|sizes| !sizes.is_empty());
        lines.extend(sizes.map(|sizes| ("checked", format!("answers up to {sizes}"))));
    }
    if used.validated > 0 {
        let share = 100.0 * used.refused as f64 / used.validated as f64;
        lines.push((
            "refused",
            format!(
                "{} of {} ({share:.0}%), by the validator",
                grouped(used.refused),
                counted(used.validated, "input")
            ),
        ));
    }
    lines
}

/// The outcome in a few words.
pub(super) fn outcome(run: &Run) -> String {
    let failed = run.candidates.iter().filter(|judged| judged.is_unexpected()).count() as u64;
    let declared =
        run.candidates.iter().filter(|judged| judged.as_declared.is_some()).count() as u64;
    match (&run.disagreement, &run.conditions, run.candidates.len() as u64) {
        (Some(_), ..) => "the built-in references disagree".to_owned(),
        _ if run.helper_failure.is_some() => {
            "the run ended early, by no candidate's fault".to_owned()
        }
        (None, None, _) => format!("no discrepancy in {}", counted(run.solver_cases, "case")),
        _ if run.interrupted && failed == 0 => "interrupted before any failure".to_owned(),
        _ if declared > 0 => {
            let unjudged = (!run.not_judged.is_empty())
                .then(|| format!("; {} not judged", run.not_judged.len()));
            format!(
                "{} of {} as declared{}",
                declared - failed,
                counted(declared, "submission"),
                unjudged.unwrap_or_default()
            )
        }
        (None, Some(_), 0) => "no candidate was judged".to_owned(),
        _ if run.candidates.iter().all(|judged| judged.cases == 0) && failed == 0 => {
            "no case was run".to_owned()
        }
        _ if failed == 0
            && run.candidates.iter().all(|judged| judged.cases == judged.unchecked) =>
        {
            "no crash or limit, but no answer was checked".to_owned()
        }
        (None, Some(_), all) if failed == 0 => {
            let is_partial = run.candidates.iter().any(|judged| judged.unchecked > 0);
            let but = if is_partial { ", but some answers were not checked" } else { "" };
            format!("{} passed{but}", counted(all, "candidate"))
        }
        (None, Some(_), all) => format!("{failed} of {} failed", counted(all, "candidate")),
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
        parts.push(format!(
            "limits {} and {}",
            time(conditions.time_limit_ms),
            memory(conditions.memory_limit_bytes)
        ));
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
