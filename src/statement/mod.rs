//! Reads a problem's statement, by rules: its samples, its limits, and a description of its input.
//!
//! `page` takes the page apart, and `text` turns its sections into sentences and formulas. `layout`
//! finds the order of the tokens, and `constraints` their limits. `fitting` holds both to the samples.
//! Whatever is skipped or guessed on the way becomes a *doubt*, which the user is shown.

mod constraints;
mod description;
mod fitting;
mod layout;
mod page;
mod pattern;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use description::Described;
pub(crate) use page::Judging;

use crate::{encoding, names};
use anyhow::{Context, Result, bail, ensure};
use page::{Page, Sample};
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// A saved page has scripts and styles, so this is far more than its text may have.
const LONGEST_FILE: u64 = 4 << 20;

pub(crate) struct Statement {
    pub(crate) samples: Vec<Sample>,
    pub(crate) judging: Judging,
    pub(crate) described: Described,
}

impl Statement {
    /// `tests` are inputs from elsewhere, which stand in for the samples if it has none.
    pub(crate) fn open(path: &Path, tests: &[String]) -> Result<Statement> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(LONGEST_FILE + 1).read_to_end(&mut bytes))
            .with_context(|| names::unreadable(path))?;
        Statement::read(&bytes, tests).with_context(|| format!("the statement {}", path.display()))
    }

    fn read(bytes: &[u8], tests: &[String]) -> Result<Statement> {
        ensure!(
            bytes.len() as u64 <= LONGEST_FILE,
            "it is longer than 4 MiB; keep only the problem's own text"
        );
        if bytes.starts_with(b"%PDF") || bytes.starts_with(b"PK\x03\x04") {
            bail!("it is a PDF or a word processor's file; copy its text into a text file");
        }
        let text = encoding::text(bytes);
        ensure!(!text.trim().is_empty(), "it is empty; paste the problem's whole page into it");
        let mut page = Page::read(&text)?;
        let described = Described::read(&mut page, tests);
        Ok(Statement { samples: page.samples, judging: page.judging, described })
    }
}
