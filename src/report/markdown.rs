//! A benchmark as Markdown.

use super::table::Table;
use super::text::plain;
use super::{Presenter, run_tables, wording};
use crate::record::speeds::Speeds;

/// `plot` is the file of the charts, if there is one.
pub(crate) fn speeds(speeds: &Speeds, presenter: &Presenter, plot: Option<&str>) -> String {
    let machine = escaped(&speeds.machine_and_toolchain());
    let mut page = format!("# Speeds\n\n{machine}.\n\n{}\n", presenter.guide);
    page.extend(plot.map(|plot| format!("\n![Time against {}]({plot})\n", presenter.size_symbol)));
    for (title, comparison) in presenter.comparisons(speeds) {
        page += &format!("\n## {title}\n");
        if !comparison.caption.is_empty() {
            page += &format!("\n{}\n", escaped(&comparison.caption));
        }
        page.extend(comparison.summary.iter().chain(&comparison.details).map(table));
    }
    page += "\n## Discrepancies\n";
    for run in speeds.runs() {
        let counts =
            if run.conditions.is_some() { run_tables::verdicts } else { run_tables::solvers };
        page += &format!("{}\nResult: {}.\n", table(&counts(run)), wording::outcome(run));
        page.extend(
            run.disagreement.iter().map(|found| format!("\nFirst on {}.\n", escaped(&found.case))),
        );
    }
    page
}

fn table(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let rule = (0..table.header.len())
        .map(|column| if table.is_numeric(column) { "--:" } else { "---" }.to_owned());
    let rows =
        table.rows.iter().map(|row| line(row.iter().map(|cell| escaped(&cell.text)).collect()));
    let header = line(table.header.iter().map(|name| escaped(name)).collect());
    let (title, rule) = (escaped(&table.title), line(rule.collect()));
    format!("\n### {title}\n\n{header}{rule}{}", rows.collect::<String>())
}

fn escaped(text: &str) -> String {
    let escape = |c: char| "\\`*_[]<>|&~".contains(c).then_some('\\').into_iter().chain([c]);
    plain(text).chars().flat_map(escape).collect()
}
