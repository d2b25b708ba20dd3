//! Joins the records of shards into the record that one run would give.

mod faults;
mod part;

use super::store::Validate;
use super::{
    Depth, Disagreement, Enumerated, Failure, Judged, NotJudged, Run, SAME_LAYOUT, Searched,
    Verdict,
};
use anyhow::{Result, bail, ensure};
use part::Part;
use std::path::{Path, PathBuf};

/// The family and the stage of each case of a run's plan, in order.
pub(crate) type Layout = Box<dyn Iterator<Item = (String, &'static str)>>;
type LayoutOf<'a> = &'a dyn Fn(&Run, Depth) -> Result<Layout>;

/// Copies the failures that it reports into `out`, which is absolute.
pub(crate) fn merge(
    directories: &[PathBuf],
    out: &Path,
    validate: Validate,
    layout_of: LayoutOf,
) -> Result<Run> {
    let parts: Vec<Part> =
        directories.iter().map(|path| Part::read(path, validate)).collect::<Result<_>>()?;
    let is_out =
        |part: &&Part| part.directory.join(".").canonicalize().ok() == out.canonicalize().ok();
    if let Some(part) = parts.iter().find(is_out) {
        bail!("--out would replace the record in {}; choose a new directory", part.name());
    }
    let faults = faults::faults(&parts);
    ensure!(faults.is_empty(), "these shards do not make one run:\n  {}", faults.join("\n  "));

    let mut run = Run { shard: None, has_run_cases: true, ..parts[0].run.clone() };
    parts[1..].iter().for_each(|part| add_totals(&mut run, &part.run));
    run.warnings = sorted_set(parts.iter().flat_map(|part| &part.run.warnings));
    let disagreement = parts.iter().find_map(|part| Some((part, part.run.disagreement.clone()?)));
    if let Some((part, found)) = disagreement {
        let input = part.copy_case(&found.input, out)?;
        run.disagreement = Some(Disagreement { input, ..found });
    }
    for (place, judged) in run.candidates.iter_mut().enumerate() {
        if let Some(depth) = judged.plan {
            let shares: Vec<_> = parts.iter().map(|part| &part.run.candidates[place]).collect();
            *judged = totals_of(&shares);
            copy_failures(judged, &parts, &shares, out)?;
            count_cases(judged, &parts, &shares, layout_of(&parts[0].run, depth)?);
        }
    }
    if run.has_reference() {
        let lack = |it: &Judged| it.lack_of_answers().filter(|_| it.verdict == Verdict::Ok);
        for judged in run.candidates.extract_if(.., |judged| lack(judged).is_some()) {
            let name = judged.name.clone();
            run.not_judged.extend(lack(&judged).map(|reason| NotJudged { name, reason }));
        }
    }
    Ok(run)
}

fn add_totals(run: &mut Run, other: &Run) {
    run.seconds = run.seconds.max(other.seconds);
    run.solver_cases += other.solver_cases;
    for (ours, theirs) in run.solvers.iter_mut().zip(&other.solvers) {
        ours.cases += theirs.cases;
    }
    run.enumerated = least_of([&run.enumerated, &other.enumerated]);
    run.add_coverage(other);
    // The report claims only as much of a sandbox as every shard had.
    if let (Some(ours), Some(theirs)) = (&mut run.conditions, &other.conditions) {
        ours.sandbox = ours.sandbox.max(theirs.sandbox);
    }
}

/// Each shard has run its share of what it names, so together they have run the least of those.
fn least_of<'a>(all: impl IntoIterator<Item = &'a Option<Enumerated>>) -> Option<Enumerated> {
    all.into_iter().min_by_key(|covered| covered.as_ref().map(|it| it.inputs))?.clone()
}

/// Joins one candidate's results from all shards, apart from its failures and its coverage.
fn totals_of(shares: &[&Judged]) -> Judged {
    let first = shares[0];
    let mut judged = Judged {
        name: first.name.clone(),
        language: first.language.clone(),
        digest: first.digest.clone(),
        plan: first.plan,
        time_limit_ms: first.time_limit_ms,
        skipped: shares.iter().map(|share| share.skipped).sum(),
        unchecked: shares.iter().map(|share| share.unchecked).sum(),
        disputed: shares.iter().map(|share| share.disputed).sum(),
        distinct_answers: shares.iter().map(|share| share.distinct_answers).fold(0, u64::max),
        distinct: shares.iter().map(|share| share.distinct).sum(),
        fork_server: shares.iter().any(|share| share.fork_server),
        flaky_cases: sorted_set(shares.iter().flat_map(|share| &share.flaky_cases)),
        enumerated: least_of(shares.iter().map(|share| &share.enumerated)),
        search: shares.iter().flat_map(|share| share.search.clone()).reduce(Searched::joined),
        ..Judged::default()
    };
    for note in sorted_set(shares.iter().flat_map(|share| &share.notes)) {
        judged.add_note(note);
    }
    let worst_ms = |judged: &Judged| judged.worst_time.as_ref().map(|worst| worst.cpu_ms);
    for share in shares {
        share.times.iter().chain(&share.worst_memory).for_each(|measured| judged.measure(measured));
        if worst_ms(share) == worst_ms(&judged) {
            judged.borderline = share.borderline;
        }
    }
    judged
}

/// Keeps the failures that one run would have met, and what its checked build would have found.
fn copy_failures<'a>(
    judged: &mut Judged,
    parts: &[Part],
    shares: &[&'a Judged],
    out: &Path,
) -> Result<()> {
    let each = || parts.iter().zip(shares);
    let of_share = |(part, &share): (_, &&'a Judged)| {
        share.failures().map(move |failure| (part, failure, share.search.is_some()))
    };
    let mut all: Vec<(&Part, &Failure, bool)> = each().flat_map(of_share).collect();
    // One run would have come to the search, and then to the checked build, only with no failure.
    all.sort_by_key(|&(_, failure, has_searched)| {
        (failure.in_checked_build, has_searched && !failure.in_checked_build, failure.index)
    });
    if all.iter().any(|&(_, failure, has_searched)| !has_searched && !failure.in_checked_build) {
        judged.search = None;
    }
    let mut kept: Vec<Failure> = Vec::new();
    for (part, failure, has_searched) in all {
        let is_too_late = (failure.in_checked_build || has_searched) && !kept.is_empty();
        if !is_too_late && stop_of(&kept, &failure.family, &part.run).is_none() {
            kept.push(part.copy_failure(failure, out)?);
        }
    }
    judged.set_failures(kept);
    let findings = each().filter_map(|(part, it)| Some((part, it.undefined_behaviour.clone()?)));
    let first = findings.min_by_key(|(_, it)| (!it.failure.in_checked_build, it.failure.index));
    if let Some((part, mut found)) = first
        && judged.failure.as_ref().is_none_or(|failure| failure.in_checked_build)
    {
        found.failure = part.copy_failure(&found.failure, out)?;
        judged.undefined_behaviour = Some(found);
    }
    Ok(())
}

/// The failure after which one run would have tried no more cases of `family`.
fn stop_of<'a>(failures: &'a [Failure], family: &str, run: &Run) -> Option<&'a Failure> {
    failures.iter().find(|failure| !run.selection.keep_going || failure.closes(family))
}

/// The other shards went on past a failure at which one run would have stopped, so the families
/// that a failure stops are counted from the plan. That is impossible if cases were left out, or
/// if the plan has another layout; then the shards' own counts are added up.
fn count_cases(judged: &mut Judged, parts: &[Part], shares: &[&Judged], layout: Layout) {
    let run = &parts[0].run;
    let has_refusals = |part: &Part| part.run.description().is_some_and(|used| used.refused > 0);
    let follows_plan = judged.skipped == 0
        && judged.search.is_none()
        && SAME_LAYOUT.contains(&run.plan_edition)
        && run.selection.seconds_limit.is_none()
        && !parts.iter().any(has_refusals);
    let stops = judged.failures().filter(|failure| follows_plan && !failure.in_checked_build);
    let stops: Vec<Failure> = stops.cloned().collect();
    for cell in shares.iter().flat_map(|share| &share.coverage) {
        if stop_of(&stops, &cell.family, run).is_none() {
            judged.count(&cell.family, &cell.stage, cell.cases);
        }
    }
    let end = stops.last().map_or(0, |last| last.index.saturating_add(1));
    for (index, (family, stage)) in (0..end).zip(layout) {
        if stop_of(&stops, &family, run).is_some_and(|stop| index <= stop.index) {
            judged.count(&family, stage, 1);
        }
    }
    judged.unchecked = judged.unchecked.min(judged.cases);
    judged.compared = judged.cases - judged.unchecked;
    judged.distinct = judged.distinct.min(judged.cases);
}

fn sorted_set<'a>(texts: impl Iterator<Item = &'a String>) -> Vec<String> {
    texts.collect::<std::collections::BTreeSet<&String>>().into_iter().cloned().collect()
}
