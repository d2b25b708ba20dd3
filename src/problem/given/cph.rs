//! The tests that the editor extension cph keeps for one problem.

use super::test::{GivenTest, Stored};
use crate::names::unreadable;
use anyhow::{Context, Result};
use serde::Deserialize;
use std::path::Path;

#[derive(Deserialize)]
struct Problem {
    tests: Vec<Test>,
}

#[derive(Deserialize)]
struct Test {
    input: String,
    #[serde(default)]
    output: String,
}

pub(super) fn is_cph(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("prob"))
}

pub(super) fn read(path: &Path) -> Result<Vec<GivenTest>> {
    let bytes = std::fs::read(path).with_context(|| unreadable(path))?;
    let problem: Problem = serde_json::from_str(&crate::encoding::text(&bytes))
        .with_context(|| format!("{} is not a cph problem", path.display()))?;
    let test = |(number, Test { input, output }): (u32, Test)| GivenTest {
        name: format!("{}#{number}", path.display()),
        input: Stored::Text(input),
        answer: (!output.trim().is_empty()).then_some(Stored::Text(output)),
    };
    // cph adds an empty test for the user to fill in.
    let filled = (1..).zip(problem.tests).filter(|(_, test)| !test.input.trim().is_empty());
    Ok(filled.map(test).collect())
}
