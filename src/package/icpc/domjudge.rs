//! `domjudge-problem.ini`, in which DOMjudge keeps a time limit and how outputs are compared.

use super::yaml::{Document, is_among};
use crate::package::model::Package;
use crate::units;
use anyhow::{Result, bail};
use std::time::Duration;

pub(super) const FILE: &str = "domjudge-problem.ini";
const WITHOUT_EFFECT: &str =
    "name short-name shortname probid externalid cid allow_submit allow_judge points color";

#[derive(Default)]
pub(super) struct Settings {
    pub(super) time_limit: Option<Duration>,
    pub(super) validator_flags: Vec<String>,
}

/// The package's output validators must have been read.
pub(super) fn read(package: &mut Package) -> Result<Settings> {
    let (document, mut settings) = (Document::read(&package.contents, FILE)?, Settings::default());
    let has_own_validator =
        !package.definition.checkers.is_empty() || package.definition.interactor.is_some();
    let lines = document.text.lines().filter(|line| !line.trim_start().starts_with([';', '#']));
    for (key, value) in lines.filter_map(|line| line.split_once('=')) {
        let value = value.split(';').next().unwrap_or(value).trim().trim_matches(['"', '\'']);
        match key.trim() {
            "timelimit" => match units::time_limit(&format!("{value}s")) {
                Ok(limit) => settings.time_limit = Some(limit),
                Err(_) => bail!(document.error_at("timelimit", "expected a number of seconds")),
            },
            "special_compare_args" => {
                settings.validator_flags = value.split_whitespace().map(str::to_owned).collect()
            }
            // DOMjudge sets these two itself for a package with an output validator.
            "special_run" | "special_compare" if value.is_empty() || has_own_validator => {}
            key @ ("special_run" | "special_compare") => {
                let message = format!(
                    "{key} is not supported: it names a program of DOMjudge's that the package does not hold"
                );
                bail!(document.error_at(key, message));
            }
            key if is_among(key, WITHOUT_EFFECT) => {}
            key => package.warnings.push(document.unknown_key(key)),
        }
    }
    Ok(settings)
}
