//! Turns a confirmed failure into its record, for which it is saved, shrunk and explained.

use super::shrink::{Goal, Shrunk};
use super::{diagnose, hang, shrink, slowness};
use crate::engine::Context;
use crate::engine::subject::Subject;
use crate::engine::trial::Trial;
use crate::problem::{Case, CaseRef, CaseResult, unless_cancelled};
use crate::record::{Evidence, Failure, Verdict};
use crate::runner::{End, Mode};
use std::time::{Duration, Instant};

/// The lines of stderr that a failure keeps.
const TAIL: usize = 20;
/// How often a smaller input is tried for a failure that does not always show.
const FLAKY_TRIES: u32 = 4;
/// The longest search for the failing one among the tests of an input.
const DISSECTION_TIME: Duration = Duration::from_secs(10);

pub(crate) struct Found {
    pub(crate) index: u64,
    pub(crate) family: String,
    pub(crate) case_ref: CaseRef,
    pub(crate) case: Case,
    pub(crate) trial: Trial,
    pub(crate) is_flaky: bool,
    /// Whether the subject passed any earlier case.
    pub(crate) has_passed: bool,
}

/// Returns the record, and the case that it shows.
pub(crate) fn investigate_failure(
    context: Context,
    subject: &Subject,
    found: Found,
) -> CaseResult<(Failure, Case)> {
    let Found { index, family, case_ref, mut case, mut trial, mut is_flaky, has_passed } = found;
    let Context { problem, interrupted, .. } = context;
    let has_stable_id =
        |case: &Case| problem.describe().is_none() && problem.inputs().parse_id(&case.name).is_ok();
    let evidence = |case: &Case, trial: &Trial, is_as_found: bool| {
        let input = context.host.keep(subject.name, case);
        let (flag, value) = match &case_ref {
            CaseRef::Generated(..) if is_as_found && has_stable_id(case) => ("--case", &case.name),
            CaseRef::Given(test) if is_as_found && test.is_at_its_name() => ("--tests", &case.name),
            CaseRef::Given(test) if is_as_found && problem.inputs().has_test(&test.name) => {
                ("--case", &case.name)
            }
            _ => ("--tests", &input),
        };
        let arguments = subject.program().map_or(&[][..], |program| &program.arguments);
        Evidence {
            replay: context.replay(arguments, flag, value),
            input,
            extent: case.input.extent(),
            expected: trial.expected.clone().unwrap_or_else(|| {
                problem.oracle().quote(case.answer.as_deref().unwrap_or_default())
            }),
            got: trial.got.clone(),
        }
    };
    let mut confirmed_by = problem.oracle().confirm(&case, interrupted)?;
    let mut shown = evidence(&case, &trial, true);
    if context.settings.announces {
        context.host.announce(&format!("{}: {} on {}", subject.name, trial.verdict, case.name));
    }

    let (mut original, mut shrinking, mut inferred) = (None, None, None);
    let (as_found, may_hang) = (case.clone(), !is_flaky && hang::is_suspected(&case, &trial));
    let result = match (context.settings.shrink_time, subject.program()) {
        (Some(time), Some(program)) if may_hang => hang::shrunk(context, program, &case, time)?,
        (Some(time), _) if is_like_a_crash(&case, &trial) => {
            let tries = if is_flaky { FLAKY_TRIES } else { 1 };
            let goal = Goal { verdict: trial.verdict, time, tries };
            let result = shrunk(context, subject, &case, goal)?;
            is_flaky |= result.as_ref().is_none_or(|result| result.is_flaky);
            result
        }
        _ => None,
    };
    let mut hangs = false;
    if let Some(result) = result {
        (shrinking, inferred) = (Some(result.effort), result.inferred);
        let is_changed = result.case.input.bytes() != case.input.bytes();
        let confirmation = is_changed.then(|| problem.oracle().confirm(&result.case, &|| false));
        match (confirmation, result.trial) {
            (Some(Ok(by)), Some(its_trial)) => {
                confirmed_by = by;
                let small = evidence(&result.case, &its_trial, false);
                original = Some(std::mem::replace(&mut shown, small));
                (case, trial, hangs) = (result.case, its_trial, may_hang);
            }
            (None, Some(its_trial)) if may_hang => (trial, hangs) = (its_trial, true),
            // If a user's helper fails on the shrunk input, the input as it was found stands.
            (Some(Err(error)), _) if error.helper_failure().is_none() => return Err(error),
            _ => {}
        }
    }
    let study = || slowness::study(context, subject, &case, &case_ref, trial.verdict);

    let stderr =
        subject.program().map_or(String::new(), |program| program.translate(&tail(&trial.stderr)));
    let mut failure = Failure {
        case: as_found.name.clone(),
        index,
        family,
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
        test: None,
        sketch: None,
        inferred: false,
        doubts: Vec::new(),
        in_checked_build: false,
        original_head: Vec::new(),
        slowness: if hangs { None } else { study() },
    };
    unless_cancelled(
        problem
            .explainer()
            .explain(&mut failure, &case, &|probe| subject.passes(probe, interrupted)),
    )?;
    // A side run wants no more than the verdict, and the parts of a slow input are slow too.
    let is_wanted = context.settings.announces || context.settings.shrink_time.is_some();
    let may_run = is_wanted && (hangs || is_like_a_crash(&case, &trial));
    let started = Instant::now();
    let cancel = &|| !may_run || interrupted() || started.elapsed() > DISSECTION_TIME;
    let run = &|part: &Case| Some(subject.run(part, Mode::Exec, cancel).ok()?.verdict);
    problem.editor().dissect(&mut failure, [&case, &as_found], inferred.as_ref(), run, cancel);
    if let Some(original) = failure.valid_original() {
        // A mended program may still fail an input that is only inferred to be valid.
        failure.shown.replay = original.replay.clone();
        failure.original_head = as_found.head();
    }
    if let Some(program) = subject.program() {
        diagnose::explain(context, program, &mut failure, &case, &trial, has_passed);
    }
    Ok((failure, case))
}

/// Endless output and endless recursion reach their limits as surely as a crash happens.
fn is_like_a_crash(case: &Case, trial: &Trial) -> bool {
    match trial.verdict {
        Verdict::WrongAnswer | Verdict::RuntimeError => true,
        Verdict::OutputLimit => case.is_short(),
        Verdict::MemoryLimit => case.is_short() && trial.end == Some(End::Signalled(libc::SIGSEGV)),
        _ => false,
    }
}

/// `None` if no exec gives the same verdict on the result.
fn shrunk(
    context: Context,
    subject: &Subject,
    case: &Case,
    goal: Goal,
) -> CaseResult<Option<Shrunk>> {
    let shows_in_server = || {
        let trial = unless_cancelled(subject.run(case, Mode::Server, context.interrupted));
        trial.map(|trial| trial.is_none_or(|trial| trial.verdict == goal.verdict))
    };
    if goal.tries > 1 || !shows_in_server()? {
        subject.turn_server_off();
    }
    let used_server = !subject.is_server_off();
    let small = shrink::shrink(context, subject, case, goal)?;
    for tried in 0..4 * goal.tries {
        // A few short runs are worth waiting for, even after an interruption.
        let trial = subject.run(&small.case, Mode::Exec, &|| false)?;
        if trial.verdict == goal.verdict {
            return Ok(Some(Shrunk { trial: Some(trial), is_flaky: tried > 0, ..small }));
        }
    }
    // The search may have drifted to a failure that only the fork server shows.
    subject.turn_server_off();
    if used_server { shrunk(context, subject, case, goal) } else { Ok(None) }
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
