//! A stress run: each failure in full, then the table.

use super::layout::{BAD, GOOD, NOTICE, STRONG, block, field, paint, table};
use crate::record::{Disagreement, Failure, HelperFailure, Judged, Run, Verdict};
use crate::report::text::plain;
use crate::report::warnings::warnings;
use crate::report::{Presenter, run_tables, slowness, wording};

const COMPILER_LINES: usize = 15;
const HELPER_STDERR_LINES: usize = 20;

pub(crate) fn stress(run: &Run, presenter: &Presenter) -> String {
    let mut text = String::new();
    // The table says enough of a package's submission that does as declared.
    let needs_details = |judged: &&Judged| {
        judged.declared.is_none() || judged.is_unexpected() || judged.slips_through
    };
    for judged in run.candidates.iter().filter(needs_details) {
        text += &findings(judged, presenter);
        if judged.verdict == Verdict::Ok {
            text += &field("ran", &wording::coverage(judged));
        }
        text += &field("evidence", &wording::evidence(judged, run).unwrap_or_default());
        text += &field("", &wording::enumerated(judged, run).unwrap_or_default());
        text += &field("measured", &wording::worst_cases(judged).unwrap_or_default());
        text += "\n";
    }
    if run.description().is_some() {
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

/// A candidate's verdict, with all that is known of its failures.
pub(crate) fn findings(judged: &Judged, presenter: &Presenter) -> String {
    // If the program solves another problem, nothing else makes sense until the user knows that.
    let is_first = |remark: &String| Some(remark.as_str()) == presenter.wrong_problem_note;
    let (first, remarks): (Vec<_>, Vec<_>) =
        wording::remarks(judged).into_iter().partition(is_first);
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
        let line = format!("{}: {}", wording::heading(later), later.shown.input);
        text += &field(if at == 0 { "also" } else { "" }, &line);
    }
    // The sanitizer's whole report is left to the page and to the replay.
    if let Some(found) = judged.warned_of() {
        let failure = &found.failure;
        text += &(field("warning", &found.warning) + &field("", wording::NO_VERDICT));
        text += &block("input", &presenter.quote(&failure.head, failure.shown.extent));
        text.extend(failure.causes.iter().map(|cause| field("where", cause)));
        text += &(field("saved", &failure.shown.input) + &field("replay", &failure.shown.replay));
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
    if failure.verdict == Verdict::WrongAnswer && shown.got.parse::<i128>().is_ok() {
        text.extend((presenter.explain)(failure).proof.map(|proof| field("because", &proof)));
    }
    text.extend(failure.causes.iter().map(|cause| field("likely", cause)));
    text += &block("stderr", &failure.stderr);
    text += &(field("saved", &shown.input) + &field("replay", &shown.replay));
    text += &match wording::original_input(failure, presenter) {
        Some(input) => block("original", &input),
        None => field("original", failure.original.as_ref().map_or("", |it| &it.replay)),
    };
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
        field("saved", input),
        field("replay", replay),
    ]
    .concat()
}

pub(crate) fn helper_failure(found: &HelperFailure) -> String {
    [
        paint(BAD, &found.summary()) + "\n",
        block("input", &wording::start_of_input(&found.head)),
        block("stderr", &first_lines(&found.stderr, HELPER_STDERR_LINES)),
        field("saved", found.input.as_deref().unwrap_or_default()),
    ]
    .concat()
}

fn first_lines(text: &str, count: usize) -> String {
    text.lines().take(count).collect::<Vec<&str>>().join("\n")
}
