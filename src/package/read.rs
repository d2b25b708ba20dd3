//! Reads a package of either format, and completes its definition.

use super::contents::Contents;
use super::model::{Package, PackageTest};
use super::{icpc, polygon};
use crate::custom::config::Config;
use crate::custom::definition::{Definition, GeneratorCall, Solution};
use crate::custom::suite::TestGroup;
use anyhow::{Result, ensure};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// The files by which a package is recognised.
pub(crate) const MANIFESTS: [&str; 2] = [icpc::MANIFEST, polygon::MANIFEST];
/// Judges give a package's helpers this long, unless it says otherwise.
pub(super) const HELPER_TIME: Duration = Duration::from_secs(60);

pub(crate) fn is_manifest(path: &Path) -> bool {
    MANIFESTS.iter().any(|name| path.ends_with(name))
}

/// The user's `flags` override what the package says.
pub(crate) fn read(manifest: &Path, flags: &Config) -> Result<Package> {
    let root = manifest.parent().filter(|root| *root != Path::new("")).unwrap_or(Path::new("."));
    let mut package = Package::empty(Contents::of(root)?);
    let name = manifest.display();
    ensure!(package.contents.holds(manifest), "{name} is a link that leads out of the package");
    let read = if manifest.ends_with(icpc::MANIFEST) { icpc::read } else { polygon::read };
    let tests = read(&mut package)?;
    ensure!(!tests.is_empty(), "the package {} has no test", root.display());
    package.warnings.extend(package.contents.link_warning());
    package.warnings.sort();
    package.warnings.dedup();

    package.test_names = tests.iter().map(|test| test.name.clone()).collect();
    let accepted: Vec<Solution> =
        package.accepted().map(|it| Solution::new(it.clone(), true)).collect();
    let definition = &mut package.definition;
    definition.solutions.get_or_insert_default().splice(..0, accepted);
    let can_infer = add_tests(definition, tests);
    let Definition { generators, validators, checkers, interactor, policy, .. } = definition;
    for helper in generators.iter_mut().chain(validators).chain(checkers).chain(interactor) {
        helper.least_limits.time = helper.least_limits.time.max(HELPER_TIME);
    }
    // A package's programs were written for its own tests, so on a fresh case they may fail.
    policy.generator_failure_skips_case = true;
    policy.validator_refusal_skips_case = true;
    policy.leaves_out_broken_validators = true;
    policy.has_layout_rules = true;
    policy.names_tests_as_cases = true;

    flags.apply(definition)?;
    if definition.description.is_none() && !definition.validators.is_empty() {
        definition.infers_description = can_infer;
        definition.description = can_infer
            .then(|| definition.description_of_tests())
            .flatten()
            .map(|(it, _)| Arc::new(it));
        package.warnings.extend((!can_infer).then(|| "no inputs are inferred from the tests: the checker's flags differ between groups that the validators cannot tell apart".to_owned()));
    }
    Ok(package)
}

/// Adds the tests and their calls, with one group for all that have the same rules. Returns
/// whether an input that the validators accept can be told how to be checked.
fn add_tests(definition: &mut Definition, tests: Vec<PackageTest>) -> bool {
    // Other inputs get the flags of the last test, which as a rule allow the most.
    let mut default = tests[tests.len() - 1].group.clone();
    let (validator_flags, checker_flags) =
        (default.validator_flags.clone(), default.checker_flags.clone());
    let alike =
        || tests.iter().map(|test| &test.group).filter(|it| it.validator_flags == validator_flags);
    default.comparison = alike().fold(default.comparison, |all, group| all.or(group.comparison));
    let has_checker = !definition.checkers.is_empty() || definition.interactor.is_some();
    let can_infer = !has_checker || alike().all(|group| group.checker_flags == checker_flags);

    let mut groups: Vec<(TestGroup, Arc<TestGroup>)> = Vec::new();
    for PackageTest { name, given, group: rules, seeded_call } in tests {
        let known =
            groups.iter().find(|(known, _)| *known == rules).map(|(_, group)| group.clone());
        let group = known.or_else(|| {
            let group =
                (rules != default).then(|| Arc::new(TestGroup { name, ..rules.clone() }))?;
            groups.push((rules, group.clone()));
            Some(group)
        });
        let call = seeded_call.map(|call| GeneratorCall { group: group.clone(), ..call });
        if let Some(call) = call.filter(|call| !definition.seeded_calls.contains(call)) {
            definition.seeded_calls.push(call);
        }
        definition.suite_mut().add(given, group);
    }
    definition.suite_mut().default_group = default;
    can_infer
}
