//! A benchmark, and a hunt for the slowest input.

use super::layout::{BAD, GOOD, STRONG, field, paint, table};
use super::run::stress;
use crate::record::speeds::Speeds;
use crate::record::{HuntRecord, Verdict};
use crate::report::text::{counted, ratio, time};
use crate::report::{Presenter, paths};

pub(crate) fn speeds(speeds: &Speeds, presenter: &Presenter) -> String {
    let mut text: String = speeds.runs().map(|run| stress(run, presenter) + "\n").collect();
    for (title, comparison) in presenter.comparisons(speeds) {
        for summary in &comparison.summary {
            text += &format!("{title}. {}:\n{}\n", summary.title, table(summary));
        }
    }
    text + &presenter.guide.replace(". ", ".\n") + "\n"
}

pub(crate) fn hunt(hunt: &HuntRecord) -> String {
    let style = if hunt.verdict == Verdict::Ok { GOOD } else { BAD };
    let (name, verdict) = (paint(STRONG, &hunt.candidate), paint(style, &hunt.verdict.to_string()));
    let at_least = if hunt.stopped { "at least " } else { "" };
    let alone = if hunt.interrupted { "" } else { ", run alone" };
    let against =
        |what: &str, ms: f64| format!("{at_least}{} {what} ({})", ratio(hunt.cpu_ms, ms), time(ms));
    let uniform = match hunt.uniform_ms {
        Some(ms) => against("its time on uniform input", ms),
        None if hunt.lacks_uniform => String::new(),
        None => "uniform input is far over the limit too".to_owned(),
    };
    let mutated = if hunt.mutations.is_empty() { "" } else { ", mutated: " };
    [
        format!("{name}: {verdict} after {}\n", counted(hunt.inputs_tried as u64, "input")),
        field("problem", hunt.other_failure.as_deref().unwrap_or_default()),
        field("slowest", &format!("{at_least}{}{alone}", time(hunt.cpu_ms))),
        field("", &against("the time limit", hunt.time_limit_ms)),
        field("", &uniform),
        field("input", &format!("{}{mutated}{}", hunt.case, hunt.mutations.join(", "))),
        field("saved", &paths::path(&hunt.input)),
        field("replay", &paths::command(&hunt.replay)),
        field("note", hunt.note.as_deref().unwrap_or_default()),
    ]
    .concat()
}
