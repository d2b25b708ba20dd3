//! A stress run: each failure in full, then the table.

use super::{BAD, GOOD, NOTICE, STRONG, field, paint, table};
use crate::gift::FOR_ANOTHER_PROBLEM;
use crate::record::Verdict;
use crate::record::{Disagreement, Failure, HelperFailure, Judged, Run};
use crate::report::text::plain;
use crate::report::warnings::warnings;
use crate::report::{run_tables, slowness, wording};

/// The lines of a compiler's messages that are shown.
const MESSAGES: usize = 15;

pub(crate) fn run(run: &Run) -> String {
    let mut text = String::new();
    // The table says enough of a package's submission that does as declared.
    let is_news = |judged: &&Judged| {
        judged.declared.is_none() || judged.is_unexpected() || judged.slips_through
    };
    for judged in run.candidates.iter().filter(is_news) {
        text += &findings(judged);
        if judged.verdict == Verdict::Ok {
            text += &field("ran", &wording::coverage(judged));
        }
        text += &field("measured", &plain(&wording::worst_cases(judged).unwrap_or_default()));
        text += "\n";
    }
    let described = wording::description(run);
    if !described.is_empty() {
        let fields: String =
            described.iter().map(|(label, value)| field(label, &plain(value))).collect();
        text += &format!(
            "{}, with the widest range of each name\n{fields}\n",
            paint(STRONG, "the description")
        );
    }
    text.extend(run.disagreement.iter().map(|found| disagreement(found) + "\n"));
    text.extend(run.helper_failure.iter().map(|found| helper_failure(found) + "\n"));
    text.extend(
        warnings(run)
            .iter()
            .map(|warning| format!("{} {}\n\n", paint(NOTICE, "warning:"), plain(warning))),
    );
    if run.conditions.is_none() {
        text += &table(&run_tables::solvers(run));
    } else if run.candidates.len() > 1
        || run.candidates.iter().any(|judged| judged.declared.is_some())
    {
        text += &table(&run_tables::verdicts(run));
    }
    text + &format!("{} ({})\n", paint(STRONG, &wording::outcome(run)), wording::conditions(run))
}

/// A candidate's verdict, with all that is known of its failures.
pub(crate) fn findings(judged: &Judged) -> String {
    let name = paint(STRONG, &judged.name);
    // Nothing else in the report makes sense without this one.
    let (first, remarks): (Vec<String>, Vec<String>) =
        wording::remarks(judged).into_iter().partition(|remark| remark == FOR_ANOTHER_PROBLEM);
    let mut text = match (&judged.failure, &judged.compile_error) {
        (Some(failure), _) => {
            let (heading, note) = (wording::heading(failure), field("note", &first.concat()));
            format!("{name}: {}\n{note}{}", paint(BAD, &heading), details(failure))
        }
        (None, Some(messages)) => {
            let start: Vec<&str> = messages.lines().take(MESSAGES).collect();
            format!("{name}: {}\n{}", paint(BAD, "CE"), field("compiler", &start.join("\n")))
        }
        (None, None) => {
            let (verdict, cases) = wording::passing(judged);
            format!(
                "{name}: {} {cases}\n",
                paint(if verdict == "OK" { GOOD } else { NOTICE }, verdict)
            )
        }
    };
    let later = judged
        .later_failures
        .iter()
        .map(|failure| plain(&format!("{}: {}", wording::heading(failure), failure.shown.input)));
    text += &field("also", &later.collect::<Vec<String>>().join("\n"));
    if let Some(found) = &judged.undefined_behaviour {
        text += &field("warning", &format!("{}\n{}", plain(&found.warning), wording::NO_VERDICT));
        text += &finding(&found.failure);
    }
    text.extend(remarks.iter().map(|remark| field("note", &plain(remark))));
    text
}

/// One line, without colours.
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

/// Of a checked build. The sanitizer's whole report is on the page, and comes again with the replay.
fn finding(failure: &Failure) -> String {
    let mut fields = vec![("input", wording::input(&failure.head, failure.shown.extent))];
    fields.extend(failure.causes.iter().map(|cause| ("where", plain(cause))));
    fields
        .extend([("saved", plain(&failure.shown.input)), ("replay", plain(&failure.shown.replay))]);
    fields.iter().map(|(label, value)| field(label, value)).collect()
}

fn details(failure: &Failure) -> String {
    let is_wrong =
        failure.verdict == Verdict::WrongAnswer && failure.shown.got.parse::<i128>().is_ok();
    let mut fields = slowness::fields(failure);
    fields.iter_mut().for_each(|(_, value)| *value = plain(value));
    if fields.is_empty() {
        fields.push(("input", wording::input(&failure.head, failure.shown.extent)));
    }
    fields.extend(match wording::dialogue(failure) {
        Some(dialogue) => vec![("dialogue", dialogue)],
        None if failure.slowness.is_some() => Vec::new(),
        None => vec![
            ("expected", wording::expected(failure).to_owned()),
            ("got", wording::got(failure).to_owned()),
        ],
    });
    fields.push(("problem", plain(&failure.reason)));
    fields.extend(
        failure
            .analysis
            .iter()
            .filter(|_| is_wrong)
            .map(|analysis| ("because", wording::proof(analysis))),
    );
    fields.extend(failure.causes.iter().map(|cause| ("likely", plain(cause))));
    fields.extend([
        ("stderr", failure.stderr.clone()),
        ("saved", plain(&failure.shown.input)),
        ("replay", plain(&failure.shown.replay)),
    ]);
    fields.extend(failure.original.iter().map(|original| ("original", plain(&original.replay))));
    fields.extend(wording::original_input(failure).map(|input| ("", input)));
    fields.extend(wording::caveat(failure).map(|caveat| ("note", plain(caveat))));
    fields.iter().map(|(label, value)| field(label, value)).collect()
}

pub(crate) fn disagreement(found: &Disagreement) -> String {
    let answers: Vec<String> =
        found.answers.iter().map(|(name, answer)| plain(&format!("{name}: {answer}"))).collect();
    [
        paint(
            BAD,
            &format!(
                "the built-in references disagree on {}, which is a fault in giftbench",
                found.case
            ),
        ) + "\n",
        field("input", &wording::start_of_input(&found.head)),
        field("answers", &answers.join("\n")),
        field("saved", &plain(&found.input)),
        field("replay", &plain(&found.replay)),
    ]
    .concat()
}

pub(crate) fn helper_failure(found: &HelperFailure) -> String {
    let said: Vec<&str> = found.stderr.lines().take(MESSAGES + 5).collect();
    [
        paint(BAD, &found.summary()) + "\n",
        field("input", &wording::start_of_input(&found.head)),
        field("stderr", &said.join("\n")),
        field("saved", &plain(found.input.as_deref().unwrap_or_default())),
    ]
    .concat()
}
