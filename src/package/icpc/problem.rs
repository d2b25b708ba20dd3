//! `problem.yaml`: the version and the type of the problem, and the flags for all its tests.

use super::yaml::{Document, boolean, scalar, words};
use crate::package::constants::Constants;
use crate::package::model::Package;
use anyhow::{Result, bail};
use serde_json::Value;

const HONOURED: &str = "problem_format_version type validation validator_flags limits languages \
    constants allow_file_writing ans_is_output";
/// These are for people, or bear only on scores, which have a warning of their own.
const WITHOUT_EFFECT: &str = "name uuid version author credits source source_url license rights_owner \
    embargo_until keywords verified comment grading scoring";
const SCORES: &str =
    "scores are not supported: a submission passes if every test accepts it, whatever its score";

/// What the rest of the package is read by.
#[derive(Default)]
pub(super) struct ProblemYaml {
    pub(super) is_legacy: bool,
    pub(super) has_custom_validation: bool,
    pub(super) is_interactive: bool,
    pub(super) is_scoring: bool,
    pub(super) validator_flags: Vec<String>,
}

pub(super) fn read(package: &mut Package, document: &Document) -> Result<ProblemYaml> {
    let keys = Value::Object(document.parse()?);
    document.check_keys(keys.as_object(), &[HONOURED, WITHOUT_EFFECT], &mut package.warnings);
    let mut problem =
        ProblemYaml { validator_flags: words(&keys["validator_flags"]), ..ProblemYaml::default() };
    match &*words(&keys["problem_format_version"]).join(" ") {
        "" | "legacy" | "legacy-icpc" => problem.is_legacy = true,
        "2025-09" | "2025-09-draft" | "2023-07" | "2023-07-draft" | "draft" => {}
        other => {
            let message =
                format!("the format version {other:?} is not supported; legacy and 2025-09 are");
            bail!(document.error_at(other, message));
        }
    }
    for kind in &[words(&keys["type"]), words(&keys["validation"])].concat() {
        match &**kind {
            "pass-fail" | "default" => {}
            "custom" => problem.has_custom_validation = true,
            "interactive" => problem.is_interactive = true,
            "scoring" | "score" => problem.is_scoring = true,
            "multi-pass" | "submit-answer" => {
                bail!(document.error_at(kind, format!("{kind} problems are not supported")))
            }
            _ => bail!(
                document.error_at(kind, format!("{kind:?} is no type of problem or of validation"))
            ),
        }
    }
    package.warnings.extend(problem.is_scoring.then(|| SCORES.to_owned()));
    if boolean(&keys["allow_file_writing"]) == Some(false) {
        let message = "allow_file_writing is not enforced: a program may always write in its working directory";
        package.warnings.push(document.at("allow_file_writing", message));
    }
    package.definition.policy.answers_are_no_outputs =
        boolean(&keys["ans_is_output"]) == Some(false);
    package.languages = words(&keys["languages"]);
    package.languages.retain(|code| code != "all");
    package.contents.constants = constants(&keys["constants"]);
    Ok(problem)
}

fn constants(all: &Value) -> Constants {
    let mut constants = Constants::default();
    for (name, value) in all.as_object().into_iter().flatten() {
        match value.as_object() {
            Some(variants) => {
                variants.iter().for_each(|(variant, it)| constants.add(name, variant, scalar(it)))
            }
            None => constants.add(name, "value", scalar(value)),
        }
    }
    constants
}
