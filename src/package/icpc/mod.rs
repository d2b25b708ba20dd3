//! A package in the ICPC's legacy format or that of 2025-09, which covers its drafts too.

mod generators;
mod problem;
mod submissions;
mod test_group;
mod yaml;

use super::contents::Contents;
use super::model::Package;
use crate::custom::definition::{Convention, Definition, ProgramSource};
use crate::problem::given::{GivenTest, Stored};
use crate::runner::files::has_extension;
use anyhow::{Context, Result, bail, ensure};
use problem::ProblemYaml;
use std::path::PathBuf;
use test_group::{GroupKeys, TOP_GROUPS};
use yaml::Document;

pub(super) const MANIFEST: &str = "problem.yaml";

pub(super) fn read(contents: &Contents) -> Result<Package> {
    let (mut package, document) = (Package::default(), Document::read(contents, MANIFEST)?);
    let problem = problem::read(&mut package, contents, &document)?;
    let definition = &mut package.definition;
    read_validators(definition, contents, &problem)?;
    if problem.is_interactive {
        let message = "an interactive problem needs exactly one output validator";
        ensure!(definition.checkers.len() == 1, document.error_at("interactive", message));
        definition.interactor = definition.checkers.pop();
    }
    package.submissions = submissions::read(contents, problem.is_legacy, &mut package.warnings)?;
    refuse_rewriting(contents, &document, &problem)?;

    let has_output_validator = !definition.checkers.is_empty() || problem.is_interactive;
    let keys = GroupKeys::new(problem.validator_flags, has_output_validator);
    keys.group().map_err(|error| document.error_at("validator_flags", error))?;
    read_tests(definition, contents, &keys)?;
    generators::read(&mut package, contents, keys)?;
    Ok(package)
}

fn read_validators(to: &mut Definition, contents: &Contents, problem: &ProblemYaml) -> Result<()> {
    let sources_in = |folder: &str| {
        let paths = contents.entries(&contents.root.join(folder)).into_iter();
        paths.filter(|path| !has_extension(path, &["h", "md"]))
    };
    let program =
        |path: PathBuf| ProgramSource { convention: Convention::Icpc, ..contents.program(&path) };
    for path in sources_in("input_validators").chain(sources_in("input_format_validators")) {
        let mut validator = program(path);
        // Checktestdata accepts an input with status 0.
        if validator.candidate.files().iter().any(|file| has_extension(file, &["ctd"])) {
            validator.convention = Convention::Testlib;
        }
        to.validators.push(validator);
    }
    if problem.has_custom_validation || !problem.is_legacy {
        let folder = contents.root.join("output_validator");
        let is_expected = problem.has_custom_validation
            || problem.is_interactive
            || folder.symlink_metadata().is_ok();
        to.checkers = match &contents.entries(&folder)[..] {
            [] => sources_in("output_validators").map(program).collect(),
            [only] if only.is_dir() => vec![program(only.clone())],
            _ => vec![program(folder)],
        };
        if is_expected && to.checkers.is_empty() {
            bail!("{} needs an output validator, but holds none", contents.root.display());
        }
    }
    Ok(())
}

/// Programs that the judge rewrites before it builds them would get false verdicts as they are.
fn refuse_rewriting(contents: &Contents, document: &Document, problem: &ProblemYaml) -> Result<()> {
    let included = contents.root.join("include");
    if !contents.files_below(&included)?.is_empty() {
        bail!("{}: code that is included with submissions is not supported", included.display());
    }
    if problem.constants.is_empty() {
        return Ok(());
    }
    for folder in ["submissions", "input_validators", "output_validator", "generators"] {
        for file in contents.files_below(&contents.root.join(folder))? {
            let (text, file) = (std::fs::read_to_string(&file).unwrap_or_default(), file.display());
            let is_used = |name: &&String| text.contains(&format!("{{{{{name}"));
            if let Some(name) = problem.constants.keys().find(is_used) {
                let message =
                    format!("constants in programs are not supported, and {file} uses {name}");
                bail!(document.error_at("constants", message));
            }
        }
    }
    Ok(())
}

fn read_tests(definition: &mut Definition, contents: &Contents, keys: &GroupKeys) -> Result<()> {
    for group in TOP_GROUPS {
        let files = contents.files_below(&contents.root.join("data").join(group))?;
        for input in files.into_iter().filter(|file| has_extension(file, &["in"])) {
            let (name, answer) = (input.display().to_string(), input.with_extension("ans"));
            if input.with_extension("files").exists() {
                bail!("{name}: tests with files of their own are not supported");
            } else if answer.is_symlink() && !contents.holds(&answer) {
                continue;
            }
            let group = keys.down_to(contents, &input)?.group();
            let group = group.with_context(|| format!("the settings of {name}"))?;
            let answer = answer.is_file().then_some(Stored::File(answer));
            definition.add_test(GivenTest { name, input: Stored::File(input), answer }, group);
        }
    }
    Ok(())
}
