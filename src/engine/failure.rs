//! Works a confirmed failure up into its record: checked, saved, shrunk and explained.

use super::plan::Source;
use super::shrink::Goal;
use super::subject::Subject;
use super::trial::Trial;
use super::{Context, diagnose, shrink, slowness};
use crate::problem::{Case, Fault, unless_cancelled};
use crate::record::{Evidence, Failure, Shrinking, Verdict};
use crate::runner::Mode;
use anyhow::Result;

/// The lines of stderr that a failure keeps.
const TAIL: usize = 20;
/// How often a smaller input is tried for a failure that does not always show.
const FLAKY_TRIES: u32 = 4;

pub(super) struct Found<'a> {
    pub(super) index: u64,
    pub(super) family: &'a str,
    pub(super) source: Source,
    pub(super) case: Case,
    pub(super) trial: Trial,
    pub(super) is_flaky: bool,
    /// Whether the subject passed any earlier case.
    pub(super) has_passed: bool,
}

pub(super) fn work_up(context: Context, subject: &Subject, found: Found) -> Result<Failure> {
    let Found { index, family, source, mut case, mut trial, mut is_flaky, has_passed } = found;
    let Context { problem, interrupted, .. } = context;
    let evidence = |case: &Case, trial: &Trial, is_as_found: bool| {
        let input = context.host.keep(subject.name, case);
        let (flag, value) = match &source {
            Source::Generated(..) if is_as_found && problem.describe().is_none() => {
                ("--case", &case.name)
            }
            Source::Given(test) if is_as_found && test.is_at_its_name() => ("--tests", &case.name),
            _ => ("--tests", &input),
        };
        let arguments = subject.program().map_or(&[][..], |program| &program.arguments);
        Evidence {
            replay: context.replay(arguments, flag, value),
            input,
            extent: case.input.extent(),
            expected: trial
                .expected
                .clone()
                .unwrap_or_else(|| problem.quote(case.answer.as_deref().unwrap_or_default())),
            got: trial.got.clone(),
        }
    };
    let mut confirmed_by = problem.confirm(&case, interrupted)?;
    let mut shown = evidence(&case, &trial, true);
    if context.settings.announces {
        context.host.announce(&format!("{}: {} on {}", subject.name, trial.verdict, case.name));
    }

    let (mut original, mut shrinking) = (None, None);
    let original_head = case.head();
    if let Some(time) = context.settings.shrink_time
        && matches!(trial.verdict, Verdict::WrongAnswer | Verdict::RuntimeError)
    {
        let goal =
            Goal { verdict: trial.verdict, time, tries: if is_flaky { FLAKY_TRIES } else { 1 } };
        if let Some(result) = shrunk(context, subject, &case, goal)? {
            shrinking = Some(result.effort);
            let is_changed = result.case.input.bytes() != case.input.bytes();
            match is_changed.then(|| problem.confirm(&result.case, &|| false)) {
                Some(Ok(by)) => {
                    confirmed_by = by;
                    let small = evidence(&result.case, &result.trial, false);
                    original = Some(std::mem::replace(&mut shown, small));
                    (case, trial) = (result.case, result.trial);
                }
                // A user's program may be at a loss on an input of our making; the one found stands.
                Some(Err(error)) if !matches!(error.downcast_ref(), Some(Fault::Helper { .. })) => {
                    return Err(error);
                }
                _ => {}
            }
            is_flaky |= result.is_flaky;
        } else {
            is_flaky = true;
        }
    }

    let stderr =
        subject.program().map_or(String::new(), |program| program.translate(&tail(&trial.stderr)));
    let mut failure = Failure {
        case: source.name(),
        index,
        family: family.to_owned(),
        verdict: trial.verdict,
        shown,
        original,
        shrinking,
        reason: trial.reason.clone(),
        causes: trial.causes.clone(),
        flaky: is_flaky,
        confirmed_by,
        stderr,
        head: case.head(),
        analysis: None,
        dialogue: trial.dialogue.clone(),
        sketch: None,
        inferred: false,
        original_head: Vec::new(),
        slowness: slowness::study(context, subject, (&case, &source), trial.verdict),
    };
    unless_cancelled(
        problem.explain(&mut failure, &case, &|probe| subject.passes(probe, interrupted)),
    )?;
    if failure.inferred {
        failure.original_head = original_head;
    }
    if let Some(program) = subject.program() {
        diagnose::explain(context, program, &mut failure, (&case, &trial), has_passed);
    }
    Ok(failure)
}

struct Shrunk {
    case: Case,
    /// By exec.
    trial: Trial,
    is_flaky: bool,
    effort: Shrinking,
}

/// `None` if no exec gives the same verdict on the result.
fn shrunk(context: Context, subject: &Subject, case: &Case, goal: Goal) -> Result<Option<Shrunk>> {
    let is_seen_served = || {
        let served = subject.try_on(case, Mode::Quick, context.interrupted)?;
        anyhow::Ok(served.is_none_or(|served| served.verdict == goal.verdict))
    };
    if goal.tries > 1 || !is_seen_served()? {
        subject.refuse_server();
    }
    let was_served = !subject.is_server_refused();
    let (small, effort) = shrink::shrink(context, subject, case, goal)?;
    let small = small.named(format!("{}-shrunk", case.name));
    for tried in 0..4 * goal.tries {
        // A few short runs are worth waiting for, even after an interruption.
        let again = subject.try_on(&small, Mode::Fresh, &|| false)?;
        if let Some(trial) = again.filter(|again| again.verdict == goal.verdict) {
            return Ok(Some(Shrunk { case: small, trial, is_flaky: tried > 0, effort }));
        }
    }
    // The search may have drifted to a failure that only the fork server shows.
    subject.refuse_server();
    if was_served { shrunk(context, subject, case, goal) } else { Ok(None) }
}

/// The last lines, or the first of an AddressSanitizer report, whose end is a dump of memory.
pub(crate) fn tail(stderr: &str) -> String {
    let lines: Vec<&str> = stderr.trim_end().lines().collect();
    let report = lines.iter().position(|line| line.contains("ERROR: AddressSanitizer"));
    let first = report.map_or(lines.len().saturating_sub(TAIL), |at| at.saturating_sub(3));
    let end_of = |line: &&str| {
        let cut = line.char_indices().rev().nth(300).map(|(at, _)| at);
        cut.map_or(line.to_string(), |at| format!("...{}", &line[at..]))
    };
    lines[first..].iter().take(TAIL).map(end_of).collect::<Vec<String>>().join("\n")
}
