//! A stress run: each failure, then the table. Once a candidate has failed, what does not bear on a
//! failure is left to the page.

use super::layout::{BAD, GOOD, NOTICE, STRONG, block, field, paint, table};
use crate::record::{Disagreement, Evidence, Failure, HelperFailure, Judged, Run, Verdict};
use crate::report::text::plain;
use crate::report::warnings::warnings;
use crate::report::{Presenter, paths, run_tables, slowness, wording};

const COMPILER_LINES: usize = 15;
const HELPER_STDERR_LINES: usize = 20;

pub(crate) fn stress(run: &Run, presenter: &Presenter) -> String {
    // The table says enough of a package's submission that does as declared.
    let needs_details = |judged: &&Judged| {
        judged.declared.is_none() || judged.is_unexpected() || judged.slips_through
    };
    let (passed, failed): (Vec<&Judged>, Vec<&Judged>) =
        run.candidates.iter().filter(needs_details).partition(|it| it.verdict == Verdict::Ok);
    let mut text: String = failed.iter().map(|judged| findings(judged, presenter) + "\n").collect();
    text.extend(run.differences.iter().map(|found| super::difference::difference(found) + "\n"));
    for judged in passed {
        // A run that a helper ended has not shown that a candidate is right.
        if failed.is_empty() && run.helper_failure.is_none() {
            text += &(findings(judged, presenter) + &grounds(judged, run) + "\n");
        } else if judged.warned_of().is_some() || !wording::remarks(judged, true).is_empty() {
            text += &(findings(judged, presenter) + "\n");
        }
    }
    if run.description().is_some_and(|used| used.inferred || !shows_every_input(&failed)) {
        text += &(paint(STRONG, "the description") + ", with the widest range of each name\n");
        text.extend(wording::description(run).iter().map(|(label, value)| field(label, value)));
        text += "\n";
    }
    text.extend(run.disagreement.iter().map(|found| disagreement(found) + "\n"));
    text.extend(run.helper_failure.iter().map(|found| helper_failure(found) + "\n"));
    for warning in warnings(run) {
        text += &format!("{} {}\n\n", paint(NOTICE, "warning:"), plain(&warning));
    }
    if run.conditions.is_none() {
        text += &table(&run_tables::solvers(run));
    } else if run.candidates.len() > 1 || run.candidates.iter().any(|it| it.declared.is_some()) {
        text += &table(&run_tables::verdicts(run));
    }
    text + &format!("{} ({})\n", paint(STRONG, &wording::outcome(run)), wording::conditions(run))
}

/// What an OK rests on.
fn grounds(judged: &Judged, run: &Run) -> String {
    [
        field("ran", &wording::coverage(judged)),
        field("evidence", &wording::evidence(judged, run).unwrap_or_default()),
        field("", &wording::enumerated(judged, run).unwrap_or_default()),
        field("measured", &wording::worst_cases(judged).unwrap_or_default()),
    ]
    .concat()
}

/// Whether there are failures, and the reader can see that each input keeps to the statement's
/// limits. Otherwise only the ranges would show a description that is wrong.
fn shows_every_input(failed: &[&Judged]) -> bool {
    let is_whole = |failure: &Failure| {
        failure.slowness.is_none()
            && failure.shown.extent.lines.is_none_or(|lines| lines <= failure.head.len())
            && !failure.head.iter().any(|line| line.ends_with("..."))
    };
    !failed.is_empty() && failed.iter().flat_map(|judged| &judged.failure).all(is_whole)
}

fn saved(evidence: &Evidence) -> String {
    field("saved", &paths::path(&evidence.input))
        + &field("replay", &paths::command(&evidence.replay))
}

/// A candidate's verdict, with what bears on its failures.
pub(crate) fn findings(judged: &Judged, presenter: &Presenter) -> String {
    // If the program solves another problem, nothing else makes sense until the user knows that.
    let is_first = |remark: &String| Some(remark.as_str()) == presenter.wrong_problem_note;
    let (first, remarks): (Vec<_>, Vec<_>) =
        wording::remarks(judged, true).into_iter().partition(is_first);
    let mut text = paint(STRONG, &judged.name) + ": ";
    if let Some(failure) = &judged.failure {
        text += &(paint(BAD, &wording::heading(failure)) + "\n");
        text += &field("note", &first.concat());
        text += &details(failure, presenter);
    } else if let Some(messages) = &judged.compile_error {
        text += &(paint(BAD, "CE") + "\n");
        text += &block("compiler", &first_lines(messages, COMPILER_LINES));
    } else {
        let (verdict, cases) = wording::passing(judged);
        let style = if verdict == "OK" { GOOD } else { NOTICE };
        text += &format!("{} {cases}\n", paint(style, verdict));
    }
    for (at, later) in judged.later_failures.iter().enumerate() {
        let line = format!("{}: {}", wording::heading(later), paths::path(&later.shown.input));
        text += &field(if at == 0 { "also" } else { "" }, &line);
    }
    // The sanitizer's whole report is left to the page and to the replay.
    if let Some(found) = judged.warned_of() {
        let failure = &found.failure;
        text += &(field("warning", &found.warning) + &field("", wording::NO_VERDICT));
        text += &block("input", &presenter.quote(&failure.head, failure.shown.extent));
        text.extend(failure.causes.iter().map(|cause| field("where", cause)));
        text += &saved(&failure.shown);
    }
    text.extend(remarks.iter().map(|remark| field("note", remark)));
    text
}

/// A candidate's verdict in one line, without colours.
pub(crate) fn verdict_line(judged: &Judged) -> String {
    let verdict = match (&judged.failure, judged.verdict) {
        (Some(failure), _) => wording::heading(failure),
        (None, Verdict::Ok) => {
            let (verdict, cases) = wording::passing(judged);
            format!("{verdict} {cases}")
        }
        (None, verdict) => verdict.to_string(),
    };
    plain(&format!("{}: {verdict}{}", judged.name, if judged.resumed { " (kept)" } else { "" }))
}

fn details(failure: &Failure, presenter: &Presenter) -> String {
    let shown = &failure.shown;
    let mut text = String::new();
    text.extend(slowness::fields(failure, presenter).iter().map(|(label, it)| field(label, it)));
    if failure.slowness.is_none() {
        text += &block("input", &presenter.quote(&failure.head, shown.extent));
    }
    text.extend(wording::outputs(failure).iter().map(|(label, output)| block(label, output)));
    text += &field("problem", &failure.reason);
    text += &field("fails in", failure.test.as_deref().unwrap_or_default());
    if failure.verdict == Verdict::WrongAnswer && shown.got.parse::<i128>().is_ok() {
        text.extend((presenter.explain)(failure).proof.map(|proof| field("because", &proof)));
    }
    text.extend(failure.causes.iter().map(|cause| field("likely", cause)));
    text += &block("stderr", &failure.stderr);
    text += &saved(shown);
    text.extend(wording::caveat(failure).map(|caveat| field("note", caveat)));
    text
}

pub(crate) fn disagreement(found: &Disagreement) -> String {
    let Disagreement { case, input, head, answers, replay } = found;
    let heading =
        format!("the built-in references disagree on {case}, which is a fault in giftbench");
    let answers = answers.iter().map(|(name, answer)| plain(&format!("{name}: {answer}")));
    [
        paint(BAD, &heading) + "\n",
        block("input", &wording::start_of_input(head)),
        block("answers", &answers.collect::<Vec<String>>().join("\n")),
        field("saved", &paths::path(input)),
        field("replay", &paths::command(replay)),
    ]
    .concat()
}

pub(crate) fn helper_failure(found: &HelperFailure) -> String {
    [
        paint(BAD, &found.summary()) + "\n",
        block("input", &wording::start_of_input(&found.head)),
        block("stderr", &first_lines(&found.stderr, HELPER_STDERR_LINES)),
        field("saved", &paths::path(found.input.as_deref().unwrap_or_default())),
    ]
    .concat()
}

fn first_lines(text: &str, count: usize) -> String {
    text.lines().take(count).collect::<Vec<&str>>().join("\n")
}
