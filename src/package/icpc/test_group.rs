//! The keys of `testdata.yaml`, `test_group.yaml` and a test's own `.yaml`.

use super::problem::ProblemYaml;
use super::yaml::{Document, Keys, scalar, words};
use crate::custom::compare::Comparison;
use crate::custom::definition::ProgramSource;
use crate::custom::suite::{Flags, TestGroup};
use crate::package::model::Package;
use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;
use std::path::Path;

/// The folders of `data/` whose tests are run.
pub(super) const TOP_GROUPS: [&str; 2] = ["sample", "secret"];
/// These folders of `data/` test the package's own validators and tools, and no submission.
pub(super) const OTHER_TOP_GROUPS: &str = "invalid_input invalid_answer invalid_output valid_output \
    invalid_inputs invalid_answers invalid_outputs valid_outputs bad fuzz testing_tool_test";
pub(super) const GROUP_FILES: [&str; 2] = ["testdata.yaml", "test_group.yaml"];
const HONOURED_OR_REFUSED: &str = "input_validator_args input_validator_flags output_validator_args \
    output_validator_flags args grading grader_flags static_validation_score static_validator_args";
/// These are for people or for other tools, or bear only on scores and on when a judge stops.
const WITHOUT_EFFECT: &str = "on_reject accept_score reject_score range max_score score_aggregation \
    require_pass scoring full_feedback hint description input_visualizer_args output_visualizer_args \
    test_case_visualizer_args answer_validator_args";
/// With these, the default grader accepts a submission that fails tests.
const LENIENT_GRADER_FLAGS: [&str; 2] = ["always_accept", "accept_if_any_accepted"];

pub(super) fn check_keys(document: &Document, keys: Option<&Keys>, warnings: &mut Vec<String>) {
    document.check_keys(keys, &[HONOURED_OR_REFUSED, WITHOUT_EFFECT], warnings);
}

/// The keys in a file of settings, with the constants filled in.
pub(super) fn read(package: &mut Package, file: &Path) -> Result<Keys> {
    let mut document = Document::read(&package.contents, file)?;
    document.text = package.contents.constants.fill(&document.text);
    let keys: Keys = document.parse()?;
    check_keys(&document, Some(&keys), &mut package.warnings);
    Ok(keys)
}

fn words_of(keys: &Keys, key: &str) -> Vec<String> {
    keys.get(key).map(words).unwrap_or_default()
}

/// Whether the keys of `data/` itself keep the samples out of the verdict.
pub(super) fn ignores_samples(keys: &Keys) -> bool {
    words_of(keys, "grader_flags").iter().any(|flag| flag == "ignore_sample")
}

/// The rules for a test with these keys, its own and those that its groups hand down.
pub(super) fn group(
    package: &mut Package,
    problem: &ProblemYaml,
    keys: &Keys,
) -> Result<TestGroup> {
    ensure!(
        words_of(keys, "args").is_empty(),
        "`args`, the arguments for submissions, are not supported"
    );
    ensure!(
        !keys.contains_key("static_validation_score"),
        "static_validation_score is not supported"
    );
    let lenient = words_of(keys, "grader_flags")
        .into_iter()
        .find(|flag| LENIENT_GRADER_FLAGS.contains(&&**flag));
    let custom = (words_of(keys, "grading") == ["custom"]).then(|| "grading: custom".to_owned());
    if let Some(setting) = custom.or(lenient.map(|flag| format!("grader_flags: {flag}"))) {
        ensure!(problem.is_scoring, "`{setting}` is not supported");
        package.warnings.push(format!("`{setting}` is not supported, as scores are not"));
    }

    let definition = &package.definition;
    let judges: Vec<ProgramSource> =
        definition.checkers.iter().chain(&definition.interactor).cloned().collect();
    let validator_flags = flags(keys, "input", &definition.validators, &mut package.warnings);
    let mut checker_flags = flags(keys, "output", &judges, &mut package.warnings);
    if !problem.validator_flags.is_empty() {
        checker_flags.0.insert(0, (None, problem.validator_flags.clone()));
    }
    if !judges.is_empty() {
        return Ok(TestGroup { validator_flags, checker_flags, ..TestGroup::default() });
    }
    let all: Vec<String> = checker_flags.0.into_iter().flat_map(|(_, flags)| flags).collect();
    Ok(TestGroup { validator_flags, comparison: default_validator(&all)?, ..TestGroup::default() })
}

/// The flags for the validators of the `input` or of the `output`.
fn flags(
    keys: &Keys,
    side: &str,
    validators: &[ProgramSource],
    warnings: &mut Vec<String>,
) -> Flags {
    let [new, old] = ["args", "flags"].map(|suffix| format!("{side}_validator_{suffix}"));
    let mut all: Vec<(Option<String>, Vec<String>)> = match keys.get(&new).or(keys.get(&old)) {
        Some(Value::Object(map)) if map.contains_key("flags") => {
            vec![(map.get("name").map(scalar), words(&map["flags"]))]
        }
        Some(Value::Object(map)) => {
            map.iter().map(|(name, flags)| (Some(name.clone()), words(flags))).collect()
        }
        flags => Vec::from_iter(flags.map(|flags| (None, words(flags)))),
    };
    all.retain(|(_, flags)| !flags.is_empty());
    for name in all.iter().filter_map(|(name, _)| name.as_ref()).filter(|_| !validators.is_empty())
    {
        if !validators.iter().any(|validator| Flags::is_name_of(name, &validator.name)) {
            warnings.push(format!(
                "there are flags for the {side} validator {name}, which the package does not hold"
            ));
        }
    }
    Flags(all)
}

/// The comparison that the formats' default output validator makes with these flags.
fn default_validator(flags: &[String]) -> Result<Comparison> {
    let mut comparison =
        Comparison { ignores_case: true, takes_nan_as_word: true, ..Comparison::default() };
    let mut flags = flags.iter();
    while let Some(flag) = flags.next() {
        match &**flag {
            "case_sensitive" => comparison.ignores_case = false,
            "space_change_sensitive" => comparison.compares_white_space = true,
            "float_tolerance" | "float_absolute_tolerance" | "float_relative_tolerance" => {
                let error = flags.next().and_then(|text| text.parse().ok()).filter(|it| *it >= 0.0);
                let error = error.with_context(|| format!("{flag} needs a number after it"))?;
                let tolerance = comparison.tolerance.get_or_insert_default();
                if !flag.contains("relative") {
                    tolerance.absolute = error;
                }
                if !flag.contains("absolute") {
                    tolerance.relative = error;
                }
            }
            _ => bail!("the default output validator has no flag {flag:?}"),
        }
    }
    Ok(comparison)
}
