//! The arguments for validators, which test groups hand down to their tests.

use super::yaml::{Document, scalar, words};
use crate::custom::compare::Comparison;
use crate::custom::package::Flags;
use crate::custom::package::contents::Contents;
use anyhow::{Context, Result, bail, ensure};
use serde_json::{Map, Value};
use std::path::Path;

#[derive(Clone)]
pub(super) struct Settings {
    /// Those of a legacy `problem.yaml`, which come first.
    for_all: Vec<String>,
    is_default_validation: bool,
    keys: Map<String, Value>,
}

impl Settings {
    pub(super) fn of_problem(for_all: Vec<String>, is_default_validation: bool) -> Settings {
        Settings { for_all, is_default_validation, keys: Map::new() }
    }

    pub(super) fn with(&self, keys: Option<&Map<String, Value>>) -> Settings {
        let mut inner = self.clone();
        inner.keys.extend(keys.cloned().unwrap_or_default());
        inner
    }

    /// With the files of every group that holds this test, and its own.
    pub(super) fn down_to(&self, contents: &Contents, input: &Path) -> Result<Settings> {
        let mut groups: Vec<&Path> =
            input.ancestors().skip(1).take_while(|group| *group != contents.root).collect();
        groups.reverse();
        let files = groups
            .into_iter()
            .flat_map(|group| ["testdata.yaml", "test_group.yaml"].map(|name| group.join(name)));
        let mut present =
            files.chain([input.with_extension("yaml")]).filter(|file| contents.holds(file));
        present.try_fold(self.clone(), |settings, file| {
            Ok(settings.with(Some(&Document::read(&file)?.parse()?)))
        })
    }

    pub(super) fn flags(&self) -> Result<Flags> {
        let key = |start: &str| {
            ["args", "flags"]
                .iter()
                .find_map(|end| self.keys.get(&format!("{start}_validator_{end}")))
                .unwrap_or(&Value::Null)
        };
        ensure!(
            self.keys.get("args").is_none_or(|args| words(args).is_empty()),
            "arguments for submissions are not supported"
        );
        let input = match key("input") {
            Value::Object(map) if map.contains_key("flags") => {
                vec![(map.get("name").map(scalar), words(&map["flags"]))]
            }
            Value::Object(map) => {
                map.iter().map(|(name, flags)| (Some(name.clone()), words(flags))).collect()
            }
            flags => vec![(None, words(flags))],
        };
        let output =
            [self.for_all.clone(), words(key("output").get("flags").unwrap_or(key("output")))]
                .concat();
        let comparison =
            if self.is_default_validation { comparison(&output)? } else { Comparison::default() };
        Ok(Flags { input, output, comparison })
    }
}

/// The default output validator's.
fn comparison(flags: &[String]) -> Result<Comparison> {
    let (mut comparison, mut flags) =
        (Comparison { ignores_case: true, ..Comparison::default() }, flags.iter());
    while let Some(flag) = flags.next() {
        match &**flag {
            "case_sensitive" => comparison.ignores_case = false,
            "space_change_sensitive" => comparison.minds_space = true,
            "float_tolerance" | "float_absolute_tolerance" | "float_relative_tolerance" => {
                let error = flags
                    .next()
                    .and_then(|text| text.parse().ok())
                    .filter(|error: &f64| *error >= 0.0);
                let error = error.with_context(|| format!("{flag} needs a number after it"))?;
                let (absolute, relative) = comparison.tolerance.unwrap_or_default();
                comparison.tolerance = Some((
                    if flag.contains("relative") { absolute } else { error },
                    if flag.contains("absolute") { relative } else { error },
                ));
            }
            _ => bail!("the default output validator has no flag {flag:?}"),
        }
    }
    Ok(comparison)
}
