//! The `limits` of `problem.yaml`, and the file `.timelimit`.

use super::yaml::{Document, Keys};
use crate::custom::config::read_text;
use crate::package::model::{Package, TimeLimitRule};
use crate::runner::Limits as HelperLimits;
use crate::units;
use anyhow::{Result, anyhow};
use serde::Deserialize;
use serde_json::Value;
use std::time::Duration;

pub(super) const TIME_LIMIT_FILE: &str = ".timelimit";
/// The memory that the formats call typical for a submission and for a compiler, in MiB.
const USUAL_MEMORY: f64 = 2048.0;
const HONOURED: &str = "time_limit time_multiplier time_multipliers time_resolution memory output code \
    compilation_time compilation_memory validation_time validation_memory generator_time";
/// A margin only asks for a warning to the setter, and a validator may print 128 MiB anyway.
const WITHOUT_EFFECT: &str =
    "time_safety_margin validation_output validation_passes visualizer_time";

#[derive(Default, Deserialize)]
struct Manifest {
    limits: Option<Limits>,
}

#[derive(Default, Deserialize)]
struct Limits {
    time_limit: Option<f64>,
    time_multiplier: Option<f64>,
    time_multipliers: Option<Multipliers>,
    time_resolution: Option<f64>,
    memory: Option<f64>,
    output: Option<f64>,
    code: Option<f64>,
    compilation_time: Option<f64>,
    compilation_memory: Option<f64>,
    validation_time: Option<f64>,
    validation_memory: Option<f64>,
    generator_time: Option<f64>,
}

#[derive(Deserialize)]
struct Multipliers {
    ac_to_time_limit: Option<f64>,
}

/// The package's helpers must have been read.
pub(super) fn read(package: &mut Package, document: &Document, is_legacy: bool) -> Result<()> {
    let limits = document.parse::<Manifest>()?.limits.unwrap_or_default();
    let keys = &Value::Object(document.parse::<Keys>()?)["limits"];
    document.check_keys(keys.as_object(), &[HONOURED, WITHOUT_EFFECT], &mut package.warnings);
    let multipliers = keys["time_multipliers"].as_object();
    document.check_keys(
        multipliers,
        &["ac_to_time_limit time_limit_to_tle"],
        &mut package.warnings,
    );

    let bounded = |key: &str, value: Option<f64>, most: f64| match value {
        Some(value) if !(0.001..=most).contains(&value) => Err(document
            .error_at(&format!("{key}:"), format!("{key} must be above 0 and at most {most}"))),
        value => Ok(value),
    };
    let seconds =
        |key: &str, value| bounded(key, value, 3_600.0).map(|it| it.map(Duration::from_secs_f64));
    let bytes = |mebibytes: f64| (mebibytes * f64::from(1 << 20)) as u64;

    let stated = seconds("time_limit", limits.time_limit)?;
    package.definition.time_limit =
        stated.map_or_else(|| read_time_limit_file(package), |it| Ok(Some(it)))?;
    let factor = match limits.time_multipliers {
        Some(multipliers) => bounded("ac_to_time_limit", multipliers.ac_to_time_limit, 1_000.0)?,
        None => bounded("time_multiplier", limits.time_multiplier, 1_000.0)?,
    };
    let factor = factor.unwrap_or(if is_legacy { 5.0 } else { 2.0 });
    let resolution = bounded("time_resolution", limits.time_resolution, 3_600.0)?.unwrap_or(1.0);
    package.time_limit_rule = Some(TimeLimitRule { factor, resolution });
    package.code_limit = bounded("code", limits.code, 1e6)?.map(|kibibytes| bytes(kibibytes) >> 10);
    if limits.compilation_memory > Some(USUAL_MEMORY) {
        let message =
            format!("compilation_memory is not honoured: a compiler gets {USUAL_MEMORY} MiB");
        package.warnings.push(document.at("compilation_memory", message));
    }

    let definition = &mut package.definition;
    definition.memory_limit =
        Some(bytes(bounded("memory", limits.memory, 1e6)?.unwrap_or(USUAL_MEMORY)));
    definition.output_limit =
        bounded("output", limits.output, 4_096.0)?.map(|it| bytes(it) as usize);
    definition.output_limit_counts_stderr = definition.output_limit.is_some() && !is_legacy;
    definition.least_build_time =
        seconds("compilation_time", limits.compilation_time)?.unwrap_or_default();
    let of_validators = HelperLimits {
        time: seconds("validation_time", limits.validation_time)?.unwrap_or_default(),
        memory: bounded("validation_memory", limits.validation_memory, 1e6)?.map_or(0, bytes),
    };
    let validators = definition
        .validators
        .iter_mut()
        .chain(&mut definition.checkers)
        .chain(&mut definition.interactor);
    validators.for_each(|validator| validator.least_limits = of_validators);
    let generator_time = seconds("generator_time", limits.generator_time)?.unwrap_or_default();
    definition
        .generators
        .iter_mut()
        .for_each(|generator| generator.least_limits.time = generator_time);
    Ok(())
}

fn read_time_limit_file(package: &Package) -> Result<Option<Duration>> {
    let file = package.contents.root.join(TIME_LIMIT_FILE);
    if !package.contents.holds(&file) {
        return Ok(None);
    }
    let limit = units::time_limit(&format!("{}s", read_text(&file)?.trim()));
    limit.map(Some).map_err(|_| anyhow!("{}: expected a number of seconds", file.display()))
}
