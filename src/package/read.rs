//! Reads a package of either format, and completes its definition.

use super::contents::Contents;
use super::model::Package;
use super::{icpc, polygon};
use crate::custom::Description;
use crate::custom::config::Config;
use crate::custom::definition::{Convention, Definition, Policy, Suite};
use crate::problem::given::Stored;
use crate::spec::{Purpose, Spec, infer};
use anyhow::{Result, ensure};
use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

/// The files by which a package is recognised.
pub(crate) const MANIFESTS: [&str; 2] = [icpc::MANIFEST, polygon::MANIFEST];
/// A description is inferred from the shortest tests, up to this many bytes in all.
const MOST_SAMPLED_BYTES: u64 = 1 << 20;

/// A package's programs were written for its own tests, so on a fresh case they may fail.
const POLICY: Policy = Policy {
    generator_failure_skips_case: true,
    validator_refusal_skips_case: true,
    leaves_out_broken_validators: true,
    reference_failure_skips_answer: true,
    reference_is_full_solution: true,
    omits_large_input_hint: true,
    shrinks_only_by_regenerating: false,
};

pub(crate) fn is_manifest(path: &Path) -> bool {
    MANIFESTS.iter().any(|name| path.ends_with(name))
}

/// The user's `flags` override what the package says.
pub(crate) fn read(manifest: &Path, flags: &Config) -> Result<Package> {
    let root = manifest.parent().filter(|root| *root != Path::new("")).unwrap_or(Path::new("."));
    let contents = Contents::of(root)?;
    let name = manifest.display();
    ensure!(contents.holds(manifest), "{name} is a link that leads out of the package");
    let read = if manifest.ends_with(icpc::MANIFEST) { icpc::read } else { polygon::read };
    let mut package = read(&contents)?;
    package.warnings.extend(contents.link_warning());
    package.warnings.sort();
    package.warnings.dedup();

    let reference = package.accepted().next().cloned();
    let definition = &mut package.definition;
    let suite = Arc::make_mut(&mut definition.suite);
    ensure!(!suite.tests.is_empty(), "the package {} has no test", root.display());
    // Fresh cases get the flags of the last test, which as a rule allow the most.
    suite.default_group = suite.tests[suite.tests.len() - 1].group.clone();
    definition.reference = reference.filter(|_| needs_answers(definition));
    definition.policy = POLICY;
    let mut seen = HashSet::new();
    definition.seeded_calls.retain(|call| seen.insert(call.clone()));

    flags.apply(definition)?;
    if definition.description.is_none() && !definition.validators.is_empty() {
        definition.description = infer_description(&definition.suite).map(Arc::new);
    }
    Ok(package)
}

/// An ICPC interactor needs no answer unless the tests give it one.
fn needs_answers(Definition { interactor, suite, .. }: &Definition) -> bool {
    let mut answers = suite.given().filter_map(|test| test.answer.as_ref()?.read().ok());
    interactor.as_ref().is_none_or(|interactor| interactor.convention != Convention::Icpc)
        || answers.any(|answer| !answer.trim_ascii().is_empty())
}

fn infer_description(suite: &Suite) -> Option<Description> {
    let length = |stored: &Stored| match stored {
        Stored::File(path) => Some(path.metadata().ok()?.len()),
        Stored::Text(text) | Stored::Tidied { text, .. } => Some(text.len() as u64),
        Stored::Generated { .. } => None,
    };
    let mut inputs: Vec<(u64, &Stored)> =
        suite.given().filter_map(|test| Some((length(&test.input)?, &test.input))).collect();
    inputs.sort_by_key(|(length, _)| *length);
    let fitting = inputs.into_iter().scan(MOST_SAMPLED_BYTES, |left, (length, input)| {
        *left = left.checked_sub(length)?;
        input.read().ok()
    });
    let samples: Vec<_> = fitting.collect();
    let samples: Vec<&[u8]> = samples.iter().map(|bytes| &bytes[..]).collect();
    // Parsing the text also makes sure that inputs can be generated from it.
    Spec::parse(infer(&samples, Purpose::Filtered)?.text()).ok().map(Description::inferred)
}
