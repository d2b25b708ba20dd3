//! Joins the records of shards into the record that one run would give.

use super::store::{self, FAILURES};
use super::{Depth, Described, Disagreement, Failure, Judged, PLAN_EDITION, Run, Selection};
use anyhow::{Context, Result, bail, ensure};
use std::fs;
use std::path::{Path, PathBuf};

struct Part {
    directory: PathBuf,
    run: Run,
}

/// The family and the stage of each case of a run's plan, in order.
pub(crate) type Layout = Box<dyn Iterator<Item = (String, &'static str)>>;
type LayoutOf<'a> = &'a dyn Fn(&Run, Depth) -> Result<Layout>;

/// Copies the failures that it reports into `out`, which is absolute.
pub(crate) fn merge(directories: &[PathBuf], out: &Path, layout_of: LayoutOf) -> Result<Run> {
    let parts =
        directories.iter().map(|directory| read(directory)).collect::<Result<Vec<Part>>>()?;
    let is_out =
        |part: &&Part| part.directory.join(".").canonicalize().ok() == out.canonicalize().ok();
    if let Some(part) = parts.iter().find(is_out) {
        bail!(
            "--out would replace the record in {}; choose a new directory",
            part.directory.display()
        );
    }
    let problems = problems(&parts);
    ensure!(problems.is_empty(), "these shards do not make one run:\n  {}", problems.join("\n  "));

    let first = &parts[0].run;
    let mut run = Run { shard: None, ..first.clone() };
    run.seconds = parts.iter().map(|part| part.run.seconds).fold(0.0, f64::max);
    run.solver_cases = parts.iter().map(|part| part.run.solver_cases).sum();
    for (at, solver) in run.solvers.iter_mut().enumerate() {
        solver.cases = parts
            .iter()
            .filter_map(|part| part.run.solvers.get(at))
            .map(|solver| solver.cases)
            .sum();
    }
    if let Some(used) = run.problem.as_mut().and_then(|problem| problem.description.as_mut()) {
        for theirs in parts[1..].iter().filter_map(|part| part.run.description()) {
            used.validated += theirs.validated;
            used.refused += theirs.refused;
            used.checked_up_to = used.checked_up_to.take().or_else(|| theirs.checked_up_to.clone());
            used.reference_crash =
                used.reference_crash.take().or_else(|| theirs.reference_crash.clone());
        }
    }
    run.warnings = sorted_set(parts.iter().flat_map(|part| &part.run.warnings));
    for part in &parts[1..] {
        // The report claims only as much of a sandbox as every shard had.
        if let (Some(ours), Some(theirs)) = (&mut run.conditions, &part.run.conditions) {
            ours.sandbox = ours.sandbox.max(theirs.sandbox);
        }
    }
    if let Some((part, found)) =
        parts.iter().find_map(|part| Some((part, part.run.disagreement.clone()?)))
    {
        let input = fetch(part, &found.input, out)?;
        run.disagreement = Some(Disagreement { input, ..found });
    }
    run.candidates = (0..first.candidates.len())
        .map(|place| merge_candidate(&parts, place, out, layout_of))
        .collect::<Result<_>>()?;
    Ok(run)
}

fn read(directory: &Path) -> Result<Part> {
    let path = if directory.is_dir() { directory.join(store::RUN) } else { directory.to_owned() };
    let run = store::read_run(&path)?;
    Ok(Part { directory: path.parent().unwrap_or(directory).to_owned(), run })
}

/// Every missing, repeated, unfinished or mismatched shard.
fn problems(parts: &[Part]) -> Vec<String> {
    let mut problems = Vec::new();
    let Some(first) = parts.first() else { return vec!["there is none".to_owned()] };
    let name = |part: &Part| part.directory.display().to_string();
    for part in parts {
        match part.run.shard {
            Some(shard)
                if !(1..=shard.count).contains(&shard.index) || shard.count > u16::MAX.into() =>
            {
                return vec![format!("{} has the impossible shard {shard}", name(part))];
            }
            Some(_) => {}
            None => return vec![format!("{} was not run with --shard", name(part))],
        }
        if part.run.interrupted {
            problems.push(format!("{} was interrupted", name(part)));
        }
        problems.extend(
            part.run
                .helper_failure
                .iter()
                .map(|found| format!("{} ended early: {}", name(part), found.summary())),
        );
        for ((what, ours), (_, theirs)) in traits(&first.run).into_iter().zip(traits(&part.run)) {
            if ours != theirs {
                problems.push(format!(
                    "{} is mismatched in {what}: {theirs}, against {ours} in {}",
                    name(part),
                    name(first)
                ));
            }
        }
    }
    let count = parts.iter().find_map(|part| part.run.shard).map_or(0, |shard| shard.count);
    for index in 1..=count {
        let holders: Vec<String> = parts
            .iter()
            .filter(|part| part.run.shard.is_some_and(|shard| shard.index == index))
            .map(name)
            .collect();
        match holders.len() {
            0 => problems.push(format!("shard {index}/{count} is missing")),
            1 => {}
            _ => problems
                .push(format!("shard {index}/{count} is repeated, in {}", holders.join(" and "))),
        }
    }
    problems
}

/// What must be the same in all shards.
fn traits(run: &Run) -> [(&'static str, String); 8] {
    let selection =
        serde_json::to_value(Selection { seed: 0, ..run.selection.clone() }).unwrap_or_default();
    let limits = run.conditions.as_ref().map(|c| {
        format!("{} ms, {} bytes {}", c.time_limit_ms, c.memory_limit_bytes, c.flags.join(" "))
    });
    let helpers = |problem: &Described| {
        let each = problem
            .helpers
            .iter()
            .map(|used| format!("{} {} (content {})", used.role, used.name, used.digest));
        each.collect::<Vec<String>>().join(", ")
    };
    let describe = |judged: &Judged| {
        let plan = judged.plan.map_or("no", |depth| depth.name());
        format!("{} (content {}, {plan} plan)", judged.name, judged.digest)
    };
    [
        ("its version", format!("{} with plan edition {}", run.version, run.plan_edition)),
        ("its problem", run.problem.as_ref().map_or("Gift".to_owned(), helpers)),
        (
            "its description",
            run.description().map_or(String::new(), |used| {
                format!("{:?} {}", used.text, used.reference_up_to.as_deref().unwrap_or_default())
            }),
        ),
        ("its seed", run.selection.seed.to_string()),
        ("the number of shards", run.shard.map_or(1, |shard| shard.count).to_string()),
        ("its choice of cases", selection.to_string()),
        ("its limits and flags", limits.unwrap_or_default()),
        ("its candidates", run.candidates.iter().map(describe).collect::<Vec<String>>().join(", ")),
    ]
}

fn merge_candidate(
    parts: &[Part],
    place: usize,
    out: &Path,
    layout_of: LayoutOf,
) -> Result<Judged> {
    let selection = &parts[0].run.selection;
    let shares = || parts.iter().map(|part| (part, &part.run.candidates[place]));
    let first = &parts[0].run.candidates[place];
    let Some(depth) = first.plan else { return Ok(first.clone()) };
    let mut judged = Judged {
        name: first.name.clone(),
        language: first.language.clone(),
        digest: first.digest.clone(),
        plan: first.plan,
        time_limit_ms: first.time_limit_ms,
        skipped: shares().map(|(_, share)| share.skipped).sum(),
        unchecked: shares().map(|(_, share)| share.unchecked).sum(),
        distinct: shares().map(|(_, share)| share.distinct).sum(),
        fork_server: shares().any(|(_, share)| share.fork_server),
        flaky_cases: sorted_set(shares().flat_map(|(_, share)| &share.flaky_cases)),
        notes: sorted_set(shares().flat_map(|(_, share)| &share.notes)),
        ..Judged::default()
    };

    let mut all: Vec<(&Part, &Failure)> = shares()
        .flat_map(|(part, share)| share.failures().map(move |failure| (part, failure)))
        .collect();
    all.sort_by_key(|(_, failure)| failure.index);
    let mut failures: Vec<Failure> = Vec::new();
    for (part, failure) in all {
        if failures.is_empty()
            || (selection.keep_going && !failures.iter().any(|kept| kept.closes(&failure.family)))
        {
            failures.push(relocated(part, failure, out)?);
        }
    }
    judged.set_failures(failures);
    let findings =
        shares().filter_map(|(part, share)| Some((part, share.undefined_behaviour.clone()?)));
    if let Some((part, mut found)) = findings.min_by_key(|(_, found)| found.failure.index)
        && judged.failure.is_none()
    {
        found.failure = relocated(part, &found.failure, out)?;
        judged.undefined_behaviour = Some(found);
    }

    for (_, share) in shares() {
        share.times.iter().chain(&share.worst_memory).for_each(|measured| judged.measure(measured));
        if share.worst_time.as_ref().map(|worst| worst.cpu_ms)
            == judged.worst_time.as_ref().map(|worst| worst.cpu_ms)
        {
            judged.borderline = share.borderline;
        }
    }

    // The other shards went on past a failure at which one run would have stopped, so what that
    // failure ends is counted from the plan. A run that the clock or a filter cut is counted as it
    // was, and so is one whose plan this release does not have.
    let has_refusals =
        parts.iter().any(|part| part.run.description().is_some_and(|used| used.refused > 0));
    let is_exact = judged.skipped == 0
        && parts[0].run.plan_edition == PLAN_EDITION
        && !has_refusals
        && selection.seconds_limit.is_none();
    let stops: Vec<Failure> = judged.failures().filter(|_| is_exact).cloned().collect();
    let stop_of =
        |family: &str| stops.iter().find(|stop| !selection.keep_going || stop.closes(family));
    for cell in shares()
        .flat_map(|(_, share)| &share.coverage)
        .filter(|cell| stop_of(&cell.family).is_none())
    {
        judged.count(&cell.family, &cell.stage, cell.cases);
    }
    let end = stops.last().map_or(0, |last| last.index.saturating_add(1));
    for (index, (family, stage)) in (0..end).zip(layout_of(&parts[0].run, depth)?) {
        if stop_of(&family).is_some_and(|stop| index <= stop.index) {
            judged.count(&family, stage, 1);
        }
    }
    judged.unchecked = judged.unchecked.min(judged.cases);
    judged.distinct = judged.distinct.min(judged.cases);
    Ok(judged)
}

fn relocated(part: &Part, failure: &Failure, out: &Path) -> Result<Failure> {
    let mut failure = failure.clone();
    for evidence in [&mut failure.shown].into_iter().chain(&mut failure.original) {
        let input = fetch(part, &evidence.input, out)?;
        let [old, new] = [&evidence.input, &input].map(|path| shell_words::quote(path));
        evidence.replay = evidence.replay.replace(&*old, &new);
        evidence.input = input;
    }
    Ok(failure)
}

/// Copies a saved case, found by its name alone: the shard may come from another machine.
fn fetch(part: &Part, recorded: &str, out: &Path) -> Result<String> {
    let path =
        part.directory.join(FAILURES).join(Path::new(recorded).file_name().unwrap_or_default());
    let read = |path: &Path| {
        fs::read(path).with_context(|| {
            format!("cannot read {}; copy each shard's whole directory", path.display())
        })
    };
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    // Only a user's problem has cases with no answer.
    let answer = path.with_extension("ans");
    let answer =
        (answer.exists() || part.run.problem.is_none()).then(|| read(&answer)).transpose()?;
    let copy = store::save_pair(&out.join(FAILURES), &stem, &read(&path)?, answer.as_deref())?;
    Ok(copy.display().to_string())
}

fn sorted_set<'a>(texts: impl Iterator<Item = &'a String>) -> Vec<String> {
    texts.collect::<std::collections::BTreeSet<&String>>().into_iter().cloned().collect()
}
