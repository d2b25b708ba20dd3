//! `problem.yaml`: the type of the problem, its limits and the flags for all its tests.

use super::yaml::{Document, words};
use crate::custom::config::read_text;
use crate::package::contents::Contents;
use crate::package::model::{Package, TimeLimitRule};
use crate::units;
use anyhow::{Result, anyhow, bail};
use serde::Deserialize;
use serde_json::{Map, Value};
use std::time::Duration;

/// The memory limit that the formats call typical, in MiB.
const USUAL_MEMORY: f64 = 2048.0;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Keys {
    problem_format_version: Option<String>,
    r#type: Value,
    validation: Value,
    validator_flags: Value,
    limits: Option<Limits>,
    constants: Option<Map<String, Value>>,
}

#[derive(Clone, Copy, Default, Deserialize)]
struct Limits {
    time_limit: Option<f64>,
    time_multiplier: Option<f64>,
    time_multipliers: Option<Multipliers>,
    time_resolution: Option<f64>,
    memory: Option<f64>,
    output: Option<f64>,
}

#[derive(Clone, Copy, Deserialize)]
struct Multipliers {
    ac_to_time_limit: Option<f64>,
}

/// What the rest of the package is read by.
#[derive(Default)]
pub(super) struct ProblemYaml {
    pub(super) is_legacy: bool,
    pub(super) has_custom_validation: bool,
    pub(super) is_interactive: bool,
    pub(super) validator_flags: Vec<String>,
    pub(super) constants: Map<String, Value>,
}

/// Puts the limits and any warnings into `package`, and returns the other keys.
pub(super) fn read(
    package: &mut Package,
    contents: &Contents,
    document: &Document,
) -> Result<ProblemYaml> {
    let keys: Keys = document.parse()?;
    let mut problem = ProblemYaml {
        validator_flags: words(&keys.validator_flags),
        constants: keys.constants.unwrap_or_default(),
        ..ProblemYaml::default()
    };
    match keys.problem_format_version.as_deref() {
        None | Some("legacy" | "legacy-icpc") => problem.is_legacy = true,
        Some("2025-09" | "2025-09-draft" | "2023-07" | "2023-07-draft") => {}
        Some(other) => {
            let message =
                format!("the format version {other:?} is not supported; legacy and 2025-09 are");
            bail!(document.error_at(other, message));
        }
    }
    for kind in &[words(&keys.r#type), words(&keys.validation)].concat() {
        match &**kind {
            "pass-fail" | "default" => {}
            "custom" => problem.has_custom_validation = true,
            "interactive" => problem.is_interactive = true,
            "scoring" | "score" => package.warnings.push("scores are not supported: a submission passes if every test accepts it, whatever its score".to_owned()),
            "multi-pass" | "submit-answer" => bail!(document.error_at(kind, format!("{kind} problems are not supported"))),
            _ => bail!(document.error_at(kind, format!("{kind:?} is no type of problem or of validation"))),
        }
    }

    let (limits, definition) = (keys.limits.unwrap_or_default(), &mut package.definition);
    let bounded = |key: &str, value: Option<f64>, most: f64| match value {
        Some(value) if !(0.001..=most).contains(&value) => {
            Err(document.error_at(key, format!("{key} must be above 0 and at most {most}")))
        }
        value => Ok(value),
    };
    definition.time_limit = match bounded("time_limit", limits.time_limit, 3_600.0)? {
        Some(seconds) => Some(Duration::from_secs_f64(seconds)),
        None => read_time_limit_file(contents)?,
    };
    let factor = match limits.time_multipliers {
        Some(multipliers) => bounded("ac_to_time_limit", multipliers.ac_to_time_limit, 1_000.0)?,
        None => bounded("time_multiplier", limits.time_multiplier, 1_000.0)?,
    };
    let factor = factor.unwrap_or(if problem.is_legacy { 5.0 } else { 2.0 });
    let resolution = bounded("time_resolution", limits.time_resolution, 3_600.0)?.unwrap_or(1.0);
    package.time_limit_rule = Some(TimeLimitRule { factor, resolution });
    let bytes = |mebibytes: f64| (mebibytes * f64::from(1 << 20)) as u64;
    let memory = bounded("memory", limits.memory, 1e6)?.unwrap_or(USUAL_MEMORY);
    definition.memory_limit = Some(bytes(memory));
    definition.output_limit =
        bounded("output", limits.output, 4_096.0)?.map(|it| bytes(it) as usize);
    Ok(problem)
}

fn read_time_limit_file(contents: &Contents) -> Result<Option<Duration>> {
    let file = contents.root.join(".timelimit");
    if !contents.holds(&file) {
        return Ok(None);
    }
    let limit = units::time_limit(&format!("{}s", read_text(&file)?.trim()));
    limit.map(Some).map_err(|_| anyhow!("{}: expected a number of seconds", file.display()))
}
