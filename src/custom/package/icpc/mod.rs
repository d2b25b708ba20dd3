//! A package in the ICPC's legacy format or that of 2025-09, whose drafts are read as it is.

mod flags;
mod generators;
mod submissions;
mod yaml;

use super::contents::Contents;
use super::{Derivation, Package, Tool};
use crate::custom::checker::Convention;
use crate::problem::given::{GivenTest, Stored};
use crate::units;
use anyhow::{Result, anyhow, bail, ensure};
use flags::Settings;
use serde::Deserialize;
use serde_json::{Map, Value};
use yaml::{Document, words};

const GROUPS: [&str; 2] = ["sample", "secret"];
/// What the formats call typical, in MiB.
const MEMORY: f64 = 2048.0;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Config {
    problem_format_version: Option<String>,
    r#type: Value,
    validation: Value,
    validator_flags: Value,
    limits: Option<Limits>,
    constants: Option<Map<String, Value>>,
}

#[derive(Default, Deserialize)]
struct Limits {
    time_limit: Option<f64>,
    time_multiplier: Option<f64>,
    time_multipliers: Option<Multipliers>,
    time_resolution: Option<f64>,
    memory: Option<f64>,
    output: Option<f64>,
}

#[derive(Deserialize)]
struct Multipliers {
    ac_to_time_limit: Option<f64>,
}

pub(super) fn read(contents: &Contents) -> Result<Package> {
    let document = Document::read(&contents.root.join("problem.yaml"))?;
    let config: Config = document.parse()?;
    let is_legacy = match config.problem_format_version.as_deref() {
        None | Some("legacy" | "legacy-icpc") => true,
        Some("2025-09" | "2025-09-draft" | "2023-07" | "2023-07-draft") => false,
        Some(other) => bail!(document.fault(
            other,
            format!("the format version {other:?} is not supported; legacy and 2025-09 are")
        )),
    };
    let mut package = Package { convention: Convention::Icpc, ..Package::default() };
    let kinds = [words(&config.r#type), words(&config.validation)].concat();
    for kind in &kinds {
        match &**kind {
            "pass-fail" | "default" | "custom" | "interactive" => {}
            "scoring" | "score" => package.warnings.push("scores are not supported: a submission passes if every test accepts it, whatever its score".to_owned()),
            "multi-pass" | "submit-answer" => bail!(document.fault(kind, format!("{kind} problems are not supported"))),
            _ => bail!(document.fault(kind, format!("{kind:?} is no type of problem or of validation"))),
        }
    }
    read_limits(&mut package, contents, &document, (config.limits.unwrap_or_default(), is_legacy))?;

    let tools = |folders: &[&str]| -> Vec<Tool> {
        let paths = folders.iter().flat_map(|folder| contents.entries(&contents.root.join(folder)));
        paths
            .filter(|path| path.extension().is_none_or(|ending| ending != "h" && ending != "md"))
            .map(|path| contents.tool(&path))
            .collect()
    };
    package.validators = tools(&["input_validators", "input_format_validators"]);
    let has = |kind: &str| kinds.iter().any(|own| own == kind);
    if has("custom") || !is_legacy {
        let own = contents.root.join("output_validator");
        package.checkers = match &contents.entries(&own)[..] {
            [] => tools(&["output_validators"]),
            [only] if only.is_dir() => vec![contents.tool(only)],
            _ => vec![contents.tool(&own)],
        };
        let is_expected = has("custom") || has("interactive") || own.symlink_metadata().is_ok();
        ensure!(
            !is_expected || !package.checkers.is_empty(),
            "{} needs an output validator, but holds none",
            contents.root.display()
        );
    }
    if has("interactive") {
        ensure!(
            package.checkers.len() == 1,
            document
                .fault("interactive", "an interactive problem needs exactly one output validator")
        );
        package.interactor = package.checkers.pop();
    }
    package.submissions = submissions::read(contents, is_legacy, &mut package.warnings)?;
    refuse_rewriting(contents, &document, &config.constants.unwrap_or_default())?;

    let start = Settings::of_problem(
        words(&config.validator_flags),
        package.checkers.is_empty() && package.interactor.is_none(),
    );
    start.flags().map_err(|error| document.fault("validator_flags", error))?;
    read_tests(&mut package, contents, &start)?;
    generators::read(&mut package, contents, &start)?;
    Ok(package)
}

fn read_limits(
    package: &mut Package,
    contents: &Contents,
    document: &Document,
    (limits, is_legacy): (Limits, bool),
) -> Result<()> {
    let checked = |key: &str, value: Option<f64>, most: f64| match value {
        Some(value) if !(0.001..=most).contains(&value) => {
            Err(document.fault(key, format!("{key} must be above 0 and at most {most}")))
        }
        fine => Ok(fine),
    };
    package.time_limit =
        checked("time_limit", limits.time_limit, 3_600.0)?.map(std::time::Duration::from_secs_f64);
    let kept = contents.root.join(".timelimit");
    if package.time_limit.is_none() && contents.holds(&kept) {
        let text = format!("{}s", crate::custom::definition::text_of(&kept)?.trim());
        package.time_limit = Some(
            units::time_limit(&text)
                .map_err(|_| anyhow!("{}: expected a number of seconds", kept.display()))?,
        );
    }
    let factor = match limits.time_multipliers {
        Some(multipliers) => checked("ac_to_time_limit", multipliers.ac_to_time_limit, 1_000.0)?,
        None => checked("time_multiplier", limits.time_multiplier, 1_000.0)?,
    };
    let resolution = checked("time_resolution", limits.time_resolution, 3_600.0)?.unwrap_or(1.0);
    package.derivation = Some(Derivation {
        factor: factor.unwrap_or(if is_legacy { 5.0 } else { 2.0 }),
        resolution,
    });
    let bytes = |mebibytes: f64| (mebibytes * f64::from(1 << 20)) as u64;
    package.memory_limit = Some(bytes(checked("memory", limits.memory, 1e6)?.unwrap_or(MEMORY)));
    package.output_limit =
        checked("output", limits.output, 4_096.0)?.map(|limit| bytes(limit) as usize);
    Ok(())
}

/// Programs that the judge rewrites before it builds them would get false verdicts as they are.
fn refuse_rewriting(
    contents: &Contents,
    document: &Document,
    constants: &Map<String, Value>,
) -> Result<()> {
    let included = contents.root.join("include");
    ensure!(
        contents.files_below(&included)?.is_empty(),
        "{}: code that is included with submissions is not supported",
        included.display()
    );
    for folder in ["submissions", "input_validators", "output_validator", "generators"]
        .iter()
        .filter(|_| !constants.is_empty())
    {
        for file in contents.files_below(&contents.root.join(folder))? {
            let text = std::fs::read_to_string(&file).unwrap_or_default();
            if let Some(name) = constants.keys().find(|name| text.contains(&format!("{{{{{name}")))
            {
                bail!(document.fault(
                    "constants",
                    format!(
                        "constants in programs are not supported, and {} uses {name}",
                        file.display()
                    )
                ));
            }
        }
    }
    Ok(())
}

fn read_tests(package: &mut Package, contents: &Contents, start: &Settings) -> Result<()> {
    let data = contents.root.join("data");
    for group in GROUPS {
        for input in contents
            .files_below(&data.join(group))?
            .into_iter()
            .filter(|file| file.extension().is_some_and(|ending| ending == "in"))
        {
            ensure!(
                !input.with_extension("files").exists(),
                "{}: tests with files of their own are not supported",
                input.display()
            );
            let answer = input.with_extension("ans");
            if answer.is_symlink() && !contents.holds(&answer) {
                continue;
            }
            let flags = start
                .down_to(contents, &input)?
                .flags()
                .map_err(|error| anyhow!("the settings of {}: {error}", input.display()))?;
            let answer = answer.is_file().then_some(Stored::File(answer));
            package.add_test(
                GivenTest { name: input.display().to_string(), input: Stored::File(input), answer },
                flags,
            );
        }
    }
    Ok(())
}
