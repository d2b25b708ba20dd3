//! Works a confirmed failure up into its record: checked, saved, shrunk and explained.

use super::analysis::Analysis;
use super::case::{Case, Source};
use super::record::{Evidence, Failure, Shrinking};
use super::subject::Subject;
use super::verdict::{Trial, Verdict};
use super::{Context, diagnose, shrink};
use crate::runner::Mode;
use anyhow::Result;
use std::time::Duration;

/// The lines of stderr that a failure keeps.
const TAIL: usize = 20;

pub(super) struct Found {
    pub(super) index: u64,
    pub(super) family: &'static str,
    pub(super) source: Source,
    pub(super) case: Case,
    pub(super) trial: Trial,
    pub(super) is_flaky: bool,
    /// Whether the subject passed any earlier case.
    pub(super) has_passed: bool,
}

pub(super) fn work_up(context: Context, subject: &Subject, found: Found) -> Result<Failure> {
    let Found { index, family, source, mut case, mut trial, mut is_flaky, has_passed } = found;
    let evidence = |case: &Case, trial: &Trial, source: Option<&Source>| {
        let input = context.host.keep(subject.name, case);
        let (flag, value) =
            source.map_or(("--tests", &input), |source| (source.flag(), &case.name));
        let replay = context.settings.replay(&subject.arguments, flag, value);
        let (cities, roads) = (case.offer.cities, case.offer.roads.len());
        Evidence { input, cities, roads, expected: case.expected, got: trial.got.clone(), replay }
    };
    let mut confirmed_by = context.witness(&case)?;
    let mut shown = evidence(&case, &trial, Some(&source));
    context.host.announce(&format!("{}: {} on {}", subject.name, trial.verdict, case.name));

    let (mut original, mut shrinking) = (None, None);
    if let Some(time) = context.settings.shrink_time
        && matches!(trial.verdict, Verdict::WrongAnswer | Verdict::RuntimeError)
        && !is_flaky
    {
        let mut result = shrunk(context, subject, &case, trial.verdict, time)?;
        if result.is_none() && !subject.is_server_refused() {
            // The search may have drifted to a failure that only the fork server shows.
            subject.refuse_server();
            result = shrunk(context, subject, &case, trial.verdict, time)?;
        }
        is_flaky = result.is_none();
        if let Some((small, again, effort)) = result {
            shrinking = Some(effort);
            if let Some(again) = again {
                confirmed_by = context.witness(&small)?;
                original = Some(std::mem::replace(&mut shown, evidence(&small, &again, None)));
                (case, trial) = (small, again);
            }
        }
    }

    let causes = diagnose::causes(context, subject, &case, &trial, has_passed)?;
    let stderr =
        subject.program().map_or(String::new(), |program| program.translate(&tail(&trial.stderr)));
    Ok(Failure {
        case: source.name(),
        index,
        family: family.to_owned(),
        verdict: trial.verdict,
        shown,
        original,
        shrinking,
        reason: diagnose::reason(&case, &trial),
        causes,
        flaky: is_flaky,
        confirmed_by: confirmed_by.to_owned(),
        stderr,
        head: case.head(),
        analysis: Analysis::of(&case.offer).abridged(),
    })
}

/// The shrunk case, its trial by exec unless nothing could be removed, and the effort; or `None`
/// if that trial does not give the same verdict.
fn shrunk(
    context: Context,
    subject: &Subject,
    case: &Case,
    verdict: Verdict,
    time: Duration,
) -> Result<Option<(Case, Option<Trial>, Shrinking)>> {
    let (offer, effort) = shrink::shrink(context, subject, &case.offer, verdict, time)?;
    let small = Case::new(format!("{}-shrunk", case.name), offer);
    if small.offer == case.offer {
        return Ok(Some((small, None, effort)));
    }
    // One more short run is worth waiting for, even after an interruption.
    let again = subject.try_on(&small, Mode::Fresh, &|| false)?;
    Ok(again.filter(|again| again.verdict == verdict).map(|again| (small, Some(again), effort)))
}

/// The last lines, or the first of an AddressSanitizer report, whose end is a dump of memory.
fn tail(stderr: &str) -> String {
    let lines: Vec<&str> = stderr.trim_end().lines().collect();
    let report = lines.iter().position(|line| line.contains("ERROR: AddressSanitizer"));
    let first = report.map_or(lines.len().saturating_sub(TAIL), |at| at.saturating_sub(3));
    let end_of = |line: &&str| {
        let cut = line.char_indices().rev().nth(300).map(|(at, _)| at);
        cut.map_or(line.to_string(), |at| format!("...{}", &line[at..]))
    };
    lines[first..].iter().take(TAIL).map(end_of).collect::<Vec<String>>().join("\n")
}
