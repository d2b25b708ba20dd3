//! Reports for a terminal. The only escape codes in them are our own colours, which the stream
//! that prints them strips where they are not wanted.

mod explanation;
mod run;

pub(crate) use explanation::explanation;
pub(super) use run::{disagreement, findings, helper_failure};
pub(crate) use run::{run, verdict_line};

use super::speed_tables::{comparisons, key};
use super::table::{Table, Tone};
use super::text::{counted, figure, plain, time};
use crate::record::Hunted;
use crate::record::Verdict;
use crate::record::speeds::Speeds;
use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

const STRONG: Style = Style::new().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const NOTICE: Style = AnsiColor::Yellow.on_default().bold();

fn paint(style: Style, text: &str) -> String {
    format!("{style}{}{style:#}", plain(text))
}

/// A label, and a value whose later lines line up under its first.
fn field(label: &str, value: &str) -> String {
    let line = |(at, line): (usize, &str)| {
        format!("  {:<9} {}\n", if at == 0 { label } else { "" }, plain(line))
    };
    value.lines().enumerate().map(line).collect()
}

pub(crate) fn table(table: &Table) -> String {
    let width = |column: usize| {
        table
            .rows
            .iter()
            .map(|row| row[column].text.width())
            .fold(table.header[column].width(), usize::max)
    };
    let columns: Vec<(usize, bool)> =
        (0..table.header.len()).map(|column| (width(column), table.is_numeric(column))).collect();
    let line = |cells: Vec<(&str, Style)>| {
        let place = |((text, style), &(width, is_numeric)): ((&str, Style), &(usize, bool))| {
            let (painted, padding) = (paint(style, text), " ".repeat(width - text.width()));
            if is_numeric { padding + &painted } else { painted + &padding }
        };
        cells
            .into_iter()
            .zip(&columns)
            .map(place)
            .collect::<Vec<String>>()
            .join("  ")
            .trim_end()
            .to_owned()
            + "\n"
    };
    let style = |tone: Tone| match tone {
        Tone::Good => GOOD,
        Tone::Bad => BAD,
        Tone::Plain | Tone::Number => Style::new(),
    };
    let rows = table
        .rows
        .iter()
        .map(|row| line(row.iter().map(|cell| (&*cell.text, style(cell.tone))).collect()));
    line(table.header.iter().map(|name| (&**name, STRONG)).collect()) + &rows.collect::<String>()
}

pub(crate) fn speeds(speeds: &Speeds) -> String {
    let mut text: String = speeds.runs().map(|checked| run(checked) + "\n").collect();
    for comparison in comparisons(speeds) {
        for summary in comparison.summary() {
            text += &format!("{}. {}:\n{}\n", comparison.title, summary.title, table(&summary));
        }
    }
    text + &key(speeds).replace(". ", ".\n") + "\n"
}

pub(crate) fn hunt(hunted: &Hunted) -> String {
    let verdict =
        paint(if hunted.verdict == Verdict::Ok { GOOD } else { BAD }, &hunted.verdict.to_string());
    let at_least = if hunted.stopped { "at least " } else { "" };
    let ratio = |what: &str, other: f64| {
        format!("{at_least}{}x {what} ({})", figure(hunted.cpu_ms / other), time(other))
    };
    let mutations = if hunted.mutations.is_empty() {
        String::new()
    } else {
        format!(", mutated: {}", hunted.mutations.join(", "))
    };
    [
        format!(
            "{}: {verdict} after {}\n",
            paint(STRONG, &hunted.candidate),
            counted(hunted.inputs_tried as u64, "input")
        ),
        field("problem", &plain(hunted.other_failure.as_deref().unwrap_or_default())),
        field(
            "slowest",
            &format!(
                "{at_least}{}{}",
                time(hunted.cpu_ms),
                if hunted.interrupted { "" } else { ", run alone" }
            ),
        ),
        field("", &ratio("the time limit", hunted.time_limit_ms)),
        field(
            "",
            &hunted.uniform_ms.map_or(
                if hunted.lacks_uniform { "" } else { "uniform input is far over the limit too" }
                    .to_owned(),
                |uniform| ratio("its time on uniform input", uniform),
            ),
        ),
        field("input", &format!("{}{mutations}", hunted.case)),
        field("saved", &plain(&hunted.input)),
        field("replay", &plain(&hunted.replay)),
    ]
    .concat()
}
