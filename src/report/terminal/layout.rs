//! Colours, labelled fields and tables. Each of them escapes the text that it is given.

use crate::report::table::{Table, Tone};
use crate::report::text::plain;
use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

pub(super) const STRONG: Style = Style::new().bold();
pub(super) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(super) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(super) const NOTICE: Style = AnsiColor::Yellow.on_default().bold();

pub(super) fn paint(style: Style, text: &str) -> String {
    format!("{style}{}{style:#}", plain(text))
}

/// A label, and a value whose later lines line up under its first. An empty value gives nothing.
pub(super) fn block(label: &str, value: &str) -> String {
    let line = |(at, line): (usize, &str)| {
        format!("  {:<9} {}\n", if at == 0 { label } else { "" }, plain(line))
    };
    value.lines().enumerate().map(line).collect()
}

/// Like `block`, for a value that must stay on one line, such as a path.
pub(super) fn field(label: &str, value: &str) -> String {
    block(label, &plain(value))
}

pub(crate) fn table(table: &Table) -> String {
    let width = |column: usize| {
        let widths = table.rows.iter().map(|row| row[column].text.width());
        widths.fold(table.header[column].width(), usize::max)
    };
    let columns: Vec<(usize, bool)> =
        (0..table.header.len()).map(|column| (width(column), table.is_numeric(column))).collect();
    let place = |((text, style), &(width, is_numeric)): ((&str, Style), &(usize, bool))| {
        let (painted, padding) = (paint(style, text), " ".repeat(width - text.width()));
        if is_numeric { padding + &painted } else { painted + &padding }
    };
    let line = |cells: Vec<(&str, Style)>| {
        let placed: Vec<String> = cells.into_iter().zip(&columns).map(place).collect();
        format!("{}\n", placed.join("  ").trim_end())
    };
    let style = |tone: Tone| match tone {
        Tone::Good => GOOD,
        Tone::Bad => BAD,
        Tone::Plain | Tone::Number => Style::new(),
    };
    let mut text = line(table.header.iter().map(|name| (&**name, STRONG)).collect());
    for row in &table.rows {
        text += &line(row.iter().map(|cell| (&*cell.text, style(cell.tone))).collect());
    }
    text
}
