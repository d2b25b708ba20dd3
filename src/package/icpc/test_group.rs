//! `testdata.yaml`, `test_group.yaml` and a test's own `.yaml`, whose keys groups hand down.

use super::yaml::{Document, scalar, words};
use crate::custom::compare::Comparison;
use crate::custom::definition::{TestGroup, ValidatorFlags};
use crate::package::contents::Contents;
use anyhow::{Context, Result, bail, ensure};
use serde_json::{Map, Value};
use std::path::Path;

/// The folders of `data/` whose tests are run.
pub(super) const TOP_GROUPS: [&str; 2] = ["sample", "secret"];
pub(super) const GROUP_FILES: [&str; 2] = ["testdata.yaml", "test_group.yaml"];

/// The keys that hold for a group or a test.
#[derive(Clone)]
pub(super) struct GroupKeys {
    /// The output validator's flags from a legacy `problem.yaml`, which come before a group's.
    problem_flags: Vec<String>,
    has_output_validator: bool,
    keys: Map<String, Value>,
}

impl GroupKeys {
    pub(super) fn new(problem_flags: Vec<String>, has_output_validator: bool) -> GroupKeys {
        GroupKeys { problem_flags, has_output_validator, keys: Map::new() }
    }

    pub(super) fn extend(&mut self, keys: Map<String, Value>) {
        self.keys.extend(keys);
    }

    /// Adds the keys of every group that holds this test, and then its own.
    pub(super) fn down_to(&self, contents: &Contents, input: &Path) -> Result<GroupKeys> {
        let input = input.strip_prefix(&contents.root)?;
        let groups: Vec<&Path> = input.ancestors().skip(1).collect();
        // The outermost of them is the package's root, which is no group.
        let groups = groups.into_iter().rev().skip(1);
        let files = groups.flat_map(|group| GROUP_FILES.map(|name| group.join(name)));
        let mut inner = self.clone();
        for file in files.chain([input.with_extension("yaml")]) {
            inner.extend(Document::read(contents, file)?.parse()?);
        }
        Ok(inner)
    }

    pub(super) fn group(&self) -> Result<TestGroup> {
        let has_no_args = self.keys.get("args").is_none_or(|args| words(args).is_empty());
        ensure!(has_no_args, "arguments for submissions are not supported");
        let [input, output] = ["input", "output"].map(|side| {
            let get = |suffix: &str| self.keys.get(&format!("{side}_validator_{suffix}"));
            get("args").or_else(|| get("flags")).unwrap_or(&Value::Null)
        });
        let flags_for = |validator, flags| ValidatorFlags { validator, flags: words(flags) };
        let validator_flags = match input {
            Value::Object(map) if map.contains_key("flags") => {
                vec![flags_for(map.get("name").map(scalar), &map["flags"])]
            }
            Value::Object(map) => {
                map.iter().map(|(name, flags)| flags_for(Some(name.clone()), flags)).collect()
            }
            flags => vec![flags_for(None, flags)],
        };
        let own_flags = words(output.get("flags").unwrap_or(output));
        let checker_flags = [self.problem_flags.clone(), own_flags].concat();
        let comparison = match self.has_output_validator {
            true => Comparison::default(),
            false => default_validator(&checker_flags)?,
        };
        Ok(TestGroup { validator_flags, checker_flags, comparison })
    }
}

/// The comparison that the formats' default output validator makes with these flags.
fn default_validator(flags: &[String]) -> Result<Comparison> {
    let mut comparison = Comparison { ignores_case: true, ..Comparison::default() };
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
