//! A benchmark as Markdown.

use super::speed_tables::{comparisons, key};
use super::table::Table;
use super::text::plain;
use super::{run_tables, wording};
use crate::record::speeds::Speeds;

pub(crate) fn speeds(speeds: &Speeds, plot: Option<&str>) -> String {
    let mut page = format!("# Speeds\n\n{}.\n\n{}\n", escaped(&speeds.setting()), key(speeds));
    page.extend(plot.map(|plot| format!("\n![Time against M]({plot})\n")));
    for comparison in comparisons(speeds) {
        page += &format!("\n## {}\n", comparison.title);
        page.extend(comparison.summary().iter().chain(&comparison.details()).map(table));
    }
    page += "\n## Discrepancies\n";
    for run in speeds.runs() {
        let counts = if run.conditions.is_some() {
            run_tables::verdicts(run)
        } else {
            run_tables::solvers(run)
        };
        page += &format!("{}\nResult: {}.\n", table(&counts), wording::outcome(run));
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
    format!(
        "\n### {}\n\n{header}{}{}",
        escaped(&table.title),
        line(rule.collect()),
        rows.collect::<String>()
    )
}

fn escaped(text: &str) -> String {
    let escape = |c: char| "\\`*_[]<>|&~".contains(c).then_some('\\').into_iter().chain([c]);
    plain(text).chars().flat_map(escape).collect()
}
