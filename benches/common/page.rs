//! A Markdown page of results.

use crate::common::{in_project, version};
use anyhow::Result;

pub(crate) struct Page(String);

impl Page {
    pub(crate) fn new(title: &str, bench: &str) -> Page {
        let tools: Vec<String> =
            ["rustc", "g++", "python3"].into_iter().filter_map(version).collect();
        Page(format!(
            "# {title}\n\nWritten by `cargo bench --bench {bench}`; [the method](../docs/benchmarks.md).\n\n{}; {}.\n",
            giftbench::internal::machine(),
            tools.join("; ")
        ))
    }

    pub(crate) fn section(&mut self, title: &str, text: &str) {
        self.0 += &format!("\n## {title}\n\n{text}\n");
    }

    pub(crate) fn table<const N: usize>(&mut self, header: [&str; N], rows: &[[String; N]]) {
        let lines = [header.join(" | "), ["---"; N].join(" | ")]
            .into_iter()
            .chain(rows.iter().map(|row| row.join(" | ")));
        self.0.push('\n');
        self.0.extend(lines.map(|line| format!("| {line} |\n")));
    }

    /// Prints the page, and replaces the file in one step.
    pub(crate) fn publish(self, path: &str) -> Result<()> {
        print!("{}", self.0);
        giftbench::internal::write(&in_project(path), self.0)
    }
}
