//! Puts a layout and its constraints together into a description that accepts every sample.

use super::constraints::{Constraints, Line};
use super::layout::{Column, Count, Layout};
use crate::spec::{self, Spec};

/// The sentences of any further lines count as not understood.
const MOST_LINES: usize = 150;
const TESTS_WITH_NO_COUNT: usize = 10;

/// A description that may lack something, with each reason why.
pub(super) struct Draft {
    pub(super) text: String,
    pub(super) doubts: Vec<String>,
    /// The lines that only the legend gives.
    pub(super) from_legend: Vec<String>,
    /// Why the text cannot be used as it is.
    pub(super) error: Option<String>,
}

/// It is `None` if the language has no way to say the layout.
pub(super) fn describe(
    layout: &Layout,
    constraints: Constraints,
    samples: &[&str],
) -> Option<Draft> {
    let Constraints { mut declarations, mut lines, measures, mut not_understood, mut guesses } =
        constraints;
    not_understood
        .extend(lines.drain(lines.len().min(MOST_LINES)..).filter_map(|line| line.source));
    not_understood.dedup();
    let text = layout.text(&lines.iter().map(|line| &*line.text).collect::<String>())?;
    if let Some(first) =
        layout.columns.all.first().filter(|it| matches!(it.loops[..], [(_, Count::Until(_))]))
    {
        let line = format!("1 <= count({}) <= {TESTS_WITH_NO_COUNT}", first.name);
        guesses.push(format!("the input has no count, so `{line}` is a guess"));
        declarations.push(line);
    }
    let start = format!(
        "{text}\nwhere\n{}",
        declarations.iter().map(|line| format!("{line}\n")).collect::<String>()
    );
    let observed = |lines: &[Line]| -> Vec<Observed> {
        let columns = layout.columns.all.iter().zip(&measures);
        let is_count =
            |column: &Column| layout.columns.all.iter().any(|other| other.is_counted_by(column));
        columns
            .filter_map(|(column, measure)| {
                Observed::of(column, measure.as_ref()?, is_count(column), lines)
            })
            .collect()
    };
    let assemble = |lines: &[Line], observed: &[Observed]| -> String {
        let all = lines.iter().map(|line| &line.text).chain(observed.iter().map(|it| &it.line));
        start.clone() + &all.map(|line| format!("{line}\n")).collect::<String>()
    };
    let (mut kept, mut doubts) = (lines.clone(), guesses);
    if spec::accepts(&assemble(&lines, &observed(&lines)), samples).is_err() {
        let everything = observed(&[]);
        kept.clear();
        for line in lines {
            kept.push(line.clone());
            let refusal = match spec::accepts(&assemble(&kept, &observed(&kept)), samples) {
                // The ranges that the samples have stand in for the lines that are still to be tried.
                Err(None) => spec::accepts(&assemble(&kept, &everything), samples).err(),
                other => other.err(),
            };
            kept.truncate(kept.len() - usize::from(refusal.is_some()));
            match (refusal, line.source) {
                (Some(Some(sample)), Some(source)) => doubts.push(format!(
                    "`{}` is left out, since sample {} does not meet it: {}",
                    line.text,
                    sample + 1,
                    quoted(&source)
                )),
                (Some(None), Some(source)) if !not_understood.contains(&source) => {
                    not_understood.push(source)
                }
                _ => {}
            }
        }
    }
    let observed = observed(&kept);
    doubts.extend(observed.iter().filter_map(|it| it.doubt.clone()));
    doubts.splice(
        ..0,
        not_understood.iter().map(|sentence| format!("not understood: {}", quoted(sentence))),
    );
    let text = assemble(&kept, &observed);
    let error = match (Spec::parse(&text), spec::accepts(&text, samples)) {
        (Err(error), _) => Some(error.message().to_owned()),
        (_, Err(sample)) => Some(format!("sample {} does not meet it", sample.unwrap_or(0) + 1)),
        _ => None,
    };
    let from_legend =
        kept.into_iter().filter(|line| line.is_from_legend).map(|line| line.text).collect();
    Some(Draft { text, doubts, from_legend, error })
}

pub(super) fn quoted(sentence: &str) -> String {
    let start: String = sentence.chars().take(300).collect();
    format!("\"{start}{}\"", if start.len() < sentence.len() { "…" } else { "" })
}

/// The limits that no line gives to a column, as the samples have them.
struct Observed {
    line: String,
    doubt: Option<String>,
}

impl Observed {
    fn of(column: &Column, measure: &str, is_count: bool, lines: &[Line]) -> Option<Observed> {
        let is_text = measure != column.name;
        let [has_low, has_high] = [0, 1]
            .map(|side| lines.iter().any(|line| line.limits[side].contains(&column.variable.id)));
        let mut values: Vec<String> = column
            .tokens
            .iter()
            .map(|it| if is_text { it.len().to_string() } else { it.clone() })
            .collect();
        values.sort_by(|a, b| a.parse().unwrap_or(0.0_f64).total_cmp(&b.parse().unwrap_or(0.0)));
        // A count that may be 1 lets a failing input be shrunk.
        let low = values
            .first()
            .filter(|low| !is_text && (!is_count || low.starts_with(['-', '0'])))
            .map_or("1", |low| low);
        let high = values.last().map_or("10", |high| high);
        let (line, lacking) = match (has_low, has_high) {
            (true, true) => return None,
            (false, true) if is_text => {
                return Some(Observed { line: format!("1 <= {measure}"), doubt: None });
            }
            (false, true) => (format!("{low} <= {measure}"), "no lower limit"),
            (true, false) => (format!("{measure} <= {high}"), "no upper limit"),
            (false, false) => (format!("{low} <= {measure} <= {high}"), "no limits"),
        };
        let origin = if values.is_empty() { "a guess" } else { "a guess from the samples" };
        Some(Observed {
            doubt: Some(format!("{lacking} found for {measure}, so `{line}` is {origin}")),
            line,
        })
    }
}
