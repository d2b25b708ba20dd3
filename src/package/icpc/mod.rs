//! A package in the ICPC's legacy format or that of 2025-09, which covers its drafts too.

mod data;
mod domjudge;
mod generators;
mod limits;
mod problem;
mod submissions;
mod test_group;
mod yaml;

use super::model::{Package, PackageTest};
use super::programs::Stated;
use crate::custom::definition::{Convention, ProgramSource};
use crate::runner::files::has_extension;
use anyhow::{Result, bail, ensure};
use problem::ProblemYaml;
use std::path::{Path, PathBuf};
use yaml::Document;

pub(super) const MANIFEST: &str = "problem.yaml";
/// Without what these folders hold, a submission would get a false verdict.
const UNSUPPORTED_FOLDERS: [(&str, &str); 2] = [
    ("include", "code that is included with submissions is not supported"),
    ("static_validator", "static validators are not supported"),
];

pub(super) fn read(package: &mut Package) -> Result<Vec<PackageTest>> {
    let document = Document::read(&package.contents, MANIFEST)?;
    let mut problem = problem::read(package, &document)?;
    for (folder, message) in UNSUPPORTED_FOLDERS {
        let folder = package.contents.root.join(folder);
        ensure!(
            package.contents.files_below(&folder)?.is_empty(),
            "{}: {message}",
            folder.display()
        );
    }
    read_input_validators(package)?;
    read_output_validators(package, &problem)?;
    if problem.is_interactive {
        let message = "an interactive problem needs exactly one output validator";
        ensure!(package.definition.checkers.len() == 1, document.error_at("interactive", message));
        package.definition.interactor = package.definition.checkers.pop();
    }
    let domjudge = domjudge::read(package)?;
    if problem.validator_flags.is_empty() {
        problem.validator_flags = domjudge.validator_flags;
    }
    let for_all = test_group::group(package, &problem, &yaml::Keys::new());
    for_all.map_err(|error| document.error_at("validator_flags", error))?;

    let mut tests = data::read(package, &problem)?;
    submissions::read(package, &tests, problem.is_legacy)?;
    generators::name_solutions(package, &mut tests)?;
    limits::read(package, &document, problem.is_legacy)?;
    package.files_beside_manifest = &[limits::TIME_LIMIT_FILE, domjudge::FILE];
    let definition = &mut package.definition;
    definition.time_limit = definition.time_limit.or(domjudge.time_limit);
    definition.policy.keeps_test_bytes = true;
    Ok(tests)
}

fn programs_in(package: &mut Package, folder: &str) -> Vec<PathBuf> {
    package.contents.programs_in(&package.contents.root.join(folder), &mut package.warnings)
}

fn validator(package: &mut Package, path: &Path) -> Result<ProgramSource> {
    let program = package.contents.program(path, Stated::default(), &mut package.warnings)?;
    // Checktestdata accepts an input with status 0.
    let is_ctd = program.candidate.files().iter().any(|file| has_extension(file, &["ctd"]));
    let is_ctd = is_ctd && !path.join("run").exists() && !path.join("build").exists();
    Ok(ProgramSource {
        convention: if is_ctd { Convention::Testlib } else { Convention::Icpc },
        ..program
    })
}

fn read_input_validators(package: &mut Package) -> Result<()> {
    for folder in ["input_validators", "input_format_validators"] {
        for path in programs_in(package, folder) {
            let validator = validator(package, &path)?;
            package.definition.validators.push(validator);
        }
    }
    Ok(())
}

fn read_output_validators(package: &mut Package, problem: &ProblemYaml) -> Result<()> {
    let (root, folder) =
        (package.contents.root.clone(), package.contents.root.join("output_validator"));
    let paths = match &package.contents.entries(&folder)[..] {
        [] => programs_in(package, "output_validators"),
        [only] if only.is_dir() => vec![only.clone()],
        _ => vec![folder.clone()],
    };
    let is_asked_for = problem.has_custom_validation || problem.is_interactive;
    if problem.is_legacy && !is_asked_for {
        package.warnings.extend(paths.first().map(|path| {
            format!(
                "{} is not used, since {MANIFEST} does not say `validation: custom`",
                path.display()
            )
        }));
    } else if paths.is_empty() && (is_asked_for || folder.symlink_metadata().is_ok()) {
        bail!("{} needs an output validator, but holds none", root.display());
    } else {
        package.definition.checkers =
            paths.iter().map(|path| validator(package, path)).collect::<Result<_>>()?;
    }
    Ok(())
}
