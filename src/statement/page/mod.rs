//! Takes a page apart, whether it is HTML, Markdown, LaTeX or text that was copied from a browser.

mod copies;
mod explanation;
mod html;
mod judging;
mod markup;
mod powers;
mod samples;
mod sections;

pub(crate) use judging::Judging;
pub(super) use powers::LostPowers;
pub(crate) use samples::Sample;

use super::pattern::regex;
use super::text::with_marks;
use anyhow::{Result, ensure};
use sections::{Heading, Section};

/// The limits on a page without its markup, and on each part of it that is read closely.
const MOST_TEXT: usize = 256 << 10;
const LONGEST_SECTION: usize = 32 << 10;

pub(super) struct Page {
    pub(super) legend: String,
    pub(super) input: String,
    pub(super) constraints: String,
    /// The Output section and the notes.
    pub(super) others: String,
    pub(super) samples: Vec<Sample>,
    pub(super) judging: Judging,
    pub(super) lost_powers: LostPowers,
}

impl Page {
    pub(super) fn read(source: &str) -> Result<Page> {
        let text = if html::is_html(source) { html::to_text(source) } else { source.to_owned() };
        let too_long = |what: &str, most: usize| {
            format!("{what} is longer than {} KiB; keep only the problem's own text", most >> 10)
        };
        ensure!(text.len() <= MOST_TEXT, too_long("its text", MOST_TEXT));
        let text = markup::to_text(&text);
        let problems = regex!(r"(?i)time limit per test|time limit:? \d.{0,20}memory limit")
            .find_iter(&text)
            .count();
        ensure!(problems < 2, "it holds {problems} problems; keep only one");
        let sections = sections::sections(&text);
        let under = |heading: Heading| -> String {
            let is_under = |section: &&Section| section.heading == heading;
            sections.iter().filter(is_under).flat_map(|section| [&section.text, "\n"]).collect()
        };
        let parts = [
            Heading::Legend,
            Heading::Input,
            Heading::Constraints,
            Heading::Output,
            Heading::Other,
        ]
        .map(under);
        ensure!(
            parts.iter().all(|part| part.len() <= LONGEST_SECTION),
            too_long("a section", LONGEST_SECTION)
        );
        let copies = copies::count_copies(&parts[1..3].concat());
        let [legend, input, constraints, output, notes] =
            parts.map(|part| copies::single_copies(&part, copies));
        let judging = Judging::read(&text, &legend, &output);
        let [input, constraints] = [input, constraints].map(|part| powers::with_carets(&part));
        let samples = samples::samples(&sections, &format!("{legend}{output}"));
        let mut lost_powers = LostPowers::default();
        let has_markup = [&legend, &input, &constraints]
            .iter()
            .any(|part| regex!(r"\^|\u{E000}|\$.*\$|\\le").is_match(part));
        let [legend, input, constraints] = [legend, input, constraints]
            .map(|part| with_marks(&if has_markup { part } else { lost_powers.restore(&part) }));
        Ok(Page {
            legend,
            input,
            constraints,
            others: with_marks(&format!("{output}\n{notes}")),
            samples,
            judging,
            lost_powers,
        })
    }
}
